package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.strip.Strips;
import java.util.Arrays;

/** L·D·Lᵀ of a small symmetric matrix in every lane. A lower triangle is stored as strips, in {@link #at} order. */
final class LaneCholesky {
    /** A pivot that has lost this much to cancellation marks the lane as too ill-conditioned for normal equations. */
    private static final double LEAST_PIVOT = 1e-10;

    /** The matrix to be factored; afterwards L below the diagonal and 1/D on it. */
    final double[][] matrix;

    /** Not positive in lanes that could not be factored. */
    final double[] margin;

    private final MatrixPattern pattern;
    private final int size;
    private final double[][] scaled;
    private final double[] scratch;

    LaneCholesky(MatrixPattern pattern, int lanes) {
        this.pattern = pattern;
        size = pattern.order.length;
        matrix = pattern.newStrips(0);
        scaled = new double[size][lanes];
        margin = new double[lanes];
        scratch = new double[lanes];
    }

    static int at(int row, int column) {
        return row >= column ? row * (row + 1) / 2 + column : at(column, row);
    }

    void factor(int n) {
        Arrays.fill(margin, 0, n, 1);
        for (int i : pattern.order) {
            double[] pivot = matrix[at(i, i)];
            Strips.multiply(pivot, LEAST_PIVOT, scratch, n);
            for (int j : pattern.before[i]) {
                double[] entry = matrix[at(i, j)];
                for (int k : pattern.before[j]) Strips.fnma(scaled[k], matrix[at(j, k)], entry, entry, n);
                System.arraycopy(entry, 0, scaled[j], 0, n);
                Strips.multiply(entry, matrix[at(j, j)], entry, n);
                Strips.fnma(scaled[j], entry, pivot, pivot, n);
            }
            Strips.subtract(pivot, scratch, scratch, n);
            Strips.min(margin, scratch, margin, n);
            Strips.divide(1, pivot, pivot, n);
        }
    }

    /** Solves in place. */
    void solve(double[][] x, int n) {
        for (int i : pattern.order) for (int k : pattern.before[i]) Strips.fnma(matrix[at(i, k)], x[k], x[i], x[i], n);
        for (int i = 0; i < size; i++) Strips.multiply(x[i], matrix[at(i, i)], x[i], n);
        substituteBack(x, n);
    }

    /** One column of a root of the inverse: L⁻ᵀ·D^−½. */
    void rootColumn(int column, double[][] x, int n) {
        for (double[] strip : x) Arrays.fill(strip, 0, n, 0);
        Strips.sqrt(matrix[at(column, column)], x[column], n);
        substituteBack(x, n);
    }

    private void substituteBack(double[][] x, int n) {
        for (int place = size - 1; place >= 0; place--) {
            int i = pattern.order[place];
            for (int k : pattern.after[i]) Strips.fnma(matrix[at(k, i)], x[k], x[i], x[i], n);
        }
    }
}
