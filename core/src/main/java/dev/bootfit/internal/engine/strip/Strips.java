package dev.bootfit.internal.engine.strip;

/**
 * Arithmetic on the first {@code n} numbers of strips. The output may be one of the inputs.
 *
 * <p>Each loop is short, stands in a method of its own and uses one index for every array: that is the shape which
 * C2 turns into SIMD instructions.
 */
public final class Strips {
    private Strips() {}

    public static void add(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = a[i] + b[i];
    }

    public static void add(double[] a, double b, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = a[i] + b;
    }

    public static void subtract(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = a[i] - b[i];
    }

    public static void subtract(double a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = a - b[i];
    }

    public static void multiply(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = a[i] * b[i];
    }

    public static void multiply(double[] a, double b, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = a[i] * b;
    }

    public static void divide(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = a[i] / b[i];
    }

    public static void divide(double a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = a / b[i];
    }

    public static void fma(double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Fma.fma(a[i], b[i], c[i]);
    }

    public static void fma(double[] a, double b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Fma.fma(a[i], b, c[i]);
    }

    public static void fma(double[] a, double[] b, double c, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Fma.fma(a[i], b[i], c);
    }

    public static void fma(double[] a, double b, double c, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Fma.fma(a[i], b, c);
    }

    /** c plus each of at least one strip times its factor, added in order. Only c may be the output. */
    public static void combine(double[][] strips, double[] factors, double[] c, double[] out, int n) {
        int k = 0;
        for (; k + 3 <= strips.length; k += 3)
            fma(
                    strips[k],
                    factors[k],
                    strips[k + 1],
                    factors[k + 1],
                    strips[k + 2],
                    factors[k + 2],
                    k == 0 ? c : out,
                    out,
                    n);
        for (; k < strips.length; k++) fma(strips[k], factors[k], k == 0 ? c : out, out, n);
    }

    private static void fma(
            double[] a, double p, double[] b, double q, double[] c, double r, double[] d, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Fma.fma(c[i], r, Fma.fma(b[i], q, Fma.fma(a[i], p, d[i])));
    }

    /** c − a·b. */
    public static void fnma(double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Fma.fma(-a[i], b[i], c[i]);
    }

    public static void negate(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = -a[i];
    }

    public static void sqrt(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Math.sqrt(a[i]);
    }

    public static void abs(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Math.abs(a[i]);
    }

    public static void min(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]);
    }

    public static void max(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]);
    }

    public static void min(double[] a, double b, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Math.min(a[i], b);
    }

    public static void max(double[] a, double b, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Math.max(a[i], b);
    }

    /** Four steps of Horner's rule, from the sum so far. */
    public static void horner(double[] sum, double[] x, double a, double b, double c, double d, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double at = x[i];
            out[i] = Fma.fma(Fma.fma(Fma.fma(Fma.fma(sum[i], at, a), at, b), at, c), at, d);
        }
    }

    public static void select(double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = a[i] > 0 ? b[i] : c[i];
    }
}
