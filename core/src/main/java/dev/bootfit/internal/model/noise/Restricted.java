package dev.bootfit.internal.model.noise;

import org.hipparchus.util.FastMath;

/**
 * The parts of the restricted likelihood (Patterson and Thompson 1971) of a linear model under one form of the noise.
 *
 * @param logDeterminant that of the noise's covariance and of the normal equations together
 * @param squares the least sum of squares
 * @param factor the Cholesky factor of the products of the whitened columns
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Restricted(double logDeterminant, double squares, double[][] factor) {
    /** The columns are the jacobian and then the residual. */
    public static Restricted of(double[][] columns, double[] sigma, Correlation correlation) {
        int last = columns.length - 1;
        double[][] products = new double[last + 1][];
        for (int a = 0; a <= last; a++) products[a] = new double[a + 1];
        double logDeterminant = correlation.whiten(columns, sigma, products);
        for (int k = 0; k < last; k++) {
            logDeterminant += FastMath.log(products[k][k]);
            double root = Math.sqrt(products[k][k]);
            for (int a = k; a <= last; a++) products[a][k] /= root;
            for (int a = k + 1; a <= last; a++)
                for (int b = k + 1; b <= a; b++) products[a][b] -= products[a][k] * products[b][k];
        }
        double squares = products[last][last];
        products[last][last] = Math.sqrt(squares);
        return new Restricted(logDeterminant, squares, products);
    }

    /** −2 log of the likelihood, up to a constant. It is infinite where rounding leaves none. */
    public double deviance(int dof, boolean sizeIsFree) {
        double deviance = logDeterminant + (sizeIsFree ? dof * FastMath.log(squares / 2) : squares);
        return Double.isFinite(deviance) ? deviance : Double.POSITIVE_INFINITY;
    }
}
