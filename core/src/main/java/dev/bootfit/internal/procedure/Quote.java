package dev.bootfit.internal.procedure;

import dev.bootfit.internal.limits.check.Advice;
import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The limits to quote for one quantity of one data set, before any replicates have been seen. They start as the profile's, or else those of ranks or
 * the covariance. They are then moved off a known bias, widened for the checks that count, and widened to the sandwich of any clusters.
 */
public final class Quote {
    /** The fit whose limits they are: the user's own, or a sounder one. */
    public final FittedData source;

    /** Whether it is the sounder one. */
    public final boolean moved;

    public final Advice advice;

    /** The test of a search that the quantity rests on, if it failed. */
    final @Nullable SearchTest unfounded;

    private final FittedData data;
    private final int quantity;
    private final double level;
    private final int @Nullable [] clusters;
    private @Nullable Limits plain;

    public Quote(FittedData data, int quantity, double level, int @Nullable [] clusters) {
        this.data = data;
        this.quantity = quantity;
        this.level = level;
        this.clusters = data.hasSandwich() ? clusters : null;
        // The residuals of a biased fit mislead, so where there is a sounder one, its checks are taken.
        FittedData sounder = data.checked ? data.sounder() : null;
        if (!data.checked) {
            double factor = data.factor(quantity, level);
            advice = new Advice(factor, factor * data.analyticError(quantity), 1, 1, List.of(), "");
            moved = false;
        } else if (sounder == null) {
            advice = data.assessment().advice(quantity, level, clusters);
            moved = false;
        } else {
            Advice theirs = sounder.assessment().advice(quantity, level, clusters);
            Assessment own = data.assessment();
            double factor = own.factor(quantity, level);
            double half = factor * data.analyticError(quantity);
            double move = Math.abs(sounder.estimate(quantity) - data.estimate(quantity))
                    + Math.abs(theirs.halfWidth() * factor / theirs.factor() - half);
            moved = move > own.biasTolerance() * half;
            advice = moved
                    ? theirs
                    : new Advice(factor, half, theirs.below(), theirs.above(), theirs.reasons(), theirs.noise());
        }
        source = moved && sounder != null ? sounder : data;
        unfounded = !data.checked
                ? null
                : data.searchTests().stream()
                        .filter(test -> test.fails(level)
                                && test.holds(data.fitted.quantities.graphs().get(quantity), data.fitted.curve()))
                        .findFirst()
                        .orElse(null);
    }

    /** Whether anything counts against the usual error bar. */
    public boolean hasObjection() {
        return moved || unfounded != null || !advice.reasons().isEmpty();
    }

    public boolean isWidened() {
        return advice.widening(true) > 1 || advice.widening(false) > 1;
    }

    /** Whether they are just where the source's Δχ² reaches the {@link #threshold}. */
    public boolean isProfile() {
        return source.fitted.method.hasCriterion() && clusters == null && unfounded == null;
    }

    public double threshold(boolean lower) {
        return moved || isWidened() ? advice.threshold(lower) : data.threshold(quantity, level);
    }

    /** The limits that take no account of clusters. */
    public Limits plain() {
        if (plain == null)
            plain = source.fitted.method.hasCriterion()
                    ? source.profile(quantity, threshold(true), threshold(false))
                    : stretched();
        return plain;
    }

    private Limits stretched() {
        double centre = source.estimate(quantity);
        double half = advice.factor() * source.analyticError(quantity);
        Limits covariance = FittedData.about(centre, half);
        Limits usual = source.ranks(level)
                .map(ranks -> ranks.toQuote(quantity, covariance))
                .orElse(covariance);
        return source.withinBounds(
                quantity,
                usual.at(
                        centre - advice.widening(true) * (centre - usual.lower()),
                        centre + advice.widening(false) * (usual.upper() - centre)));
    }

    /** Whether the quantity rests on a single cluster, so that no limits can be had from the residuals. */
    public boolean restsOnOneCluster() {
        return clusters != null
                && data.assessment().sandwich(quantity, clusters).blind();
    }

    /** Clusters that the user has named are allowed for, whether or not a check has noticed them. */
    public Limits limits() {
        if (unfounded != null)
            return data.withinBounds(quantity, unfounded.opened(plain(), data.fitted.quantities.parameter(quantity)));
        if (clusters == null) return plain();
        if (restsOnOneCluster())
            return Limits.withheld(
                    Note.of(
                            "rests-on-one",
                            "withheld: it rests on one cluster, whose shared error its residuals cannot show; fit the means of the clusters"));
        Limits own = plain();
        Limits sandwich = data.withinBounds(
                quantity, data.assessment().sandwich(quantity, clusters).limits(data.estimate(quantity), level));
        return sandwich.lower() < own.lower() || sandwich.upper() > own.upper()
                ? own.at(Math.min(sandwich.lower(), own.lower()), Math.max(sandwich.upper(), own.upper()))
                : own;
    }

    /** The names of whatever counts against the usual error bar, with the first cause first. */
    public List<String> reasons() {
        if (unfounded != null) return List.of("search");
        if (restsOnOneCluster()) return List.of();
        List<String> reasons = new ArrayList<>(
                advice.reasons().stream().map(found -> found.name).toList());
        if (moved) reasons.add(advice.shapeIsWrong() ? reasons.size() : 0, "bias");
        return reasons;
    }

    /** The limits, with a note if none can be trusted. */
    public Limits noted() {
        return advice.shapeIsWrong() && unfounded == null && !restsOnOneCluster()
                ? limits().with(Note.of(
                        "untrustworthy", "no interval can be trusted, since the model has the wrong shape"))
                : limits();
    }

    /** Where the covariance limits would lie once the checks and the bias are allowed for. */
    public Limits allowed() {
        double half = source.fitted.method.hasCriterion()
                ? advice.halfWidth() * (moved ? 1 : data.factor(quantity, level) / advice.factor())
                : advice.factor() * source.analyticError(quantity);
        double centre = source.estimate(quantity);
        return new Limits(centre - advice.below() * half, centre + advice.above() * half);
    }
}
