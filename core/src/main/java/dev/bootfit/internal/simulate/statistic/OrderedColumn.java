package dev.bootfit.internal.simulate.statistic;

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

    /** Interpolated at rank 1 + p·(n − 1): the default of R and NumPy. */
    ToDoubleFunction<double[]> quantile(double p) {
        return weights -> {
            double rank = p * (total(weights) - 1);
            double below = Math.floor(rank);
            double low = meanOfRanks(weights, below, below + 1);
            return rank == below ? low : low + (rank - below) * (meanOfRanks(weights, below + 1, below + 2) - low);
        };
    }

    /** Without the ⌊share·n⌋ values at either end. */
    ToDoubleFunction<double[]> trimmedMean(double share) {
        return weights -> {
            double total = total(weights);
            return meanOfRanks(weights, Math.floor(share * total), total - Math.floor(share * total));
        };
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
