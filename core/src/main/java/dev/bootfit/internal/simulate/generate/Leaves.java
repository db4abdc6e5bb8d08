package dev.bootfit.internal.simulate.generate;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import java.util.List;

/** Hands out the random leaves from which the graph of a {@link Law} is made, besides uniform ones. */
public interface Leaves {
    /** Draws one number, where that must reject candidates and so cannot be a graph. */
    interface Sampler {
        double draw(Xoshiro random, double[] arguments);
    }

    Node normal();

    /** An input that is filled one number at a time. */
    Node drawn(List<Node> arguments, Sampler sampler);
}
