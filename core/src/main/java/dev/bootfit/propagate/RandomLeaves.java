package dev.bootfit.propagate;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.simulate.generate.Leaves;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Hands out the random leaves of a propagation's graph. */
final class RandomLeaves implements Leaves {
    /** Inputs that are filled one number at a time. */
    final Map<Node, ToDoubleFunction<Xoshiro>> drawn = new LinkedHashMap<>();

    private final Deque<Node> spare = new ArrayDeque<>();

    @Override
    public Node normal() {
        if (spare.isEmpty()) spare.addAll(NoiseShape.normalPair());
        return spare.pop();
    }

    /** The arguments of an input are constants. */
    @Override
    public Node drawn(List<Node> arguments, Sampler sampler) {
        double[] values = arguments.stream().mapToDouble(Node::value).toArray();
        Node input = Node.input();
        drawn.put(input, random -> sampler.draw(random, values));
        return input;
    }
}
