package dev.bootfit.internal.engine.summary;

import java.io.Serializable;

/** A count, a mean and the sums of the second to fourth powers of the deviations from it. */
public record Moments(long count, double mean, double m2, double m3, double m4) implements Serializable {
    static final Moments NONE = new Moments(0, Double.NaN, 0, 0, 0);

    /** Of two sets together (Pébay 2008). */
    Moments plus(Moments other) {
        if (count == 0 || other.count == 0) return count == 0 ? other : this;
        double n = (double) (count + other.count);
        double a = (double) count / n;
        double b = (double) other.count / n;
        double d = other.mean - mean;
        double between = d * d * n * a * b;
        return new Moments(
                count + other.count,
                mean + d * b,
                m2 + other.m2 + between,
                m3 + other.m3 + between * d * (a - b) + 3 * d * (a * other.m2 - b * m2),
                m4
                        + other.m4
                        + between * d * d * (a * a - a * b + b * b)
                        + 6 * d * d * (a * a * other.m2 + b * b * m2)
                        + 4 * d * (a * other.m3 - b * m3));
    }

    /** Of the finite ones among the first {@code n} values. */
    public static Moments of(double[] values, int n) {
        long count = 0;
        double first = 0;
        double sum = 0;
        for (int i = 0; i < n; i++) {
            if (!Double.isFinite(values[i])) continue;
            if (count++ == 0) first = values[i];
            sum += values[i] - first;
        }
        double mean = first + sum / count;
        double m2 = 0;
        double m3 = 0;
        double m4 = 0;
        for (int i = 0; i < n; i++) {
            double d = Double.isFinite(values[i]) ? values[i] - mean : 0;
            m2 += d * d;
            m3 += d * d * d;
            m4 += d * d * (d * d);
        }
        return new Moments(count, mean, m2, m3, m4);
    }

    public double sd() {
        return count > 1 ? Math.sqrt(m2 / (count - 1)) : Double.NaN;
    }

    public double skewness() {
        return m3 / m2 / Math.sqrt(m2 / count);
    }

    /** 3 for a normal distribution. */
    public double kurtosis() {
        return m4 / m2 / m2 * count;
    }

    public double meanError() {
        return sd() / Math.sqrt((double) count);
    }

    public double sdError() {
        return m2 == 0 ? 0 : sd() * Math.sqrt((kurtosis() - 1) / (4.0 * count));
    }

    /** Whether a few values carry the variance, so that the mean and sd would differ much in another run. */
    public boolean isHeavyTailed() {
        return kurtosis() > 30;
    }
}
