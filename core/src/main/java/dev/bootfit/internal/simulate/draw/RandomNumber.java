package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A distribution that can be drawn in lanes.
 *
 * @param graph one number, from uniform nodes and from the inputs that are {@code drawn} one by one
 * @param quantile the inverse of its distribution function
 */
public record RandomNumber(
        String text, Node graph, Map<Node, ToDoubleFunction<Xoshiro>> drawn, DoubleUnaryOperator quantile) {
    /** So many values that are spread as it is, in order. */
    public double[] spread(int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> quantile.applyAsDouble((i + 0.5) / count))
                .toArray();
    }
}
