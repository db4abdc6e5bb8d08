package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.stream.Stream;

/** One confidence limit read from replicates, with its Monte Carlo error and what should be said of it. */
public record Limit(double value, double mcse, List<Note> notes) {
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
            return withheld(Note.of(
                    "failed-replicates",
                    "withheld: " + ranks.missing() + " of " + (long) total
                            + " replicates failed, enough to fill the tail beyond a limit"));
        }
        double rank = p * (total + 1) - (lower ? ranks.missing() : 0);
        if (!(rank >= 1 - 1e-9 && rank <= ranks.size() + 1e-9))
            return withheld(
                    Note.of("few-replicates", "withheld: too few replicates reach this far into the tail; run more"));
        double value = Quantiles.interpolate(ranks, rank);
        if (Double.isInfinite(value))
            return new Limit(
                    value, Double.NaN, List.of(Note.of("open", "open: the replicates in a tail have no finite value")));
        List<Note> notes = ranks.missing() > NOTABLE * tail
                ? List.of(Note.of(
                        "widened-for-failures",
                        "widened as if all " + ranks.missing() + " failed replicates lay beyond each limit"))
                : List.of();
        return new Limit(
                value, withError ? Quantiles.slope(ranks, rank) * Math.sqrt(total * p * (1 - p)) : Double.NaN, notes);
    }

    public static Limit withheld(Note why) {
        return new Limit(Double.NaN, Double.NaN, List.of(why));
    }

    /** This limit under value → shift + factor·value. */
    public Limit map(double shift, double factor) {
        return new Limit(shift + factor * value, Math.abs(factor) * mcse, notes);
    }

    public static Limits interval(Limit lower, Limit upper) {
        return new Limits(
                lower.value,
                upper.value,
                lower.mcse,
                upper.mcse,
                Stream.concat(lower.notes.stream(), upper.notes.stream()).toList());
    }
}
