package dev.bootfit.fit.internal;

import dev.bootfit.lanes.Layout;
import java.util.List;

/** An estimator bound to a design. This class minimises a criterion; subclasses know a better way for theirs. */
public class Method {
    public final String name;
    public final Problem problem;

    /** Whether the criterion's residuals are in stated standard deviations, and not in an unknown unit. */
    public final boolean absolute;

    public Method(String name, Problem problem, boolean absolute) {
        this.name = name;
        this.problem = problem;
        this.absolute = absolute;
    }

    /** Fits the observed data. A start is NaN where there is none; {@code notes} takes what the user should know. */
    public Solution fit(double[] start, List<String> notes) {
        return new StartSearch(problem).fit(start, notes);
    }

    public Solver solver() {
        return new CarefulSolver(problem, Restraint.NONE, CarefulSolver.SHORT);
    }

    public BlockFitter lanes(Layout layout, Block.Varying varying, Solution centre, double variance) {
        Basis basis = Basis.about(centre.curvature, problem.curve(), Restraint.NONE);
        return new LaneSolver(problem, layout, varying, basis, Restraint.NONE, variance);
    }

    /** Whether the design's uncertainties are the user's, and not merely known in proportion. */
    public boolean noiseIsStated() {
        return problem.design().stated.any();
    }

    /** The noise of these points; up to a common factor unless it is stated. */
    public Uncertainties noise(FittedPoints points) {
        return problem.design().stated;
    }
}
