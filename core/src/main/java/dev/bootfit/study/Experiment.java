package dev.bootfit.study;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.simulate.draw.RandomNumber;
import dev.bootfit.internal.simulate.experiment.CurveOrigin;
import dev.bootfit.internal.simulate.experiment.CurveStudy;
import dev.bootfit.internal.simulate.experiment.StudySetup;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.simulate.scoring.Nesting;
import dev.bootfit.propagate.Input;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Noise;
import dev.bootfit.resample.Resampling;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * An experiment to be repeated many times from a known truth. Every estimator gets the very same data sets. Immutable and thread-safe.
 *
 * <p>The data give the design: the predictors, and the uncertainties that the estimators assume. Unless set here, the
 * truth is the fit to those data with its fitted points, and the true noise is the stated or estimated one.
 */
public final class Experiment {
    /** Where the fit of each repetition starts. */
    public enum RefitFrom {
        /**
         * At the true parameters, a block of repetitions at a time. That is hundreds of times as fast, but never meets the other minima that a search
         * may find in weak data. A profile's coverage is then judged by Δχ² at the truth, and a bias is looked for only if a pilot run shows one.
         */
        TRUTH,
        /** Where {@link Model#fit} would: at the model's own starts, or wherever a search leads. No shortcut is taken. */
        SEARCH
    }

    private final StudySetup setup;

    private Experiment(StudySetup setup) {
        this.setup = setup;
    }

    /** With the estimator {@code auto}, and covariance and profile limits at 95 %. */
    public static Experiment of(Model model, Data data) {
        return new Experiment(new StudySetup(model, data));
    }

    /**
     * With the defaults of the command {@code validate}. One built-in estimator gets the recommended, covariance and profile limits, and is {@linkplain #checked() checked};
     * several, or your own, get covariance limits. Nested replicates are the {@linkplain Resampling#usual() usual} ones.
     */
    public static Experiment usual(Model model, Data data) {
        return of(model, data).with(s -> {
            s.suits = true;
            s.kinds = List.of();
            s.inner = Resampling.usual().innerReplicates(250);
        });
    }

    /** With these true parameters, and the data's x as the true x. Any that are left out are fitted. */
    public Experiment truth(Map<String, Double> parameters) {
        return with(s -> s.truth = finite("true", parameters));
    }

    /**
     * With data made by another model than the one that is fitted; {@link #truth} then gives that model's parameters. A fitted
     * parameter aims at the true one of its name. If there is none, it aims at the fit to the true curve without noise.
     */
    public Experiment trueModel(Model model) {
        Objects.requireNonNull(model, "model");
        return with(s -> s.trueModel = model);
    }

    /** With a true x that is drawn anew for every point of every repetition. Formulas for uncertainties follow it. */
    public Experiment trueX(Input distribution) {
        if (!(distribution.uncertainty() > 0))
            throw new InputException(
                    "the true x needs a distribution with a spread, such as uniform(0,10); got " + distribution);
        return with(s -> s.trueX = Backing.of(distribution, RandomNumber.class));
    }

    /** With the cluster of each point: for {@code clustered} noise, for sandwich and recommended limits, and for a nested scheme that takes clusters. */
    public Experiment clusters(List<?> labels) {
        if (labels.size() != setup.data.size())
            throw new InputException(
                    "there are " + labels.size() + " labels for clusters, but " + setup.data.size() + " points");
        return with(s -> {
            s.clusters = List.copyOf(labels);
            s.data = Backing.of(s.model, ModelSpec.class).clustered(s.data, labels);
        });
    }

    /** Counting how often each interval of these quantities leaves out a value, as its measure {@code power}. */
    public Experiment nullValues(Map<String, Double> values) {
        return with(s -> s.nulls = finite("null", values));
    }

    static Map<String, Double> finite(String kind, Map<String, Double> values) {
        values.forEach((name, value) -> {
            if (!Double.isFinite(value))
                throw new InputException("the " + kind + " value of " + name + " is not a finite number");
        });
        return Map.copyOf(values);
    }

    /** With the uncertainties and correlations of these data as the true noise, whatever the estimators assume. */
    public Experiment trueUncertainties(Data noise) {
        if (noise.size() != setup.data.size())
            throw new InputException(
                    "the true noise has " + noise.size() + " points, but the design has " + setup.data.size());
        return with(s -> s.trueNoise = noise);
    }

    /** With true uncertainties given by formulas, in which {@code y} and {@code fit} are both the true curve. */
    public Experiment trueNoise(NoiseModel formulas) {
        return with(s -> s.trueRules = formulas);
    }

    /**
     * Running the checks of the residuals in the first so many repetitions, for the measures {@code counted} and {@code falseAssurance} and any
     * recommended limits. By default they run only if those limits are asked for: in all the repetitions if their number was given, and else in a tenth.
     */
    public Experiment checked(long count) {
        return with(s -> s.checked = Runner.checkedCount(count));
    }

    /** Running the checks in as many of the first repetitions as adds half to the work, and at most 10,000. */
    public Experiment checked() {
        return with(s -> s.checked = StudySetup.AS_IS_CHEAP);
    }

    /** Measuring how often the joint regions of the covariance and of the profile hold all the true parameters. */
    public Experiment withRegions() {
        return with(s -> s.regions = true);
    }

    /** With fits that start there; the default is {@link RefitFrom#TRUTH}. */
    public Experiment refitFrom(RefitFrom start) {
        Objects.requireNonNull(start, "start");
        return with(s -> s.searches = start == RefitFrom.SEARCH);
    }

    /** With true noise of this shape. */
    public Experiment noise(Noise shape) {
        return with(s -> s.shape = shape);
    }

    /** With these estimators, whose names must differ. */
    public Experiment estimators(List<Estimator> estimators) {
        if (estimators.isEmpty()
                || estimators.stream().map(Estimator::name).distinct().count() < estimators.size()) {
            throw new InputException("give at least one estimator, and each only once; got " + estimators);
        }
        return with(s -> s.estimators = List.copyOf(estimators));
    }

    /** Measuring the coverage of these intervals. Simulated ones are nested within every repetition. */
    public Experiment intervals(List<IntervalKind> kinds) {
        return with(s -> s.kinds = kinds.stream().distinct().toList());
    }

    /** With nested intervals made by this scheme, from so many replicates. The default is 1,000 parametric ones. */
    public Experiment nested(Resampling scheme, int replicates) {
        Nesting checked = new Nesting(Backing.of(scheme, Scheme.class), replicates);
        return with(s -> {
            s.inner = scheme;
            s.innerReplicates = checked.replicates();
        });
    }

    /** At this confidence level. */
    public Experiment level(double level) {
        return with(s -> s.level = Distributions.checkedLevel(level));
    }

    /** Repeated so many times. The default is that of {@link Resampling#replicates}, or a tenth of it with nested intervals or searches. */
    public Experiment repetitions(long count) {
        return with(s -> s.repetitions = Runner.checkedCount(count));
    }

    /** With this seed; the default is 1. */
    public Experiment seed(long seed) {
        return with(s -> s.seed = seed);
    }

    /**
     * Its data sets as tables, for a {@link Study} of other methods, whose seed then holds. They have the predictors, the response, any stated
     * uncertainties that are numbers as {@code sx}, {@code sy} and {@code rho}, and any clusters as {@code cluster}.
     */
    public Generator generator() {
        return Generator.from(seed -> new CurveOrigin(seed(seed).setup.settled()));
    }

    /** The data of one repetition, counted from 1. */
    public GeneratedTable repetition(long number) {
        return GeneratedTable.of(generator().recipe(setup.seed), number);
    }

    /**
     * Checks that everything goes together, without running.
     *
     * @throws InputException if it does not
     */
    public void check() {
        CurveStudy.of(setup.settled()).worker();
    }

    /** Runs on every core. */
    public Findings run() {
        return run(Execution.parallel());
    }

    /** Runs in the given way. */
    public Findings run(Execution execution) {
        Runner runner = Backing.of(execution, Runner.class);
        StudySetup settled = setup.settled();
        CurveStudy job = CurveStudy.of(settled);
        Summary summary = runner.summarise(job, job.repetitions());
        return new Findings(
                job,
                summary,
                CurveStudy.ofChecks(settled, job.repetitions())
                        .map(checks -> new Checked(checks, runner.summarise(checks, checks.repetitions())))
                        .orElse(null),
                settled.allKinds(),
                runner.threads());
    }

    private Experiment with(Consumer<StudySetup> change) {
        StudySetup copy = setup.copy();
        change.accept(copy);
        return new Experiment(copy);
    }

    /** The model, estimators, intervals and seed. */
    @Override
    public String toString() {
        return "experiment on " + setup.model + " with " + setup.data.size() + " points; estimators " + setup.estimators
                + ", intervals " + setup.settled().kinds + ", seed " + setup.seed;
    }
}
