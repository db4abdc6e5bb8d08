package dev.bootfit.internal.solve.careful;

import java.util.Arrays;

/** The factor R of a Householder QR of [J | r], built from a few rows at a time so that J is never copied whole. */
final class JacobianQr {
    private static final int CHUNK = 128;

    /** Row by row; the last column is Qᵀr. */
    final double[][] r;

    private final double[][] waiting;
    private int rows;

    /** It will be given at most so many rows. */
    JacobianQr(int parameters, int most) {
        r = new double[parameters][parameters + 1];
        waiting = new double[parameters + 1][Math.min(CHUNK, most)];
    }

    void clear() {
        for (double[] row : r) Arrays.fill(row, 0);
    }

    /** Becomes a copy of a factor that has no rows waiting. */
    void take(JacobianQr other) {
        for (int k = 0; k < r.length; k++) System.arraycopy(other.r[k], 0, r[k], 0, r[k].length);
    }

    /** Adds a row, from columns that hold the residual and then the jacobian. */
    void add(double[][] columns, int point, double scale) {
        for (int j = 0; j < r.length; j++) {
            double entry = columns[j + 1][point];
            // A finite value with a NaN slope is ∞/∞ on a plateau, as far out on a logistic curve.
            waiting[j][rows] = Double.isNaN(entry) ? 0 : scale * entry;
        }
        waiting[r.length][rows] = scale * columns[0][point];
        if (++rows == CHUNK) flush();
    }

    /** Adds the first rows of such columns as they are. */
    void addAll(double[][] columns, int count) {
        for (int from = 0, n; from < count; from += n) {
            n = Math.min(count - from, CHUNK - rows);
            for (int j = 0; j <= r.length; j++)
                System.arraycopy(columns[(j + 1) % (r.length + 1)], from, waiting[j], rows, n);
            for (int j = 0; j < r.length; j++) clearNaN(waiting[j], rows + n);
            rows += n;
            if (rows == CHUNK) flush();
        }
    }

    private static void clearNaN(double[] column, int n) {
        for (int i = 0; i < n; i++) if (Double.isNaN(column[i])) column[i] = 0;
    }

    /** Folds in the waiting rows. */
    void flush() {
        for (int k = 0; k < r.length; k++) {
            double[] v = waiting[k];
            double below = dot(v, v);
            if (below == 0) continue;
            double norm = Math.copySign(Math.sqrt(r[k][k] * r[k][k] + below), r[k][k]);
            double head = r[k][k] + norm;
            for (int j = k + 1; j <= r.length; j++) {
                double[] column = waiting[j];
                double factor = (r[k][j] + dot(v, column) / head) / norm;
                r[k][j] -= factor * head;
                for (int i = 0; i < rows; i++) column[i] -= factor * v[i];
            }
            r[k][k] = -norm;
        }
        rows = 0;
    }

    boolean isFinite() {
        for (double[] row : r) for (double entry : row) if (!Double.isFinite(entry)) return false;
        return true;
    }

    /** The length of a column of J. */
    double norm(int column) {
        return Math.sqrt(product(column, column));
    }

    /** Divisors that give every column one length, unless it has none. */
    double[] scales() {
        double[] scales = new double[r.length];
        for (int j = 0; j < scales.length; j++) scales[j] = norm(j) > 0 ? norm(j) : 1;
        return scales;
    }

    /** The entry of Jᵀr for a parameter: positive if raising it lowers the loss. */
    double descent(int column) {
        return product(column, r.length);
    }

    private double product(int a, int b) {
        double sum = 0;
        for (double[] row : r) sum += row[a] * row[b];
        return sum;
    }

    /** Four sums at once keep the processor busy. */
    private double dot(double[] a, double[] b) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < rows; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < rows; i++) s0 += a[i] * b[i];
        return (s0 + s1) + (s2 + s3);
    }
}
