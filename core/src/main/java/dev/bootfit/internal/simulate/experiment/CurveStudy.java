package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.binding.ModelGraphs;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.ErrorBars;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.interval.SecondOpinion;
import dev.bootfit.internal.simulate.scoring.Pairing;
import dev.bootfit.internal.simulate.scoring.StudyColumns;
import dev.bootfit.internal.simulate.scoring.StudyJob;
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

/** The repetitions of an experiment whose data are one curve with noise. */
public final class CurveStudy implements StudyJob {

    private static final int MOST_PILOTS = 32;

    public final StudyColumns columns;

    final StudySetup setup;
    final Truth truth;
    final List<SolvedProblem> fits;

    /** Its caps are set by a pilot run. */
    final Pairing pairing;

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

    @Override
    public CurveStudy samples(List<IntervalKind> kinds) {
        StudySetup bare = setup.copy();
        bare.kinds = kinds;
        bare.regions = false;
        CurveStudy samples = new CurveStudy(bare, Purpose.SAMPLES);
        System.arraycopy(secondOpinions, 0, samples.secondOpinions, 0, secondOpinions.length);
        return samples;
    }

    /** The job of the checks, if they are wanted. Its repetitions are the first of the other job's. */
    public static Optional<CurveStudy> ofChecks(StudySetup setup, long repetitions) {
        StudySetup checks = setup.copy();
        checks.kinds = List.of(IntervalKind.RECOMMENDED);
        checks.regions = false;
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
        return purpose == Purpose.CHECKS && setup.checked == StudySetup.AS_IS_CHEAP;
    }

    private CurveStudy(StudySetup setup, Purpose purpose) {
        this.setup = setup;
        this.purpose = purpose;
        checked = setup.kinds.contains(IntervalKind.RECOMMENDED);
        truth = new Truth(setup);
        int general = Estimators.forNoiseModel(setup.estimatorKinds());
        fits = IntStream.range(0, setup.estimators.size())
                .mapToObj(k -> truth.fitted(setup.estimators.get(k), k == general))
                .toList();
        if (fits.stream().map(fit -> fit.method.name).distinct().count() < fits.size())
            throw new InputException("auto is one of the other estimators here; drop it");
        setup.nesting().check(setup.kinds);
        trueValues = truth.targets(fits.get(0));
        ModelGraphs.checkNames(
                "a null value",
                setup.nulls.keySet(),
                Arrays.stream(quantities(0)).mapToObj(names()::get).toList());
        nullValues = names().stream()
                .mapToDouble(name -> setup.nulls.getOrDefault(name, Double.NaN))
                .toArray();
        for (int e = 0; e < fits.size(); e++) errorBars.add(new ErrorBars(fits.get(e), setup.spec(e)));
        if (setup.kinds.contains(IntervalKind.OWN) && !setup.hasOwnErrors()) throw OwnErrors.noFormula();
        columns = new StudyColumns(
                fits.size(),
                trueValues.length,
                setup.kinds.size(),
                setup.hasOwnErrors(),
                !setup.nulls.isEmpty(),
                checked,
                setup.regions || purpose == Purpose.SAMPLES);
        pairing = new Pairing(this);
        secondOpinions = new boolean[fits.size()];
        boolean hasFormulas =
                setup.hasOwnErrors() || fits.stream().anyMatch(fit -> fit.method instanceof DefinedMethod);
        if (hasFormulas && purpose == Purpose.MEASURES) new Repeater(this, List.of()).checkFormulas();
        if (pairs())
            pairing.findCaps(
                    new Repeater(this, List.of()),
                    Layout.of(truth.points.size()).lanes(),
                    Layout.WIDTH);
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
                    || (useful
                            && (setup.searches
                                    || SecondOpinion.drawsOtherNoise(
                                            fitted, setup.nesting().scheme())));
            if (secondOpinions[e] || !useful) continue;
            secondOpinions[e] = new Repeater(this, setup.kinds).showsBias(e, count);
            pilots += count;
        }
        return pilots;
    }

    private boolean hasSecondOpinions() {
        return IntStream.range(0, fits.size()).anyMatch(this::takesSecondOpinion);
    }

    @Override
    public boolean searches() {
        return setup.searches;
    }

    boolean fitsInLanes(int estimator) {
        return !setup.searches && !truth.reweighsConstraints(setup.spec(estimator));
    }

    Function<Sample, SingleFit> procedure(int estimator) {
        return truth.procedure(setup.spec(estimator), fits.get(estimator).method.estimatesNoise());
    }

    /** The points of a repetition, counted from 0, followed by any outside measurements. */
    public Sample sample(long repetition) {
        return new Repeater(this, List.of()).sample(repetition);
    }

    boolean takesSecondOpinion(int estimator) {
        return secondOpinions[estimator];
    }

    @Override
    public StudyColumns layout() {
        return columns;
    }

    @Override
    public long seed() {
        return setup.seed;
    }

    @Override
    public int place(int estimator, int quantity) {
        return fits.get(0).quantities.graphs().get(quantity).isConstant() ? -1 : quantity;
    }

    @Override
    public boolean measuresRegions(int estimator) {
        return setup.regions;
    }

    @Override
    public boolean keepsAllEnds() {
        return purpose == Purpose.SAMPLES;
    }

    @Override
    public int block() {
        return Math.min(
                isSlow() ? Layout.BUNDLE : checked ? Layout.WIDTH / 4 : Layout.WIDTH,
                Layout.of(truth.points.size()).lanes());
    }

    @Override
    public boolean mayBeSlow() {
        return callsJava();
    }

    private boolean callsJava() {
        return fits.stream().anyMatch(SolvedProblem::callsJava);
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

    @Override
    public long repetitions() {
        return setup.repetitions > 0 ? setup.repetitions : Runner.usualCount(truth.points.size()) / (isSlow() ? 10 : 1);
    }

    @Override
    public double level(int estimator) {
        return setup.level;
    }

    @Override
    public List<IntervalKind> kinds() {
        return setup.kinds;
    }

    @Override
    public int estimators() {
        return fits.size();
    }

    @Override
    public String name(int estimator) {
        return fits.get(estimator).method.name;
    }

    @Override
    public int chiSquareDof(int estimator) {
        return fits.get(estimator).method.absolute
                        && !fits.get(estimator).method.estimatesNoise()
                ? fits.get(estimator).dof
                : 0;
    }

    @Override
    public List<String> names() {
        return fits.get(0).quantities.names();
    }

    @Override
    public double truth(int estimator, int quantity) {
        return trueValues[quantity];
    }

    @Override
    public String target(int estimator, int quantity) {
        return truth.target(quantity);
    }

    @Override
    public double nullValue(int quantity) {
        return nullValues[quantity];
    }

    @Override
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
