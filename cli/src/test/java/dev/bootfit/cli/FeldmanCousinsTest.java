package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected limits are from tables IV and X of Feldman and Cousins (1998), at 90 %. */
class FeldmanCousinsTest {
    private static final String LIMITS = "/parameters/0/intervals/feldman-cousins/";

    @ParameterizedTest
    @CsvSource({
        "s --sy 1, -2, 0, 0.40",
        "s --sy 1, -0.5, 0, 1.18",
        "s --sy 1, 0.5, 0, 2.14",
        "s --sy 1, 1.5, 0.22, 3.14",
        "s --sy 1, 3, 1.37, 4.64",
        "s+3 --estimator poisson, 3, 0, 4.42",
        "s+3 --estimator poisson, 6, 0.15, 8.47",
        "s+3 --estimator poisson, 10, 2.63, 13.50"
    })
    void onePointGivesThePublishedLimits(String model, double y, double lower, double upper) {
        Run run = Run.of(
                "fit - --bound s=0.. --interval feldman-cousins --level 0.9 --json --model " + model,
                "x,y\n1," + y + "\n");
        assertThat(run.number(LIMITS + "lower")).isCloseTo(lower, within(0.01 + 3 * run.number(LIMITS + "lowerMcse")));
        assertThat(run.number(LIMITS + "upper")).isCloseTo(upper, within(0.01 + 3 * run.number(LIMITS + "upperMcse")));
    }

    @Test
    void aLineWithNoBoundGetsStudentsLimits() {
        Run run = Run.of("fit - --model line --interval feldman-cousins,covariance --replicates 30000 --json", Run.A);
        assertThat(run.number(LIMITS + "upper"))
                .isCloseTo(run.number("/parameters/0/intervals/covariance/upper"), within(0.4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.5})
    void theyReachTheirLevelNearABound(double truth) {
        Run run = Run.of(
                "validate - --model s --sy 1 --bound s=0.. --interval feldman-cousins --level 0.8 --checks none --replicates 400 --inner-replicates 199 --json --truth s="
                        + truth,
                "x\n1\n2\n3\n4\n");
        assertThat(run.number("/scenarios/0/estimators/0/parameters/0/coverage/feldman-cousins/value"))
                .isCloseTo(0.8, within(0.065));
    }
}
