package dev.bootfit.internal.interval;

import dev.bootfit.fit.Interval;
import dev.bootfit.internal.summary.Ranks;

/** One confidence limit read from replicates, with its Monte Carlo error and what should be said of it. */
public record Limit(double value, double mcse, String note) {
    /** Failures are mentioned once they are this share of a tail. */
    private static final double NOTABLE = 0.02;

    /**
     * The quantile with {@code p} of the replicates below it, at rank p·(N + 1). Failed replicates are taken to lie in
     * the tail that is being cut off, which can only widen the interval.
     */
    public static Limit of(Ranks ranks, double p, boolean lower, boolean withError) {
        double total = (double) (ranks.size() + ranks.missing());
        double tail = (lower ? p : 1 - p) * (total + 1);
        if (ranks.size() == 0 || (ranks.missing() > 0 && tail - ranks.missing() < 1)) {
            return withheld("withheld: " + ranks.missing() + " of " + (long) total
                    + " replicates failed, enough to fill the tail beyond a limit");
        }
        double rank = p * (total + 1) - (lower ? ranks.missing() : 0);
        if (!(rank >= 1 - 1e-9 && rank <= ranks.size() + 1e-9))
            return withheld("withheld: too few replicates reach this far into the tail; run more");
        double value = interpolate(ranks, rank);
        if (Double.isInfinite(value))
            return new Limit(value, Double.NaN, "open: the replicates in a tail have no finite value");
        String note = ranks.missing() > NOTABLE * tail
                ? "widened as if all " + ranks.missing() + " failed replicates lay beyond each limit"
                : "";
        return new Limit(value, withError ? slope(ranks, rank) * Math.sqrt(total * p * (1 - p)) : Double.NaN, note);
    }

    public static Limit withheld(String note) {
        return new Limit(Double.NaN, Double.NaN, note);
    }

    /** The plain quantile of the replicates that have a value. */
    public static double quantile(Ranks ranks, double p) {
        return ranks.size() == 0 ? Double.NaN : interpolate(ranks, p * (ranks.size() + 1));
    }

    /** The Monte Carlo error of that quantile. */
    public static double quantileError(Ranks ranks, double p) {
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

    /** The change of value per rank, over two binomial standard deviations either side. */
    static double slope(Ranks ranks, double rank) {
        double reach = Math.max(1, 2 * Math.sqrt(rank * Math.max(0, 1 - rank / ranks.size())));
        long from = Math.max(1, Math.round(rank - reach));
        long to = Math.min(ranks.size(), Math.round(rank + reach));
        return (ranks.at(to - 1) - ranks.at(from - 1)) / (to - from);
    }

    /** Ranks count from 1 here. */
    private static double interpolate(Ranks ranks, double rank) {
        double within = Math.max(1, Math.min((double) ranks.size(), rank));
        long below = (long) within;
        double low = ranks.at(below - 1);
        if (within == (double) below || Double.isInfinite(low)) return low;
        return low + (within - below) * (ranks.at(below) - low);
    }

    /** This limit under value → shift + factor·value. */
    public Limit map(double shift, double factor) {
        return new Limit(shift + factor * value, Math.abs(factor) * mcse, note);
    }

    public static Interval interval(Limit lower, Limit upper) {
        String note = upper.note.isEmpty() || upper.note.equals(lower.note)
                ? lower.note
                : lower.note.isEmpty() ? upper.note : lower.note + "; " + upper.note;
        return new Interval(lower.value, upper.value, lower.mcse, upper.mcse, note);
    }
}
