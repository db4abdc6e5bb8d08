package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.model.problem.CovarianceRoot;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The singular values of the scaled jacobian's free columns, taken from its QR factor. They give the rank, the
 * covariance, and the Levenberg–Marquardt step for any damping in closed form.
 */
final class JacobianSvd {
    private final int[] free;
    private final double[] scale;
    private final double[] sigma;
    private final double[][] v;
    /** The residual along each left singular vector. */
    private final double[] z;

    private final int rank;

    /** The columns are the scaled free ones of the factor, and then Qᵀr. */
    JacobianSvd(double[][] columns, int[] free, double[] scale, double tolerance) {
        int p = scale.length;
        this.scale = scale;
        this.free = free;
        z = new double[free.length];
        if (free.length == 0) {
            sigma = z;
            v = new double[0][0];
            rank = 0;
            return;
        }
        double[][] a = new double[p][free.length];
        for (int i = 0; i < p; i++) for (int k = 0; k < free.length; k++) a[i][k] = columns[k][i];
        SingularValueDecomposition svd = new SingularValueDecomposition(new Array2DRowRealMatrix(a, false));
        sigma = svd.getSingularValues();
        v = svd.getV().getData();
        double[][] u = svd.getU().getData();
        for (int i = 0; i < p; i++) for (int k = 0; k < free.length; k++) z[k] += u[i][k] * columns[free.length][i];
        int count = 0;
        while (count < sigma.length && sigma[count] > tolerance * sigma[0]) count++;
        rank = count;
    }

    double condition() {
        return rank == 0 ? 1 : sigma[0] / sigma[rank - 1];
    }

    /** The fall in the loss that the linearised model promises for the step with this damping. */
    double promise(double damping) {
        double sum = 0;
        for (int k = 0; k < rank; k++) {
            double left = damping / (sigma[k] * sigma[k] + damping);
            sum += z[k] * z[k] * (1 - left) * (1 + left);
        }
        return sum;
    }

    /** The scaled length of the step with this damping. */
    double length(double damping) {
        double sum = 0;
        for (int k = 0; k < rank; k++) sum += component(k, damping) * component(k, damping);
        return Math.sqrt(sum);
    }

    /** The damping whose step is about as long as the radius, by Newton's method on 1/length (Moré 1978). */
    double damping(double radius) {
        double damping = 0;
        for (int i = 0; i < 60 && length(damping) > 1.1 * radius; i++) {
            double length = length(damping);
            double slope = 0;
            for (int k = 0; k < rank; k++) {
                double share = component(k, damping) / length;
                slope += share * share / (sigma[k] * sigma[k] + damping);
            }
            damping += (length / radius - 1) / slope;
        }
        return damping;
    }

    double[] step(double damping) {
        double[] step = new double[scale.length];
        for (int i = 0; i < free.length; i++) {
            for (int k = 0; k < rank; k++) step[free[i]] += v[i][k] * component(k, damping) / scale[free[i]];
        }
        return step;
    }

    private double component(int k, double damping) {
        return sigma[k] * z[k] / (sigma[k] * sigma[k] + damping);
    }

    CovarianceRoot curvature() {
        double[][] root = new double[scale.length][rank];
        double[][] blind = new double[free.length - rank][scale.length];
        for (int i = 0; i < free.length; i++) {
            for (int k = 0; k < free.length; k++) {
                if (k < rank) root[free[i]][k] = v[i][k] / sigma[k] / scale[free[i]];
                else if (Math.abs(v[i][k]) > 1e-7) blind[k - rank][free[i]] = v[i][k] / scale[free[i]];
            }
        }
        return new CovarianceRoot(root, blind, condition());
    }
}
