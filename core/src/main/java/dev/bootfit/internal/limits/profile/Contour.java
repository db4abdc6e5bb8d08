package dev.bootfit.internal.limits.profile;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.ChordSolver;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.FrozenView;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.List;
import java.util.Optional;

/** A line of constant Δχ² for two parameters, the others being refitted, found along rays from the minimum. */
public final class Contour {
    private Contour() {}

    /** A point for each ray. It lies on the bound if the ray meets one, and is NaN if Δχ² never rises enough. */
    public static double[][] of(SolvedProblem fitted, int first, int second, double threshold, int rays) {
        Curve curve = fitted.curve();
        Solution fit = fitted.solution;
        FrozenView view = new FrozenView(fitted);
        Sample data = view.of(Centre.of(fitted)).sample;
        CarefulSolver solver =
                new CarefulSolver(view.problem, Restraint.holding(List.of(first, second)), CarefulSolver.SHORT);
        // With many parameters a careful refit costs their cube, and a contour takes hundreds.
        Node moved = curve.parameters.get(second);
        ChordSolver chord = ChordSolver.suits(view.problem)
                ? new ChordSolver(
                        view.problem,
                        new Mapping(1, curve.parameters, List.of(moved)),
                        new Mapping(1, curve.parameters, Derivatives.gradient(moved, curve.parameters)))
                : null;
        double[][] root = ChordSolver.holding(fit.curvature.root, first);
        double[][] units = new double[2][curve.size()];
        units[0][first] = 1;
        units[1][second] = 1;
        // The rays are evenly spaced where the covariance ellipse is a circle.
        double a = fit.curvature.error(first);
        double b = fit.curvature.covariance(units[0], units[1]) / a;
        double c = Math.sqrt(Math.max(0, fit.curvature.covariance(units[1], units[1]) - b * b));
        double[][] points = new double[rays][];
        for (int i = 0; i < rays; i++) {
            double angle = 2 * Math.PI * i / rays;
            double[] ray = new double[curve.size()];
            ray[first] = Math.sqrt(fitted.variance) * a * StrictMath.cos(angle);
            ray[second] = Math.sqrt(fitted.variance) * (b * StrictMath.cos(angle) + c * StrictMath.sin(angle));
            ProfileWalk walk = new ProfileWalk(fitted.curve(), fit.values, ray.clone(), (distance, start) -> {
                double[] from = start.clone();
                for (int j : new int[] {first, second}) from[j] = curve.clip(j, fit.values[j] + distance * ray[j]);
                Optional<Solution> quick =
                        chord == null ? Optional.empty() : chord.solve(data, root, from, from[second]);
                Solution solution =
                        quick.orElseGet(() -> chord == null ? solver.solve(data, from) : solver.leastLoss(data, from));
                return new ProfileWalk.Point(solution.values, (solution.loss - fit.loss) / fitted.variance, true);
            });
            boolean open =
                    walk.to(threshold, Math.min(room(fitted, first, ray[first]), room(fitted, second, ray[second])))
                            == ProfileWalk.End.OPEN;
            points[i] = open
                    ? new double[] {Double.NaN, Double.NaN}
                    : new double[] {walk.last.parameters[first], walk.last.parameters[second]};
        }
        return points;
    }

    private static double room(SolvedProblem fitted, int j, double step) {
        return step == 0
                ? Double.POSITIVE_INFINITY
                : ((step < 0 ? fitted.curve().lower[j] : fitted.curve().upper[j]) - fitted.solution.values[j]) / step;
    }
}
