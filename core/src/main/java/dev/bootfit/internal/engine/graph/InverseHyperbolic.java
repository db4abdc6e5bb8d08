package dev.bootfit.internal.engine.graph;

import java.util.List;

/** Each is a form of log1p that has no cancellation and does not overflow, and is within 4 ulp. */
public enum InverseHyperbolic implements Special {
    ASINH,
    ACOSH,
    ATANH;

    private static final double LOG_2 = 0.6931471805599453;

    @Override
    public Node expand(List<Node> arguments) {
        Node x = arguments.get(0);
        return switch (this) {
            case ASINH -> asinh(x);
            case ACOSH -> acosh(x);
            case ATANH ->
                Expansions.log1p(x.abs().times(2).over(Node.ONE.minus(x.abs())))
                        .times(Expansions.sign(x).times(0.5));
        };
    }

    @Override
    public Node slope(Node use, int argument) {
        Node x = use.arg(0);
        return switch (this) {
            case ASINH -> x.abs().plus(-1e150).select(x.abs(), hypotenuse(x)).reciprocal();
            case ACOSH -> side(x).reciprocal();
            case ATANH -> Node.ONE.minus(x).times(x.plus(1)).reciprocal();
        };
    }

    /** Where the square overflows, the quotient drops from 1 to 0, and log 2 makes up for it. */
    private static Node asinh(Node x) {
        Node finite = Expansions.least(x.abs(), Double.MAX_VALUE);
        Node root = hypotenuse(x);
        return Expansions.log1p(Node.of(Op.FMA, finite, finite.over(root.plus(1)), x.abs()))
                .plus(root.plus(-1e300).select(Node.of(LOG_2), Node.ZERO))
                .times(Expansions.sign(x));
    }

    private static Node acosh(Node x) {
        Node huge = x.plus(-1e300);
        return Expansions.log1p(huge.select(x, x.plus(-1).plus(side(x)))).plus(huge.select(Node.of(LOG_2), Node.ZERO));
    }

    private static Node hypotenuse(Node x) {
        return Node.of(Op.FMA, x, x, Node.ONE).sqrt();
    }

    private static Node side(Node x) {
        return x.plus(-1).sqrt().times(x.plus(1).sqrt());
    }
}
