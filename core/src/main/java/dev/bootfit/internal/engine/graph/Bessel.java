package dev.bootfit.internal.engine.graph;

import java.util.List;

/**
 * Jₙ(x)/xⁿ, or the same of the spherical function, whose order 0 is sin(x)/x. The derivative of each is −x times the next, so
 * none is singular at 0. J₀ and J₁ are good to 10⁻¹⁵ of their envelopes. The polynomials interpolate at Chebyshev nodes, in
 * 60-digit arithmetic.
 */
public record Bessel(int order, boolean spherical) implements Special {
    /** J₀(x) and J₁(x)/x in powers of x²/32 − 1, for |x| ≤ 8. */
    private static final double[][] NEAR = {
        {
            0.04582966485981377,
            0.9303012472958572,
            -0.6484692830871837,
            -0.8080888076696872,
            1.0383794611437211,
            -0.5074680458471,
            0.14598884856759267,
            -0.028472718610882044,
            0.004058078989140805,
            -0.000443545922431152,
            3.8473197856340086e-05,
            -2.7177492236298073e-06,
            1.5956109057781304e-07,
            -7.915323084479192e-09,
            3.363450456866669e-10,
            -1.2433011305498057e-11,
            4.0030437640628113e-13
        },
        {
            -0.05814382795599107,
            0.08105866038589796,
            0.15151665143806634,
            -0.2595948652859303,
            0.15858376432721938,
            -0.05474581821284722,
            0.012456814392255438,
            -0.0020290394945705996,
            0.00024949458139090494,
            -2.4045748659686983e-05,
            1.8684525372057272e-06,
            -1.1967081867872172e-07,
            6.431268785753088e-09,
            -2.943013798390916e-10,
            1.1610597914042965e-11,
            -4.004572738786147e-13,
            1.2093613396338289e-14
        }
    };

    /** Hankel's P and x·Q of the orders 0 and 1, in powers of 128/x² − 1, for |x| ≥ 8. */
    private static final double[][] P = {
        {
            0.9994572757882519,
            -0.0005363673192129684,
            6.137416080147722e-06,
            -2.0527448258799454e-07,
            1.2803760990761632e-08,
            -1.2121099519052884e-09,
            1.5500758850965851e-10,
            -2.4911156906092825e-11,
            4.7832464504070676e-12,
            -1.0160586409351026e-12,
            2.486651879170221e-13,
            -1.0240462527458219e-13,
            3.2274659236696375e-14
        },
        {
            1.0009070262780821,
            0.0008988049416705195,
            -7.959694698478657e-06,
            2.45367663311693e-07,
            -1.470851251614582e-08,
            1.360297066536911e-09,
            -1.713127898085761e-10,
            2.7234187811287063e-11,
            -5.1871998149145174e-12,
            1.0958092927251801e-12,
            -2.668914316041983e-13,
            1.0911783467601572e-13,
            -3.4273425511664546e-14
        }
    };

    private static final double[][] Q = {
        {
            -0.12444091103610815,
            0.0005466519279472145,
            -1.1817110661060929e-05,
            5.684971970025582e-07,
            -4.534973207071527e-08,
            5.14616046007418e-09,
            -7.576039459098778e-10,
            1.3648031992020618e-10,
            -2.8806407842213743e-11,
            6.540951694630104e-12,
            -1.7086888259958598e-12,
            7.904491537683217e-13,
            -2.632409683663596e-13
        },
        {
            0.3742149922195918,
            -0.0007697167057640408,
            1.456961480970388e-05,
            -6.633568654309039e-07,
            5.1361063866241454e-08,
            -5.720815729915534e-09,
            8.315770668743603e-10,
            -1.4842507670096497e-10,
            3.110817879111466e-11,
            -7.031097818821853e-12,
            1.828906065466445e-12,
            -8.401208738069145e-13,
            2.789203537560468e-13
        }
    };

    /** Below this the recurrence would cancel, and the power series has all the digits. */
    private static final double SMALL = 2;

    private static final int TERMS = 14;

    @Override
    public Node expand(List<Node> arguments) {
        Node x = arguments.get(0).abs();
        if (!spherical && order < 2) return cylindrical(order, x);
        Node before = spherical ? x.cos() : cylindrical(0, x);
        Node value = spherical ? x.sin().over(x) : cylindrical(1, x);
        for (int n = spherical ? 0 : 1; n < order; n++) {
            Node next = value.times(2 * n + (spherical ? 1 : 0)).minus(before).over(x.squared());
            before = value;
            value = next;
        }
        return x.plus(-SMALL).select(value, series(x));
    }

    private Node series(Node x) {
        int odd = spherical ? 1 : 0;
        double[] coefficients = new double[TERMS];
        coefficients[0] = 1;
        for (int n = 1; n <= order; n++) coefficients[0] /= 2 * n + odd;
        for (int k = 1; k < TERMS; k++) coefficients[k] = -coefficients[k - 1] / (2 * k * (2 * (k + order) + odd));
        return Expansions.polynomial(x.squared(), coefficients);
    }

    private static Node cylindrical(int n, Node x) {
        Node inverse = x.reciprocal();
        Node t = inverse.squared().times(128).plus(-1);
        Node p = Expansions.polynomial(t, P[n]);
        Node q = Expansions.polynomial(t, Q[n]).times(inverse);
        Node sum = x.sin().plus(x.cos());
        Node difference = x.sin().minus(x.cos());
        Node wave = n == 0
                ? p.times(sum).minus(q.times(difference))
                : p.times(difference).plus(q.times(sum)).times(inverse);
        return x.plus(-8)
                .select(
                        wave.times(inverse.times(1 / Math.PI).sqrt()),
                        Expansions.polynomial(x.squared().times(1.0 / 32).plus(-1), NEAR[n]));
    }

    @Override
    public Node slope(Node use, int argument) {
        return new Bessel(order + 1, spherical).of(use.arg(0)).times(use.arg(0).negate());
    }
}
