package dev.bootfit.internal.model.noise;

import dev.bootfit.internal.engine.support.Doubles;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Noise of unit variance along a series: a white part, and equal parts whose correlations fall exponentially with the distance, in rows or in x. A Kalman filter takes it in
 * a time that is linear in the points. The odds of its kinds are judgements of how often each is met. Immutable.
 */
public final class Correlation {
    /** 1/f noise is a sum of exponentials whose time constants rise by equal ratios. More than this many change little. */
    private static final int MOST_PARTS = 5;

    private static final int PIECE = 256;

    /** In rows. Below it, neighbours have a correlation of under a quarter. */
    private static final double SHORTEST = 0.7;

    private final Series order;
    private final double white;
    private final double part;

    /** The correlation of neighbours in each part. */
    private final double[] phi;

    /** By place, the share of every part that is left from the point before, beyond {@link #phi}. Null where the rows are evenly spaced. */
    private final double @Nullable [] left;

    private Correlation(Series order, double white, double... timeConstants) {
        this(order, null, white, timeConstants);
    }

    /** One part, with a time constant in the units of the steps that lead to each place. */
    public static Correlation overSteps(Series order, double[] steps, double white, double timeConstant) {
        double[] left = new double[steps.length];
        for (int place = 1; place < left.length; place++)
            left[place] = place > 1 && steps[place] == steps[place - 1]
                    ? left[place - 1]
                    : FastMath.exp(-steps[place] / timeConstant);
        return new Correlation(order, left, white, Double.POSITIVE_INFINITY);
    }

    private Correlation(Series order, double @Nullable [] left, double white, double... timeConstants) {
        this.order = order;
        this.left = left;
        this.white = white;
        phi = Arrays.stream(timeConstants).map(rows -> FastMath.exp(-1 / rows)).toArray();
        part = (1 - white) / Math.max(1, phi.length);
    }

    public static Correlation white(int points) {
        return new Correlation(Series.inFileOrder(new int[points]), 1);
    }

    public static NoiseKind<Correlation> none(Series file) {
        return NoiseKind.only("", 1, new Correlation(file, 1));
    }

    /** Plain drift first, then drift with white noise, 1/f noise and a random walk. {@code share} is that of this order among those that the noise might follow. */
    public static List<NoiseKind<Correlation>> along(Series order, double share) {
        int rows = order.longest();
        if (rows < 4) return List.of();
        // A drift that lasts over half of the series cannot be told from the model.
        double span = StrictMath.log(rows / 2.0 / SHORTEST);
        int parts = Math.min(MOST_PARTS, 2 + (int) (span / 1.5));
        int steps = Math.min(5, 1 + (int) span);
        double[] ladder = new double[parts];
        Arrays.setAll(ladder, k -> SHORTEST * StrictMath.pow(rows / SHORTEST, k / (parts - 1.0)));
        return List.of(
                new NoiseKind<>(
                        "drift",
                        0.04 * share,
                        List.of(steps + 1),
                        u -> new Correlation(order, 0, SHORTEST * StrictMath.exp(span * u[0] * u[0]))),
                new NoiseKind<>(
                        "drift",
                        0.02 * share,
                        List.of(2, steps),
                        u -> new Correlation(order, u[0], SHORTEST * StrictMath.exp(span * u[1]))),
                new NoiseKind<>(
                        "1/f noise", 0.02 * share, List.of(3), u -> new Correlation(order, whitePart(u[0]), ladder)),
                new NoiseKind<>(
                        "a random walk",
                        0.002 * share,
                        List.of(3),
                        u -> new Correlation(order, whitePart(u[0]), 4.0 * rows)));
    }

    /** A little white noise hides much of a slow drift, so the cells are finer near none, and the last has none. */
    private static double whitePart(double u) {
        double size = Math.max(0, 1 - 1.2 * u);
        return size * size;
    }

    /** An error that the points of each run have in common. */
    public static NoiseKind<Correlation> shared(Series runs) {
        return new NoiseKind<>("an error that replicates share", 0.5, List.of(3), u -> common(runs, u[0]));
    }

    /** The points of each run have this share of their variance in common. */
    public static Correlation common(Series runs, double share) {
        return new Correlation(runs, 1 - share, Double.POSITIVE_INFINITY);
    }

    private double kept(int place) {
        return !order.linked[place] ? 0 : left == null ? 1 : left[place];
    }

    /** The filter of a correlation that has one part. */
    public Innovations innovations() {
        Innovations steps = new Innovations(order);
        double[] doubt = new double[1], gain = new double[1];
        for (int place = 0; place < order.linked.length; place++) {
            int row = order.row(place);
            steps.variance[row] = predict(doubt, gain, kept(place));
            steps.carry[row] = kept(place) * phi[0];
            steps.gain[row] = gain[0] / steps.variance[row];
            doubt[0] -= gain[0] * steps.gain[row];
        }
        return steps;
    }

    /**
     * Adds to the lower triangle of {@code products} those of the columns under the inverse covariance.
     *
     * @return the logarithm of the covariance's determinant
     */
    double whiten(double[][] columns, double[] sigma, double[][] products) {
        if (phi.length == 0) return addIndependent(columns, sigma, products);
        int parts = phi.length, width = columns.length;
        double[] doubt = new double[parts * parts], gain = new double[parts];
        double[] means = new double[width * parts], fresh = new double[width];
        double logs = 0, product = 1;
        for (int place = 0; place < sigma.length; place++) {
            int row = order.row(place);
            double kept = kept(place);
            double variance = predict(doubt, gain, kept), precision = 1 / variance, weight = 1 / sigma[row];
            for (int k = 0; k < parts; k++)
                for (int j = 0; j < parts; j++) doubt[k * parts + j] -= gain[k] * gain[j] * precision;
            for (int a = 0; a < width; a++) {
                double value = columns[a][row] * weight;
                for (int k = 0; k < parts; k++) {
                    means[a * parts + k] *= kept * phi[k];
                    value -= means[a * parts + k];
                }
                fresh[a] = value;
                value *= precision;
                for (int k = 0; k < parts; k++) means[a * parts + k] += gain[k] * value;
                for (int b = 0; b <= a; b++) products[a][b] += value * fresh[b];
            }
            product *= variance * sigma[row] * sigma[row];
            if (product < 1e-100 || product > 1e100) {
                logs += FastMath.log(product);
                product = 1;
            }
        }
        return logs + FastMath.log(product);
    }

    /** Most models that are weighed have no correlation, and need no filter. */
    private static double addIndependent(double[][] columns, double[] sigma, double[][] products) {
        double[] weights = new double[Math.min(sigma.length, PIECE)];
        double logs = 0, product = 1;
        for (int from = 0; from < sigma.length; from += PIECE) {
            int count = Math.min(PIECE, sigma.length - from);
            for (int i = 0; i < count; i++) {
                double variance = sigma[from + i] * sigma[from + i];
                weights[i] = 1 / variance;
                product *= variance;
                if (product > 1e-100 && product < 1e100) continue;
                logs += FastMath.log(product);
                product = 1;
            }
            for (int a = 0; a < columns.length; a++)
                for (int b = 0; b <= a; b++) {
                    double[] u = columns[a], v = columns[b];
                    double sum = 0;
                    for (int i = 0; i < count; i++) sum += weights[i] * u[from + i] * v[from + i];
                    products[a][b] += sum;
                }
        }
        return logs + FastMath.log(product);
    }

    /** Carries the covariance of the parts to the next point, finds that of each part with the point, and returns the point's own variance. */
    private double predict(double[] doubt, double[] gain, double kept) {
        int parts = phi.length;
        double variance = white;
        for (int k = 0; k < parts; k++) {
            double sum = 0;
            for (int j = 0; j < parts; j++) {
                double carried = kept * kept * phi[k] * phi[j];
                doubt[k * parts + j] = carried * doubt[k * parts + j] + (j == k ? part * (1 - carried) : 0);
                sum += doubt[k * parts + j];
            }
            gain[k] = sum;
            variance += sum;
        }
        return variance;
    }

    /** The variance of Σ termᵢ·noiseᵢ. */
    public double variance(double[] terms) {
        double squares = Doubles.dot(terms, terms), pairs = 0;
        for (double neighbours : phi) {
            double carried = 0;
            for (int place = 0; place < terms.length; place++) {
                double term = terms[order.row(place)];
                carried *= kept(place) * neighbours;
                pairs += term * carried;
                carried += term;
            }
        }
        return squares + 2 * part * pairs;
    }
}
