package dev.bootfit.internal.solve.estimator;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.likelihood.BinomialLikelihood;
import dev.bootfit.internal.model.likelihood.Likelihood;
import dev.bootfit.internal.model.likelihood.NormalLikelihood;
import dev.bootfit.internal.model.likelihood.PoissonLikelihood;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Cures;
import dev.bootfit.internal.model.problem.DerivedSigma;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Requirements;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.Separation;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.search.Minima;
import dev.bootfit.internal.solve.search.SearchSettings;
import dev.bootfit.result.Note;
import dev.bootfit.result.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Estimators for counts, whose variance follows from the curve. Their replicates are counts too. */
final class CountMethod extends Method {
    private final boolean setsAsideStated;

    private final boolean maximises;
    private final Likelihood likelihood;

    private CountMethod(
            String name, Problem problem, boolean setsAsideStated, boolean maximises, Likelihood likelihood) {
        super(name, problem, true);
        this.setsAsideStated = setsAsideStated;
        this.maximises = maximises;
        this.likelihood = likelihood;
    }

    static Method poisson(Design given) {
        return of("poisson", given, PoissonLikelihood.POISSON::criterion, true);
    }

    static Method binomial(Design given) {
        if (!given.hasTrials())
            throw new InputException(
                    Note.of("bad-input", "binomial needs the trials of each row; give them with ", Cures.TRIALS));
        int measured = given.measured();
        double[] trials = given.trials();
        Requirements.needEach(
                given,
                "y",
                i -> i >= measured || given.observed.y[i] <= trials[i],
                "there are more successes than trials; check the row, and that y is the successes");
        return of(
                "binomial",
                given,
                BinomialLikelihood.BINOMIAL::criterion,
                true,
                BinomialLikelihood.BINOMIAL,
                inwards(given, 0.5));
    }

    /** The successes as if each row had so many more of them, and as many more failures. */
    private static double[] inwards(Design design, double added) {
        double[] trials = design.trials();
        return IntStream.range(0, trials.length)
                .mapToDouble(i -> (design.observed.y[i] + added) * trials[i] / (trials[i] + 2 * added))
                .toArray();
    }

    /** It minimises χ² with the curve as the variance. */
    static Method pearson(Design given) {
        return of("pearson", given, CountMethod::pearsonCriterion, false);
    }

    private static Criterion pearsonCriterion(Design design) {
        Node residual = Criterion.weighted(design, design.curve.value.sqrt().reciprocal())
                .residual();
        List<Node> jacobian = Derivatives.gradient(residual.negate(), design.curve.parameters);
        return PoissonLikelihood.walled(
                design, new Criterion(residual, jacobian, null, true, design.curve.x(), null), 0.5);
    }

    /** It minimises χ² with the count as the variance. */
    static Method neyman(Design given) {
        return of(
                "neyman",
                given,
                design -> Criterion.weighted(
                        design, Node.of(Op.MAX, design.y, Node.ONE).sqrt().reciprocal()),
                false);
    }

    private static Method of(String name, Design given, Function<Design, Criterion> criterion, boolean maximises) {
        return of(
                name,
                given,
                criterion,
                maximises,
                PoissonLikelihood.POISSON,
                Arrays.stream(given.observed.y).map(y -> Math.max(1, y)).toArray());
    }

    /** {@code guessed} holds means at which every count has some noise. */
    private static Method of(
            String name,
            Design given,
            Function<Design, Criterion> criterion,
            boolean maximises,
            Likelihood likelihood,
            double[] guessed) {
        int measured = given.measured();
        Requirements.needEach(
                given,
                "y",
                i -> i >= measured || given.observed.y[i] >= 0,
                "a count cannot be negative; fit the raw counts, with the background in the model");
        // These weights serve only to find a start.
        Design design = given.with(likelihood.noise(given, guessed));
        return new CountMethod(
                name,
                new Problem(design, withOutside(design, criterion.apply(design))),
                IntStream.range(0, measured).anyMatch(i -> given.stated.sx(i) + given.stated.sy(i) > 0)
                        && !DerivedSigma.isOfCounts(given),
                maximises,
                likelihood);
    }

    @Override
    public List<Note> caveats() {
        List<Note> caveats = new ArrayList<>();
        if (setsAsideStated)
            caveats.add(Note.of(
                    "ignores-uncertainties",
                    name + " takes the variances from the counts, and ignores the stated uncertainties"));
        if (Arrays.stream(problem.design().observed.y, 0, problem.design().measured())
                .anyMatch(count -> count != Math.rint(count)))
            caveats.add(Note.of(
                    "not-whole-numbers", "some y are not whole numbers; " + name + " is right only for raw counts"));
        return caveats;
    }

    @Override
    public Uncertainties noise(FittedPoints points) {
        return likelihood().noise(problem.design(), points.y);
    }

    private static Criterion withOutside(Design design, Criterion counts) {
        return design.outside().isConstant()
                ? counts
                : Criterion.select(design.outside(), NormalLikelihood.NORMAL.criterion(design), counts);
    }

    @Override
    public Likelihood likelihood() {
        return likelihood;
    }

    @Override
    public boolean isShortcut() {
        return !maximises;
    }

    /** A start from least squares may dip below zero among empty bins, or reach a probability of 1. One that is fitted to counts away from those edges does not. */
    @Override
    public Minima fit(double[] start, SearchSettings settings) {
        Minima found = super.fit(start, settings);
        boolean ofTrials = likelihood.shape().hasTrials();
        if (ofTrials ? found.best().outcome.usable : found.best().outcome != Outcome.UNDEFINED) return noteEdge(found);
        Sample data = problem.design().observed;
        int measured = problem.design().measured();
        double mean = Arrays.stream(data.y, 0, measured).average().orElse(0);
        double[] moved = ofTrials
                ? inwards(problem.design(), 0.5)
                : Arrays.stream(data.y).map(y -> y + mean + 1).toArray();
        Design raised = problem.design()
                .with(new Sample(
                        data.x,
                        IntStream.range(0, data.size())
                                .mapToDouble(i -> i < measured ? moved[i] : data.y[i])
                                .toArray(),
                        null));
        Minima again =
                super.fit(WlsMethod.of(raised).fit(start, SearchSettings.USUAL).best().values, settings);
        return noteEdge(!again.best().outcome.usable && found.best().isBetterThan(again.best()) ? found : again);
    }

    private Minima noteEdge(Minima found) {
        Design design = problem.design();
        if (likelihood.shape().hasTrials() && Separation.holds(design, found.best()))
            return found.withBest(found.best().withNoise(Outcome.RUNAWAY, found.best().noise));
        if (!found.best().outcome.usable) return found;
        boolean touches = Arrays.stream(design.curveAt(design.observed.x, found.best().values), 0, design.measured())
                .anyMatch(mean -> mean < 0);
        return touches
                ? found.withNote(
                        Note.of(
                                "touches-zero",
                                "the curve touches zero at an empty bin, below which counts cannot go; standard errors say little at that edge, so use the profile limits"))
                : found;
    }

    @Override
    public Set<Trait> traits() {
        return maximises ? Set.of(Trait.COUNTS, Trait.DEVIANCE) : Set.of(Trait.COUNTS);
    }

    @Override
    public Note whyNotConverged(Solution reached) {
        return likelihood.shape().hasTrials() && Separation.holds(problem.design(), reached)
                ? Separation.NOTE
                : super.whyNotConverged(reached);
    }

    /** As a quasi-binomial fit does, since the deviance of few trials is far from its degrees of freedom. Points on the curve itself say nothing. */
    @Override
    public double squaresPerLoss(Solution at) {
        if (!likelihood.shape().hasTrials() || !at.outcome.usable) return 1;
        double[] residuals =
                problem.evaluate(List.of(problem.criterion().residual()), problem.design().observed, at.values)[0];
        double ratio = Doubles.dot(residuals, residuals) / at.loss;
        return ratio > 1e-3 && Double.isFinite(ratio) ? ratio : 1;
    }
}
