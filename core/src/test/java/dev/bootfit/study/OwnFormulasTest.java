package dev.bootfit.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.formula.FormulaException;
import dev.bootfit.propagate.Input;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Noise;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The user's own estimators and errors, against closed forms. */
class OwnFormulasTest {
    private static final double[] X = {1, 2, 3, 4, 5, 7, 9, 12};
    private static final Data DESIGN = Data.of(X, new double[8]).withSigmaY(0.5);
    private static final Estimator TOTALS = Estimator.defined("totals", "k=sum(y)/sum(x)");

    private static Experiment ratio(Estimator... estimators) {
        return Experiment.of(Model.parse("ratio"), DESIGN)
                .truth(Map.of("k", 2.0))
                .estimators(List.of(estimators))
                .intervals(List.of(IntervalKind.COVARIANCE))
                .repetitions(20_000);
    }

    static void assertNear(Measure found, double expected) {
        assertThat(found.value()).isCloseTo(expected, within(4 * found.mcse() + 1e-12));
    }

    @Test
    void aRightErrorHoldsAndOneOfHalfTheSizeCoversWhatTheNormalLawSays() {
        double sd = 0.5 * Math.sqrt(8) / 43;
        Performance right =
                ratio(TOTALS.withError("k", "sqrt(sum(sy^2))/sum(x)")).run().of("totals", "k");
        assertNear(right.measure("empiricalSe"), sd);
        assertNear(right.measure("ownSe"), sd);
        assertNear(right.measure("modelSe"), sd);
        assertNear(right.coverage(IntervalKind.OWN), 0.95);
        assertThat(right.ownErrorHolds()).isTrue();
        assertThat(right.coverage(IntervalKind.COVARIANCE)).isEqualTo(right.coverage(IntervalKind.OWN));
        Performance half =
                ratio(TOTALS.withError("k", "sy*sqrt(n)/sum(x)/2")).run().of("totals", "k");
        assertNear(half.coverage(IntervalKind.OWN), 0.6729);
        assertNear(half.measure("ownSeRelativeError"), -0.5);
        assertThat(half.ownErrorHolds()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sqrt(chi2/dof/sum((x-mean(x))^2))",
                "sqrt(sum((y-fit)^2)/(n-2)/var(x)/(n-1))",
                "sd(y)/sd(x)*sqrt((1-cor(x,y)^2)/dof)"
            })
    void theTextbookLineIsLeastSquaresInEveryRepetition(String error) {
        Estimator textbook = Estimator.defined(
                        "textbook", "slope=sum((x-mean(x))*y)/sum((x-mean(x))^2); intercept=mean(y)-slope*mean(x)")
                .withError("slope", error);
        Findings found = Experiment.of(Model.parse("line"), DESIGN)
                .truth(Map.of("intercept", 1.0, "slope", 2.0))
                .trueX(Input.parse("uniform(0,9)"))
                .estimators(List.of(Estimator.named("ols"), textbook))
                .repetitions(700)
                .run();
        List<Repetition> slopes = new ArrayList<>();
        found.forEachRepetition(one -> {
            if (one.quantity().equals("slope")) slopes.add(one);
        });
        assertThat(slopes).hasSize(1400);
        for (int i = 0; i < slopes.size(); i += 2) {
            assertThat(slopes.get(i + 1).estimate()).isCloseTo(slopes.get(i).estimate(), within(1e-10));
            assertThat(slopes.get(i + 1).ownError()).isCloseTo(slopes.get(i).standardError(), within(1e-9));
        }
        assertThat(found.of("textbook", "slope").coverage(IntervalKind.OWN))
                .isEqualTo(found.of("ols", "slope").coverage(IntervalKind.COVARIANCE));
    }

    @Test
    void ranksAndConditionsServeAFitAndItsResampledRows() {
        Data data = Data.of(X, new double[] {2, 5, 6, 9, 9, 15, 17, 30});
        Fit fit = Model.parse("ratio")
                .fit(
                        data,
                        Estimator.defined("middle", "k=median(y/x, x > 1 and x != 12) + 0*trimmed_mean(y, 0.2)")
                                .withError("k", "trimmed_mean(y, 0.25) + quantile(x, 0.1)"));
        assertThat(fit.estimate("k").value()).isCloseTo((2 + 15.0 / 7) / 2, within(1e-14));
        assertThat(fit.estimate("k").standardError()).isCloseTo(39 / 4.0 + 1.7, within(1e-13));
        double[] ours = Model.parse("ratio")
                .fit(data, TOTALS)
                .simulate(Resampling.cases().replicates(300))
                .samples("k");
        assertThat(ours)
                .containsExactly(
                        Statistics.of(Map.of("x", X, "y", data.y()))
                                .with("k", "sum(y)/sum(x)")
                                .simulate(Resampling.cases().replicates(300))
                                .samples("k"),
                        within(1e-12));
    }

    /** The sum of y is normal about 86 with a variance of 2, so it is under 86 − √2 in 15.87 %. */
    @Test
    void anEstimatorThatIsUndefinedInSomeRepetitionsFailsInThose() {
        Findings found =
                ratio(Estimator.defined("root", "k=sqrt(sum(y)-86+sqrt(2))")).run();
        assertThat(found.failed("root") / 20_000.0).isCloseTo(0.1587, within(0.011));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sum(y)/sum(z)|11|not known",
                "1+sqrt(-sum(x))|2|not a finite",
                "2*x|2|inside a statistic",
                "k+mean(log(x-1))|7|not a finite",
                "-k|0|negative",
                "sum(sx)|4|state that"
            })
    void aFaultyErrorIsShownAtItsPlace(String formula, int position, String words) {
        assertThatThrownBy(() -> ratio(Estimator.auto().withError("k", formula)).check())
                .isInstanceOfSatisfying(
                        FormulaException.class, e -> assertThat(e.position()).isEqualTo(position))
                .hasMessageContaining(words);
    }

    @Test
    void threadsChangeNoBit() {
        Experiment all = ratio(TOTALS.withError("k", "sd(y/x)/sqrt(n)"), Estimator.auto())
                .trueModel(Model.parse("k*x+0.01*x^2"))
                .trueX(Input.parse("gamma(4,2)"))
                .noise(Noise.parse("clustered(0.3)"))
                .clusters(List.of(1, 1, 2, 2, 3, 3, 4, 4))
                .nullValues(Map.of("k", 2.1))
                .repetitions(5000);
        Performance one = all.run(Execution.parallel().threads(1)).of("totals", "k");
        Performance three = all.run(Execution.parallel().threads(3)).of("totals", "k");
        assertThat(three.measures()).isEqualTo(one.measures());
        assertThat(three.intervals()).isEqualTo(one.intervals());
    }

    @Test
    void theNameOfAnEstimatorChangesNothing() {
        for (String name : Estimator.names()) {
            Estimator own = Estimator.of(
                    name, data -> Map.of("k", Arrays.stream(data.y()).sum() / 43));
            assertNear(ratio(own).repetitions(400).run().of(name, "k").measure("empiricalSe"), 0.5 * Math.sqrt(8) / 43);
        }
    }
}
