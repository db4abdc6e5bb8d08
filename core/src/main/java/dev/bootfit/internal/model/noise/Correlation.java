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

    private volatile @Nullable Gains whole;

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
        return order.drifts.computeIfAbsent(share, unused -> drifts(order, share));
    }

    private static List<NoiseKind<Correlation>> drifts(Series order, double share) {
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
        Gains gains = gains(0, order.linked.length, new double[1]);
        for (int place = 0; place < order.linked.length; place++) {
            int row = order.row(place);
            steps.variance[row] = gains.variances[place];
            steps.carry[row] = gains.carried[place];
            steps.gain[row] = gains.passed[place];
        }
        return steps;
    }

    /**
     * Adds to the lower triangle of {@code products} those of the columns under the inverse covariance.
     *
     * @return the logarithm of the covariance's determinant
     */
    double whiten(double[][] columns, double[] sigma, double[][] products) {
        int parts = phi.length, width = columns.length;
        double[] doubt = new double[parts * parts], means = new double[width * parts];
        double[] weights = new double[Math.min(sigma.length, PIECE)];
        double[][] fresh = new double[width][weights.length];
        double logs = 0, product = 1;
        for (int from = 0; from < sigma.length; from += PIECE) {
            int count = Math.min(PIECE, sigma.length - from);
            Gains gains = sigma.length > PIECE ? gains(from, count, doubt) : wholeGains(doubt);
            for (int i = 0; i < count; i++) {
                int row = order.row(from + i);
                double weight = 1 / sigma[row];
                for (int a = 0; a < width; a++) fresh[a][i] = columns[a][row] * weight;
                product *= gains.variances[i] * sigma[row] * sigma[row];
                if (product > 1e-100 && product < 1e100) continue;
                logs += FastMath.log(product);
                product = 1;
            }
            if (parts > 0) filter(fresh, gains, means, count);
            for (int a = 0; a < width; a++) {
                for (int i = 0; i < count; i++) weights[i] = fresh[a][i] * gains.precisions[i];
                Arrays.fill(weights, count, weights.length, 0);
                for (int b = 0; b <= a; b++) products[a][b] += Doubles.dot(weights, fresh[b]);
            }
        }
        return logs + FastMath.log(product);
    }

    /** The filter of a piece of the series, which does not depend on the data. What is carried and passed on has a number for each part of each place. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Gains(double[] variances, double[] precisions, double[] carried, double[] passed) {}

    /** Those of a short series are kept, since it is weighed with many spreads, and may serve many data sets. */
    private Gains wholeGains(double[] doubt) {
        Gains known = whole;
        if (known == null) known = gains(0, order.linked.length, doubt);
        whole = known;
        return known;
    }

    /** {@code doubt} is the covariance of the parts, which goes on from one piece to the next. */
    private Gains gains(int from, int count, double[] doubt) {
        int parts = phi.length;
        Gains gains =
                new Gains(new double[count], new double[count], new double[count * parts], new double[count * parts]);
        double[] gain = new double[parts];
        for (int i = 0; i < count; i++) {
            double kept = kept(from + i), variance = predict(doubt, gain, kept), precision = 1 / variance;
            gains.variances[i] = variance;
            gains.precisions[i] = precision;
            for (int k = 0; k < parts; k++) {
                gains.carried[i * parts + k] = kept * phi[k];
                gains.passed[i * parts + k] = gain[k] * precision;
                for (int j = 0; j < parts; j++) doubt[k * parts + j] -= gain[k] * gain[j] * precision;
            }
        }
        return gains;
    }

    /** Takes from each value what those before it foretell. Nearly every correlation has one part, whose loop is far quicker. */
    private void filter(double[][] columns, Gains gains, double[] means, int count) {
        int parts = phi.length;
        double[] carried = gains.carried, passed = gains.passed;
        for (int a = 0; a < columns.length; a++) {
            double[] values = columns[a];
            if (parts == 1) {
                double mean = means[a];
                for (int i = 0; i < count; i++) {
                    double value = values[i];
                    values[i] = value - carried[i] * mean;
                    mean = carried[i] * (1 - passed[i]) * mean + passed[i] * value;
                }
                means[a] = mean;
                continue;
            }
            for (int i = 0; i < count; i++) {
                for (int k = 0; k < parts; k++) {
                    means[a * parts + k] *= carried[i * parts + k];
                    values[i] -= means[a * parts + k];
                }
                for (int k = 0; k < parts; k++) means[a * parts + k] += passed[i * parts + k] * values[i];
            }
        }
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
