package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Mapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The standard errors of smooth statistics by the delta method, for a block of replicates of single rows. The variance of a linear form in some columns
 * follows from the sums of their products, which are gathered with the sums themselves. It serves one thread.
 */
final class SummedErrors {
    /** The products grow as the square of the columns, and with more it is cheaper to go through each replicate's rows again. */
    static final int MOST_COLUMNS = 5;

    /** A variance below this share of its terms has lost too many digits. */
    private static final double LEAST_SHARE = 1e-6;

    private final int columns;
    private final Mapping errors;

    /** A strip for each product of two columns. */
    final double[][] products;

    private final double[][] inputs;

    /** {@code given} are the strips of the aggregates' inputs. */
    SummedErrors(Aggregates aggregates, List<Node> statistics, double[][] given) {
        List<Node> sums = List.copyOf(aggregates.sums.values());
        columns = sums.size();
        List<Node> pairs = Node.inputs(columns * (columns + 1) / 2);
        products = new double[pairs.size()][Layout.WIDTH];
        List<Node> outputs = new ArrayList<>();
        for (Node statistic : statistics) {
            List<Node> slopes = Derivatives.gradient(statistic, sums);
            Node variance = Node.ZERO;
            Node size = Node.ZERO;
            for (int a = 0, pair = 0; a < columns; a++) {
                for (int b = 0; b <= a; b++, pair++) {
                    Node weight = slopes.get(a).times(slopes.get(b)).times(a == b ? 1 : 2);
                    variance = variance.plus(weight.times(
                            pairs.get(pair).minus(sums.get(a).times(sums.get(b)).over(aggregates.count))));
                    size = size.plus(weight.times(pairs.get(pair)).abs());
                }
            }
            outputs.add(variance.minus(size.times(LEAST_SHARE)).select(variance.sqrt(), Node.of(Double.NaN)));
        }
        errors = new Mapping(
                Layout.WIDTH,
                Stream.concat(aggregates.inputs().stream(), pairs.stream()).toList(),
                outputs);
        inputs = Stream.concat(Arrays.stream(given), Arrays.stream(products)).toArray(double[][]::new);
    }

    /** The columns, followed by their products. */
    double[][] withProducts(double[][] summed) {
        double[][] all = Arrays.copyOf(summed, columns + products.length);
        for (int a = 0, pair = columns; a < columns; a++) {
            for (int b = 0; b <= a; b++, pair++) {
                all[pair] = summed[a].clone();
                for (int i = 0; i < all[pair].length; i++) all[pair][i] *= summed[b][i];
            }
        }
        return all;
    }

    /** A strip for each statistic; NaN where the sums cannot tell. */
    double[][] of(int lanes) {
        return errors.apply(inputs, lanes);
    }
}
