package dev.bootfit.internal.estimator;

import dev.bootfit.internal.noise.Uncertainties;
import dev.bootfit.internal.problem.Block;
import dev.bootfit.internal.problem.FittedPoints;
import dev.bootfit.internal.problem.Problem;
import dev.bootfit.internal.problem.Sample;
import dev.bootfit.internal.rows.Layout;
import dev.bootfit.internal.search.SearchSettings;
import dev.bootfit.internal.search.StartSearch;
import dev.bootfit.internal.solve.BlockFitter;
import dev.bootfit.internal.solve.CarefulSolver;
import dev.bootfit.internal.solve.ErrorRule;
import dev.bootfit.internal.solve.LaneSolver;
import dev.bootfit.internal.solve.Restraint;
import dev.bootfit.internal.solve.Solution;
import dev.bootfit.internal.solve.Solver;
import dev.bootfit.internal.solve.StepBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An estimator bound to a design. This class minimises a criterion; subclasses know a better way for theirs. */
public class Method {
    public final String name;
    public final Problem problem;

    /** Whether the criterion's residuals are in stated standard deviations, and not in an unknown unit. */
    public final boolean absolute;

    /** What the user should know of this choice. This and the fields that follow are set as it is made and first fitted. */
    public final List<String> caveats = new ArrayList<>();

    public SearchSettings tuning = SearchSettings.USUAL;

    /** Every minimum that fitting the data met. */
    public final List<Solution> minima = new ArrayList<>();

    /** Deming's var(y error)/var(x error); NaN for other methods. */
    public double varianceRatio = Double.NaN;

    private @Nullable Function<FittedPoints, double[]> noiseShape;

    public Method(String name, Problem problem, boolean absolute) {
        this.name = name;
        this.problem = problem;
        this.absolute = absolute;
    }

    /** Fits the observed data. A start is NaN where there is none; {@code notes} takes what the user should know. */
    public Solution fit(double[] start, List<String> notes) {
        return new StartSearch(problem, tuning, minima).fit(start, notes);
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
        if (noiseShape == null) return problem.design().stated;
        return new Uncertainties(
                null, Arrays.stream(noiseShape.apply(points)).map(Math::abs).toArray(), null);
    }

    /** Whether the data are counts, with Poisson noise. */
    public boolean drawsCounts() {
        return false;
    }

    /** Whether the points are moved in x too, so that residuals in y alone do not describe the noise. */
    public boolean adjustsX() {
        return !problem.criterion().fittedX().equals(problem.curve().x());
    }

    /** Whether the estimate is the minimum of the problem's criterion, so that it has a profile and influence values. */
    public boolean hasCriterion() {
        return true;
    }

    /** The problem whose loss a profile follows. Weights that move with the parameters are frozen at the solution. */
    public Problem profiled(Solution solution) {
        return problem;
    }

    /** The method's own covariance, if it does not report the curvature of its criterion. */
    public Optional<ErrorRule> errorRule() {
        return Optional.empty();
    }

    /** For a line that may pass through vertical: the parameters of two ever steeper lines. */
    public List<double[]> towardsVertical(double[] values) {
        return List.of();
    }

    /** Says that unstated noise is taken as proportional to these values. */
    Method withNoiseLike(Function<FittedPoints, double[]> shape) {
        noiseShape = shape;
        return this;
    }

    Method ignoring(boolean stated, String what) {
        if (stated)
            caveats.add(name + " gives no weight to " + what + ", but parametric replicates are drawn with them");
        return this;
    }
}
