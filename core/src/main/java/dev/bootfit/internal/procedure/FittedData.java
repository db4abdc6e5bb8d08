package dev.bootfit.internal.procedure;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.limits.check.Linearisation;
import dev.bootfit.internal.limits.check.RankLimits;
import dev.bootfit.internal.limits.residual.Sandwich;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One data set with its fit, and the rules for the limits that need no replicates. A subclass says only where the numbers come from: the careful
 * solver for a {@link SingleFit}, or one lane of a block. So a study measures the very limits that a user gets.
 */
public abstract class FittedData {
    public static final Limits NO_SANDWICH = Limits.withheld(Note.of(
            "no-sandwich",
            "withheld: a sandwich needs the residuals of a converged fit by least squares or likelihood"));

    /** The method, and what it shares with other data sets of the design. Its own solution need not be this data set's. */
    public final SolvedProblem fitted;

    /** Whether the residuals are checked, and the recommended limits allow for what is found. */
    public final boolean checked;

    private final ErrorBars bars;

    protected FittedData(ErrorBars bars, boolean checked) {
        this.bars = bars;
        this.checked = checked;
        fitted = bars.fitted;
    }

    public abstract double estimate(int quantity);

    /** The method's standard error; NaN if it has none. */
    public abstract double analyticError(int quantity);

    /** The result of one of the user's formulas for errors; NaN where it has none. */
    protected abstract double formula(int place);

    public abstract double loss();

    public abstract Centre centre();

    /** The root of the covariance that is reported, for normalised residuals of unit variance. */
    public abstract double[][] reportedRoot();

    public abstract Assessment assessment();

    public Linearisation linearisation() {
        return assessment().linearisation;
    }

    /** The limits at which Δχ² reaches a threshold on each side. */
    public abstract Limits profile(int quantity, double below, double above);

    /** The same data under a method that lacks a known bias of this one; null if there is none, or it failed. */
    public abstract @Nullable FittedData sounder();

    /** Those of the peaks and waves that a search found, unless they are beyond doubt. */
    List<SearchTest> searchTests() {
        return List.of();
    }

    /** The standard error that is reported. */
    public final double error(int quantity) {
        return bars.isOnlyOwn(quantity) ? ownError(quantity) : analyticError(quantity);
    }

    /** By the user's formula; NaN if there is none. */
    public final double ownError(int quantity) {
        return bars.place(quantity) < 0 ? Double.NaN : formula(bars.place(quantity));
    }

    /** The multiple of the error at which limits lie. It carries the uncertainty of whatever was estimated of the noise. */
    public final double factor(int quantity, double level) {
        if (bars.isOnlyOwn(quantity)) return bars.ownFactor(quantity, level);
        if (fitted.rescaled && fitted.design().measured() < fitted.design().size() && varies(quantity))
            return Distributions.twoSided(level, assessment().dof(quantity));
        return fitted.method.estimatesNoise() && varies(quantity)
                ? assessment().factor(quantity, Distributions.checkedLevel(level))
                : bars.usualFactor(level);
    }

    /** Whether the quantity has an error that the residuals can say more about. */
    protected boolean varies(int quantity) {
        return !fitted.quantities.graphs().get(quantity).isConstant()
                && Double.isFinite(estimate(quantity) + analyticError(quantity));
    }

    public final Limits covariance(int quantity, double level) {
        Limits whole = about(estimate(quantity), factor(quantity, level) * error(quantity));
        Limits cut = withinBounds(quantity, whole);
        return cut.lower() > whole.lower() || cut.upper() < whole.upper()
                ? cut.with(Note.of("limit-at-bound", "cut at the bound"))
                : whole;
    }

    static Limits about(double estimate, double half) {
        return Double.isNaN(half)
                ? Limits.withheld(Note.of("no-standard-error", "there is no standard error"))
                : new Limits(estimate - half, estimate + half);
    }

    public final Limits own(int quantity, double level) {
        double half = bars.ownFactor(quantity, level) * ownError(quantity);
        return new Limits(estimate(quantity) - half, estimate(quantity) + half);
    }

    /** The rise in χ² at which the usual profile limits lie. */
    public final double threshold(int quantity, double level) {
        double factor = factor(quantity, level);
        return factor * factor;
    }

    public final boolean hasSandwich() {
        return fitted.method.hasCriterion() && fitted.dof >= 1;
    }

    /** {@code clusters} numbers each point's cluster from 0; null makes each point its own. */
    public final Limits sandwich(int quantity, double level, int @Nullable [] clusters) {
        return hasSandwich() ? chosenSandwich(quantity, clusters).limits(estimate(quantity), level) : NO_SANDWICH;
    }

    /** Of the kind that the user chose. The recommended limits keep to the usual kind. */
    public final Sandwich chosenSandwich(int quantity, int @Nullable [] clusters) {
        return linearisation().sandwich(quantity, clusters, bars.sandwich);
    }

    /** Empty unless the estimator is one of ranks. */
    public Optional<RankLimits> ranks(double level) {
        return RankLimits.of(fitted, centre(), level);
    }

    public final Limits withinBounds(int quantity, Limits limits) {
        int j = fitted.quantities.parameter(quantity);
        return j < 0
                ? limits
                : limits.at(
                        fitted.curve().clip(j, limits.lower()), fitted.curve().clip(j, limits.upper()));
    }
}
