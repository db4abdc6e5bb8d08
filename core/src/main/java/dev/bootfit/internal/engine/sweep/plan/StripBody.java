package dev.bootfit.internal.engine.sweep.plan;

import dev.bootfit.internal.engine.graph.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The work to be done on a strip: from given scalars and strips, some outputs and the terms of some sums.
 *
 * @param factors two for each sum, whose product is added to it
 */
public record StripBody(List<Node> scalars, List<Node> strips, List<Node> outputs, List<Node> factors) {
    public int sums() {
        return factors.size() / 2;
    }

    /** The nodes to be computed, each after its arguments. */
    public List<Node> order() {
        Set<Node> given = new HashSet<>(scalars);
        given.addAll(strips);
        List<Node> roots = new ArrayList<>(outputs);
        roots.addAll(factors);
        return Node.order(roots, given);
    }
}
