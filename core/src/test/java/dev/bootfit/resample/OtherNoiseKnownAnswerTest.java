package dev.bootfit.resample;

import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.replicate.FitEngine;
import dev.bootfit.internal.simulate.replicate.FitSubject;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.List;
import java.util.Random;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The replicates of a mean that has an outside measurement or an estimated noise model, against closed forms. */
class OtherNoiseKnownAnswerTest {
    private static final int REPLICATES = 10_000;
    private static final int N = 13;
    private static final double[] Y = map(grid(N, 0, 12), v -> 3 * Math.sqrt(v));
    private static final double OUTSIDE_WEIGHT = 4;
    private static final Model CONSTRAINED = Model.parse("c").withConstraint("c", 7, 0.5);

    private static Simulation run(Fit fit, String scheme) {
        return fit.simulate(Resampling.named(scheme).replicates(REPLICATES).threads(1));
    }

    private static void check(Simulation runs, String name, double mean, double variance) {
        Distribution found = runs.distribution(name);
        assertThat(found.mean()).isCloseTo(mean, within(4 * Math.sqrt(variance / REPLICATES)));
        assertThat(found.sd() / Math.sqrt(variance)).isCloseTo(1, within(4 / Math.sqrt(REPLICATES)));
    }

    /** A weighted mean of the outside measurement and of the points, whose own mean has this weight and variance. */
    private static void checkWeighted(Simulation runs, double weight, double variance) {
        double total = weight + OUTSIDE_WEIGHT;
        check(
                runs,
                "c",
                (weight * StatUtils.mean(Y) + OUTSIDE_WEIGHT * 7) / total,
                (weight * weight * variance + OUTSIDE_WEIGHT) / (total * total));
    }

    private static Fit scaled() {
        return CONSTRAINED.fit(Data.of(Y, Y).withSigmaY(1), Estimator.auto().withScaledErrors());
    }

    private static Fit drifting(int n, double phi) {
        Random random = new Random(3);
        double[] y = new double[n];
        y[0] = 5 * random.nextGaussian();
        for (int i = 1; i < n; i++) y[i] = phi * y[i - 1] + 5 * Math.sqrt(1 - phi * phi) * random.nextGaussian();
        return Model.parse("c")
                .withNoise(NoiseModel.stated().withEstimated("ar1"))
                .fit(Data.of(grid(n, 0, 1), y));
    }

    @Test
    void anOutsideMeasurementVariesBesideResampledRows() {
        Fit fit = CONSTRAINED.fit(Data.of(Y, Y).withSigmaY(3));
        checkWeighted(run(fit, "cases"), N / 9.0, StatUtils.populationVariance(Y) / N);
    }

    @Test
    void anOutsideMeasurementKeepsItsSizeWhereSigmaIsEstimated() {
        Fit fit = scaled();
        double weight = Math.pow(fit.estimate("c").standardError(), -2) - OUTSIDE_WEIGHT;
        int dof = fit.degreesOfFreedom();
        checkWeighted(run(fit, "cases"), weight, StatUtils.populationVariance(Y) / N);
        checkWeighted(run(fit, "parametric"), weight, dof / (dof - 2.0) / weight);
    }

    /** Points with next to no scatter leave only the outside measurement to vary. */
    @ParameterizedTest
    @ValueSource(strings = {"residuals", "wild"})
    void anOutsideMeasurementVariesAboutTheFit(String scheme) {
        Fit fit = CONSTRAINED.fit(Data.of(Y, map(Y, v -> 7 + 1e-4 * v)).withSigmaY(3));
        check(run(fit, scheme), "c", 7, OUTSIDE_WEIGHT / Math.pow(N / 9.0 + OUTSIDE_WEIGHT, 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"parametric", "cases", "wild", "ar1"})
    void aReplicateIsTheSameAloneAsInABlock(String kind) {
        Fit fit = kind.equals("ar1") ? drifting(30, 0.5) : scaled();
        String scheme = kind.equals("ar1") ? "parametric" : kind;
        double[] all = fit.simulate(Resampling.named(scheme).replicates(300)).samples("c");
        FitEngine engine = new FitEngine(SingleFit.of(fit).fitted, Scheme.named(scheme), false);
        for (int i : new int[] {299, 13, 2})
            assertThat(engine.run(1, i, 1)[0][0]).isEqualTo(all[i]);
    }

    /** The mean of a long series has the variance σ²(1 + φ)/(1 − φ)/n. The uncertainty of φ and σ adds a few per cent. */
    @Test
    void driftIsDrawnWithItsCorrelation() {
        Fit fit = drifting(400, 0.6);
        double phi = fit.noiseParameters().get(0).value();
        double sigma = fit.noiseParameters().get(1).value();
        Simulation runs = fit.simulate(Resampling.parametric().replicates(2000).threads(1));
        assertThat(runs.distribution("c").sd() / (sigma * Math.sqrt((1 + phi) / (1 - phi) / 400)))
                .isCloseTo(1, within(0.1));
    }

    @Test
    void eachSetHasStudentsDistributionOnItsOwnScatter() {
        double[] x = grid(9, 0, 8);
        double[] other = map(x, v -> 100 + 20 * Math.sin(v * v));
        Fit fit = Model.joint(List.of("a", "b"))
                .withNoise(NoiseModel.stated().withEstimated("per-set"))
                .fit(Data.joint(List.of(Data.of(Y, Y), Data.of(x, other))));
        Simulation runs = run(fit, "parametric");
        check(runs, "a", StatUtils.mean(Y), StatUtils.variance(Y) / N * 12 / 10);
        check(runs, "b", StatUtils.mean(other), StatUtils.variance(other) / 9 * 8 / 6);
        Interval limits = runs.interval("b", 0.95, IntervalKind.PERCENTILE);
        double student = 2.306004 * Math.sqrt(StatUtils.variance(other) / 9);
        assertThat(limits.upper()).isCloseTo(StatUtils.mean(other) + student, within(4 * limits.upperMcse()));
    }

    @Test
    void anOutsideMeasurementStaysNormalBesideCounts() {
        double[] counts = {380, 420};
        Fit fit =
                Model.parse("c").withConstraint("c", 400, 10).fit(Data.of(counts, counts), Estimator.named("poisson"));
        check(run(fit, "parametric"), "c", 400, 1 / (2 / 400.0 + 1 / 100.0));
    }

    /** With σ a share s of the curve a·x, a is the mean of y/x. The uncertainty of the power adds a few per cent. */
    @Test
    void noiseThatGrowsWithTheCurveIsDrawnSo() {
        Random random = new Random(5);
        double[] x = grid(150, 1, 60);
        double[] ratios = map(x, v -> 2 + 0.1 * random.nextGaussian());
        double[] y = new double[x.length];
        for (int i = 0; i < y.length; i++) y[i] = x[i] * ratios[i];
        Fit fit = Model.parse("a*x")
                .withNoise(NoiseModel.stated().withEstimated("power"))
                .fit(Data.of(x, y));
        Simulation runs = fit.simulate(Resampling.parametric().replicates(2000).threads(1));
        double error = Math.sqrt(StatUtils.variance(ratios) / x.length);
        assertThat(runs.distribution("a").sd() / error).isCloseTo(1, within(0.1));
        Interval limits = runs.interval("a", 0.95, IntervalKind.STUDENTIZED);
        assertThat((limits.upper() - limits.lower()) / (2 * 1.976 * error)).isCloseTo(1, within(0.12));
    }

    /** Normal noise adds variance and no third moment, so BCa's acceleration shrinks by the points' share of the variance to the power 3/2. */
    @Test
    void anOutsideMeasurementDilutesTheAcceleration() {
        double[] y = {1, 2, 2.5, 3, 4, 5, 7, 9, 40};
        Fit fit = Model.parse("c").withConstraint("c", 30, 5).fit(Data.of(y, y).withSigmaY(8));
        double share = (9 / 64.0) / (9 / 64.0 + 1 / 25.0);
        SolvedProblem solved = SingleFit.of(fit).fitted;
        assertThat(new FitSubject(solved).resampledShare(0)).isCloseTo(Math.pow(share, 1.5), within(1e-9));
    }
}
