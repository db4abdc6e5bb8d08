package dev.bootfit.resample;

/** The simulated distribution of one quantity. Thread-safe, and not for users to implement. A figure that does not exist is NaN. */
public interface Distribution {
    /** The mean of the finite values. */
    double mean();

    /** The Monte Carlo error of the mean, and so of the bias. */
    double meanMcse();

    /** The mean less the estimate from the data. */
    double bias();

    /** The standard deviation of the finite values. */
    double sd();

    /** The Monte Carlo error of the standard deviation. */
    double sdMcse();

    /** The third standardised moment. */
    double skewness();

    /** The Monte Carlo error that the skewness would have for a normal distribution; heavier tails make it larger. */
    double skewnessMcse();

    /** Whether the mean, sd and skewness are not to be relied on: the kurtosis is over 30, or some values are infinite. */
    boolean isUnstable();

    /** The value with a share {@code p} of the successful replicates below it. */
    double quantile(double p);

    /** The Monte Carlo error of a quantile. */
    double quantileMcse(double p);

    /** The share of the successful replicates that are less than a value. */
    double shareBelow(double value);
}
