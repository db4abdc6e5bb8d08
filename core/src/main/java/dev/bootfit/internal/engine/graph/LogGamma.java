package dev.bootfit.internal.engine.graph;

import dev.bootfit.internal.engine.strip.Elementary;
import java.util.List;

/** A derivative of log|Γ(x)|: the order 1 is the digamma function. For positive x the function is good to 10⁻¹⁴ of its value. */
public record LogGamma(int order) implements Special {
    /** log Γ(x)/((x − 1)(x − 2)) in powers of (x − 1.5)/0.75, from 0.75 to 2.25, interpolated at Chebyshev nodes. */
    private static final double[] MIDDLE = {
        0.4831289505409809,
        -0.10946992193572956,
        0.035387663104443884,
        -0.013208268164489553,
        0.00531470698870234,
        -0.0022367443895923225,
        0.000969352484410798,
        -0.00042876013313814405,
        0.0001925087160275418,
        -8.74296837559824e-05,
        4.006851011253995e-05,
        -1.849887626610331e-05,
        8.592094885571338e-06,
        -4.011994011652236e-06,
        1.8853502443473198e-06,
        -8.878073028774609e-07,
        4.1072526490481494e-07,
        -1.9456567262455974e-07,
        1.0757320428189458e-07,
        -5.137125986295283e-08,
        6.244339326768499e-09,
        -2.8793813341682627e-09,
        1.6574338372855114e-08,
        -8.020717326231855e-09,
        -4.398658414361228e-09,
        2.139468423779617e-09,
        1.6096107606990072e-09,
        -7.803891233365677e-10
    };

    private static final double[] BERNOULLI = {
        1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6, -3617.0 / 510, 43867.0 / 798
    };

    /** Stirling's series has all the digits from here on, and a smaller argument is moved up by so much. */
    private static final int SHIFT = 10;

    /** Γ itself, whose relative error grows with its logarithm to 2·10⁻¹³. */
    public static Node gamma(Node x) {
        Node sign = x.negate().select(x.times(Math.PI).sin().select(Node.ONE, Node.of(-1)), Node.ONE);
        return new LogGamma(0).of(x).exp().times(sign);
    }

    @Override
    public Node expand(List<Node> arguments) {
        Node x = arguments.get(0);
        Node negative = x.negate();
        Node value = ofPositive(negative.select(Node.ONE.minus(x), x));
        Node angle =
                x.minus(x.plus(Elementary.ROUNDER).plus(-Elementary.ROUNDER)).times(Math.PI);
        return negative.select(reflection(angle).minus(order % 2 == 0 ? value : value.negate()), value);
    }

    /** The derivative of log(π/|sin πx|), which beyond the order 0 is a polynomial in the cotangent. */
    private Node reflection(Node angle) {
        if (order == 0) return Node.of(Math.PI).over(angle.sin().abs()).log();
        double[] powers = {0, -Math.PI};
        for (int n = 1; n < order; n++) {
            double[] next = new double[powers.length + 1];
            for (int k = 1; k < powers.length; k++) {
                next[k - 1] -= Math.PI * k * powers[k];
                next[k + 1] -= Math.PI * k * powers[k];
            }
            powers = next;
        }
        return Expansions.polynomial(angle.cos().over(angle.sin()), powers);
    }

    private Node ofPositive(Node x) {
        Node small = Node.of(SHIFT).minus(x);
        Node steps = order == 0 ? Node.ONE : Node.ZERO;
        for (int k = 0; k < SHIFT; k++)
            steps = order == 0 ? steps.times(x.plus(k)) : steps.plus(power(x.plus(k), -order));
        steps = order == 0 ? steps.log() : steps.times(-falling(-1, order) / order);
        Node value = stirling(small.select(x.plus(SHIFT), x)).minus(small.select(steps, Node.ZERO));
        if (order > 0) return value;
        Node middle = Expansions.polynomial(x.plus(-1.5).times(1 / 0.75), MIDDLE)
                .times(x.plus(-1).times(x.plus(-2)));
        return Node.of(0.75).minus(x.plus(-1.5).abs()).select(middle, value);
    }

    private Node stirling(Node x) {
        double[] coefficients = new double[BERNOULLI.length];
        for (int k = 1; k <= coefficients.length; k++)
            coefficients[k - 1] = BERNOULLI[k - 1] / (2 * k * (2 * k - 1)) * falling(1 - 2 * k, order);
        Node series = Expansions.polynomial(power(x, -2), coefficients).times(power(x, -1 - order));
        if (order == 0)
            return x.plus(-0.5)
                    .times(x.log().plus(-1))
                    .plus(StrictMath.log(2 * Math.PI) / 2 - 0.5)
                    .plus(series);
        Node leading = order == 1 ? x.log() : power(x, 1 - order).times(falling(-1, order - 2));
        return leading.minus(power(x, -order).times(falling(-1, order - 1) / 2)).plus(series);
    }

    /** The factor that so many derivatives bring down from a power. */
    private static double falling(int exponent, int derivatives) {
        double product = 1;
        for (int n = 0; n < derivatives; n++) product *= exponent - n;
        return product;
    }

    private static Node power(Node x, int exponent) {
        return Node.of(Op.POW, x, Node.of(exponent));
    }

    @Override
    public Node slope(Node use, int argument) {
        return new LogGamma(order + 1).of(use.arg(0));
    }
}
