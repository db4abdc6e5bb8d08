package dev.bootfit.propagate;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.noise.NoiseShape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Hands out the random leaves of a propagation's graph. */
final class RandomLeaves {
    /** Inputs that are filled one number at a time. */
    final Map<Node, ToDoubleFunction<Xoshiro>> drawn = new LinkedHashMap<>();

    private final Deque<Node> spare = new ArrayDeque<>();

    Node normal() {
        if (spare.isEmpty()) spare.addAll(NoiseShape.normalPair());
        return spare.pop();
    }

    Node drawn(ToDoubleFunction<Xoshiro> sampler) {
        Node input = Node.input();
        drawn.put(input, sampler);
        return input;
    }
}
