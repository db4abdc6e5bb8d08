package dev.bootfit.measure;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Interval;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.summary.Moments;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.support.Sorting;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Repeated measurements of one quantity. Immutable and thread-safe.
 *
 * <p>The standard deviation is s = √(Σ(x − mean)²/(n − 1)), and the standard error of the mean is s/√n, which takes
 * the readings as independent. With a single reading, all that needs a spread is NaN; with none, {@link #of} throws
 * {@link InputException}.
 */
public final class Readings {
    /**
     * The reading farthest from the mean, judged by Chauvenet's criterion.
     *
     * @param z its distance in standard deviations
     * @param expected how many of so many normal readings should lie that far out
     */
    public record Suspect(int index, double value, double z, double expected) {
        /** Whether fewer than half a reading should. */
        public boolean isRejected() {
            return expected < 0.5;
        }
    }

    private final double[] values;
    private final Moments moments;

    private Readings(double[] values) {
        this.values = values;
        moments = Moments.of(values, values.length);
    }

    /** Of finite values, which are copied. */
    public static Readings of(double... values) {
        return new Readings(Data.of(new double[values.length], values).y());
    }

    /** How many there are. */
    public int size() {
        return values.length;
    }

    /** Their mean. */
    public double mean() {
        return moments.mean();
    }

    /** Their standard deviation, with the divisor n − 1. */
    public double sd() {
        return moments.sd();
    }

    /** The standard error of the mean. */
    public double standardError() {
        return moments.meanError();
    }

    /** The relative uncertainty of the sd and the standard error, for normal readings: 1/√(2n − 2). */
    public double errorInError() {
        return size() > 1 ? 1 / Math.sqrt(2.0 * size() - 2) : Double.NaN;
    }

    /** The standard error over the size of the mean. */
    public double relativeUncertainty() {
        return standardError() / Math.abs(mean());
    }

    /** Three standard errors plus a systematic part. */
    public double maximalError(double systematic) {
        return 3 * standardError() + Math.abs(systematic);
    }

    /** Student's limits for the mean. */
    public Interval interval(double level) {
        double half = Distributions.twoSided(level, size() - 1) * standardError();
        return new Interval(mean() - half, mean() + half, Double.NaN, Double.NaN, "");
    }

    /** How far the mean lies from an accepted value, in their combined standard uncertainty. */
    public double discrepancy(double accepted, double uncertainty) {
        if (!Double.isFinite(accepted) || !(uncertainty >= 0))
            throw new InputException("an accepted value must be finite, and its uncertainty not negative");
        return (mean() - accepted) / StrictMath.hypot(standardError(), uncertainty);
    }

    /** The chance of so large a discrepancy either way, by Student's t with Welch–Satterthwaite degrees of freedom. */
    public double discrepancyPValue(double accepted, double uncertainty) {
        double t = discrepancy(accepted, uncertainty);
        double inflation = 1 + uncertainty * uncertainty / (standardError() * standardError());
        return Double.isFinite(t)
                ? 2
                        * new TDistribution(Math.min(1e7, (size() - 1) * inflation * inflation))
                                .cumulativeProbability(-Math.abs(t))
                : Double.NaN;
    }

    /** The correlation of each reading with the next. Far from 0, they are not independent and the standard error is wrong. */
    public double autocorrelation() {
        return IntStream.range(1, size())
                        .mapToDouble(i -> (values[i] - mean()) * (values[i - 1] - mean()))
                        .sum()
                / moments.m2();
    }

    /**
     * Whether there are over 30 readings and their {@link #autocorrelation} is over 3.5 standard errors, so that they seem to drift. Readings that were
     * sorted do not.
     */
    public boolean seemToDrift() {
        return size() > 30
                && autocorrelation() > 3.5 / Math.sqrt(size())
                && Sorting.direction(values, new int[size()]) == 0;
    }

    /** The correlation with as many readings of another quantity, taken at the same times; NaN if either does not vary. */
    public double correlation(Readings other) {
        if (other.size() != size())
            throw new InputException(
                    "readings that were taken together must be equally many; got " + size() + " and " + other.size());
        return Math.max(
                -1,
                Math.min(
                        1,
                        Doubles.dot(Doubles.centred(values), Doubles.centred(other.values))
                                / Math.sqrt(moments.m2())
                                / Math.sqrt(other.moments.m2())));
    }

    /** The reading to suspect. The criterion is meant to be applied once. */
    public Suspect chauvenet() {
        int worst = IntStream.range(0, size())
                .reduce((a, b) -> Math.abs(values[b] - mean()) > Math.abs(values[a] - mean()) ? b : a)
                .orElseThrow();
        double z = Math.abs(values[worst] - mean()) / sd();
        return new Suspect(worst, values[worst], z, 2 * size() * Distributions.normalCdf(-z));
    }

    /** These readings without one. */
    public Readings without(int index) {
        if (index < 0 || index >= size())
            throw new InputException("there is no reading " + index + "; they are numbered from 0 to " + (size() - 1));
        return of(IntStream.range(0, size())
                .filter(i -> i != index)
                .mapToDouble(i -> values[i])
                .toArray());
    }

    /** The readings. */
    public double[] values() {
        return values.clone();
    }

    /** Their number, and their mean with its standard error. */
    @Override
    public String toString() {
        return size() + " readings, mean " + mean() + " ± " + standardError();
    }
}
