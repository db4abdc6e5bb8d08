package dev.bootfit.internal.graph;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Keeps the angles of a graph on one branch, so that a distribution that lies across ±π is not torn in two. */
public final class Angles {
    private Angles() {}

    /** The graph with each atan2 taken within π of its value at the given inputs. */
    public static Node unwrapped(Node graph, List<Node> inputs, double[] values) {
        if (in(graph).isEmpty()) return graph;
        return Node.rewrite(List.of(graph), (old, args) -> {
                    Node angle = old.with(args);
                    double middle = old.op() == Op.ATAN2 ? old.evaluate(inputs, values) : 0;
                    if (middle == 0 || Double.isNaN(middle)) return angle;
                    Node beyond = middle > 0 ? Node.of(middle - Math.PI).minus(angle) : angle.plus(-middle - Math.PI);
                    return beyond.select(angle.plus(Math.copySign(2 * Math.PI, middle)), angle);
                })
                .get(0);
    }

    /** A warning if one of a graph's angles is within four standard errors of ±π. {@code error} gives the standard error of a graph. */
    public static Optional<String> warning(
            String name, Node graph, List<Node> inputs, double[] values, ToDoubleFunction<Node> error) {
        boolean near = in(graph).stream()
                .anyMatch(angle -> Math.abs(angle.evaluate(inputs, values)) + 4 * error.applyAsDouble(angle) > Math.PI);
        return near
                ? Optional.of(
                        "an angle in " + name
                                + " lies near 180°, so it was unwrapped onto the branch of its estimate, and its limits may pass that")
                : Optional.empty();
    }

    private static List<Node> in(Node graph) {
        return Node.order(List.of(graph), Set.of()).stream()
                .filter(node -> node.op() == Op.ATAN2)
                .toList();
    }
}
