package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.internal.solve.total.RankRule;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A column sorted once, from which the quantiles of any replicate follow in one pass over its weights. */
final class OrderedColumn {
    private final double[] values;
    private final int[] order;

    OrderedColumn(double[] values) {
        this.values = values;
        order = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        DoubleArrays.radixSortIndirect(order, values, 0, order.length, true);
    }

    /** The figure as a function of the weights. */
    ToDoubleFunction<double[]> by(RankRule rule) {
        return weights -> rule.of(total(weights), (from, to) -> meanOfRanks(weights, from, to));
    }

    private double meanOfRanks(double[] weights, double from, double to) {
        double passed = 0;
        double sum = 0;
        for (int i = 0; i < order.length && passed < to; i++) {
            double next = passed + weights[order[i]];
            if (next > from) sum += (Math.min(next, to) - Math.max(passed, from)) * values[order[i]];
            passed = next;
        }
        return passed == 0 ? Double.NaN : sum / (to - from);
    }

    private double total(double[] weights) {
        double total = 0;
        for (int row : order) total += weights[row];
        return total;
    }
}
