package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.model.noise.SandwichKind;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.procedure.Quote;
import dev.bootfit.internal.simulate.replicate.ClusterErrors;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules for the limits of a fitted data set that rest on replicates about it. A fit and each repetition of a study take them alike.
 *
 * @param usual the kind of limits that the scheme gives unless others are asked for
 */
public record SimulatedLimits(FittedData data, Evidence evidence, Tails tails, IntervalRule usual) {
    /** Replicates are studentized by errors of the same kind as the data's. */
    public Limits of(IntervalRule rule, int quantity) {
        return Intervals.of(
                rule,
                tails,
                evidence,
                quantity,
                () -> ClusterErrors.clusters(data.fitted, evidence.scheme)
                        .map(clusters -> data.linearisation()
                                .sandwich(quantity, clusters, SandwichKind.HC2)
                                .error())
                        .orElse(data.analyticError(quantity)));
    }

    /** The Δχ² that the level's share of the replicates stay below. */
    public Limit threshold(int quantity) {
        return tails.threshold(evidence, quantity);
    }

    /** For a method that has a profile. */
    public Limits calibratedProfile(int quantity) {
        Limit threshold = threshold(quantity);
        if (!Double.isFinite(threshold.value()))
            return new Limits(Double.NaN, Double.NaN, Double.NaN, Double.NaN, threshold.notes());
        Limits limits = data.profile(quantity, threshold.value(), threshold.value());
        double further = threshold.value() + (threshold.mcse() > 0 ? threshold.mcse() : 0);
        Limits moved = further == threshold.value() ? limits : data.profile(quantity, further, further);
        return new Limits(
                limits.lower(),
                limits.upper(),
                Math.abs(moved.lower() - limits.lower()),
                Math.abs(moved.upper() - limits.upper()),
                Stream.concat(limits.notes().stream(), threshold.notes().stream())
                        .toList());
    }

    /** {@code key} is that of the replicates at every value. */
    public Limits feldmanCousins(int quantity, long key) {
        if (!data.fitted.method.hasCriterion()
                || !SecondOpinion.isParametric(evidence.scheme)
                || !data.fitted.quantities.readings().isEmpty())
            return Limits.withheld(Note.of(
                    "not-offered",
                    "not offered without a likelihood and parametric replicates, or beside a new reading"));
        return new FeldmanCousins(data, evidence, quantity, tails.level(), key).limits();
    }

    public SecondOpinion opinion(int quantity) {
        return new SecondOpinion(
                data.fitted,
                evidence,
                quantity,
                tails.level(),
                data.error(quantity),
                data.factor(quantity, tails.level()));
    }

    /**
     * The recommended limits once the replicates have been seen.
     *
     * @param replaced whether they are the scheme's usual limits, since the fit has none of its own
     * @param unbiased the fit's limits moved against a bias that the replicates show; null if they show none
     * @param widened whether they were widened to the scheme's usual limits
     */
    public record Revision(
            Limits limits, boolean replaced, @Nullable Limits unbiased, boolean widened) {}

    /** Whether {@link #revise} could change limits that are a profile's. It spares working those out. */
    public boolean mayRevise(Quote quote, int quantity) {
        SecondOpinion opinion = opinion(quantity);
        return data.checked && ((!quote.moved && opinion.bias() != 0) || opinion.findsTooNarrow());
    }

    /** Whether a quantity rests on one cluster. Only replicates that are drawn with a known share of clustered noise can then say more. */
    public boolean isWithheld(Quote quote) {
        return quote.restsOnOneCluster() && !SecondOpinion.isParametric(evidence.scheme);
    }

    /** {@code own} are the limits of the quote. */
    public Revision revise(Quote quote, Limits own, int quantity) {
        if (isWithheld(quote)) return new Revision(own, false, null, false);
        if (Double.isNaN(own.lower()) && Double.isNaN(own.upper()))
            return new Revision(of(usual, quantity), true, null, false);
        if (!data.checked) return new Revision(own, false, null, false);
        SecondOpinion opinion = opinion(quantity);
        Limits unbiased = quote.moved ? null : opinion.unbiased(own).orElse(null);
        Limits first = unbiased == null ? own : opinion.hull(own, unbiased);
        Limits wider = opinion.findsTooNarrow() ? opinion.hull(first, of(usual, quantity)) : first;
        boolean widened = wider.lower() != first.lower() || wider.upper() != first.upper();
        return new Revision(widened ? wider : first, false, unbiased, widened);
    }
}
