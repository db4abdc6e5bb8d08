package dev.bootfit.internal.model.binding;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Measures each exponential or power from the middle of the data. Far from x = 0, the amplitude of a·exp(b·x) may be 10⁻²⁰⁰ and
 * swing by decades with b, which no solver can follow; the term's value in the middle is tame, and the amplitude follows from it.
 */
final class Recentring {
    /** By the node of an amplitude, which now stands for the value in the middle: the amplitude itself. */
    final Map<Node, Node> amplitudes = new LinkedHashMap<>();

    final Node graph;

    /** {@code free} are the parameters that may change their meaning, and {@code middle} the predictors' values there. */
    Recentring(Node model, Set<Node> free, Map<Node, Node> middle) {
        List<Node> order = Node.order(List.of(model), Set.of());
        Map<Node, Integer> uses = new HashMap<>();
        for (Node node : order) for (Node arg : node.args()) uses.merge(arg, 1, Integer::sum);
        List<Node> predictors = List.copyOf(middle.keySet());
        Map<Node, List<Node>> factors = new HashMap<>();
        Map<Node, Node> moved = new HashMap<>();
        for (Node node : order) {
            List<Node> own = node.op() == Op.MUL
                    ? node.args().stream()
                            .filter(arg -> Node.at(uses, arg) == 1)
                            .flatMap(arg -> Node.at(factors, arg).stream())
                            .toList()
                    : List.of(node);
            factors.put(node, own);
            Optional<Node> amplitude = own.stream()
                    .filter(factor -> free.contains(factor) && !amplitudes.containsKey(factor))
                    .findFirst();
            Optional<Node> growth = own.stream()
                    .filter(factor -> !moved.containsKey(factor) && isGrowth(factor, predictors))
                    .findFirst();
            if (amplitude.isEmpty() || growth.isEmpty()) continue;
            Node grown = growth.get();
            Node there = grown.arg(0).substitute(middle);
            moved.put(
                    grown,
                    grown.op() == Op.EXP
                            ? grown.arg(0).minus(there).exp()
                            : Node.of(Op.POW, grown.arg(0).over(there), grown.arg(1)));
            amplitudes.put(
                    amplitude.get(),
                    amplitude
                            .get()
                            .times(
                                    grown.op() == Op.EXP
                                            ? there.negate().exp()
                                            : Node.of(
                                                    Op.POW, there, grown.arg(1).negate())));
        }
        graph = model.substitute(moved);
    }

    /** An exponential about a place of its own, as in a peak, is tame already. */
    private static boolean isGrowth(Node node, List<Node> predictors) {
        if ((node.op() != Op.EXP && node.op() != Op.POW)
                || !node.arg(0).dependsOn(predictors)
                || (node.op() == Op.POW && node.arg(1).dependsOn(predictors))) return false;
        return Node.order(List.of(node.arg(0)), Set.of()).stream()
                .noneMatch(inner -> (inner.op() == Op.SUB || inner.op() == Op.ADD) && inner.dependsOn(predictors));
    }
}
