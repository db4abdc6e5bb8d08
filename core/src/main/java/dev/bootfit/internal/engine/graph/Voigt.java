package dev.bootfit.internal.engine.graph;

import dev.bootfit.internal.engine.strip.Elementary;
import java.util.List;

/**
 * The real or imaginary part of a derivative by x of w((x + iγ)/(σ√2))/(σ√(2π)), for σ and γ that are not negative. The real
 * part of the order 0 is the Voigt profile, which is good to 10⁻¹¹ of its value. The derivatives by σ and γ are of the same
 * family, since the profile obeys the heat equation and is analytic.
 *
 * <p>Near the centre, Faddeeva's w is a trapezoid sum with the term of its pole (Matta and Reichel 1971), on a grid that has x
 * midway between two nodes, so that nothing cancels. Farther out it is the asymptotic series, which also serves for σ = 0.
 */
public record Voigt(int order, boolean imaginary) implements Special {
    private static final double STEP = 0.55;
    private static final int NODES_EACH_SIDE = 11;
    private static final double FAR = 8;
    private static final int TERMS = 14;

    private record Complex(Node re, Node im) {
        Complex plus(Complex z) {
            return new Complex(re.plus(z.re), im.plus(z.im));
        }

        Complex times(Node factor) {
            return new Complex(re.times(factor), im.times(factor));
        }

        Complex times(Complex z) {
            return new Complex(
                    re.times(z.re).minus(im.times(z.im)), re.times(z.im).plus(im.times(z.re)));
        }
    }

    public static Node profile(Node x, Node sigma, Node gamma) {
        return new Voigt(0, false).of(x, sigma.abs(), gamma.abs());
    }

    /** The full width at half the height: the estimate of Olivero and Longbothum (1977), and two steps of Newton's method. */
    public static Node fullWidth(Node sigma, Node gamma) {
        Node half = gamma.abs()
                .times(0.5346)
                .plus(gamma.squared()
                        .times(0.2166)
                        .plus(sigma.squared().times(2 * StrictMath.log(2)))
                        .sqrt());
        for (int step = 0; step < 2; step++) {
            Node there = profile(half, sigma, gamma);
            half = half.minus(there.minus(profile(Node.ZERO, sigma, gamma).times(0.5))
                    .over(new Voigt(1, false).of(half, sigma.abs(), gamma.abs())));
        }
        return half.times(2);
    }

    @Override
    public Node expand(List<Node> arguments) {
        Node sigma = arguments.get(1);
        Complex place = new Complex(arguments.get(0), arguments.get(2));
        Node unit = sigma.times(Math.sqrt(2)).reciprocal();
        Complex z = place.times(unit);
        Node scale = Node.of(Op.POW, unit, Node.of(order + 1)).times(1 / Math.sqrt(Math.PI));
        Complex pole = pole(z);
        Node near = part(derivative(sum(z).plus(pole), z, true)).times(scale);
        // With no Lorentzian part to speak of, the Gaussian is all there is even far out.
        Node gaussian = Node.of(30)
                .minus(z.re.abs())
                .select(
                        Node.ONE
                                .minus(z.im)
                                .select(part(derivative(pole, z, false)).times(scale), Node.ZERO),
                        Node.ZERO);
        Node size = place.re.squared().plus(place.im.squared());
        Node far = part(series(new Complex(place.re, place.im.negate()).times(size.reciprocal()), sigma))
                .plus(gaussian);
        return size.minus(sigma.squared().times(2 * FAR * FAR)).select(far, near);
    }

    private Node part(Complex z) {
        return imaginary ? z.im : z.re;
    }

    private static Complex sum(Complex z) {
        Node cell = Node.of(Op.FMA, z.re, Node.of(1 / STEP), Node.of(Elementary.ROUNDER))
                .plus(-Elementary.ROUNDER)
                .times(STEP);
        Node shift = z.re.minus(cell);
        Node ratio = shift.times(-2 * STEP).exp();
        Node weight = shift.times(Node.of((2 * NODES_EACH_SIDE - 1) * STEP).minus(shift))
                .exp();
        Node re = Node.ZERO;
        Node im = Node.ZERO;
        for (int k = -NODES_EACH_SIDE; k < NODES_EACH_SIDE; k++) {
            double node = (k + 0.5) * STEP;
            Node distance = cell.plus(-node);
            Node term = weight.times(STEP / Math.PI * StrictMath.exp(-node * node))
                    .over(Node.of(Op.FMA, distance, distance, z.im.squared()));
            re = re.plus(term);
            im = Node.of(Op.FMA, term, distance, im);
            weight = weight.times(ratio);
        }
        return new Complex(re.times(z.im), im);
    }

    private static Complex pole(Complex z) {
        Node x = Expansions.clamp(z.re, -30, 30);
        Node y = Expansions.least(z.im, Math.PI / STEP);
        Node size = y.minus(x)
                .times(y.plus(x))
                .exp()
                .times(Node.of(2).over(y.times(2 * Math.PI / STEP).exp().plus(1)));
        Node angle = x.times(y.times(-2));
        return new Complex(angle.cos(), angle.sin()).times(size);
    }

    /** By w′ = −2z·w + 2i/√π, whose last term the pole's share lacks. */
    private Complex derivative(Complex w, Complex z, boolean whole) {
        Complex before = new Complex(Node.ZERO, Node.of(whole ? -1 / Math.sqrt(Math.PI) : 0));
        Complex value = w;
        for (int n = 0; n < order; n++) {
            Complex next =
                    z.times(value).plus(before.times(Node.of(Math.max(1, n)))).times(Node.of(-2));
            before = value;
            value = next;
        }
        return value;
    }

    /** The derivative of (i/π)·Σ (2k − 1)!!·σ²ᵏ/ζ²ᵏ⁺¹, given 1/ζ. */
    private Complex series(Complex inverse, Node sigma) {
        Complex square = inverse.times(inverse).times(sigma.squared());
        Complex sum = new Complex(Node.ZERO, Node.ZERO);
        for (int k = TERMS - 1; k >= 0; k--) {
            double coefficient = 1 / Math.PI;
            for (int j = 1; j <= k; j++) coefficient *= 2 * j - 1;
            for (int n = 1; n <= order; n++) coefficient *= -(2 * k + n);
            sum = sum.times(square).plus(new Complex(Node.ZERO, Node.of(coefficient)));
        }
        for (int n = 0; n <= order; n++) sum = sum.times(inverse);
        return sum;
    }

    @Override
    public Node slope(Node use, int argument) {
        Node next = Node.call(new Voigt(order + (argument == 1 ? 2 : 1), imaginary != (argument == 2)), use.args());
        return argument == 1 ? next.times(use.arg(1)) : argument == 2 && !imaginary ? next.negate() : next;
    }
}
