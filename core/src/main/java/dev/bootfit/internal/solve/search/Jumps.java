package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.Kinks;
import dev.bootfit.internal.solve.careful.Solution;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds a parameter that moves a jump of the curve. Derivatives do not see a jump, so neither do the fit and its limits. */
final class Jumps {
    /** In standard errors: how far a parameter is moved in search of a kink. */
    private static final double FARTHEST = 4096;

    /** In standard deviations of a point: a smaller break does not matter. */
    private static final double LEAST = 0.05;

    /** A corner may lie nearer than the jump. */
    private static final int MOST_KINKS = 6;

    private final Problem problem;
    private final Solution fit;
    private final Sample data;
    private final Kinks kinks;
    private final double sd;

    private Jumps(Problem problem, Solution fit, Kinks kinks) {
        this.problem = problem;
        this.fit = fit;
        data = problem.design().observed;
        this.kinks = kinks;
        sd = Math.sqrt(fit.loss / data.size());
    }

    /** The first parameter that takes a jump past a point near the fit. */
    static OptionalInt mover(Problem problem, Solution fit) {
        if (!fit.outcome.usable || !(fit.loss > 0) || !mayJump(problem.curve())) return OptionalInt.empty();
        Kinks kinks = Kinks.withPlaces(problem).orElse(null);
        if (kinks == null) return OptionalInt.empty();
        Jumps jumps = new Jumps(problem, fit, kinks);
        return IntStream.range(0, fit.values.length)
                .filter(j -> jumps.breaks(j, -1) || jumps.breaks(j, 1))
                .findFirst();
    }

    /** Without a condition, a sign or a divisor that can vanish at a point, a curve has only corners, and the search is spared. */
    private static boolean mayJump(Curve curve) {
        return Node.order(List.of(curve.value), Set.of()).stream()
                .anyMatch(node -> (node.hasEdge() && node.hasFunction())
                        || (node.op() == Op.DIV
                                && node.arg(1).dependsOn(curve.parameters)
                                && node.arg(1).dependsOn(curve.predictors)));
    }

    /** Whether the residuals break at one of the nearest kinks on one side. */
    private boolean breaks(int j, int side) {
        double[] from = fit.values;
        for (int kink = 0; kink < MOST_KINKS; kink++) {
            BitSet own = kinks.piece(data, from);
            double[] inside = from.clone();
            double[] beyond = from.clone();
            for (double reach = 1; kinks.piece(data, beyond).equals(own); reach *= 4) {
                if (reach > FARTHEST) return false;
                beyond[j] = problem.curve().clip(j, from[j] + side * reach * sd * fit.curvature.error(j));
            }
            double[] middle = from.clone();
            for (int halving = 0; halving < 40; halving++) {
                middle[j] = (inside[j] + beyond[j]) / 2;
                (kinks.piece(data, middle).equals(own) ? inside : beyond)[j] = middle[j];
            }
            // On the kink itself the model may round to the other side, or be 0/0.
            double clear = side * Math.max(Math.abs(beyond[j] - inside[j]), 4 * Math.ulp(inside[j]));
            inside[j] -= clear;
            beyond[j] += clear;
            if (breaksBetween(inside, beyond)) return true;
            from = beyond;
        }
        return false;
    }

    private boolean breaksBetween(double[] inside, double[] beyond) {
        double[][] before = problem.evaluate(problem.criterion().columns(), data, inside);
        double[][] after = problem.evaluate(problem.criterion().columns(), data, beyond);
        // The last digits of the parameters break any curve a little.
        double rounding = 0;
        for (int k = 0; k < inside.length; k++)
            rounding += 16
                    * Math.max(Math.ulp(inside[k]), Math.abs(beyond[k] - inside[k]))
                    * (Doubles.norm(before[k + 1]) + Doubles.norm(after[k + 1]));
        Doubles.addMultiple(after[0], -1, before[0]);
        return Doubles.norm(after[0]) > LEAST * sd + rounding;
    }
}
