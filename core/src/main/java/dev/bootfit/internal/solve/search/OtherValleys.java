package dev.bootfit.internal.solve.search;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.Kinks;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Points of low χ² away from the fit, from which a replicate may reach a better minimum than the nearest one. */
public final class OtherValleys {
    /** A valley that is higher by this much is hardly ever the best in a replicate. */
    public static final double HIGHEST = 16;

    /** Each is followed to its end. Dropping the worse ones after a step would save a fifth at most, and miss some minima. */
    private static final int MOST_STARTS = 8;

    private static final int MOST_STEPS = 24;

    /** The share of a change in the residuals that a linear model may miss and still count as good. */
    private static final double MOST_BEND = 0.05;

    public static final OtherValleys NONE = new OtherValleys(List.of(), List.of());

    private final List<Solution> rivals;

    private final List<Solution> along;

    private OtherValleys(List<Solution> rivals, List<Solution> along) {
        this.rivals = List.copyOf(rivals);
        this.along = List.copyOf(along);
    }

    /** The rivals are among the minima that a search met. */
    public static OtherValleys of(Problem problem, Solution best, double variance, List<Solution> met) {
        if (!problem.criterion().descends() || !best.outcome.usable || !(variance > 0)) return NONE;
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
        return new OtherValleys(starts, along);
    }

    /** Points on the profile of each parameter that moves a kink among the data. */
    public List<Solution> alongKinks() {
        return along;
    }

    /** The rivals, and points spread evenly over those profiles. */
    public List<Solution> starts() {
        List<Solution> starts = new ArrayList<>(rivals);
        int count = Math.min(MOST_STARTS, along.size());
        for (int k = 0; k < count; k++) starts.add(along.get((2 * k + 1) * along.size() / (2 * count)));
        return List.copyOf(starts);
    }

    /**
     * The rivals, and one point in each smooth piece of χ² but that of the fit, since starts in one piece lead to one minimum. Where the pieces are
     * too many, those of the even spread come first, and then the lowest.
     */
    public List<Solution> startsByPiece(Problem problem, Solution best) {
        List<Solution> spread = starts();
        List<Solution> offered = new ArrayList<>(spread.subList(rivals.size(), spread.size()));
        offered.addAll(along.stream()
                .sorted(Comparator.comparingDouble(there -> there.loss))
                .toList());
        Kinks kinks = new Kinks(problem);
        Sample data = problem.design().observed;
        Map<BitSet, List<Solution>> taken = new HashMap<>();
        taken.put(kinks.piece(data, best.values), new ArrayList<>(List.of(best)));
        List<Solution> starts = new ArrayList<>(rivals);
        for (int k = 0; k < offered.size() && starts.size() < spread.size(); k++) {
            Solution there = offered.get(k);
            List<Solution> neighbours =
                    taken.computeIfAbsent(kinks.piece(data, there.values), piece -> new ArrayList<>());
            if (neighbours.stream().anyMatch(other -> isStraight(problem, there, other))) continue;
            neighbours.add(there);
            starts.add(there);
        }
        return List.copyOf(starts);
    }

    /** Whether the linear model at one point foretells the residuals at another. Near a cusp it does not, and one piece may hold two minima. */
    private static boolean isStraight(Problem problem, Solution to, Solution from) {
        Sample data = problem.design().observed;
        Node change = Node.ZERO;
        for (int j = 0; j < from.values.length; j++)
            change = change.plus(problem.criterion().jacobian().get(j).times(to.values[j] - from.values[j]));
        Node residual = problem.criterion().residual();
        double[][] foretold = problem.evaluate(List.of(residual.minus(change), change), data, from.values);
        double[] miss = problem.evaluate(List.of(residual), data, to.values)[0];
        Doubles.addMultiple(miss, -1, foretold[0]);
        return Doubles.dot(miss, miss) <= MOST_BEND * MOST_BEND * Doubles.dot(foretold[1], foretold[1]);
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
