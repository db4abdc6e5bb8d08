package dev.bootfit.internal.engine.graph;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves graph(input) = value for the input, by undoing one operation after another. */
public final class Inverse {
    private Inverse() {}

    /** Empty if an operation cannot be undone. Of two roots the positive one is taken, so the caller should try the result on its data. */
    public static Optional<Node> of(Node graph, Node input, Node value) {
        Node side = graph;
        Node other = value;
        while (!side.equals(input)) {
            if (isAffine(side, input))
                return Optional.of(other.minus(atZero(side, input)).over(Derivatives.of(side, input)));
            Node a = side.arg(0);
            Node b = side.arg(side.args().size() - 1);
            boolean first = a.dependsOn(List.of(input));
            if (first && !a.equals(b) && b.dependsOn(List.of(input))) return ofRatio(side, input, other);
            other = undo(side, first, other);
            if (other == null) return Optional.empty();
            side = first ? a : b;
        }
        return Optional.of(other);
    }

    /** The value of the argument that varies, which is the first or the last. */
    private static @Nullable Node undo(Node node, boolean first, Node value) {
        Node rest = node.arg(first ? node.args().size() - 1 : 0);
        boolean twice = node.args().size() == 2 && node.arg(0).equals(node.arg(1));
        if (twice) return node.op() == Op.MUL ? value.sqrt() : null;
        return switch (node.op()) {
            case ADD -> value.minus(rest);
            case SUB -> first ? value.plus(rest) : rest.minus(value);
            case MUL -> value.over(rest);
            case DIV -> first ? value.times(rest) : rest.over(value);
            case NEG -> value.negate();
            case SQRT -> value.squared();
            case EXP -> value.log();
            case LOG -> value.exp();
            case LOG1P -> value.exp().plus(-1);
            case POW ->
                first ? Node.of(Op.POW, value, rest.reciprocal()) : value.log().over(rest.log());
            case ASIN -> value.sin();
            case ACOS -> value.cos();
            case ATAN -> value.sin().over(value.cos());
            default -> null;
        };
    }

    /** (a·input + b)/(c·input + d), as inside a logit. */
    private static Optional<Node> ofRatio(Node ratio, Node input, Node value) {
        Node above = ratio.arg(0);
        Node below = ratio.arg(1);
        if (ratio.op() != Op.DIV || !isAffine(above, input) || !isAffine(below, input)) return Optional.empty();
        return Optional.of(atZero(above, input)
                .minus(value.times(atZero(below, input)))
                .over(value.times(Derivatives.of(below, input)).minus(Derivatives.of(above, input))));
    }

    private static boolean isAffine(Node graph, Node input) {
        return Derivatives.isLinear(graph, List.of(input));
    }

    private static Node atZero(Node graph, Node input) {
        return graph.substitute(Map.of(input, Node.ZERO));
    }
}
