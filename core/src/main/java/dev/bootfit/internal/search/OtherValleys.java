package dev.bootfit.internal.search;

import dev.bootfit.data.Data;
import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.problem.Curve;
import dev.bootfit.internal.problem.Problem;
import dev.bootfit.internal.solve.CarefulSolver;
import dev.bootfit.internal.solve.Restraint;
import dev.bootfit.internal.solve.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Points of low χ² away from the fit, from which a replicate may reach a better minimum than the nearest one. */
public final class OtherValleys {
    /** A valley that is higher by this much is hardly ever the best in a replicate. */
    public static final double HIGHEST = 16;

    private static final int MOST_STARTS = 8;
    private static final int MOST_STEPS = 24;

    private OtherValleys() {}

    /** The rivals that a search met, and points along the profile of each parameter that moves a kink among the data. */
    public static List<Solution> of(Problem problem, Solution best, double variance, List<Solution> met) {
        if (!problem.criterion().descends() || !best.outcome.usable || !(variance > 0)) return List.of();
        List<Solution> starts = new ArrayList<>();
        double last = best.loss;
        for (Solution other : met.stream()
                .filter(found -> found.outcome.usable)
                .sorted(Comparator.comparingDouble(found -> found.loss))
                .toList()) {
            if (other.loss > last + 1e-4 * variance
                    && other.loss < best.loss + HIGHEST * variance
                    && starts.size() < MOST_STARTS / 2) starts.add(other);
            last = Math.max(last, other.loss);
        }
        Curve curve = problem.curve();
        // The number of a set only chooses among parameters, and no kink can move along it.
        List<Node> axes = IntStream.range(0, curve.predictors.size())
                .filter(k -> !curve.predictorNames.get(k).equals(Data.SET))
                .mapToObj(curve.predictors::get)
                .toList();
        List<Node> kinks = Node.order(List.of(curve.value), Set.of()).stream()
                .filter(node -> node.hasEdge() && node.dependsOn(axes))
                .toList();
        List<Solution> along = new ArrayList<>();
        for (int j = 0; j < curve.size(); j++) {
            List<Node> parameter = List.of(curve.parameters.get(j));
            if (kinks.stream().anyMatch(kink -> kink.dependsOn(parameter)))
                along.addAll(along(problem, best, variance, j));
        }
        int count = Math.min(MOST_STARTS, along.size());
        for (int k = 0; k < count; k++) starts.add(along.get((2 * k + 1) * along.size() / (2 * count)));
        return List.copyOf(starts);
    }

    private static List<Solution> along(Problem problem, Solution best, double variance, int j) {
        CarefulSolver solver = new CarefulSolver(problem, Restraint.holding(List.of(j)), CarefulSolver.SHORT);
        double step = 0.5 * best.curvature.error(j) * Math.sqrt(variance);
        List<Solution> found = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            double[] from = best.values;
            for (int k = 1; k <= MOST_STEPS; k++) {
                from = from.clone();
                from[j] = best.values[j] + side * k * step;
                if (from[j] != problem.curve().clip(j, from[j])) break;
                Solution there = solver.solve(problem.design().observed, from);
                if (!there.outcome.usable || !(there.loss < best.loss + 2 * HIGHEST * variance)) break;
                from = there.values;
                if (there.loss < best.loss + HIGHEST * variance) found.add(there);
            }
        }
        found.sort(Comparator.comparingDouble(there -> there.values[j]));
        return found;
    }
}
