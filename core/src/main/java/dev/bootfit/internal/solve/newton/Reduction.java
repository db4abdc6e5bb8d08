package dev.bootfit.internal.solve.newton;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.engine.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Sums over the points of stored columns, and then graphs of those sums for each lane. The model is not in it, so its code serves every formula
 * with as many parameters.
 */
final class Reduction {
    private final Sweep sweep;
    private final Mapping mapping;
    private final double[][] inputs;

    /** Gathers the sums, and gives an input for each. */
    static final class Builder {
        final Sweep.Builder sweep;
        private final List<Node> sums = new ArrayList<>();

        Builder(Layout layout) {
            sweep = new Sweep.Builder(layout);
        }

        Node sum(Node a, Node b) {
            sweep.sum(a, b);
            sums.add(Node.input());
            return sums.get(sums.size() - 1);
        }
    }

    /** The results are graphs of the sums and of further inputs, which have these strips. */
    Reduction(Builder builder, int lanes, List<Node> further, double[][] rows, List<Node> results) {
        sweep = builder.sweep.build();
        int sums = builder.sums.size();
        inputs = new double[sums + rows.length][];
        Arrays.setAll(inputs, i -> i < sums ? sweep.sum(i) : rows[i - sums]);
        mapping = new Mapping(
                lanes, Stream.concat(builder.sums.stream(), further.stream()).toList(), results);
    }

    /** For binding its inputs. */
    Sweep sweep() {
        return sweep;
    }

    double[][] run(int lanes) {
        sweep.run(lanes);
        return mapping.apply(inputs, lanes);
    }
}
