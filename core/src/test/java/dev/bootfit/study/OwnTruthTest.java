package dev.bootfit.study;

import static dev.bootfit.study.OwnFormulasTest.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.propagate.Input;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Noise;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Truths other than the fitted model at a fixed x, and power, against closed forms. */
class OwnTruthTest {
    private static final double[] X =
            IntStream.rangeClosed(1, 12).asDoubleStream().toArray();
    private static final Data DESIGN = Data.of(X, new double[12]).withSigmaY(1);

    private static Experiment of(String model, Map<String, Double> truth) {
        return Experiment.of(Model.parse(model), DESIGN).truth(truth).repetitions(20_000);
    }

    /** On 1 to 12 the line through x² has the slope 13 and the intercept −91/3, and Σ(x − 6.5)² is 143. */
    @Test
    void aParameterAimsAtTheTrueOneOfItsNameOrElseAtTheFitWithoutNoise() {
        Findings found = of("c+b*x", Map.of("a", 1.0, "b", 2.0, "q", 0.01))
                .trueModel(Model.parse("a+b*x+q*x^2"))
                .run();
        Performance b = found.of("wls", "b");
        assertThat(b.truth()).isEqualTo(2);
        assertThat(b.target()).isEqualTo("the true value");
        assertNear(b.measure("bias"), 0.13);
        double shift = 0.13 * Math.sqrt(143);
        for (IntervalKind kind : b.intervals().keySet())
            assertNear(
                    b.coverage(kind), Distributions.normalCdf(1.96 - shift) - Distributions.normalCdf(-1.96 - shift));
        Performance c = found.of("wls", "c");
        assertThat(c.truth()).isCloseTo(1 - 0.91 / 3, within(1e-12));
        assertThat(c.target()).isEqualTo("the fit to noise-free data");
        assertNear(c.coverage(IntervalKind.PROFILE), 0.95);
    }

    /** For normal x the mean of 1/Σ(x − x̄)² is 1/((n − 3)·σ²). */
    @Test
    void aRandomXGivesTheUnconditionalVariance() {
        Performance b = of("a+b*x", Map.of("a", 1.0, "b", 2.0))
                .trueX(Input.parse("normal(5,2)"))
                .run()
                .of("wls", "b");
        assertNear(b.measure("empiricalSe"), 1 / 6.0);
        assertNear(b.coverage(IntervalKind.PROFILE), 0.95);
    }

    /** With σ = x/10 each y/x has the sd 0.1, and the best line through x² on 0 to 1 has the slope 1. */
    @Test
    void formulasAndTargetsFollowARandomX() {
        Model weighted = Model.parse("ratio").withNoise(NoiseModel.stated().withSigmaY("x/10"));
        Performance k = Experiment.of(weighted, DESIGN)
                .truth(Map.of("k", 2.0))
                .trueX(Input.parse("gamma(2,3)"))
                .repetitions(20_000)
                .run()
                .of("wls", "k");
        assertNear(k.measure("empiricalSe"), 0.1 / Math.sqrt(12));
        assertThat(k.measure("modelSe").value()).isCloseTo(0.1 / Math.sqrt(12), within(1e-12));
        Findings wrong = of("line", Map.of("q", 1.0))
                .trueModel(Model.parse("q*x^2"))
                .trueX(Input.parse("uniform(0,1)"))
                .repetitions(100)
                .run();
        assertThat(wrong.of("wls", "intercept").truth()).isCloseTo(-1 / 6.0, within(1e-6));
    }

    @Test
    void clusteredNoiseHasTheDesignEffect() {
        Performance mean = of("c", Map.of("c", 0.0))
                .noise(Noise.parse("clustered(0.4)"))
                .clusters(IntStream.range(0, 12).mapToObj(i -> i / 3).toList())
                .intervals(List.of(IntervalKind.SANDWICH))
                .repetitions(6000)
                .run()
                .of("wls", "c");
        assertNear(mean.measure("empiricalSe"), Math.sqrt((1 + 2 * 0.4) / 12));
        assertNear(mean.coverage(IntervalKind.SANDWICH), 0.95);
    }

    /** A profile does not care how the slope is written, so that of its logarithm has the power of the z test too. */
    @Test
    void powerIsThatOfTheNormalTestOverAllRepetitions() {
        double power = Distributions.normalCdf(0.2 * Math.sqrt(143) - 1.959964);
        Performance b = of("a+b*x", Map.of("a", 1.0, "b", 0.5))
                .nullValues(Map.of("b", 0.3))
                .run()
                .of("wls", "b");
        assertNear(b.power(IntervalKind.COVARIANCE), power);
        assertThat(b.power(IntervalKind.PROFILE)).isEqualTo(b.power(IntervalKind.COVARIANCE));
        Performance log = of("a+exp(g)*x", Map.of("a", 1.0, "g", Math.log(0.5)))
                .nullValues(Map.of("g", Math.log(0.3)))
                .run()
                .of("wls", "g");
        assertNear(log.power(IntervalKind.PROFILE), power);
        assertThat(log.power(IntervalKind.PROFILE).mcse()).isLessThan(0.004);
    }
}
