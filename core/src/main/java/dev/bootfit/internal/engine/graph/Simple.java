package dev.bootfit.internal.engine.graph;

import java.util.List;

/** The special functions of one argument that need no more than a line. */
public enum Simple implements Special {
    /** Its argument, marked as the difference that a condition tests. */
    EDGE,
    /** Its argument, marked as standing for many parameters, whose derivatives can share the one by it. */
    HUB,
    SIGN,
    /** exp(x) − 1, within 2 ulp. */
    EXPM1;

    @Override
    public Node expand(List<Node> arguments) {
        Node x = arguments.get(0);
        return switch (this) {
            case EDGE, HUB -> x;
            case SIGN -> Expansions.sign(x);
            case EXPM1 -> x.plus(-40).select(x.exp(), Expansions.expm1(Expansions.clamp(x, -40, 40)));
        };
    }

    @Override
    public Node slope(Node use, int argument) {
        return switch (this) {
            case EDGE, HUB -> Node.ONE;
            case SIGN -> Node.ZERO;
            case EXPM1 -> use.arg(0).exp();
        };
    }

    @Override
    public boolean hasEdge() {
        return this == EDGE || this == SIGN;
    }
}
