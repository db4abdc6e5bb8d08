package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.summary.StoredRanks;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.binding.ModelGraphs;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.ErrorBars;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.interval.SecondOpinion;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.estimator.Estimators;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.internal.solve.total.DefinedMethod;
import dev.bootfit.internal.solve.total.OwnErrors;
import dev.bootfit.resample.IntervalKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The repetitions of an experiment. */
public final class CurveStudy implements Job {
    /** Errors are capped at this many times the largest 68 % error that any estimator makes in a pilot run. */
    private static final double CAP = 5;

    private static final int MOST_PILOTS = 32;

    public final StudyColumns columns;

    final StudySetup setup;
    final Truth truth;
    final List<SolvedProblem> fits;

    /** NaN during the pilot run. */
    final double[] caps;

    final double[] trueValues;

    /** NaN for a quantity that has none. */
    final double[] nullValues;

    final List<ErrorBars> errorBars = new ArrayList<>();

    private enum Purpose {
        MEASURES,
        CHECKS,
        SAMPLES
    }

    private final Purpose purpose;

    /** Whether the checks are run in every repetition. They cost far more than a fit, so they are a job of their own. */
    final boolean checked;

    /** For each estimator, whether every checked repetition has replicates of its own. */
    private final boolean[] secondOpinions;

    /** The job of all but the recommended limits. */
    public static CurveStudy of(StudySetup setup) {
        StudySetup plain = setup.copy();
        plain.kinds = setup.allKinds().stream()
                .filter(kind -> kind != IntervalKind.RECOMMENDED)
                .toList();
        return new CurveStudy(plain, Purpose.MEASURES);
    }

    /** The same repetitions with just these intervals, in which an estimate stands even where another estimator failed. */
    public CurveStudy samples(List<IntervalKind> kinds) {
        StudySetup bare = setup.copy();
        bare.kinds = kinds;
        return new CurveStudy(bare, Purpose.SAMPLES);
    }

    /** The job of the checks, if they are wanted. Its repetitions are the first of the other job's. */
    public static Optional<CurveStudy> ofChecks(StudySetup setup, long repetitions) {
        StudySetup checks = setup.copy();
        checks.kinds = List.of(IntervalKind.RECOMMENDED);
        long usual = setup.repetitions > 0 ? repetitions : Math.max(1000, Runner.usualCount(setup.data.size()) / 10);
        if (setup.checked == 0 && !setup.kinds.contains(IntervalKind.RECOMMENDED)) return Optional.empty();
        checks.repetitions = Math.min(repetitions, setup.checked > 0 ? setup.checked : usual);
        CheckBudget budget = setup.checked == StudySetup.AS_IS_CHEAP ? CheckBudget.of(setup, repetitions) : null;
        CurveStudy job = new CurveStudy(checks, Purpose.CHECKS);
        int pilots = job.findSecondOpinions(budget);
        if (budget != null)
            checks.repetitions = Math.min(repetitions, budget.repetitions(pilots, job.hasSecondOpinions()));
        return Optional.of(job);
    }

    @Override
    public boolean isIncidental() {
        return checked && setup.checked == StudySetup.AS_IS_CHEAP;
    }

    private CurveStudy(StudySetup setup, Purpose purpose) {
        this.setup = setup;
        this.purpose = purpose;
        checked = purpose == Purpose.CHECKS;
        truth = new Truth(setup);
        int general = Estimators.forNoiseModel(setup.estimatorKinds());
        fits = IntStream.range(0, setup.estimators.size())
                .mapToObj(k -> truth.fitted(setup.estimators.get(k), k == general))
                .toList();
        if (fits.stream().map(fit -> fit.method.name).distinct().count() < fits.size())
            throw new InputException("auto is one of the other estimators here; drop it");
        if (Backing.of(setup.inner, Scheme.class).isJackknife()
                && setup.kinds.stream().anyMatch(kind -> kind.isSimulated() && kind != IntervalKind.NORMAL)) {
            throw new InputException("the jackknife gives normal limits only; for the others use cases");
        }
        trueValues = truth.targets(fits.get(0));
        ModelGraphs.checkNames(
                "a null value",
                setup.nulls.keySet(),
                Arrays.stream(varying()).mapToObj(names()::get).toList());
        nullValues = names().stream()
                .mapToDouble(name -> setup.nulls.getOrDefault(name, Double.NaN))
                .toArray();
        for (int e = 0; e < fits.size(); e++) errorBars.add(new ErrorBars(fits.get(e), setup.spec(e)));
        if (setup.kinds.contains(IntervalKind.OWN) && !setup.hasOwnErrors()) throw OwnErrors.noFormula();
        columns = new StudyColumns(
                fits.size(), trueValues.length, setup.kinds.size(), setup.hasOwnErrors(), !setup.nulls.isEmpty());
        caps = Doubles.constant(trueValues.length, Double.NaN);
        secondOpinions = new boolean[fits.size()];
        boolean hasFormulas =
                setup.hasOwnErrors() || fits.stream().anyMatch(fit -> fit.method instanceof DefinedMethod);
        if (hasFormulas && purpose == Purpose.MEASURES) new Repeater(this, List.of()).checkFormulas();
        if (pairs()) findCaps();
    }

    /**
     * Replicates of the assumed noise can only show bias, and cost ten times as much as the checks. So fits in lanes go without them where a pilot run
     * finds none, or where a budget allows too few. Returns the repetitions of the pilot runs.
     */
    private int findSecondOpinions(@Nullable CheckBudget budget) {
        int wanted = (int) Math.min(block(), Math.max(2, Math.min(MOST_PILOTS, setup.repetitions / 100)));
        int count = budget == null ? wanted : budget.pilots(wanted);
        boolean affordable = budget == null || budget.affordsReplicates();
        int pilots = 0;
        for (int e = 0; e < fits.size(); e++) {
            SolvedProblem fitted = fits.get(e);
            boolean useful = affordable && setup.spec(e).checks();
            // An estimator with no errors has no limits to recommend but those of its replicates.
            secondOpinions[e] = fitted.reportsNoErrors()
                    || (useful && (setup.searches || SecondOpinion.drawsOtherNoise(fitted, setup.innerScheme())));
            if (secondOpinions[e] || !useful) continue;
            secondOpinions[e] = new Repeater(this, setup.kinds).showsBias(e, count);
            pilots += count;
        }
        return pilots;
    }

    private boolean hasSecondOpinions() {
        return IntStream.range(0, fits.size()).anyMatch(this::takesSecondOpinion);
    }

    public boolean searches() {
        return setup.searches;
    }

    boolean fitsInLanes(int estimator) {
        return !setup.searches && !truth.reweighsConstraints(setup.spec(estimator));
    }

    Function<Sample, SingleFit> procedure(int estimator) {
        return truth.procedure(setup.spec(estimator), fits.get(estimator).method.estimatesNoise());
    }

    /** The seed of the replicates within a repetition. */
    public long innerSeed(long repetition) {
        return Xoshiro.child(Xoshiro.child(setup.seed, -5), repetition);
    }

    /** The points of a repetition, counted from 0, followed by any outside measurements. */
    public Sample sample(long repetition) {
        return new Repeater(this, List.of()).sample(repetition);
    }

    boolean takesSecondOpinion(int estimator) {
        return secondOpinions[estimator];
    }

    private void findCaps() {
        Repeater pilot = new Repeater(this, List.of());
        ReplicateTable table = new ReplicateTable(columns(), Layout.WIDTH);
        int block = Layout.of(truth.points.size()).lanes();
        for (int at = 0; at < table.size(); at += block) pilot.run(at, block, table, at);
        Arrays.fill(caps, 0);
        for (int q = 0; q < caps.length; q++) {
            for (int e = 0; e < fits.size(); e++) {
                double[] sizes = table.columns[columns.of(e, q).capped(1)];
                double typical = Quantiles.at(new StoredRanks(sizes, sizes.length), 0.68);
                if (CAP * typical > caps[q]) caps[q] = CAP * typical;
            }
        }
    }

    @Override
    public int columns() {
        return columns.size() + (checked ? columns.sizeOfChecks() : 0);
    }

    @Override
    public int block() {
        return Math.min(
                isSlow() ? Layout.BUNDLE : checked ? Layout.WIDTH / 4 : Layout.WIDTH,
                Layout.of(truth.points.size()).lanes());
    }

    @Override
    public Worker worker() {
        return new Repeater(this, setup.kinds);
    }

    @Override
    public String definition() {
        Curve curve = fits.get(0).curve();
        return setup.model
                + Arrays.toString(curve.lower)
                + Arrays.toString(curve.upper)
                + truth.source.shape.name()
                + setup.level
                + setup.innerReplicates
                + (checked ? "checked" : "")
                + (setup.searches ? " searched" : "")
                + (hasSecondOpinions() ? " with replicates" : "")
                + (setup.nulls.isEmpty() ? "" : Arrays.toString(nullValues));
    }

    public long repetitions() {
        return setup.repetitions > 0 ? setup.repetitions : Runner.usualCount(truth.points.size()) / (isSlow() ? 10 : 1);
    }

    public double level() {
        return setup.level;
    }

    public List<IntervalKind> kinds() {
        return setup.kinds;
    }

    public int estimators() {
        return fits.size();
    }

    public String name(int estimator) {
        return fits.get(estimator).method.name;
    }

    /** 0 if the estimator's loss is no χ². */
    public int chiSquareDof(int estimator) {
        return fits.get(estimator).method.absolute ? fits.get(estimator).dof : 0;
    }

    public List<String> names() {
        return fits.get(0).quantities.names();
    }

    /** The quantities that are not fixed. */
    public int[] varying() {
        return IntStream.range(0, trueValues.length)
                .filter(q -> !fits.get(0).quantities.graphs().get(q).isConstant())
                .toArray();
    }

    public double truth(int quantity) {
        return trueValues[quantity];
    }

    /** Where a quantity's true value comes from, in words. */
    public String target(int quantity) {
        return truth.target(quantity);
    }

    /** NaN if it has none. */
    public double nullValue(int quantity) {
        return nullValues[quantity];
    }

    public boolean hasOwnError(int estimator, int quantity) {
        return errorBars.get(estimator).place(quantity) >= 0;
    }

    /** Whether the estimators are compared on each data set. */
    boolean pairs() {
        return fits.size() > 1 && purpose == Purpose.MEASURES;
    }

    private boolean isSlow() {
        return isNested() || !IntStream.range(0, fits.size()).allMatch(this::fitsInLanes);
    }

    boolean isNested() {
        return setup.kinds.stream().anyMatch(IntervalKind::isSimulated);
    }
}
