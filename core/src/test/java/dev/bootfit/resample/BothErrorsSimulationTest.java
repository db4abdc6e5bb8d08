package dev.bootfit.resample;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.replicate.Engine;
import dev.bootfit.internal.simulate.replicate.FitEngine;
import dev.bootfit.internal.simulate.scheme.Scheme;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BothErrorsSimulationTest {
    private static Data data(double sx) {
        Random random = new Random(5);
        double[] x = grid(14, 1, 8);
        return Data.of(map(x, v -> v + sx * random.nextGaussian()), map(x, v -> 3 * v + 0.4 * random.nextGaussian()))
                .withSigmaX(random.doubles(14, sx / 2, sx * 2).toArray())
                .withSigmaY(random.doubles(14, 0.2, 0.6).toArray())
                .withCorrelation(random.doubles(14, -0.7, 0.7).toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "line,york",
        "ratio,york",
        "m*(x-x0),york",
        "line,deming",
        "power,odr",
        "power,effective-variance",
        "line,summed-variance",
        "ratio,quotient-mean",
        "power,log-linear"
    })
    void lanesAgreeWithTheCarefulSolver(String model, String name) {
        Fit fit = Model.parse(model).fit(data(0.1), Estimator.named(name));
        TwoSolvers.check(fit, Resampling.parametric().replicates(200));
        TwoSolvers.check(fit, Resampling.cases().replicates(200));
        if (!SingleFit.of(fit).fitted.method.adjustsX())
            TwoSolvers.check(fit, Resampling.residuals().replicates(100));
    }

    @Test
    void bothCoordinatesArePerturbedWithTheirCorrelation() {
        Fit fit = Model.parse("line").fit(data(0.1).withCorrelation(map(grid(14, 0, 1), v -> 0.9)));
        Distribution slope = fit.simulate(Resampling.parametric()).distribution("slope");
        assertThat(slope.sd()).isCloseTo(fit.estimate("slope").standardError(), within(5 * slope.sdMcse()));
    }

    @ParameterizedTest
    @CsvSource({"ratio,cases", "line,cases", "ratio,parametric", "line,parametric"})
    void replicatesFindTheGlobalMinimum(String model, String scheme) {
        double[] sx = {0.3, 1.5, 2.5, 0.1, 2, 0.2};
        double[] sy = {2, 0.2, 0.3, 1.5, 0.1, 2.5};
        Fit fit = Model.parse(model)
                .fit(Data.of(array(0.5, 3, 2.6, 0.9, 1.5, 2), array(3, 0.8, 1.7, 3.9, 2, 0.5))
                        .withSigmaX(sx)
                        .withSigmaY(sy));
        Engine engine =
                new FitEngine(SingleFit.of(fit).fitted, Backing.of(Resampling.named(scheme), Scheme.class), true);
        double[] slopes = engine.run(1, 0, 256)[fit.parameters().size() - 1];
        int withRivals = 0;
        for (int lane = 0; lane < 256; lane++) {
            if (!engine.outcomes()[lane].usable) continue;
            Sample sample = engine.replicate(lane).sample;
            double[] dense = map(
                    grid(4001, -1.5707, 1.5707),
                    angle -> chiSquare(sample, sx, sy, Math.tan(angle), model.equals("line")));
            if (IntStream.range(1, 4000)
                            .filter(i -> dense[i] < dense[i - 1] && dense[i] < dense[i + 1])
                            .count()
                    > 1) withRivals++;
            assertThat(chiSquare(sample, sx, sy, slopes[lane], model.equals("line")))
                    .as("replicate %d", lane)
                    .isLessThan(Arrays.stream(dense).min().orElseThrow() + 1e-6);
        }
        assertThat(withRivals).isGreaterThan(25);
    }

    private static double chiSquare(Sample sample, double[] sx, double[] sy, double slope, boolean intercept) {
        double[] sums = new double[3];
        for (int i = 0; i < sx.length; i++) {
            double weight = sample.count(i) / (sy[i] * sy[i] + slope * slope * sx[i] * sx[i]);
            double d = sample.y[i] - slope * sample.x[i];
            sums[0] += weight;
            sums[1] += weight * d;
            sums[2] += weight * d * d;
        }
        return sums[2] - (intercept ? sums[1] * sums[1] / sums[0] : 0);
    }

    @Test
    void slopesThatPassThroughVerticalAreNotAveragedIn() {
        Data data = Data.of(array(1, 2.5, 1.5, 3, 2.4), array(1, 2, 3, 4, 5))
                .withSigmaX(1)
                .withSigmaY(0.1);
        Simulation runs =
                Model.parse("line").withDerived("run", "1/slope").fit(data).simulate(Resampling.parametric());
        assertThat(runs.warnings()).anyMatch(warning -> warning.contains("through vertical"));
        assertThat(runs.interval("slope", 0.95).lower()).isPositive();
        assertThat(runs.interval("slope", 0.95).upper()).isInfinite();
        assertThat(runs.distribution("slope").isUnstable()).isTrue();
        // With next to no error in y, 1/slope is the regression of x on y: 0.33 ± 1/√10.
        assertThat(runs.interval("run", 0.95).lower()).isCloseTo(0.33 - 1.96 / Math.sqrt(10), within(0.015));
    }
}
