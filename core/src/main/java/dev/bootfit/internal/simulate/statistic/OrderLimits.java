package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.solve.total.RankRule;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.special.Beta;

/**
 * The limits of a quantile that are two of the values themselves. The number of values below a quantile is binomial, so they reach their level for any distribution. A
 * bootstrap cannot pass the largest value, however likely it is that the quantile does.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record OrderLimits(Node graph, Node input, double[] sorted, double share) {
    /** Empty unless the statistic is a function of one quantile alone. */
    static Optional<OrderLimits> of(StatisticSubject subject, ReadTable table, int quantity) {
        Node graph = subject.graphs.get(quantity);
        List<Node> used = subject.aggregates.inputs().stream()
                .filter(input -> graph.dependsOn(List.of(input)))
                .toList();
        Aggregates.Other figure = used.size() == 1 ? subject.aggregates.others.get(used.get(0)) : null;
        RankRule rule = figure == null ? null : figure.rule();
        if (figure == null || rule == null || rule.trimmed()) return Optional.empty();
        double[] sorted = Arrays.stream(table.arguments()[figure.argument()])
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        return Optional.of(new OrderLimits(graph, used.get(0), sorted, rule.share()));
    }

    /** {@code widening} multiplies the distance of each rank from the quantile's own. */
    Limits limits(double level, double widening, double estimate) {
        int n = sorted.length;
        double middle = share * (n + 1);
        long low = (long) Math.floor(middle + widening * (rank(share, level) - middle) + 1e-9);
        long high = (long) Math.ceil(middle + widening * (n + 1 - rank(1 - share, level) - middle) - 1e-9);
        double a = at(low < 1 ? Double.NEGATIVE_INFINITY : sorted[(int) low - 1]),
                b = at(high > n ? Double.POSITIVE_INFINITY : sorted[(int) high - 1]);
        Limits limits =
                new Limits(Math.min(estimate, Math.min(a, b)), Math.max(estimate, Math.max(a, b)), 0, 0, List.of());
        return low < 1 || high > n
                ? limits.with(Note.of(
                        "open",
                        "the quantile may well lie beyond all " + n + " values, so they give no limit on that side"))
                : limits;
    }

    /** The statistic at the value that makes it least, for a negative side, or greatest. */
    double extreme(int side) {
        return side * Math.max(side * at(sorted[0]), side * at(sorted[sorted.length - 1]));
    }

    private double at(double value) {
        return graph.evaluate(List.of(input), new double[] {value});
    }

    /** The largest rank, from 1, whose value lies above the quantile p no more often than a tail allows; 0 if none does. */
    private int rank(double p, double level) {
        int n = sorted.length, safe = 0, unsafe = n + 1;
        while (unsafe - safe > 1) {
            int k = (safe + unsafe) / 2;
            if (Beta.regularizedBeta(1 - p, n - k + 1, k) <= (1 - level) / 2) safe = k;
            else unsafe = k;
        }
        return safe;
    }
}
