package dev.bootfit.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.internal.engine.support.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scatter, drift and an error of clusters, against R 4.2 with nlme and metafor. */
class NamedNoiseTest {
    /** The log risk ratios of 13 trials of BCG against latitude (Colditz and others 1994). */
    private static final Data TRIALS = Data.of(
                    new double[] {44, 55, 42, 52, 13, 44, 19, 13, 27, 42, 18, 33, 33}, new double[] {
                        -0.8893, -1.5854, -1.3481, -1.4416, -0.2175, -0.7861, -1.6209, 0.012, -0.4694, -1.3713, -0.3394,
                        0.4459, -0.0173
                    })
            .withSigmaY(new double[] {
                0.5706, 0.4411, 0.6445, 0.1415, 0.2263, 0.0831, 0.4722, 0.0629, 0.2376, 0.2702, 0.1114, 0.7297, 0.2672
            });

    /** Generated, as are the rest. */
    private static final Data UNEVEN = Data.of(
            new double[] {
                0.31, 1.87, 2.23, 2.49, 2.58, 3.36, 3.41, 4.04, 4.15, 4.56, 4.74, 5.17, 5.59, 5.89, 6.55, 6.73, 7.47,
                7.58, 7.7, 9.07, 10.1, 10.24, 10.68, 11.14, 11.21, 11.55, 11.58, 11.99, 12.04, 12.09, 12.62, 14.07,
                15.11, 15.82, 16.15, 16.59, 17.36, 17.79, 17.95, 18.2
            },
            new double[] {
                1.58, 1.88, 2.34, 1.34, 1.74, 2.22, 3.37, 4.36, 4.01, 3.32, 4.57, 5.18, 5.62, 6, 5.46, 6.18, 7.23, 6.8,
                6.06, 7.54, 8.16, 7.67, 9.25, 7.86, 8.4, 6.49, 7.25, 8.56, 7.84, 7.45, 8.78, 8.34, 9.58, 8.32, 8.11,
                8.83, 8.97, 11.02, 11.35, 10.5
            });

    private static final List<Integer> DAYS = List.of(1, 2, 3, 1, 2, 4, 4, 5, 1, 3, 5, 5, 2, 6, 6, 1, 3, 6);
    private static final Data BY_DAY =
            Data.of(IntStream.rangeClosed(1, 18).asDoubleStream().toArray(), new double[] {
                4.09, 4.52, 3.14, 3.04, 3.83, 2.61, 2.29, 2.9, 1.48, 1.31, 2.23, 1.75, 1.96, 0.94, 1.05, 0.86, 0.7, 0.73
            });

    private static Model model(String formula, String... terms) {
        NoiseModel noise = NoiseModel.stated();
        for (String term : terms) noise = noise.withEstimated(term);
        return Model.parse(formula).withNoise(noise);
    }

    /** Each parameter with its error, then the figures of the noise. */
    private static void check(Fit fit, double... expected) {
        double[] found = DoubleStream.concat(
                        fit.parameters().stream()
                                .flatMapToDouble(one -> DoubleStream.of(one.value(), one.standardError())),
                        fit.noiseParameters().stream().mapToDouble(Estimate::value))
                .toArray();
        assertThat(found).hasSameSizeAs(expected);
        for (int i = 0; i < found.length; i++)
            assertThat(found[i]).as("figure %d", i).isCloseTo(expected[i], withinPercentage(0.02));
    }

    @Test
    void scatterIsThatOfARandomEffectsMeanAndLine() {
        Fit mean = model("constant", "scatter").fit(TRIALS);
        check(mean, -0.71452996, 0.17978733, 0.55970635);
        Interval tau = mean.scatterInterval(0.95).orElseThrow();
        assertThat(tau.lower()).isCloseTo(0.34602259, within(1e-7));
        assertThat(tau.upper()).isCloseTo(1.05429205, within(1e-7));
        check(model("line", "scatter").fit(TRIALS), 0.251463352, 0.2491447863, -0.029101835, 0.0071967584, 0.27638748);
    }

    @Test
    void pointsThatAgreeHaveNoScatterAndKeepTheirStatedErrors() {
        Data close = Data.of(new double[] {1, 2, 3, 4}, new double[] {0.1, -0.1, 0.2, -0.2})
                .withSigmaY(1);
        Fit fit = model("constant", "scatter").fit(close);
        assertThat(fit.noiseParameters().get(0).value()).isZero();
        assertThat(fit.estimate("constant").standardError()).isCloseTo(0.5, within(1e-12));
        assertThat(fit.scatterInterval(0.95).orElseThrow().lower()).isZero();
    }

    @Test
    void withErrorsInXItIsYorksLineUnderTheLargerErrorsInY() {
        Data both = TRIALS.withSigmaX(3).withCorrelation(Doubles.constant(13, 0.4));
        Fit fit = model("line", "scatter").fit(both);
        double tau = fit.noiseParameters().get(0).value();
        double[] stated = both.sigmaY().orElseThrow();
        Fit york = Model.parse("line")
                .fit(both.withSigmaY(Arrays.stream(stated)
                                .map(sy -> Math.hypot(sy, tau))
                                .toArray())
                        .withCorrelation(Arrays.stream(stated)
                                .map(sy -> 0.4 * sy / Math.hypot(sy, tau))
                                .toArray()));
        assertThat(tau).isPositive();
        assertThat(fit.estimate("slope").value())
                .isCloseTo(york.estimate("slope").value(), within(1e-8));
        assertThat(fit.estimate("slope").standardError())
                .isCloseTo(york.estimate("slope").standardError(), within(1e-8));
        assertThat(fit.fittedX()).containsExactly(york.fittedX(), within(1e-5));
    }

    @Test
    void driftIsThatOfGlsWithAnExponentialCorrelationAndANugget() {
        check(
                model("line", "drift").fit(UNEVEN),
                1.5997877,
                1.32619642,
                0.5109821,
                0.10606804,
                1 - 0.14738292,
                6.33597337,
                1.45524878);
        check(
                model("line", "drift", "power").fit(UNEVEN),
                1.43526383,
                1.02473799,
                0.52639388,
                0.099923572,
                1 - 0.1505775,
                6.64243386,
                0.25085956,
                0.92808907);
    }

    @Test
    void theErrorOfClustersIsTheRandomInterceptOfLme() {
        Fit fit = Analysis.of(model("line", "cluster"))
                .withoutReplicates()
                .resampling(Resampling.cases().clusters(DAYS))
                .run(BY_DAY)
                .fit();
        check(fit, 4.1292876302, 0.2368338116, -0.2044253319, 0.0175840495, 0.5535637966, 0.4903956783);
    }

    @Test
    void noFigureDependsOnTheOrderOfTheRowsOrOnTheUnitOfX() {
        int[] order = IntStream.range(0, 40).map(i -> i * 17 % 40).toArray();
        Data shuffled = Data.of(
                Arrays.stream(Doubles.pick(UNEVEN.x(), order))
                        .map(x -> -1000 * x)
                        .toArray(),
                Doubles.pick(UNEVEN.y(), order));
        check(
                model("line", "drift").fit(shuffled),
                1.5997877,
                1.32619642,
                -0.5109821e-3,
                0.10606804e-3,
                1 - 0.14738292,
                6335.97337,
                1.45524878);
    }

    @Test
    void lanesAgreeWithTheCarefulSolver() {
        Resampling parametric = Resampling.parametric().replicates(40);
        TwoSolvers.check(model("line", "scatter").fit(TRIALS), parametric);
        TwoSolvers.check(model("a + b*exp(x/100)", "scatter").fit(TRIALS.withSigmaX(3)), parametric);
        Fit clustered = model("a*exp(-k*x)", "cluster").fit(BY_DAY.withClusters(DAYS));
        TwoSolvers.check(clustered, parametric);
        TwoSolvers.check(clustered, Resampling.cases().clusters(DAYS).replicates(40));
    }

    /** Residuals that were drawn without their correlation would give under half of the spread. */
    @ParameterizedTest
    @ValueSource(strings = {"parametric", "residuals", "wild"})
    void replicatesDriftAsTheDataDo(String scheme) {
        Simulation runs = model("line", "drift")
                .fit(UNEVEN)
                .simulate(Resampling.named(scheme).replicates(1000));
        double[] slopes = Doubles.centred(runs.samples("slope"));
        assertThat(Doubles.norm(slopes) / Math.sqrt(slopes.length)).isCloseTo(0.106, withinPercentage(15));
    }

    @Test
    void whatCannotBeEstimatedIsRefusedWithItsCure() {
        assertThatThrownBy(() -> model("line", "scatter").fit(UNEVEN)).hasMessageContaining("give sy");
        assertThatThrownBy(() -> model("line", "scatter", "drift").fit(TRIALS))
                .hasMessageContaining("keep scatter alone");
        assertThatThrownBy(() -> model("line", "ar1", "drift").fit(UNEVEN)).hasMessageContaining("keep one");
        assertThatThrownBy(() -> model("line", "cluster").fit(UNEVEN))
                .hasMessageContaining("no two rows have the same x");
        assertThatThrownBy(() -> model("line", "drift").fit(UNEVEN).simulate(Resampling.cases()))
                .hasMessageContaining("use parametric");
    }
}
