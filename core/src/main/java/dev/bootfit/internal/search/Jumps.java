package dev.bootfit.internal.search;

import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.problem.Problem;
import dev.bootfit.internal.problem.Sample;
import dev.bootfit.internal.solve.Kinks;
import dev.bootfit.internal.solve.Solution;
import dev.bootfit.internal.support.Doubles;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Finds a parameter that moves a jump of the curve. Derivatives do not see a jump, so neither do the fit and its limits. */
final class Jumps {
    /** In standard errors: how far a parameter is moved in search of a kink. */
    private static final double FARTHEST = 4;

    /** In standard deviations of a point: a smaller break does not matter. */
    private static final double LEAST = 0.05;

    private final Problem problem;
    private final Solution fit;
    private final Sample data;
    private final Kinks kinks;
    private final double sd;

    private Jumps(Problem problem, Solution fit) {
        this.problem = problem;
        this.fit = fit;
        data = problem.design().observed;
        kinks = new Kinks(problem);
        sd = Math.sqrt(fit.loss / data.size());
    }

    /** The first parameter that takes a jump past a point within a few standard errors of the fit. */
    static OptionalInt mover(Problem problem, Solution fit) {
        if (!fit.outcome.usable || !(fit.loss > 0) || !Kinks.areIn(problem)) return OptionalInt.empty();
        Jumps jumps = new Jumps(problem, fit);
        return IntStream.range(0, fit.values.length)
                .filter(j -> jumps.breaks(j, -1) || jumps.breaks(j, 1))
                .findFirst();
    }

    /** Whether the residuals break at the nearest kink on one side. */
    private boolean breaks(int j, int side) {
        BitSet own = kinks.piece(data, fit.values);
        double[] inside = fit.values.clone();
        double[] beyond = fit.values.clone();
        beyond[j] = problem.curve().clip(j, beyond[j] + side * FARTHEST * sd * fit.curvature.error(j));
        if (kinks.piece(data, beyond).equals(own)) return false;
        double[] middle = fit.values.clone();
        for (int halving = 0; halving < 50; halving++) {
            middle[j] = (inside[j] + beyond[j]) / 2;
            (kinks.piece(data, middle).equals(own) ? inside : beyond)[j] = middle[j];
        }
        List<Node> residual = List.of(problem.criterion().residual());
        double[] change = problem.evaluate(residual, data, inside)[0];
        Doubles.addMultiple(change, -1, problem.evaluate(residual, data, beyond)[0]);
        return Doubles.dot(change, change) > LEAST * LEAST * sd * sd;
    }
}
