package dev.bootfit.internal.simulate.interval;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Subject;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.simulate.statistic.StatisticSubject;
import dev.bootfit.result.Limits;
import java.util.Map;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

/** Each rule on replicates that are the numbers 1 to 999, so that the quantile p is 1000·p and one rank is one unit. */
class IntervalKnownAnswerTest {
    private static final double[] RAMP = grid(999, 1, 999);
    private static final Tails TAILS = new Tails(0.9, true);
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final double RANK_ERROR = Math.sqrt(999 * 0.05 * 0.95);

    /** {@code second} stands for the pivots or the levels. */
    private static Limits limits(
            IntervalRule rule, double estimate, double acceleration, double[] values, double[] second) {
        Subject subject =
                new StatisticSubject(Map.of("y", array(estimate, estimate)), Map.of("t", "mean(y)"), Map.of(), null);
        Evidence evidence = new Evidence(
                subject,
                Scheme.named("cases"),
                subject.centre(),
                values.length,
                (task, count) -> {
                    double[] column = task == Task.VALUES ? values : second;
                    ReplicateTable table = new ReplicateTable(1, column.length);
                    table.columns[0] = column.clone();
                    return new Summary(Job.oneByOne(0, random -> 0), table);
                },
                centre -> array(acceleration));
        return Intervals.of(rule, TAILS, evidence, 0, () -> 2);
    }

    private static Limits limits(IntervalRule rule, double estimate, double[] values) {
        return limits(rule, estimate, 0, values, values);
    }

    private static void check(Limits got, double lower, double upper, double lowerMcse, double upperMcse) {
        assertThat(array(got.lower(), got.upper(), got.lowerMcse(), got.upperMcse()))
                .containsExactly(array(lower, upper, lowerMcse, upperMcse), within(1e-6));
    }

    private static double[] failing(int count) {
        return map(RAMP, v -> v > 500 && v <= 500 + count ? Double.NaN : v);
    }

    @Test
    void percentileBasicAndStudentized() {
        check(limits(new PercentileInterval(), 400, RAMP), 50, 950, RANK_ERROR, RANK_ERROR);
        check(limits(new BasicInterval(), 400, RAMP), -150, 750, RANK_ERROR, RANK_ERROR);
        check(
                limits(new StudentizedInterval(), 400, 0, RAMP, map(RAMP, v -> v / 100 - 3)),
                400 - 2 * 6.5,
                400 + 2 * 2.5,
                RANK_ERROR / 50,
                RANK_ERROR / 50);
    }

    /** The error of mean ± z·sd is from the delta method on the sample's moments. */
    @Test
    void normal() {
        double[] values = map(RAMP, v -> v * v / 1000);
        double mean = StatUtils.mean(values);
        double sd = Math.sqrt(StatUtils.variance(values));
        double z = 1.6448536269514722;
        double m2 = StatUtils.populationVariance(values);
        double skewness = StatUtils.mean(map(values, v -> Math.pow(v - mean, 3))) / Math.pow(m2, 1.5);
        double kurtosis = StatUtils.mean(map(values, v -> Math.pow(v - mean, 4))) / (m2 * m2);
        double common = 1 + z * z * (kurtosis - 1) / 4;
        check(
                limits(new NormalInterval(), 400, values),
                800 - mean - z * sd,
                800 - mean + z * sd,
                sd * Math.sqrt((common + z * skewness) / 999),
                sd * Math.sqrt((common - z * skewness) / 999));
        assertThat(limits(new NormalInterval(), 400, failing(4)).note()).isEmpty();
        assertThat(limits(new NormalInterval(), 400, failing(6)).note()).contains("no finite value");
        assertThat(limits(new NormalInterval(), 400, map(RAMP, v -> v == 1 ? 1e9 : v))
                        .note())
                .contains("unstable");
    }

    private static double bcaLevel(double share, double acceleration, double tail) {
        double z0 = NORMAL.inverseCumulativeProbability(share);
        double z = z0 + NORMAL.inverseCumulativeProbability(tail);
        return NORMAL.cumulativeProbability(z0 + z / (1 - acceleration * z));
    }

    /** The two shares are multinomial, and the level's slope by the first is taken numerically. */
    private static double bcaError(double share, double acceleration, double tail) {
        double p = bcaLevel(share, acceleration, tail);
        double slope = (bcaLevel(share + 1e-4, acceleration, tail) - bcaLevel(share - 1e-4, acceleration, tail)) / 2e-4;
        return Math.sqrt(999
                * (p * (1 - p) + slope * slope * share * (1 - share) - 2 * slope * (Math.min(p, share) - p * share)));
    }

    @Test
    void bca() {
        double share = 400 / 999.0;
        Limits got = limits(new BcaInterval(), 400.5, 0.1, RAMP, RAMP);
        assertThat(array(got.lower(), got.upper(), got.lowerMcse(), got.upperMcse()))
                .containsExactly(
                        array(
                                1000 * bcaLevel(share, 0.1, 0.05),
                                1000 * bcaLevel(share, 0.1, 0.95),
                                bcaError(share, 0.1, 0.05),
                                bcaError(share, 0.1, 0.95)),
                        within(1e-3));
        assertThat(limits(new BcaInterval(), 0, RAMP).note()).contains("one side");
        assertThat(limits(new BcaInterval(), 1000, RAMP).note()).contains("one side");
        assertThat(limits(new BcaInterval(), 500, 0.7, RAMP, RAMP).note()).contains("acceleration is too large");
        assertThat(limits(new BcaInterval(), 600, map(RAMP, v -> Math.max(600, v)))
                        .upper())
                .isCloseTo(1000 * bcaLevel(300 / 999.0, 0, 0.95), within(1e-3));
    }

    /** The levels' own quantiles are 0.23 and 0.77, and each moves a limit by 0.6 of its error in ranks. */
    @Test
    void theDoubleBootstrap() {
        double error = Math.sqrt(999 * 0.23 * 0.77 + 0.36 * RANK_ERROR * RANK_ERROR);
        check(limits(new DoubleInterval(), 400, 0, RAMP, map(RAMP, v -> 0.2 + 0.0006 * v)), 230, 770, error, error);
        Limits unresolved = limits(new DoubleInterval(), 400, 0, RAMP, map(RAMP, v -> v < 100 ? 0.0009 : 0.5));
        assertThat(unresolved.lower()).isNaN();
        assertThat(unresolved.upper()).isEqualTo(500);
        assertThat(unresolved.note()).contains("inner replicates");
    }

    /** For values that thin out upward, the shortest window starts at the least; for symmetric ones it is central. */
    @Test
    void shortest() {
        Limits low = limits(new ShortestInterval(), 0, map(RAMP, v -> v * v));
        assertThat(array(low.lower(), low.upper())).containsExactly(1, 901 * 901);
        assertThat(low.note()).isEmpty();
        assertThat(low.upperMcse()).isCloseTo(2 * 901 * Math.sqrt(901 * 98 / 999.0 + 1), within(1e-6));
        assertThat(limits(new ShortestInterval(), 0, failing(10)).note()).contains("widened");
        assertThat(limits(new ShortestInterval(), 0, failing(98)).note()).contains("98 replicates failed");
        assertThat(limits(new ShortestInterval(), 0, grid(10, 1, 10)).note()).contains("too few");
    }

    /** For normal values the width bends by 2z/φ², so the window wanders by 0.5134·(φ/(z·√(N/2)))^⅔ of the ranks. */
    @Test
    void theShortestWindowWandersAsChernoffFound() {
        int n = 20_000;
        double z = 1.644854;
        double density = NORMAL.density(z);
        Limits got = limits(
                new ShortestInterval(), 0, map(grid(n, 0.5 / n, 1 - 0.5 / n), NORMAL::inverseCumulativeProbability));
        double wander = 0.5134 * Math.pow(density / (z * Math.sqrt(n / 2.0)), 2.0 / 3);
        assertThat(got.lower()).isCloseTo(-z, within(2e-3));
        assertThat(got.lowerMcse() * density / Math.sqrt(0.05 * 0.95 / n + wander * wander))
                .as("the bend is a finite difference, and so somewhat too large")
                .isBetween(0.85, 1.0);
    }

    @Test
    void failuresWidenAndThenWithhold() {
        Limits widened = limits(new PercentileInterval(), 400, failing(10));
        assertThat(array(widened.lower(), widened.upper())).containsExactly(array(40, 960), within(1e-9));
        assertThat(widened.note()).isEqualTo("widened as if all 10 failed replicates lay beyond each limit");
        assertThat(limits(new PercentileInterval(), 400, failing(50)).note()).contains("50 of 999 replicates failed");
        assertThat(limits(new PercentileInterval(), 400, grid(10, 1, 10)).note())
                .contains("too few");
        assertThat(limits(new PercentileInterval(), 400, map(RAMP, v -> v > 900 ? Double.POSITIVE_INFINITY : v))
                        .note())
                .startsWith("open");
        assertThat(limits(new PercentileInterval(), 400, map(RAMP, v -> 7)).note())
                .startsWith("nothing varies");
    }
}
