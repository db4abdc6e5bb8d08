package dev.bootfit.internal.engine.graph;

import dev.bootfit.internal.engine.strip.Elementary;

/**
 * The functions that have no kernel of their own, written in the operations that do, so that they run in lanes and a
 * lane's bits do not depend on how it is run. None has a branch, and each is right for every argument, NaN and ±∞ included.
 *
 * <p>The bounds are on the relative error, in units of the last place. The sign of a zero result is not kept. The polynomials
 * are weighted least-squares fits at Chebyshev nodes, made in 120-digit arithmetic, with the lowest power first.
 */
public final class Expansions {
    /** −log(erfc a)/a for 0 ≤ a ≤ 6, which gives erf to 2.6e-17. */
    private static final double[] ERF = {
        1.1283791670955126,
        0.6366197723675908,
        0.10277260330128589,
        -0.01912844699200042,
        -0.0002091948702491694,
        0.00169620780599154,
        -0.0005901331542172338,
        2.590714688259224e-05,
        6.441349331106841e-05,
        -2.9561954275361087e-05,
        3.149108549627164e-06,
        3.156890964506177e-06,
        -2.0590520964027597e-06,
        5.864370491450967e-07,
        -2.078201250979237e-08,
        -6.15947429913234e-08,
        3.3090278284685414e-08,
        -1.0349470075933092e-08,
        2.2673928960892986e-09,
        -3.6057167308689874e-10,
        4.113146621982127e-11,
        -3.2062077805044324e-12,
        1.5333476015094243e-13,
        -3.3976176510111467e-15
    };

    /** exp(a²)·erfc(a)/t in powers of 2t − 1, where t = 4/(a + 4) and a ≥ 0, to 6.1e-17. */
    private static final double[] ERFCX = {
        0.27399891525012277,
        0.24413718227022038,
        0.19330217556630996,
        0.1352134578283193,
        0.0827128969695068,
        0.04350273430969759,
        0.01909537872693035,
        0.006592513338698733,
        0.0015280139195843778,
        7.02396906706762e-05,
        -0.00011376320924779447,
        -4.420309137868251e-05,
        -9.08646342644841e-07,
        4.71489498489252e-06,
        1.1732710294066314e-06,
        -3.554159940986462e-07,
        -2.1112038814564523e-07,
        1.806566484727666e-08,
        3.0785466417163624e-08,
        4.503954897283485e-10,
        -3.88295748885907e-09,
        -3.311672181933158e-10,
        3.134555386686786e-10,
        4.641855286214713e-11
    };

    /** (atan(t)/t − 1)/t² in powers of t², for |t| ≤ 1, which gives atan to 5.6e-18. */
    private static final double[] ATAN = {
        -0.3333333333333302,
        0.19999999999944268,
        -0.14285714282181675,
        0.11111110995908832,
        -0.09090906812665642,
        0.07692277677819165,
        -0.06666386806559987,
        0.058804272191223445,
        -0.052530783065543436,
        0.047208494315127504,
        -0.04215367849911121,
        0.03656514353516968,
        -0.02978335206593911,
        0.021838074673802617,
        -0.013763346705652345,
        0.007099985521128468,
        -0.0028355190990207095,
        0.000813964717957847,
        -0.00014841831625624026,
        1.2851805242397334e-05
    };

    private static final double[] EXP = {
        Elementary.E0,
        Elementary.E1,
        Elementary.E2,
        Elementary.E3,
        Elementary.E4,
        Elementary.E5,
        Elementary.E6,
        Elementary.E7,
        Elementary.E8,
        Elementary.E9
    };

    private Expansions() {}

    /** The node in simpler operations, or itself. These rest on the order of their roundings, so nothing may rearrange them. */
    public static Node of(Node node) {
        if (node.args().isEmpty()) return node;
        Node x = node.arg(0);
        return switch (node.op()) {
            case TANH -> tanh(x);
            case SINH -> sinh(x);
            case COSH -> cosh(x);
            case ATAN -> atan(x);
            case ATAN2 -> atan2(x, node.arg(1));
            case ASIN -> atan(x.over(Node.ONE.minus(x).times(x.plus(1)).sqrt()));
            case ACOS -> atan(Node.ONE.minus(x).over(x.plus(1)).sqrt()).times(2);
            case LOG1P -> log1p(x);
            case ERF -> erf(x);
            case ERFC -> erfc(x);
            case SPECIAL -> ((Special) node.function()).expand(node.args());
            default -> node;
        };
    }

    /** Within 4 ulp. */
    private static Node tanh(Node x) {
        Node grown = expm1(clamp(x, -20, 20).times(2));
        return grown.over(grown.plus(2));
    }

    /** Within 6 ulp. By the half angle, so that it overflows no sooner than it must. */
    private static Node sinh(Node x) {
        Node grown = expm1(least(x.abs(), 720).times(0.5));
        Node whole = grown.plus(1);
        Node inverse = whole.reciprocal();
        return fma(grown, inverse, grown).times(sign(x).times(0.5)).times(whole.plus(inverse));
    }

    /** Within 6 ulp. */
    private static Node cosh(Node x) {
        Node root = x.abs().times(0.5).exp();
        Node half = root.times(0.5).times(root);
        return half.plus(Node.of(0.25).over(half));
    }

    /** Within 3 ulp, and asin and acos within 5. Beyond ±1 it is ±π/2 − atan(1/x). */
    private static Node atan(Node x) {
        Node within = clamp(x, -1, 1);
        Node size = greatest(x.abs(), 1);
        Node small = smallAtan(within.over(size));
        Node beyond = least(fma(size, 0x1p60, -0x1p60), 1);
        return fma(beyond, fma(within, Node.of(Math.PI / 2), small.times(-2)), small);
    }

    private static Node smallAtan(Node t) {
        Node square = t.squared();
        return fma(polynomial(square, ATAN), square.times(t), t);
    }

    /** Within 3 ulp. */
    private static Node atan2(Node y, Node x) {
        Node steeper = y.abs().minus(x.abs());
        Node larger = Node.of(Op.MAX, y.abs(), x.abs());
        // Where the two are alike in size, the ratio is 1, or 0 if both are 0.
        Node ratio = steeper.abs().select(Node.of(Op.MIN, y.abs(), x.abs()).over(larger), least(huge(larger), 1));
        Node small = smallAtan(ratio);
        Node acute = steeper.select(Node.of(Math.PI / 2).minus(small), small);
        Node angle = positive(x).select(acute, Node.of(Math.PI).minus(acute));
        return positive(y).select(angle, angle.negate());
    }

    /** Within 3 ulp: the logarithm of the rounded sum, and what the rounding lost. */
    static Node log1p(Node x) {
        Node modest = least(x, 0x1p60);
        Node sum = modest.plus(1);
        return x.plus(1).log().plus(modest.minus(sum.plus(-1)).over(greatest(sum, Double.MIN_NORMAL)));
    }

    /** Within 4 ulp. */
    private static Node erf(Node x) {
        Node size = least(x.abs(), 6);
        return expm1(polynomial(size, ERF).times(size.negate())).times(sign(x.negate()));
    }

    /** Within 10 ulp, as far as it underflows. The square is taken in two parts, since exp magnifies its rounding. */
    private static Node erfc(Node x) {
        Node size = least(x.abs(), 28);
        Node head = size.plus(0x1p32).plus(-0x1p32);
        Node rest = head.minus(size).times(head.plus(size));
        Node tail = scaledTail(size)
                .times(horner(rest, new double[] {1, 1, 0.5, 1.0 / 6}, 0, 1))
                .times(head.times(head.negate()).exp());
        Node sign = sign(x);
        return fma(sign, tail, Node.ONE.minus(sign));
    }

    /** exp(a²)·erfc(a), for a ≥ 0. */
    static Node scaledTail(Node a) {
        Node t = Node.of(4).over(a.plus(4));
        return polynomial(fma(t, 2, -1), ERFCX).times(t);
    }

    /** exp(x) − 1 for |x| ≤ 700, reduced as {@link Elementary#exp} is. */
    static Node expm1(Node x) {
        Node k = fma(x, Elementary.LOG2_E, Elementary.ROUNDER).plus(-Elementary.ROUNDER);
        Node r = fma(k, Node.of(-Elementary.LN2_LOW), fma(k, Node.of(-Elementary.LN2_HIGH), x));
        Node scale = Node.of(Op.POWER_OF_TWO, k);
        return fma(scale, fma(horner(r, EXP, 0, 1), r.squared(), r), scale.plus(-1));
    }

    /** −1, 0 or 1. */
    public static Node sign(Node x) {
        return clamp(huge(x), -1, 1);
    }

    /** Beyond ±1, unless x is 0. */
    private static Node huge(Node x) {
        return x.times(0x1p1000).times(0x1p100);
    }

    /** Positive for +0 too, and not for −0. */
    private static Node positive(Node x) {
        return x.plus(x.reciprocal());
    }

    /** The even and the odd powers apart, since a processor works on two chains at once. */
    static Node polynomial(Node x, double[] coefficients) {
        Node square = x.squared();
        return fma(horner(square, coefficients, 1, 2), x, horner(square, coefficients, 0, 2));
    }

    private static Node horner(Node x, double[] coefficients, int first, int step) {
        int last = first + (coefficients.length - 1 - first) / step * step;
        Node sum = Node.of(coefficients[last]);
        for (int i = last - step; i >= first; i -= step) sum = fma(sum, x, Node.of(coefficients[i]));
        return sum;
    }

    static Node clamp(Node x, double low, double high) {
        return greatest(least(x, high), low);
    }

    static Node least(Node x, double limit) {
        return Node.of(Op.MIN, x, Node.of(limit));
    }

    private static Node greatest(Node x, double limit) {
        return Node.of(Op.MAX, x, Node.of(limit));
    }

    private static Node fma(Node a, double b, double c) {
        return fma(a, Node.of(b), Node.of(c));
    }

    private static Node fma(Node a, Node b, Node c) {
        return Node.of(Op.FMA, a, b, c);
    }
}
