package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The narrowest window that holds the stated share of all the replicates, with failed ones taken to lie outside it. */
public final class ShortestInterval implements IntervalRule {

    /** The standard deviation of the place where Brownian motion less t² is greatest (Groeneboom and Wellner 2001). */
    private static final double CHERNOFF_SD = 0.5134;

    private static final int MOST_WINDOWS = 20_000;

    @Override
    public Limits limits(Tails tails, Evidence evidence, int quantity, DoubleSupplier error) {
        return of(tails, evidence.ranks(Task.VALUES, quantity));
    }

    public static Limits of(Tails tails, Ranks values) {
        long span = (long) Math.ceil(tails.level() * (double) (values.size() + values.missing()));
        long room = values.size() - span;
        if (room < 2)
            return Limits.withheld(
                    values.missing() > 0
                            ? Note.of(
                                    "failed-replicates",
                                    "withheld: " + values.missing() + " replicates failed, enough to fill the tails")
                            : Note.of("few-replicates", "withheld: too few replicates; run more"));
        long best = 0;
        for (long k = 0; k < room; k += 1 + room / MOST_WINDOWS)
            if (!(width(values, k, span) >= width(values, best, span))) best = k;
        List<Note> notes = values.missing() > 0.02 * room
                ? List.of(Note.of(
                        "widened-for-failures",
                        "widened as if all " + values.missing() + " failed replicates lay outside"))
                : List.of();
        double[] errors = {Double.NaN, Double.NaN};
        for (int side = 0; tails.withErrors() && side < 2; side++) {
            double rank = (double) (best + side * span + 1);
            errors[side] = Quantiles.slope(values, rank)
                    * Math.sqrt(rank * (1 - rank / values.size()) + wander(values, best, span, room) + 1);
        }
        return new Limits(
                values.at(best),
                values.at(best + span),
                errors[0],
                errors[1],
                Double.isFinite(width(values, best, span))
                        ? notes
                        : List.of(Note.of("open", "open: too many replicates have no finite value")));
    }

    private static double width(Ranks values, long from, long span) {
        return values.at(from + span) - values.at(from);
    }

    /** The variance of the window's place, in ranks. The width is flat about its minimum, so the error falls only as N^−⅓. */
    private static double wander(Ranks values, long best, long span, long room) {
        long reach = Math.min(best, room - 1 - best) * 2 / 3;
        if (reach < 2) return 0;
        double bend =
                (width(values, best - reach, span) + width(values, best + reach, span) - 2 * width(values, best, span))
                        / (2.0 * reach * reach);
        double noise = Math.sqrt(2) * Quantiles.slope(values, (double) best + 1);
        double sd = Math.min((double) room / 4, CHERNOFF_SD * StrictMath.pow(noise / bend, 2.0 / 3));
        return Double.isNaN(sd) ? 0 : sd * sd;
    }
}
