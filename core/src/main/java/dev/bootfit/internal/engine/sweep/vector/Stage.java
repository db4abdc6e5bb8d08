package dev.bootfit.internal.engine.sweep.vector;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The work of one {@link Kernel}. */
final class Stage {
    /** The index of a sum that nobody reads. */
    static final int SPARE = -1;

    /** A product that is added to a sum. */
    record Term(Node a, Node b, int sum) {}

    /** To be computed, in this order. */
    final List<Node> nodes = new ArrayList<>();

    final List<Term> terms = new ArrayList<>();

    /** The nodes to write, by the number of the output. */
    final Map<Integer, Node> outputs = new LinkedHashMap<>();

    /** To be left in buffers for later stages. */
    final Set<Node> kept = new LinkedHashSet<>();

    /** What it reads and does not compute. */
    Set<Node> needs() {
        Set<Node> needs = new LinkedHashSet<>();
        for (Node node : nodes) needs.addAll(node.args());
        for (Term term : terms) needs.addAll(List.of(term.a, term.b));
        needs.addAll(outputs.values());
        needs.addAll(kept);
        nodes.forEach(needs::remove);
        return needs;
    }

    boolean draws() {
        return nodes.stream().anyMatch(node -> node.op() == Op.UNIFORM);
    }

    boolean guards() {
        return nodes.stream().anyMatch(Stages::needsGuard);
    }
}
