package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.CovarianceRoot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The steps that the linearised model offers from one point, in scaled parameters. Most are undamped and well conditioned, and come from
 * the QR factor by substitution. The singular values, which cost ten times as much, are found only for the rest.
 */
final class LinearStep {
    /** Below this bound on the condition number, the rank is full by any tolerance. */
    private static final double WELL_CONDITIONED = 1e6;

    private final int[] free;
    private final double[] scale;
    private final double tolerance;

    /** The scaled free columns of the factor, and then Qᵀr. */
    private final double[][] columns;

    /** The undamped step; null unless the problem is well conditioned. */
    private final double @Nullable [] direct;

    /** The columns of the inverse of the triangle, if it is well conditioned. */
    private final double[][] inverse;

    private double directPromise;
    private @Nullable JacobianSvd svd;

    LinearStep(JacobianQr triangle, boolean[] held, double[] scale, double tolerance) {
        int p = scale.length;
        this.scale = scale.clone();
        this.tolerance = tolerance;
        int count = 0;
        int[] places = new int[p];
        for (int j = 0; j < p; j++) if (!held[j]) places[count++] = j;
        free = Arrays.copyOf(places, count);
        columns = new double[count + 1][];
        for (int k = 0; k <= count; k++) {
            columns[k] = new double[p];
            for (int i = 0; i < p; i++)
                columns[k][i] = k < count ? triangle.r[i][free[k]] / scale[free[k]] : triangle.r[i][p];
        }
        inverse = new double[count][];
        direct = substitute();
    }

    private double @Nullable [] substitute() {
        int m = free.length;
        double[][] r = new double[m + 1][];
        for (int k = 0; k <= m; k++) r[k] = columns[k].clone();
        // Each held column leaves the later ones with one more entry below the diagonal.
        for (int k = 0; k < m; k++) for (int i = k + 1; i <= free[k]; i++) rotate(r, k, i);
        double size = 0;
        double inverseSize = 0;
        for (int k = 0; k < m; k++) {
            double[] unit = new double[k + 1];
            unit[k] = 1;
            solve(r, unit);
            inverse[k] = unit;
            for (int i = 0; i <= k; i++) {
                size += r[k][i] * r[k][i];
                inverseSize += unit[i] * unit[i];
            }
        }
        if (!(size * inverseSize < WELL_CONDITIONED * WELL_CONDITIONED)) return null;
        double[] step = Arrays.copyOf(r[m], m);
        directPromise = Doubles.dot(step, step);
        solve(r, step);
        return step;
    }

    /** Clears row i of column k by a Givens rotation. */
    private static void rotate(double[][] r, int k, int i) {
        if (r[k][i] == 0) return;
        double length = Math.sqrt(r[k][k] * r[k][k] + r[k][i] * r[k][i]);
        double cos = r[k][k] / length;
        double sin = r[k][i] / length;
        for (int j = k; j < r.length; j++) {
            double upper = cos * r[j][k] + sin * r[j][i];
            r[j][i] = cos * r[j][i] - sin * r[j][k];
            r[j][k] = upper;
        }
    }

    /** With as many of the triangle's first columns as the vector is long, in place. */
    private static void solve(double[][] r, double[] vector) {
        for (int k = vector.length - 1; k >= 0; k--) {
            vector[k] /= r[k][k];
            for (int i = 0; i < k; i++) vector[i] -= vector[k] * r[k][i];
        }
    }

    private JacobianSvd svd() {
        if (svd == null) svd = new JacobianSvd(columns, free, scale, tolerance);
        return svd;
    }

    /** The fall in the loss that the step with this damping promises. */
    double promise(double damping) {
        return damping == 0 && direct != null ? directPromise : svd().promise(damping);
    }

    /** The scaled length of the step with this damping. */
    double length(double damping) {
        return damping == 0 && direct != null ? Doubles.norm(direct) : svd().length(damping);
    }

    /** The damping whose step is about as long as the radius. */
    double damping(double radius) {
        return length(0) <= 1.1 * radius ? 0 : svd().damping(radius);
    }

    double[] step(double damping) {
        if (damping != 0 || direct == null) return svd().step(damping);
        double[] step = new double[scale.length];
        for (int k = 0; k < free.length; k++) step[free[k]] = direct[k] / scale[free[k]];
        return step;
    }

    CovarianceRoot curvature() {
        return svd().curvature();
    }

    /** A root of the inverse of JᵀJ, which needs no singular values unless the problem is ill conditioned. */
    double[][] root() {
        if (direct == null) return curvature().root;
        double[][] root = new double[scale.length][free.length];
        for (int k = 0; k < free.length; k++)
            for (int i = 0; i <= k; i++) root[free[i]][k] = inverse[k][i] / scale[free[i]];
        return root;
    }

    boolean isWellConditioned() {
        return direct != null;
    }
}
