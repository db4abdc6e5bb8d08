package dev.bootfit.internal.limits.residual;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Doubles;
import java.util.Arrays;
import org.hipparchus.special.Beta;

/**
 * The correlation of neighbouring residuals, 1 − d/2 with Durbin and Watson's d, and its chance if the noise is independent. That comes from the
 * beta distribution with its exact first four moments for this design (Henshaw 1966).
 */
public record LagCorrelation(double value, double pValue) {
    /** The columns are orthonormal directions and then the residuals. */
    public static LagCorrelation of(double[][] columns, boolean[] linked) {
        int p = columns.length - 1;
        double[] residuals = columns[p];
        double dof = (double) residuals.length - p;
        double[] scratch = new double[residuals.length];
        double value =
                Doubles.dot(residuals, neighbours(residuals, linked, scratch)) / Doubles.dot(residuals, residuals);
        double[] t = traces(Arrays.copyOf(columns, p), linked, scratch);
        double mean = t[1] / dof;
        double s2 = t[2] - mean * t[1];
        double s3 = t[3] - 3 * mean * t[2] + 2 * mean * mean * t[1];
        double s4 = t[4] - 4 * mean * t[3] + 6 * mean * mean * t[2] - 3 * mean * mean * mean * t[1];
        double second = 2 * s2 / (dof * (dof + 2));
        if (!(second > 1e-12 / dof)) return new LagCorrelation(value, 1);
        double third = 8 * s3 / (dof * (dof + 2) * (dof + 4));
        double fourth = (48 * s4 + 12 * s2 * s2) / (dof * (dof + 2) * (dof + 4) * (dof + 6));
        return new LagCorrelation(
                value,
                upperTail(
                        (value - mean) / Math.sqrt(second),
                        third / (second * Math.sqrt(second)),
                        fourth / (second * second)));
    }

    /** B·v, where vᵀBv = vᵀv − ½Σ(vᵢ − vᵢ₋₁)². */
    private static double[] neighbours(double[] v, boolean[] linked, double[] result) {
        System.arraycopy(v, 0, result, 0, v.length);
        for (int i = 1; i < v.length; i++) {
            if (!linked[i]) continue;
            double half = (v[i] - v[i - 1]) / 2;
            result[i] -= half;
            result[i - 1] += half;
        }
        return result;
    }

    /** The traces of the first four powers of B within the space of residuals, from p × p matrices alone. */
    private static double[] traces(double[][] directions, boolean[] linked, double[] scratch) {
        double[] t = new double[5];
        for (int from = 0, to; from < linked.length; from = to) {
            to = from + 1;
            while (to < linked.length && linked[to]) to++;
            // A run of m points has the eigenvalues cos(πj/m), for j from 0 to m − 1.
            int m = to - from;
            t[1] += 1;
            t[3] += 1;
            t[2] += m == 1 ? 1 : m / 2.0;
            t[4] += m <= 2 ? 1 : 3 * m / 8.0;
        }
        double[][] once = Arrays.stream(directions)
                .map(v -> neighbours(v, linked, new double[v.length]))
                .toArray(double[][]::new);
        double[][] c1 = products(directions, once);
        double[][] c2 = products(once, once);

        double[][] square = products(c1, c1);
        for (int a = 0; a < directions.length; a++) {
            double[] twice = neighbours(once[a], linked, scratch);
            double[] c3 = new double[once.length];
            for (int b = 0; b < c3.length; b++) c3[b] = Doubles.dot(once[b], twice);
            t[1] -= c1[a][a];
            t[2] += square[a][a] - 2 * c2[a][a];
            t[3] += 3 * Doubles.dot(c2[a], c1[a]) - 3 * c3[a] - Doubles.dot(square[a], c1[a]);
            t[4] += 4 * Doubles.dot(c3, c1[a])
                    + 2 * Doubles.dot(c2[a], c2[a])
                    - 4 * Doubles.dot(twice, twice)
                    - 4 * Doubles.dot(c2[a], square[a])
                    + Doubles.dot(square[a], square[a]);
        }
        return t;
    }

    /** For sets of vectors whose products are known to be symmetric. */
    private static double[][] products(double[][] first, double[][] second) {
        double[][] products = new double[first.length][first.length];
        for (int a = 0; a < first.length; a++) {
            for (int b = 0; b <= a; b++) {
                products[a][b] = Doubles.dot(first[a], second[b]);
                products[b][a] = products[a][b];
            }
        }
        return products;
    }

    /** Pearson's type I curve; where the moments are those of a normal distribution or beyond, the normal one with a term for skewness. */
    private static double upperTail(double z, double skewness, double kurtosis) {
        double square = skewness * skewness;
        double sum = 6 * (kurtosis - square - 1) / (6 + 3 * square - 2 * kurtosis);
        if (!(sum > 0 && sum < 1e4))
            return Math.max(
                    0, Distributions.normalCdf(-z) + skewness / 6 * (z * z - 1) * Distributions.normalDensity(z));
        double root = Math.sqrt((sum + 2) * (sum + 2) * square + 16 * (sum + 1));
        double a = sum / 2 * (1 - (sum + 2) * skewness / root);
        double place = a / sum + 2 * z / root;
        return place >= 1 ? 0 : place <= 0 ? 1 : Beta.regularizedBeta(1 - place, sum - a, a);
    }
}
