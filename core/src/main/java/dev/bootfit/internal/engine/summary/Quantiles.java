package dev.bootfit.internal.engine.summary;

/** Quantiles and tail shares of ranked replicates, with their Monte Carlo errors. */
public final class Quantiles {
    private Quantiles() {}

    /** The plain quantile of the replicates that have a value. */
    public static double at(Ranks ranks, double p) {
        return ranks.size() == 0 ? Double.NaN : interpolate(ranks, p * (ranks.size() + 1));
    }

    /** The Monte Carlo error of that quantile. */
    public static double error(Ranks ranks, double p) {
        return ranks.size() < 2
                ? Double.NaN
                : slope(ranks, p * (ranks.size() + 1)) * Math.sqrt(ranks.size() * p * (1 - p));
    }

    /** A simulated P-value and its Monte Carlo error. The observed value counts as one more replicate, and so does each failure. */
    public static double[] tailShare(Ranks ranks, double observed) {
        double total = (double) (ranks.size() + ranks.missing());
        double share = (total - (double) ranks.below(observed - 1e-9 * Math.abs(observed)) + 1) / (total + 1);
        return new double[] {share, Math.sqrt(share * (1 - share) / total)};
    }

    /** The change of value per rank, over two binomial standard deviations either side. It is no less than would carry any blur into the error. */
    public static double slope(Ranks ranks, double rank) {
        double reach = Math.max(1, 2 * Math.sqrt(rank * Math.max(0, 1 - rank / ranks.size())));
        long from = Math.max(1, Math.round(rank - reach));
        long to = Math.min(ranks.size(), Math.round(rank + reach));
        double blur = ranks.blur(Math.max(0, Math.min(ranks.size(), Math.round(rank)) - 1));
        return Math.max((ranks.at(to - 1) - ranks.at(from - 1)) / (to - from), blur / (reach / 2));
    }

    /** Ranks count from 1 here. */
    public static double interpolate(Ranks ranks, double rank) {
        double within = Math.max(1, Math.min((double) ranks.size(), rank));
        long below = (long) within;
        double low = ranks.at(below - 1);
        if (within == (double) below || Double.isInfinite(low)) return low;
        return low + (within - below) * (ranks.at(below) - low);
    }
}
