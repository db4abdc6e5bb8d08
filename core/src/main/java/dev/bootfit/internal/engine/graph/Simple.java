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
    EXPM1,
    /** To the nearest whole number, and from half way to the even one. */
    ROUND,
    /** A number that is only rounding error below a whole one counts as that, since a quotient such as 49/49 may be taken as a product. */
    FLOOR;

    @Override
    public Node expand(List<Node> arguments) {
        Node x = arguments.get(0);
        return switch (this) {
            case EDGE, HUB -> x;
            case SIGN -> Expansions.sign(x);
            case ROUND -> nearest(x);
            case FLOOR -> {
                Node near = nearest(x);
                yield near.minus(x)
                        .minus(Node.of(Op.MIN, x.abs().times(0x1p-50), Node.of(0x1p-10)))
                        .select(near.plus(-1), near);
            }
            case EXPM1 -> x.plus(-40).select(x.exp(), Expansions.expm1(Expansions.clamp(x, -40, 40)));
        };
    }

    @Override
    public Node slope(Node use, int argument) {
        return switch (this) {
            case EDGE, HUB -> Node.ONE;
            case SIGN, ROUND, FLOOR -> Node.ZERO;
            case EXPM1 -> use.arg(0).exp();
        };
    }

    @Override
    public boolean hasEdge() {
        return this == EDGE || this == SIGN;
    }

    /** A sum of 2⁵² or more has no fraction. */
    private static Node nearest(Node x) {
        Node size = x.abs();
        Node whole = size.plus(-0x1p52).select(size, size.plus(0x1p52).plus(-0x1p52));
        return x.select(whole, whole.select(whole.negate(), whole));
    }
}
