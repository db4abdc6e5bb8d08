package dev.bootfit.internal.engine.strip;

import static dev.bootfit.internal.engine.strip.Fma.fma;

/**
 * exp, log, sine and cosine on strips: within 2 ulp of {@link StrictMath}, and the same bits whatever the JIT does.
 *
 * <p>Each is a few short loops, so that C2 vectorises all but the one that moves exponent bits. The polynomials are
 * Chebyshev fits made in 60-digit arithmetic; the error given with each is that of the fitted remainder. An instance
 * holds scratch strips and serves one thread. An output must not be the input.
 */
public final class Elementary {
    /** Adding this rounds a small number to an integer, which then stands in the low bits of the sum. */
    public static final double ROUNDER = 0x1.8p52;

    public static final double LOG2_E = 1.4426950408889634;
    public static final double LN2_HIGH = 0x1.62e42ffp-1;
    public static final double LN2_LOW = -0x1.718432a1b0e26p-35;

    /** Beyond ± this, exp is 0 or infinite. */
    public static final double EXP_RANGE = 750;

    /** (exp(r) − 1 − r)/r² for |r| ≤ ln(2)/2, to 1.1e-16. */
    public static final double E0 = 0.5000000000000001,
            E1 = 0.16666666666666669,
            E2 = 0.04166666666662413,
            E3 = 0.008333333333330062,
            E4 = 0.0013888888917213717,
            E5 = 0.00019841269863053618,
            E6 = 2.4801521295954376e-05,
            E7 = 2.7557268459997064e-06,
            E8 = 2.7620088445409746e-07,
            E9 = 2.510038549551032e-08;

    /** (2·atanh(s)/s − 2)/s² in powers of s², for |s| ≤ 0.1716, to 3.1e-16. */
    public static final double L0 = 0.666666666666667,
            L1 = 0.39999999999899444,
            L2 = 0.2857142862600327,
            L3 = 0.22222211130259878,
            L4 = 0.18182889455674947,
            L5 = 0.15331710618210773,
            L6 = 0.14616585424888623;

    /** (sin(r)/r − 1)/r² in powers of r², for |r| ≤ π/4, to 2.1e-17. */
    public static final double S0 = -0.16666666666666666,
            S1 = 0.008333333333330946,
            S2 = -0.0001984126983675497,
            S3 = 2.755731610068303e-06,
            S4 = -2.5051131455427946e-08,
            S5 = 1.591810123027412e-10;

    /** (cos(r) − 1 + r²/2)/r⁴ in powers of r², for |r| ≤ π/4, to 1.3e-18. */
    public static final double C0 = 0.041666666666666664,
            C1 = -0.0013888888888887395,
            C2 = 2.4801587298763433e-05,
            C3 = -2.7557317270560326e-07,
            C4 = 2.0876146024689747e-09,
            C5 = -1.1382614868556325e-11;

    public static final double TWO_OVER_PI = 0.6366197723675814;

    /** π/2 in three parts. Without a fused multiply the first two are short, so that their products are exact. */
    public static final double HALF_PI_1 = Fma.FUSED ? 0x1.921fb54442d18p0 : 0x1.921fb544p0,
            HALF_PI_2 = Fma.FUSED ? 0x1.1a62633145c07p-54 : 0x1.0b4611a6p-34,
            HALF_PI_3 = Fma.FUSED ? -0x1.f1976b7ed8fbcp-110 : 0x1.3198a2e037073p-69;

    /** Larger angles go to {@link StrictMath}. */
    public static final double ANGLE_RANGE = Fma.FUSED ? 0x1p30 : 0x1p19;

    public static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

    public static final int SCRATCH_STRIPS = 3;

    private final double[] t;
    private final double[] u;
    private final double[] v;

    public Elementary(double[][] scratch) {
        t = scratch[0];
        u = scratch[1];
        v = scratch[2];
    }

    /** exp(x) = 2^k·exp(r), with k the integer nearest x/ln 2. */
    public void exp(double[] x, double[] out, int n) {
        expReduce(x, t, u, n);
        expSeries(u, out, n);
        expScale(x, t, out, n);
    }

    private static void expReduce(double[] x, double[] rounded, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double xi = x[i];
            double sum = fma(xi, LOG2_E, ROUNDER);
            double k = sum - ROUNDER;
            rounded[i] = sum;
            r[i] = fma(k, -LN2_LOW, fma(k, -LN2_HIGH, xi));
        }
    }

    /** In Estrin's order, whose short chains let the processor overlap strips. */
    private static void expSeries(double[] reduced, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double r = reduced[i];
            double r2 = r * r;
            double r4 = r2 * r2;
            double low = fma(fma(E3, r, E2), r2, fma(E1, r, E0));
            double high = fma(fma(E7, r, E6), r2, fma(E5, r, E4));
            out[i] = fma(fma(fma(fma(E9, r, E8), r4, high), r4, low), r2, r) + 1;
        }
    }

    private static void expScale(double[] x, double[] rounded, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            long k = Double.doubleToRawLongBits(rounded[i]) - Double.doubleToRawLongBits(ROUNDER);
            out[i] = k > -1020 && k < 1020
                    ? Double.longBitsToDouble(Double.doubleToRawLongBits(out[i]) + (k << 52))
                    : expNearLimits(x[i], out[i], k);
        }
    }

    private static double expNearLimits(double x, double series, long k) {
        if (x < -EXP_RANGE) return 0;
        if (x > EXP_RANGE) return Double.POSITIVE_INFINITY;
        return series * powerOfTwo(k >> 1) * powerOfTwo(k - (k >> 1));
    }

    /** For whole numbers of at most 1022 in size. NaN gives some number. */
    public static void powerOfTwo(double[] k, double[] out, int n) {
        for (int i = 0; i < n; i++)
            out[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(k[i] + (ROUNDER + 1023)) << 52);
    }

    private static double powerOfTwo(long k) {
        return Double.longBitsToDouble((k + 1023) << 52);
    }

    /** log(x) = k·ln 2 + 2·atanh(s), where x = 2^k·(1 + f), √½ ≤ 1 + f < √2 and s = f/(2 + f). */
    public void log(double[] x, double[] out, int n) {
        logSplit(x, t, u, n);
        logQuotient(u, v, n);
        logSeries(v, out, n);
        logAssemble(t, u, v, out, n);
    }

    private static void logSplit(double[] x, double[] k, double[] f, int n) {
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(x[i]);
            if (bits >= 0x0010000000000000L && bits < 0x7ff0000000000000L) {
                split(bits, 0, k, f, i);
            } else if (x[i] > 0 && x[i] < Double.MIN_NORMAL) {
                split(Double.doubleToRawLongBits(x[i] * 0x1p54), -54, k, f, i);
            } else {
                k[i] = x[i] == 0 ? Double.NEGATIVE_INFINITY : x[i] > 0 ? x[i] : Double.NaN;
                f[i] = 0;
            }
        }
    }

    private static void split(long bits, int shift, double[] k, double[] f, int i) {
        long exponent = (bits - SQRT_HALF_BITS) >> 52;
        k[i] = (int) exponent + shift;
        f[i] = Double.longBitsToDouble(bits - (exponent << 52)) - 1;
    }

    private static void logQuotient(double[] f, double[] s, int n) {
        for (int i = 0; i < n; i++) s[i] = f[i] / (f[i] + 2);
    }

    private static void logSeries(double[] s, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double z = s[i] * s[i];
            out[i] = fma(fma(fma(fma(fma(fma(L6, z, L5), z, L4), z, L3), z, L2), z, L1), z, L0) * z;
        }
    }

    /** Since 2s = f − s·f, the leading term f is exact. */
    private static void logAssemble(double[] k, double[] f, double[] s, double[] series, int n) {
        for (int i = 0; i < n; i++) series[i] = fma(k[i], LN2_HIGH + LN2_LOW, fma(s[i], series[i] - f[i], f[i]));
    }

    /** Both at once, from x = k·π/2 + r. The sign of a zero is not kept. */
    public void sinCos(double[] x, double[] sin, double[] cos, int n) {
        angleReduce(x, t, u, n);
        sinSeries(u, sin, n);
        cosSeries(u, cos, n);
        quarterTurns(t, u, v, n);
        rotate(u, v, sin, cos, n);
        for (int i = 0; i < n; i++) {
            if (Math.abs(x[i]) > ANGLE_RANGE) {
                sin[i] = StrictMath.sin(x[i]);
                cos[i] = StrictMath.cos(x[i]);
            }
        }
    }

    private static void angleReduce(double[] x, double[] quarters, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double xi = x[i];
            double k = fma(xi, TWO_OVER_PI, ROUNDER) - ROUNDER;
            quarters[i] = k;
            r[i] = fma(k, -HALF_PI_3, fma(k, -HALF_PI_2, fma(k, -HALF_PI_1, xi)));
        }
    }

    private static void sinSeries(double[] reduced, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double r = reduced[i];
            double z = r * r;
            out[i] = fma(fma(fma(fma(fma(fma(S5, z, S4), z, S3), z, S2), z, S1), z, S0), z * r, r);
        }
    }

    private static void cosSeries(double[] reduced, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double z = reduced[i] * reduced[i];
            out[i] = fma(fma(fma(fma(fma(fma(fma(C5, z, C4), z, C3), z, C2), z, C1), z, C0), z, -0.5), z, 1);
        }
    }

    /** The cosine and sine of k quarter turns, exactly and without a branch: m is k modulo 4, from −2 to 2. */
    private static void quarterTurns(double[] k, double[] cos, double[] sin, int n) {
        for (int i = 0; i < n; i++) {
            double m = fma(fma(k[i], 0.25, ROUNDER) - ROUNDER, -4, k[i]);
            double c = 1 - Math.abs(m);
            cos[i] = c;
            sin[i] = fma(m, c, m);
        }
    }

    private static void rotate(double[] byCos, double[] bySin, double[] sin, double[] cos, int n) {
        for (int i = 0; i < n; i++) {
            double a = byCos[i];
            double b = bySin[i];
            double s = sin[i];
            double c = cos[i];
            sin[i] = fma(s, a, c * b);
            cos[i] = c * a - s * b;
        }
    }
}
