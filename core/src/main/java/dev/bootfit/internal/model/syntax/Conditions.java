package dev.bootfit.internal.model.syntax;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.graph.Simple;
import java.util.List;

/** Conditions as graphs that are 1 where they hold and 0 elsewhere. Any number but 0 counts as true, and NaN compares as false. */
public final class Conditions {
    /** The longer come first, so that each is read whole. */
    static final List<String> COMPARISONS = List.of("<=", ">=", "==", "!=", "≤", "≥", "≠", "<", ">");

    private Conditions() {}

    static Node compare(Node a, String how, Node b) {
        return switch (how) {
            case ">" -> where(a.minus(b));
            case "<" -> where(b.minus(a));
            case ">=", "≥" -> where(a.minus(b).plus(Double.MIN_VALUE));
            case "<=", "≤" -> where(b.minus(a).plus(Double.MIN_VALUE));
            case "==" -> where(Node.of(Double.MIN_VALUE).minus(a.minus(b).abs()));
            default -> not(compare(a, "==", b));
        };
    }

    private static Node where(Node positive) {
        return Simple.EDGE.of(positive).select(Node.ONE, Node.ZERO);
    }

    static Node not(Node a) {
        return choose(a, Node.ZERO, Node.ONE);
    }

    public static Node and(Node a, Node b) {
        return choose(a, choose(b, Node.ONE, Node.ZERO), Node.ZERO);
    }

    static Node or(Node a, Node b) {
        return choose(a, Node.ONE, choose(b, Node.ONE, Node.ZERO));
    }

    /** Both branches are worked out, but only the chosen one reaches the value or a derivative. */
    public static Node choose(Node condition, Node then, Node otherwise) {
        boolean isComparison = condition.op() == Op.SELECT
                && condition.arg(1).is(1)
                && condition.arg(2).is(0);
        return (isComparison ? condition.arg(0) : condition.abs()).select(then, otherwise);
    }
}
