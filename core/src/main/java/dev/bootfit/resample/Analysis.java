package dev.bootfit.resample;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.binding.NoiseText;
import dev.bootfit.internal.model.binding.SeparateSets;
import dev.bootfit.internal.procedure.Contrasts;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.estimator.EstimatorKind;
import dev.bootfit.internal.solve.estimator.EstimatorSpec;
import dev.bootfit.internal.solve.estimator.Estimators;
import dev.bootfit.internal.solve.total.OwnErrors;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that is done to a data set: its fit, its replicates and its limits. The command {@code fit} is one of these, so the defaults are the same.
 * Immutable and thread-safe: each method returns a changed copy, and one analysis may run on any number of data sets.
 */
public final class Analysis {
    /** The points that a response needs to show its own σ. */
    private static final int LEAST_FOR_OWN_SIGMA = 5;

    /** With more separate and shared parameters than this, a refit is costly, and the replicates number so many by default. */
    static final int MANY = 20, FOR_MANY = 10_000;

    /** From so many points, profiles take long enough to be made beside the checks. */
    private static final int LARGE = 50_000;

    private final Model model;
    private Estimator estimator = Estimator.auto();
    private Resampling resampling = Resampling.usual();
    private boolean simulates = true;
    private List<IntervalKind> kinds = List.of();
    private double level = 0.95;
    private boolean posterior;
    private boolean oneSigma;
    private List<?> together = List.of();

    private Analysis(Model model) {
        this.model = model;
    }

    /** With the estimator {@code auto}, the {@linkplain Resampling#usual() usual} replicates, and the usual limits at 95 %. */
    public static Analysis of(Model model) {
        return new Analysis(Objects.requireNonNull(model, "model"));
    }

    /** With this estimator. */
    public Analysis estimator(Estimator other) {
        return with(copy -> copy.estimator = Objects.requireNonNull(other, "estimator"));
    }

    /** With these replicates. Their clusters also serve the sandwich and the recommended limits; their number, seed and execution also serve any test or posterior. */
    public Analysis resampling(Resampling other) {
        return with(copy -> copy.resampling = Objects.requireNonNull(other, "resampling"));
    }

    /** With no replicates, and so with no simulated limits, verdicts or P-values. */
    public Analysis withoutReplicates() {
        return with(copy -> copy.simulates = false);
    }

    /**
     * With these limits. If the list is empty, they are the recommended, covariance and profile limits and the scheme's usual kind. Those of your own
     * formula for an error are always added.
     */
    public Analysis intervals(List<IntervalKind> asked) {
        return with(copy -> copy.kinds = asked.stream().distinct().toList());
    }

    /** At this confidence level. */
    public Analysis level(double other) {
        return with(copy -> copy.level = Distributions.checkedLevel(other));
    }

    /** With credible limits too. */
    public Analysis withPosterior() {
        return with(copy -> copy.posterior = true);
    }

    /**
     * With one σ for all the responses of a joint model that have no uncertainties, as a comparison of models needs. Otherwise each gets its own, since
     * they may be in different units.
     */
    public Analysis withOneSigma() {
        return with(copy -> copy.oneSigma = true);
    }

    /** With a label for each point, such that points of one label were measured together. A scheme that draws rows then draws those together, unless it has clusters. */
    public Analysis measuredTogether(List<?> labels) {
        return with(copy -> copy.together = List.copyOf(labels));
    }

    /**
     * Fits and simulates. A fit that fails is returned with its status, and has no replicates.
     *
     * @throws InputException if the settings and the data do not go together
     */
    public AnalysisResult run(Data given) {
        Data data = spec().clustered(given, scheme().clusters());
        Resampling drawing = scheme().drawsSingleRows() ? resampling.clusters(together) : resampling;
        List<IntervalKind> wanted = allKinds();
        List<Note> notes = new ArrayList<>();
        Fit fit = fit(data, notes);
        boolean converged = fit.status() == Fit.Status.CONVERGED;
        if (converged && resampling.execution().threads() > 1 && wanted.contains(IntervalKind.PROFILE))
            startProfiles(fit);
        if (fit.parameters().size() > MANY && spec().separate != null)
            drawing = drawing.replicates(drawing.replicatesOr(FOR_MANY));
        Simulation runs = simulates && converged ? fit.simulate(drawing) : null;
        Posterior chains = posterior && converged
                ? Posterior.of(fit, resampling.replicatesOr(100_000), resampling.seed(), resampling.execution())
                : null;
        SharedTest shared = converged ? sharedTest(fit, data, notes) : null;
        return new AnalysisResult(fit, runs, chains, shared, wanted, level, scheme().clusters(), notes);
    }

    /** The simulated test of a fit against a larger one of the same data. It is empty without replicates, or if the larger does not contain the smaller. */
    public Optional<LikelihoodRatio> test(Fit smaller, Fit larger) {
        return test(smaller, larger, resampling.replicatesOr(FOR_MANY));
    }

    private Optional<LikelihoodRatio> test(Fit smaller, Fit larger, long count) {
        return simulates
                ? LikelihoodRatio.of(smaller, larger, count, resampling.seed(), resampling.execution())
                : Optional.empty();
    }

    private List<IntervalKind> allKinds() {
        if (!simulates && kinds.stream().anyMatch(IntervalKind::isSimulated))
            throw new InputException(Note.of(
                    "bad-input",
                    "simulated intervals need replicates; drop ",
                    new Note.Term("resample", "none", "withoutReplicates")));
        List<IntervalKind> all = new ArrayList<>(kinds);
        if (all.isEmpty()) {
            all.addAll(List.of(IntervalKind.RECOMMENDED, IntervalKind.COVARIANCE));
            if (!estimatorSpec().kind().takes(EstimatorKind.Takes.OWN_RULE)) all.add(IntervalKind.PROFILE);
            if (simulates) all.add(resampling.usualInterval());
        }
        if (!estimatorSpec().errors().isEmpty()) all.add(IntervalKind.OWN);
        else if (all.contains(IntervalKind.OWN)) throw OwnErrors.noFormula();
        return all.stream().distinct().toList();
    }

    private Fit fit(Data data, List<Note> notes) {
        Fit fit = model.fit(data, estimator);
        if (!needsOwnSigmas(data) || fit.degreesOfFreedom() <= 2) return fit;
        Fit separate =
                model.withNoise(NoiseModel.stated().withEstimated("per-set")).fit(data, estimator);
        if (separate.status() != Fit.Status.CONVERGED) return fit;
        notes.add(Note.of(
                "sigma-per-set",
                "the responses have no uncertainties, so each was given its own σ, as by ",
                new Note.Term("noise-model", "per-set", "the noise model per-set"),
                "; ",
                new Note.Term("noise-model", "none", "Analysis.withOneSigma"),
                " gives them one"));
        return separate;
    }

    /** Settings that need one σ, or say what the noise is, are left to do so. */
    private boolean needsOwnSigmas(Data data) {
        boolean nothingSaid = spec().noise.equals(NoiseText.NONE)
                && data.sigmaY().isEmpty()
                && data.sigmaX().isEmpty()
                && estimatorSpec().kind().equals(Estimators.AUTO);
        return spec().responses > 1
                && nothingSaid
                && !oneSigma
                && !posterior
                && data.size() >= LEAST_FOR_OWN_SIGMA * spec().responses;
    }

    /** A fit keeps its profiles, so those of a large data set are made beside its checks, if memory allows. A fault comes again when they are asked for. */
    private void startProfiles(Fit fit) {
        long bytes = 16L * fit.size() * (fit.parameters().size() + 40);
        if (fit.size() < LARGE || bytes > Runtime.getRuntime().maxMemory() / 2) return;
        // The factors are found here, since they would wait for the checks.
        Map<String, Double> factors = new LinkedHashMap<>();
        for (Estimate estimate : fit.estimates())
            if (estimate.state() == Estimate.State.FITTED)
                factors.put(estimate.name(), fit.coverageFactor(estimate.name(), level));
        ForkJoinTask<?> unused = ForkJoinPool.commonPool()
                .submit(() -> factors.forEach((name, factor) -> fit.profileIntervalAt(name, factor * factor)));
    }

    private @Nullable SharedTest sharedTest(Fit fit, Data data, List<Note> notes) {
        SeparateSets sets = spec().separate;
        if (sets == null) return null;
        Model simpler = model.shared().orElse(null);
        if (simpler == null)
            notes.add(
                    Note.of(
                            "no-shared-test",
                            "there is no test of whether the sets differ, since what is fixed, bounded, tied or constrained leaves no shared model to fit"));
        if (simpler == null || !estimatorSpec().errors().isEmpty()) return null;
        Fit shared = simpler.fit(data, estimator);
        boolean costly = fit.parameters().size() > MANY;
        long count = Math.min(resampling.replicatesOr(FOR_MANY), costly ? FOR_MANY / 5 : FOR_MANY);
        // No simulation could come near so small a P-value.
        boolean inVain = costly && LikelihoodRatio.pValueByTheory(shared, fit) < 1e-12;
        return new SharedTest(
                sets.parameters(),
                shared,
                fit,
                inVain ? Optional.empty() : test(shared, fit, count),
                allowingForNoise(sets, shared, fit));
    }

    private OptionalDouble allowingForNoise(SeparateSets sets, Fit shared, Fit fit) {
        SingleFit data = SingleFit.of(fit);
        List<double[]> differences = sets.differences(data.fitted.curve().names);
        if (differences.isEmpty() || !data.hasSandwich()) return OptionalDouble.empty();
        Contrasts contrasts = new Contrasts(data, differences);
        boolean byTheory = !Double.isNaN(LikelihoodRatio.pValueByTheory(shared, fit));
        double gain = byTheory
                ? Math.max(0, SingleFit.of(shared).loss() - data.loss()) / data.fitted.variance
                : contrasts.statistic();
        double p = contrasts.pValueAllowing(gain, data.numbered(scheme().clusters()));
        if (Double.isNaN(p) && !byTheory) p = contrasts.pValueByWald();
        return Double.isNaN(p) ? OptionalDouble.empty() : OptionalDouble.of(p);
    }

    private ModelSpec spec() {
        return Backing.of(model, ModelSpec.class);
    }

    private EstimatorSpec estimatorSpec() {
        return Backing.of(estimator, EstimatorSpec.class);
    }

    private Scheme scheme() {
        return Backing.of(resampling, Scheme.class);
    }

    private Analysis with(Consumer<Analysis> change) {
        Analysis copy = new Analysis(model);
        copy.estimator = estimator;
        copy.resampling = resampling;
        copy.simulates = simulates;
        copy.kinds = kinds;
        copy.level = level;
        copy.posterior = posterior;
        copy.oneSigma = oneSigma;
        copy.together = together;
        change.accept(copy);
        return copy;
    }

    /** The model, the estimator and the replicates. */
    @Override
    public String toString() {
        return model + " by " + estimator + "; " + (simulates ? resampling : "no replicates");
    }
}
