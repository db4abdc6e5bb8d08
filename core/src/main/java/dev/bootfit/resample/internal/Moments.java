package dev.bootfit.resample.internal;

/** A count, a mean and the sums of the second to fourth powers of the deviations from it. */
public record Moments(long count, double mean, double m2, double m3, double m4) {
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
