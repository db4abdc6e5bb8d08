package dev.bootfit.internal.model.noise;

import dev.bootfit.internal.engine.support.Doubles;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The sums of products from which the restricted likelihood of a linear model follows for any φ, at a cost that does not grow with the points.
 * The columns are the jacobian and then the residual. Noise is stationary AR(1) along each run of linked points.
 */
public final class LagSums {
    private static final int PIECE = 1024;

    /** The largest atanh φ. A series of n points cannot show a correlation that lasts longer than n, so φ is kept below 1 − 1/n. */
    final double farthest;

    private final int size;
    private final int dof;
    private int links;

    /* Lower triangles, over the points that start a run, over those that follow another, over those followed, and over the pairs. */
    private final double[][] starts;
    private final double[][] followers;
    private final double[][] leaders;
    private final double[][] pairs;

    private LagSums(int size, int points) {
        this.size = size;
        dof = points - size + 1;
        farthest = StrictMath.log(2.0 * points - 1) / 2;
        starts = square(size);
        followers = square(size);
        leaders = square(size);
        pairs = square(size);
    }

    /** Point i follows point i − 1 where {@code linked} says so; null makes all independent. */
    public LagSums(double[][] columns, boolean @Nullable [] linked) {
        this(columns.length, columns[0].length);
        int n = columns[0].length;
        if (linked == null) {
            addIndependent(columns);
            return;
        }
        for (int from = 0, to; from < n; from = to) {
            to = from + 1;
            while (to < n && linked[to]) to++;
            addRun(columns, from, to);
        }
    }

    /** For independent points whose σ is exp(q·z). The columns are scaled a piece at a time, so that none is copied whole. */
    static LagSums weighted(double[][] columns, double[] z, double q) {
        LagSums sums = new LagSums(columns.length, z.length);
        double[][] piece = new double[columns.length][Math.min(z.length, PIECE)];
        for (int from = 0; from < z.length; from += PIECE) {
            int count = Math.min(PIECE, z.length - from);
            if (count < piece[0].length) piece = new double[columns.length][count];
            for (int i = 0; i < count; i++) {
                double weight = exp(-q * z[from + i]);
                for (int a = 0; a < columns.length; a++) piece[a][i] = weight * columns[a][from + i];
            }
            sums.addIndependent(piece);
        }
        return sums;
    }

    /** Many points fix q so well that the series, which is good to rounding, nearly always serves. */
    private static double exp(double x) {
        if (Math.abs(x) > 0.01) return FastMath.exp(x);
        return 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720))))));
    }

    private void addIndependent(double[][] columns) {
        for (int a = 0; a < size; a++) for (int b = 0; b <= a; b++) starts[a][b] += Doubles.dot(columns[a], columns[b]);
    }

    private void addRun(double[][] columns, int from, int to) {
        links += to - from - 1;
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                double[] u = columns[a];
                double[] v = columns[b];
                double own = 0;
                double cross = 0;
                for (int i = from + 1; i < to; i++) {
                    own += u[i] * v[i];
                    cross += u[i] * v[i - 1] + u[i - 1] * v[i];
                }
                starts[a][b] += u[from] * v[from];
                followers[a][b] += own;
                leaders[a][b] += own + u[from] * v[from] - u[to - 1] * v[to - 1];
                pairs[a][b] += cross;
            }
        }
    }

    /** The Cholesky factor of the whitened columns' products. Its last entry is the root of the least sum of squares. */
    public double[][] factor(double phi) {
        double[][] factor = square(size);
        double gain = 1 / (1 - phi * phi);
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                double entry = starts[a][b] + gain * (followers[a][b] - phi * (pairs[a][b] - phi * leaders[a][b]));
                for (int k = 0; k < b; k++) entry -= factor[a][k] * factor[b][k];
                factor[a][b] = a == b ? Math.sqrt(entry) : entry / factor[b][b];
            }
        }
        return factor;
    }

    /** −2 log of the restricted likelihood with σ at its best, up to a constant; infinite where rounding leaves none. */
    public double deviance(double phi) {
        return deviance(factor(phi), phi);
    }

    double deviance(double[][] factor, double phi) {
        double logDeterminant = 0;
        for (int a = 0; a < size - 1; a++) logDeterminant += FastMath.log(factor[a][a]);
        double deviance = 2 * (dof * FastMath.log(factor[size - 1][size - 1]) + logDeterminant)
                + (phi == 0 ? 0 : links * FastMath.log((1 - phi) * (1 + phi)));
        return Double.isFinite(deviance) ? deviance : Double.POSITIVE_INFINITY;
    }

    /** The best atanh φ. */
    public Minimum bestCorrelation(double startPhi, double tolerance) {
        double start = StrictMath.log((1 + startPhi) / (1 - startPhi)) / 2;
        return Minimum.near(
                u -> deviance(FastMath.tanh(u)), start, 1 / Math.sqrt(links + 1), -farthest, farthest, tolerance);
    }

    /** Java makes the rows far sooner one by one than all at once. */
    private static double[][] square(int size) {
        double[][] square = new double[size][];
        for (int i = 0; i < size; i++) square[i] = new double[size];
        return square;
    }
}
