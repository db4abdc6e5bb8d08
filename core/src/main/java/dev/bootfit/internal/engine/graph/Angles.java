package dev.bootfit.internal.engine.graph;

import dev.bootfit.result.Note;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Keeps the angles of a graph on one branch, so that a distribution that lies across ±π is not torn in two. */
public final class Angles {
    private Angles() {}

    /** The graph with each angle taken on the branch of its value at the given inputs. */
    public static Node unwrapped(Node graph, List<Node> inputs, double[] values) {
        if (in(graph).isEmpty()) return graph;
        return Node.rewrite(List.of(graph), (old, args) -> {
                    Node angle = old.with(args);
                    double middle = reach(old) > 0 ? old.evaluate(inputs, values) : 0;
                    if (middle == 0 || Double.isNaN(middle)) return angle;
                    Node beyond =
                            middle > 0 ? Node.of(middle - reach(old)).minus(angle) : angle.plus(-middle - reach(old));
                    return beyond.select(angle.plus(Math.copySign(2 * reach(old), middle)), angle);
                })
                .get(0);
    }

    /** A warning if one of a graph's angles is within four standard errors of its jump. {@code error} gives the standard error of a graph. */
    public static Optional<Note> warning(
            String name, Node graph, List<Node> inputs, double[] values, ToDoubleFunction<Node> error) {
        boolean near = in(graph).stream()
                .anyMatch(angle ->
                        Math.abs(angle.evaluate(inputs, values)) + 4 * error.applyAsDouble(angle) > reach(angle));
        return near
                ? Optional.of(
                        Note.of(
                                "angle-unwrapped",
                                "an angle in " + name
                                        + " lies near the end of its range, so it was unwrapped onto the branch of its estimate, and its limits may pass that"))
                : Optional.empty();
    }

    private static List<Node> in(Node graph) {
        return Node.order(List.of(graph), Set.of()).stream()
                .filter(node -> reach(node) > 0)
                .toList();
    }

    /** Where an angle jumps: at π for atan2, and at π/2 for the arctangent of a quotient; 0 for any other node. */
    private static double reach(Node node) {
        if (node.op() == Op.ATAN2) return Math.PI;
        return node.op() == Op.ATAN
                        && node.arg(0).op() == Op.DIV
                        && !node.arg(0).arg(1).isConstant()
                ? Math.PI / 2
                : 0;
    }
}
