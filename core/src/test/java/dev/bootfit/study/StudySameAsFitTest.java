package dev.bootfit.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import dev.bootfit.resample.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each method of a {@link Study} must give what a fit or a bootstrap gives on that repetition's table. */
class StudySameAsFitTest {
    private static final int INNER = 199;
    private static final double LEVEL = 0.8;
    private static final List<IntervalKind> OF_FITS = List.of(
            IntervalKind.COVARIANCE,
            IntervalKind.PROFILE,
            IntervalKind.SANDWICH,
            IntervalKind.PERCENTILE,
            IntervalKind.STUDENTIZED,
            IntervalKind.RECOMMENDED);
    private static final Generator BASE = Generator.ofRows(24)
            .truth("a", 20)
            .truth("k", 0.3)
            .column("day", "floor((i - 1)/3)")
            .column("x", "uniform(0.5, 6)");
    private static final Model LINE = Model.parse("a + k*x"), DECAY = Model.parse("a*exp(-k*x)");

    /** {@code direct} analyses one table with the given seed, with no study. */
    private record Case(
            String name,
            Generator generator,
            StudyMethod method,
            BiFunction<Map<String, double[]>, Long, Simulation> direct) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Data data(Map<String, double[]> table) {
        Data data = Data.of(table.get("x"), table.get("y"));
        if (table.containsKey("u")) data = data.withPredictor("u", table.get("u"));
        if (table.containsKey("sx")) data = data.withSigmaX(table.get("sx"));
        return table.containsKey("sy") ? data.withSigmaY(table.get("sy")) : data;
    }

    private static List<Double> days(Map<String, double[]> table) {
        return Arrays.stream(table.get("day")).boxed().toList();
    }

    private static Case fit(
            String name, Generator generator, Model model, Estimator estimator, String scheme, boolean clustered) {
        StudyMethod method = StudyMethod.fit("it", model)
                .estimator(estimator)
                .intervals(OF_FITS)
                .nested(Resampling.named(scheme), INNER);
        return new Case(name, generator, clustered ? method.using("cluster", "day") : method, (table, seed) -> {
            Resampling how = Resampling.named(scheme).replicates(INNER).seed(seed);
            return model.fit(data(table), estimator).simulate(clustered ? how.clusters(days(table)) : how);
        });
    }

    private static Case statistic(String formula, String scheme, boolean clustered, IntervalKind... kinds) {
        StudyMethod method = StudyMethod.statistic("it", "k", formula)
                .intervals(List.of(kinds))
                .nested(Resampling.named(scheme), INNER);
        return new Case(
                formula,
                BASE.column("y", "x*exponential(k)"),
                clustered ? method.using("cluster", "day") : method,
                (table, seed) -> {
                    Resampling how = Resampling.named(scheme).replicates(INNER).seed(seed);
                    return Statistics.of(table)
                            .with("k", formula)
                            .simulate(clustered ? how.clusters(days(table)) : how);
                });
    }

    static Stream<Case> cases() {
        Estimator auto = Estimator.auto();
        Generator line = BASE.column("y", "a + k*x + normal(0, 1)");
        Generator days = BASE.column("y", "a + k*x + per(day, normal(0, 1)) + normal(0, 1)");
        Generator decay = BASE.column("sy", "uniform(0.3, 1)").column("y", "normal(a*exp(-k*x), sy)");
        Generator drawnRate = Generator.ofRows(20)
                .truth("a", 20)
                .truth("k", "uniform(0.2, 0.6)")
                .column("x", "i/4")
                .column("y", "normal(a*exp(-k*x), 0.5)");
        return Stream.of(
                fit("a line", line, LINE, auto, "cases", false),
                fit("hc3", line, LINE, auto.withSandwich("hc3"), "wild", false),
                fit(
                        "two predictors",
                        BASE.column("u", "normal(x, 1)").column("y", "a + k*x - u + x*normal(0, 1)"),
                        Model.parse("a + k*x + c*u"),
                        auto,
                        "wild",
                        false),
                fit("drawn weights", decay, DECAY, auto, "parametric", false),
                fit("a drawn truth", drawnRate, DECAY, auto, "residuals", false),
                fit(
                        "counts",
                        BASE.column("y", "poisson(a*exp(-k*x))"),
                        DECAY,
                        Estimator.named("poisson"),
                        "parametric",
                        false),
                fit("huber", BASE.column("y", "a + k*x + t(0, 1, 2)"), LINE, Estimator.named("huber"), "cases", false),
                fit("errors in x", line.column("sx", "0.2").column("sy", "1"), LINE, auto, "parametric", false),
                fit(
                        "drawn errors in x",
                        line.column("sx", "uniform(0.1, 0.4)").column("sy", "1"),
                        LINE,
                        auto,
                        "parametric",
                        false),
                fit("clusters", days, LINE, auto, "cases", true),
                fit("wild clusters", days, LINE, auto.withSandwich("hc1"), "wild", true),
                statistic(
                        "mean(y)",
                        "cases",
                        false,
                        IntervalKind.PERCENTILE,
                        IntervalKind.BASIC,
                        IntervalKind.BCA,
                        IntervalKind.STUDENTIZED,
                        IntervalKind.RECOMMENDED),
                statistic(
                        "sum(y)/sum(x)",
                        "cases",
                        true,
                        IntervalKind.PERCENTILE,
                        IntervalKind.BCA,
                        IntervalKind.STUDENTIZED),
                statistic("median(y/x)", "block", false, IntervalKind.PERCENTILE, IntervalKind.NORMAL),
                statistic("cor(x, y)", "cases", false, IntervalKind.BCA, IntervalKind.RECOMMENDED));
    }

    @ParameterizedTest
    @MethodSource
    void cases(Case one) {
        Study study =
                Study.of(one.generator).method(one.method).level(LEVEL).seed(7).repetitions(3);
        List<RepetitionInFull> found = new ArrayList<>();
        study.run().forEachInFull(found::add);
        assertThat(found).hasSizeGreaterThanOrEqualTo(3);
        for (RepetitionInFull full : found) {
            String name = full.repetition().quantity();
            GeneratedTable table = study.repetition(full.repetition().number());
            Simulation direct = one.direct.apply(table.columns(), table.seed());
            double unit = direct.distribution(name).sd();
            assertThat(full.repetition().truth()).isEqualTo(table.truth().get(name));
            assertThat(full.repetition().estimate()).isCloseTo(direct.estimate(name), within(0.002 * unit));
            assertThat(full.limits()).isNotEmpty();
            full.limits().forEach((kind, limits) -> {
                Interval expected = direct.interval(name, LEVEL, kind);
                assertThat(new double[] {limits.lower(), limits.upper()})
                        .as("%s of %s", kind, name)
                        .containsExactly(new double[] {expected.lower(), expected.upper()}, within(0.02 * unit));
            });
        }
    }
}
