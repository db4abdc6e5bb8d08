package dev.bootfit.internal.engine.sweep.plan;

import dev.bootfit.internal.engine.graph.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The work to be done on a row: from given scalars and rows, some outputs and the terms of some sums.
 *
 * @param factors two for each sum, whose product is added to it
 */
public record RowBody(List<Node> scalars, List<Node> rows, List<Node> outputs, List<Node> factors) {
    public int sums() {
        return factors.size() / 2;
    }

    /** The nodes to be computed, each after its arguments. */
    public List<Node> order() {
        Set<Node> given = new HashSet<>(scalars);
        given.addAll(rows);
        List<Node> roots = new ArrayList<>(outputs);
        roots.addAll(factors);
        return Node.order(roots, given);
    }
}
