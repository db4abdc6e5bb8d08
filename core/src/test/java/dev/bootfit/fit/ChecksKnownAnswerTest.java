package dev.bootfit.fit;

import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each check and its remedy on the line 5 + 2x at x = 1 to 30, with the made-up noise √2·sin(x²). The figures are from statsmodels 0.13 and SciPy 1.10. */
class ChecksKnownAnswerTest {
    private static final double[] X = grid(30, 1, 30);
    private static final Model LINE = Model.parse("line"), MEAN = Model.parse("m");

    private static double noise(double x) {
        return Math.sqrt(2) * Math.sin(x * x);
    }

    private static Data line(DoubleUnaryOperator departure) {
        return Data.of(X, map(X, x -> 5 + 2 * x + departure.applyAsDouble(x)));
    }

    private static Check check(Fit fit, String name) {
        return fit.checks().stream()
                .filter(check -> check.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> failed(Fit fit) {
        return fit.checks().stream()
                .filter(check -> !check.passed())
                .map(Check::name)
                .toList();
    }

    private static Recommendation slope(Fit fit) {
        return fit.recommended("slope", 0.95);
    }

    private static void checkLimits(Recommendation found, double lower, double upper, double share) {
        assertThat(found.limits().lower()).isCloseTo(lower, within(share * (upper - lower)));
        assertThat(found.limits().upper()).isCloseTo(upper, within(share * (upper - lower)));
    }

    @Test
    void soundDataKeepTheirUsualLimits() {
        Fit fit = LINE.fit(line(x -> noise(x)));
        assertThat(failed(fit)).isEmpty();
        assertThat(fit.checks())
                .extracting(Check::name)
                .containsExactly("size", "unequal", "serial", "outlier", "shape");
        checkLimits(slope(fit), 1.95702862, 2.04715508, 1e-6);
        assertThat(slope(fit).basis()).isEqualTo("profile");
        assertThat(slope(fit).advice()).isEmpty();
        assertThat(check(LINE.fit(line(x -> noise(x)).withSigmaY(1)), "size").pValue())
                .isCloseTo(1.4 * 0.34176825, within(1e-7));
    }

    @Test
    void tooMuchScatterGivesStudentsLimits() {
        Fit fit = LINE.fit(line(x -> 1.5 * noise(x)).withSigmaY(1));
        assertThat(check(fit, "size").pValue()).isCloseTo(4.17606e-5, withinPercentage(0.01));
        checkLimits(slope(fit), 1.93554294, 2.07073262, 0.01);
        assertThat(slope(fit).basis()).isEqualTo("profile, widened for noise that is larger than stated");
        assertThat(slope(fit).advice())
                .startsWith("poor fit: the points scatter 1.6 times")
                .contains("check the uncertainties");
        assertThat(slope(fit).allowed().upper()).isCloseTo(2.07073262, within(0.001));
    }

    @Test
    void tooLittleScatterIsToldOfAndNarrowsNothing() {
        Fit fit = LINE.fit(line(x -> 0.4 * noise(x)).withSigmaY(1));
        assertThat(check(fit, "size").pValue()).isCloseTo(1.086827e-6, withinPercentage(0.01));
        assertThat(slope(fit).advice()).startsWith("the points scatter 0.42 times");
        assertThat(slope(fit).limits().upper()).isCloseTo(2.04217938, within(1e-7));
        assertThat(slope(fit).allowed().upper()).isLessThan(2.02);
    }

    @Test
    void withoutChecksNothingIsWidened() {
        Fit fit = LINE.fit(
                line(x -> 1.5 * noise(x)).withSigmaY(1), Estimator.auto().withoutChecks());
        assertThat(slope(fit).limits().upper()).isCloseTo(2.04448042, within(1e-7));
        assertThat(slope(fit).basis()).isEqualTo("profile, with no checks");
    }

    /** Against a quartic. The alternating part keeps the bend from looking like drift. */
    @Test
    void aBendFailsTheFTest() {
        Fit slight = LINE.fit(line(x -> noise(x) + 0.012 * (x - 15.5) * (x - 15.5) + 0.8 * Math.pow(-1, x)));
        assertThat(check(slight, "shape").pValue()).isCloseTo(0.00483828958, within(1e-9));
        assertThat(failed(slight)).isEmpty();
        Fit fit = LINE.fit(line(x -> noise(x) + 0.021 * (x - 15.5) * (x - 15.5) + 1.3 * Math.pow(-1, x)));
        assertThat(slope(fit).reasons()).containsExactly("shape");
        assertThat(check(fit, "shape").pValue()).isCloseTo(0.000284755266, within(1e-10));
        assertThat(slope(fit).advice()).endsWith("change the model");
        assertThat(slope(fit).limits().upper()).isCloseTo(2.24292314, within(1e-6));
        assertThat(slope(fit).allowed().upper()).isNaN();
    }

    /** The limits hold those without the point, and those of HC2 on the 15.4 degrees of freedom of Bell and McCaffrey. */
    @Test
    void aFarPointIsNamedAndAllowedFor() {
        Fit fit = LINE.fit(line(x -> noise(x) + (x == 27 ? 12 : 0)));
        assertThat(failed(fit)).containsExactly("outlier");
        assertThat(slope(fit).advice()).contains("row 27 lies 11 standard deviations", "huber");
        checkLimits(slope(fit), 1.92036408, 2.20662274, 1e-3);
    }

    /** The chance that any of 30 externally studentized residuals passes 4.576, with its share of the check's false alarms. */
    @Test
    void aFarPointHasItsChance() {
        assertThat(check(LINE.fit(line(x -> noise(x) + (x == 15 ? 6 : 0))), "outlier")
                        .pValue())
                .isCloseTo(0.00399433, within(1e-7));
        Fit mean = MEAN.fit(Data.of(X, map(X, x -> noise(x) + (x == 15 ? 12 : 0))));
        assertThat(mean.recommended("m", 0.95).limits().lower()).isLessThanOrEqualTo(-0.5381265);
    }

    @Test
    void twoFarPointsDoNotHideEachOther() {
        Fit fit = LINE.fit(line(x -> noise(x) + (x == 7 || x == 19 ? 12 : 0)));
        assertThat(check(fit, "outlier").note()).contains("row 7 and at row 19");
    }

    @Test
    void aGrowingSpreadFailsTheTestOfTheRestrictedLikelihood() {
        Fit fit = LINE.fit(line(x -> noise(x) * Math.pow((5 + 2 * x) / 30, 1.5)));
        assertThat(failed(fit)).containsExactly("unequal");
        assertThat(check(fit, "unequal").pValue()).isCloseTo(6.463e-8, withinPercentage(5));
        assertThat(slope(fit).advice()).contains("grows with the fitted value, by a factor of about 6.6", "power");
        // No narrower than the limits of HC2.
        assertThat(slope(fit).limits().upper()).isBetween(2.0939, 2.12);
        assertThat(check(LINE.fit(line(x -> noise(x) * Math.pow((5 + 2 * x) / 30, -1.5))), "unequal")
                        .note())
                .contains("falls with");
    }

    @Test
    void eachSetGetsTheLimitsOfItsOwnScatter() {
        double[] first = grid(12, 1, 12), second = grid(18, 1, 18);
        Fit fit = Model.joint(List.of("u", "v"))
                .fit(Data.joint(List.of(
                        Data.of(first, map(first, x -> 1000 + noise(x))),
                        Data.of(second, map(second, x -> 1000 + 5 * noise(x + 12))))));
        assertThat(check(fit, "unequal").note()).isEqualTo("set 2 scatters 5.0 times as much as set 1");
        checkLimits(fit.recommended("v", 0.95), 996.45114759, 1001.64085788, 1e-3);
        assertThat(fit.recommended("u", 0.95).allowed().upper()).isCloseTo(1000.4763539, within(1e-3));
        assertThat(fit.recommended("v", 0.95).advice()).contains("per-set");
    }

    @Test
    void aConstraintThatDisagreesScalesTheLimitsByTheTension() {
        Data data = Data.of(X, map(X, x -> noise(x))).withSigmaY(1);
        Fit fit = MEAN.withConstraint("m", 1.5, 0.2).fit(data);
        assertThat(check(fit, "size").pValue()).isCloseTo(4.475916e-10, withinPercentage(0.1));
        checkLimits(fit.recommended("m", 0.95), 0.57881422 - 1.64818022, 0.57881422 + 1.64818022, 1e-6);
        assertThat(failed(MEAN.withConstraint("m", 0, 0.2).fit(data))).isEmpty();
    }

    @Test
    void aLongTailMovesTheLimitsOfAMeanItsWay() {
        for (int sign : new int[] {1, -1}) {
            Fit fit = MEAN.fit(Data.of(X, map(X, x -> sign * Math.pow(Math.sin(x * x), 8))));
            assertThat(check(fit, "outlier").note()).contains("long tail " + (sign > 0 ? "above" : "below"));
            Interval usual = fit.covarianceInterval("m", 0.95),
                    quoted = fit.recommended("m", 0.95).limits();
            // From an L-skewness of 0.3026, by the formulas of Hosking and of Johnson.
            assertThat(check(fit, "outlier").pValue()).isCloseTo(0.000374019, within(1e-8));
            assertThat(sign > 0 ? quoted.upper() : -quoted.lower()).isCloseTo(0.50266071, within(1e-6));
            assertThat(sign > 0 ? quoted.lower() - usual.lower() : quoted.upper() - usual.upper())
                    .isCloseTo(0, within(1e-9));
        }
    }

    @Test
    void driftWidensTheLimitsAndClustersTakeItsPlace() {
        Fit fit = LINE.fit(line(x -> noise(x) + 3 * Math.sin(7 * Math.pow(Math.floor((x - 1) / 5), 2) + 1)));
        assertThat(slope(fit).reasons()).contains("serial");
        assertThat(slope(fit).limits().upper()).isGreaterThan(1.98811842 + 0.01);
        List<Integer> runs = IntStream.range(0, 30).mapToObj(i -> i / 5).toList();
        assertThat(fit.recommended("slope", 0.95, runs).limits().upper())
                .isGreaterThanOrEqualTo(
                        fit.sandwich("slope", 0.95, runs).limits().upper() - 1e-9);
    }

    @Test
    void rowsThatWereSortedByTheirReadingsAreNoSeries() {
        double[] sorted = Arrays.stream(map(X, x -> noise(x))).sorted().toArray();
        Fit fit = MEAN.fit(Data.of(X, sorted));
        assertThat(check(fit, "serial").pValue()).isNaN();
        assertThat(check(fit, "shape").pValue()).isNaN();
        assertThat(failed(fit)).isEmpty();
    }

    @Test
    void tooFewPointsLeaveOnlyTheirSizeToCheck() {
        Fit fit = LINE.fit(Data.of(grid(6, 1, 6), map(grid(6, 1, 6), x -> x + noise(x)))
                .withSigmaY(1));
        assertThat(fit.checks().stream().filter(check -> !Double.isNaN(check.pValue())))
                .extracting(Check::name)
                .containsExactly("size");
    }

    /** Neyman's χ² gives the harmonic mean, and the likelihood the plain one, whose profile is 2n·(m − ȳ − ȳ·log(m/ȳ)). */
    @Test
    void aBiasedFitGetsTheLimitsOfASoundOne() {
        double[] counts = map(X, x -> Math.rint(6 + Math.sqrt(6) * noise(x)));
        double mean = Arrays.stream(counts).average().orElseThrow();
        Recommendation found =
                MEAN.fit(Data.of(X, counts), Estimator.named("neyman")).recommended("m", 0.95);
        assertThat(found.reasons()).containsExactly("bias");
        assertThat(found.basis()).isEqualTo("profile of poisson");
        assertThat(found.advice()).contains("neyman is biased", "poisson");
        for (double limit : new double[] {found.limits().lower(), found.limits().upper()})
            assertThat(60 * (limit - mean - mean * Math.log(limit / mean))).isCloseTo(3.841459, within(2e-3));
    }
}
