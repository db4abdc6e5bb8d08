package dev.bootfit.internal.solve.estimator;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.likelihood.Likelihood;
import dev.bootfit.internal.model.likelihood.NormalLikelihood;
import dev.bootfit.internal.model.named.NamedNoise;
import dev.bootfit.internal.model.noise.NoisyPoints;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.ErrorRule;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.careful.Solver;
import dev.bootfit.internal.solve.freeze.Freezer;
import dev.bootfit.internal.solve.lanes.BlockFitter;
import dev.bootfit.internal.solve.lanes.LaneSolver;
import dev.bootfit.internal.solve.lanes.StepBasis;
import dev.bootfit.internal.solve.search.Minima;
import dev.bootfit.internal.solve.search.SearchSettings;
import dev.bootfit.internal.solve.search.StartSearch;
import dev.bootfit.result.Note;
import dev.bootfit.result.Trait;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An estimator bound to a design. Immutable. This class minimises a criterion; subclasses know a better way for
 * theirs, or have more to say of it.
 */
public class Method {
    /** Where the weights of a fit of y − f come from. */
    public enum Weights {
        EQUAL,
        STATED,
        /** They are found from the residuals. */
        ESTIMATED,
        /** The method is not such a fit. */
        OTHER
    }

    /** A label, on which no behaviour hangs. */
    public final String name;

    public final Problem problem;

    /** Whether the criterion's residuals are in stated standard deviations, and not in an unknown unit. */
    public final boolean absolute;

    public Method(String name, Problem problem, boolean absolute) {
        this.name = name;
        this.problem = problem;
        this.absolute = absolute;
    }

    /** Fits the observed data. A start is NaN where there is none. */
    public Minima fit(double[] start, SearchSettings settings) {
        Design design = problem.design();
        if (!design.noise.usesFit()) return StartSearch.fit(problem, settings, start);
        // Reweighting has no loss to descend, so it starts from a fit with weights that stay still.
        Minima found = null;
        for (Design still : List.of(design.with(design.stated), design.with(Uncertainties.NONE))) {
            Minima first = StartSearch.fit(Problem.weighted(still, still.sy.reciprocal()), settings, start);
            Solution settled = new CarefulSolver(problem, Restraint.NONE, CarefulSolver.LONG)
                    .solve(design.observed, first.best().values);
            found = new Minima(settled, List.of(), first.notes());
            if (settled.outcome.usable) break;
        }
        return Objects.requireNonNull(found);
    }

    /** What the user should know of this choice for this design. */
    public List<Note> caveats() {
        return List.of();
    }

    /** Deming's var(y error)/var(x error); NaN for other methods. */
    public double varianceRatio() {
        return Double.NaN;
    }

    /** A solution at given parameters, with the loss to be expected if every point's noise is its shift in {@code noisy}. */
    public Solution assume(double[] values, Sample noisy) {
        CarefulSolver careful = new CarefulSolver(problem, Restraint.NONE, 0);
        double loss = careful.describe(noisy, values).loss * Math.max(1, noisy.size() - values.length) / noisy.size();
        Solution exact = careful.describe(problem.design().observed, values);
        return new Solution(exact.outcome, values, loss, exact.curvature, 0);
    }

    public Solver solver() {
        return new CarefulSolver(problem, Restraint.NONE, CarefulSolver.SHORT);
    }

    public BlockFitter lanes(Layout layout, Block.Varying varying, Solution centre, double variance) {
        return leastSquares(layout, varying, centre, variance);
    }

    final LaneSolver leastSquares(Layout layout, Block.Varying varying, Solution centre, double variance) {
        return new LaneSolver(
                problem,
                layout,
                varying,
                StepBasis.about(centre.curvature, problem.curve(), Restraint.NONE),
                Restraint.NONE,
                variance);
    }

    /** Whether the design's uncertainties are the user's, and not merely known in proportion. */
    public boolean noiseIsStated() {
        return problem.design().stated.any();
    }

    /** The noise of these points; up to a common factor unless it is stated. */
    public Uncertainties noise(FittedPoints points) {
        return points.noise();
    }

    /** The true points and the noise of a parametric replicate of a fitted data set, given its estimated noise parameters. */
    public NoisyPoints drawn(FittedPoints points, Sample sample, double[] estimated) {
        return new NoisyPoints(points.x, points.y, noise(points));
    }

    /** Whether that noise is in x too. */
    public boolean drawsX() {
        return problem.design().stated.sx != null;
    }

    /** Whether parameters of the noise are estimated with the fit. */
    public final boolean estimatesNoise() {
        return !problem.design().noise.terms().isEmpty();
    }

    /** The drift, or the error of clusters, if the fit estimates either. */
    public Optional<NamedNoise> correlatedNoise() {
        return Optional.empty();
    }

    public Likelihood likelihood() {
        return NormalLikelihood.NORMAL;
    }

    public Set<Trait> traits() {
        return Set.of();
    }

    public Weights weights() {
        return Weights.OTHER;
    }

    /** Whether the points are moved in x too, so that residuals in y alone do not describe the noise. */
    public boolean adjustsX() {
        return !problem.criterion().fittedX().equals(problem.curve().x());
    }

    /** The x that each point is taken to measure; null if that is the observed one. */
    public double @Nullable [] trueX(FittedPoints points, Sample sample) {
        return adjustsX() ? points.x.clone() : null;
    }

    /** Whether the design's own errors of x and y can be propagated through its criterion. */
    public boolean propagates() {
        return hasCriterion() && problem.design().stated.sx != null;
    }

    /** Whether the estimate is the minimum of the problem's criterion, so that it has a profile and influence values. */
    public boolean hasCriterion() {
        return true;
    }

    /** The problem whose loss a profile follows. Weights that move with the parameters are frozen at the solution. */
    public Problem profiled(Solution solution) {
        Design design = problem.design();
        return design.noise.usesFit()
                ? new Problem(
                        design, problem.criterion().holding(design.sy, design.curve.at(design.sy, solution.values)))
                : problem;
    }

    /** What gives each data set its own weights in that problem, if they are not in the problem itself. */
    public Optional<Freezer> freezer(Layout layout, Block.Varying varying) {
        return Optional.empty();
    }

    /** Whether it is known to be biased on this design, where the estimator that maximises its likelihood is not. */
    public boolean isShortcut() {
        return problem.design().stated.sx != null && !adjustsX() && hasCriterion();
    }

    /** The method's own covariance, if it does not report the curvature of its criterion. */
    public Optional<ErrorRule> errorRule() {
        return Optional.empty();
    }

    /** For a line that may pass through vertical: the parameters of two ever steeper lines. */
    public List<double[]> towardsVertical(double[] values) {
        return List.of();
    }

    /** Noise in y that is in proportion to these values. */
    static Uncertainties noiseLike(double[] values) {
        return new Uncertainties(null, Arrays.stream(values).map(Math::abs).toArray(), null);
    }

    /** The caveat of a method that gives no weight to any stated uncertainty. */
    final List<Note> ignoringUncertainties() {
        return ignoring(problem.design().stated.any(), "the stated uncertainties");
    }

    /** The caveat of a method that takes x as exact. */
    final List<Note> ignoringSigmaX() {
        return ignoring(problem.design().stated.sx != null, "the uncertainties in x");
    }

    private List<Note> ignoring(boolean stated, String what) {
        return stated
                ? List.of(Note.of(
                        "ignores-uncertainties",
                        name + " gives no weight to " + what + ", but parametric replicates are drawn with them"))
                : List.of();
    }

    /** Why a line has no slope that is best. */
    public String whyNoLine() {
        return "every slope fits these points equally well, so there is no best line; add points";
    }

    /** What the loss of a fit is multiplied by where it scales the errors. */
    public double squaresPerLoss(Solution at) {
        return 1;
    }

    public Note whyNotConverged(Solution reached) {
        return Note.of(
                "not-converged",
                "the fit did not converge; a parameter may have no finite best value, or two may coincide. Give starts or bounds, or simplify the model");
    }
}
