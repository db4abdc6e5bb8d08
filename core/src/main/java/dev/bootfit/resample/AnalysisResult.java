package dev.bootfit.resample;

import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Recommendation;
import dev.bootfit.fit.SandwichLimits;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an {@link Analysis} found in one data set. Thread-safe. Limits are worked out when they are first asked for. */
public final class AnalysisResult {
    private final Fit fit;
    private final @Nullable Simulation runs;
    private final @Nullable Posterior posterior;
    private final @Nullable SharedTest shared;
    private final List<IntervalKind> kinds;
    private final double level;
    private final List<?> clusters;
    private final List<Note> notes;

    AnalysisResult(
            Fit fit,
            @Nullable Simulation runs,
            @Nullable Posterior posterior,
            @Nullable SharedTest shared,
            List<IntervalKind> kinds,
            double level,
            List<?> clusters,
            List<Note> notes) {
        this.fit = fit;
        this.runs = runs;
        this.posterior = posterior;
        this.shared = shared;
        this.kinds = kinds;
        this.level = level;
        this.clusters = clusters;
        this.notes = notes;
    }

    /** The fit. Read its status first. */
    public Fit fit() {
        return fit;
    }

    /** The replicates; empty if there were to be none, or the fit failed. */
    public Optional<Simulation> simulation() {
        return Optional.ofNullable(runs);
    }

    /** The posterior, if it was asked for and the fit converged. */
    public Optional<Posterior> posterior() {
        return Optional.ofNullable(posterior);
    }

    /** Whether the sets differ, for a model {@linkplain dev.bootfit.fit.Model#withSeparate with separate parameters}. */
    public Optional<SharedTest> sharedTest() {
        return Optional.ofNullable(shared);
    }

    /** The kinds of limits that were asked for, or else the usual ones. */
    public List<IntervalKind> intervals() {
        return kinds;
    }

    /** The confidence level. */
    public double level() {
        return level;
    }

    /** Those of the {@link #intervals()} that a quantity has, in their order. It has none if it is fixed or undetermined, or the fit is at no minimum. */
    public Map<IntervalKind, Limits> limits(String name) {
        Estimate.State state = fit.estimate(name).state();
        Map<IntervalKind, Limits> all = new LinkedHashMap<>();
        if (state == Estimate.State.FIXED || state == Estimate.State.UNDETERMINED) return all;
        for (IntervalKind kind : kinds) {
            boolean given = fit.status() == Fit.Status.CONVERGED
                    || (fit.status() == Fit.Status.SINGULAR && kind == IntervalKind.COVARIANCE);
            if (!given || (kind == IntervalKind.OWN && fit.ownError(name, level).isEmpty())) continue;
            all.put(
                    kind,
                    runs == null || kind == IntervalKind.SANDWICH
                            ? kind.limits(fit, name, level, clusters)
                            : runs.limits(name, level, kind));
        }
        return all;
    }

    /** The limits to quote, with their reasons. */
    public Recommendation recommended(String name) {
        return runs == null ? fit.recommended(name, level, clusters) : runs.recommended(name, level);
    }

    /** The advice of that recommendation, as a value; empty if nothing counts against the error bar. */
    public Optional<Note> advice(String name) {
        return runs == null ? fit.advice(name, level, clusters) : runs.advice(name, level);
    }

    /** Whether the error bar holds. It is empty if there are no replicates and no check counts against it. */
    public Optional<Verdict> verdict(String name) {
        if (runs != null) return Optional.of(runs.verdict(name, level));
        return Optional.of(recommended(name))
                .filter(found -> !found.reasons().isEmpty())
                .map(found -> Verdict.ofChecks(fit, name, level, found));
    }

    /** The cluster of each point, as the resampling has them; empty if it has none. */
    public List<?> clusters() {
        return clusters;
    }

    /** The sandwich, by any clusters of the resampling. */
    public SandwichLimits sandwich(String name) {
        return fit.sandwich(name, level, clusters);
    }

    /** What a reader should know: of the choices that were made, of the fit, and of the replicates. */
    public List<Note> notes() {
        return Stream.of(notes, fit.notes(), simulation().map(Simulation::notes).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
    }

    /** The fit, and any replicates. */
    @Override
    public String toString() {
        return fit + (runs == null ? "" : "; " + runs);
    }
}
