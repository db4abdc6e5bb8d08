package dev.bootfit.internal.model.problem;

import dev.bootfit.internal.engine.support.Doubles;

/**
 * A covariance matrix, held as a root T of T·Tᵀ so that errors can be propagated without cancellation, with the
 * directions in which the data say nothing.
 */
public final class CovarianceRoot {
    /** A row for each parameter. */
    public final double[][] root;

    /** The condition number of the jacobian, its columns scaled to one length. */
    public final double condition;

    private final double[][] blind;

    public CovarianceRoot(double[][] root, double[][] blind, double condition) {
        this.root = root;
        this.blind = blind;
        this.condition = condition;
    }

    public static CovarianceRoot of(double[][] root) {
        return new CovarianceRoot(root, new double[0][], 1);
    }

    /** For estimates that come with no covariance. */
    public static CovarianceRoot unknown(int size) {
        double[][] root = new double[size][];
        for (int j = 0; j < size; j++) root[j] = Doubles.constant(size, Double.NaN);
        return of(root);
    }

    public boolean isSingular() {
        return blind.length > 0;
    }

    /** Whether the data fix a quantity with this gradient. */
    public boolean fixes(double[] gradient) {
        for (double[] direction : blind) {
            double sum = 0;
            double size = 0;
            for (int j = 0; j < gradient.length; j++) {
                sum += gradient[j] * direction[j];
                size += Math.abs(gradient[j] * direction[j]);
            }
            if (Math.abs(sum) > 1e-6 * size) return false;
        }
        return true;
    }

    /** The covariance of two quantities with these gradients; NaN if the data do not fix both. */
    public double covariance(double[] first, double[] second) {
        if (!fixes(first) || !fixes(second)) return Double.NaN;
        double sum = 0;
        double[] a = alongAll(first);
        double[] b = alongAll(second);
        for (int k = 0; k < a.length; k++) sum += a[k] * b[k];
        return sum;
    }

    /** A parameter's own gradient is nearly all zeros, and a table of correlations asks for every pair of them. */
    private double[] alongAll(double[] gradient) {
        double[] sums = new double[root.length == 0 ? 0 : root[0].length];
        for (int j = 0; j < gradient.length; j++) {
            if (gradient[j] == 0 && sums.length > 0 && Double.isFinite(root[j][0])) continue;
            for (int k = 0; k < sums.length; k++) sums[k] += gradient[j] * root[j][k];
        }
        return sums;
    }

    /** The standard deviation of one parameter. */
    public double error(int parameter) {
        double[] unit = new double[root.length];
        unit[parameter] = 1;
        if (!fixes(unit)) return Double.NaN;
        double sum = 0;
        for (double entry : root[parameter]) sum += entry * entry;
        return Math.sqrt(sum);
    }

    /** A gradient's component along one column of the root. */
    public double along(double[] gradient, int column) {
        double sum = 0;
        for (int j = 0; j < gradient.length; j++) sum += gradient[j] * root[j][column];
        return sum;
    }
}
