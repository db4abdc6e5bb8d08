package dev.bootfit.propagate;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The law of propagation of uncertainty (JCGM 100, 5.2), and the functional method, for one output. */
final class LinearLaw {
    final double value;
    final double uncertainty;
    final double dof;
    final double plus;
    final double minus;
    final List<Output.Contribution> budget = new ArrayList<>();

    LinearLaw(Inputs inputs, Node graph) {
        int n = inputs.values.length;
        value = graph.evaluate(inputs.nodes, inputs.values);
        double[] slopes = new double[n];
        double[][] changes = new double[3][n];
        for (int i = 0; i < n; i++) {
            slopes[i] = Derivatives.of(graph, inputs.nodes.get(i)).evaluate(inputs.nodes, inputs.values);
            changes[0][i] = inputs.uncertainty(i) == 0 ? 0 : slopes[i] * inputs.uncertainty(i);
            for (int side = 1; side <= 2; side++) {
                double[] moved = inputs.values.clone();
                moved[i] += (side == 1 ? 1 : -1) * inputs.uncertainty(i);
                changes[side][i] = graph.evaluate(inputs.nodes, moved) - value;
            }
        }
        uncertainty = combine(changes[0], inputs);
        plus = combine(changes[1], inputs);
        minus = combine(changes[2], inputs);
        int[] groups = inputs.groups();
        double[] groupShares = new double[n];
        double[] groupDofs = Doubles.constant(n, Double.POSITIVE_INFINITY);
        for (int i = 0; i < n; i++) {
            if (!graph.dependsOn(List.of(inputs.nodes.get(i)))) continue;
            double share = share(changes[0], uncertainty, inputs.correlation[i], i);
            Input input = inputs.inputs.get(i);
            budget.add(new Output.Contribution(
                    inputs.names.get(i), input, input.law.dof(), slopes[i], share, changes[1][i], changes[2][i]));
            groupShares[groups[i]] += share;
            groupDofs[groups[i]] = Math.min(groupDofs[groups[i]], input.law.dof());
        }
        // Welch–Satterthwaite holds for independent terms, so inputs that are tied count as one, with their least dof.
        double inverse = IntStream.range(0, n)
                .mapToDouble(g -> groupShares[g] * groupShares[g] / groupDofs[g])
                .sum();
        dof = inverse > 0 ? 1 / inverse : Double.POSITIVE_INFINITY;
    }

    /** In quadrature with the correlations, scaled so that the squares do not overflow. */
    private static double combine(double[] changes, Inputs inputs) {
        double scale = Arrays.stream(changes).map(Math::abs).max().orElse(0);
        if (scale == 0) return 0;
        return scale
                * Math.sqrt(Math.max(
                        0,
                        IntStream.range(0, changes.length)
                                .mapToDouble(i -> share(changes, scale, inputs.correlation[i], i))
                                .sum()));
    }

    private static double share(double[] changes, double unit, double[] correlations, int input) {
        return changes[input]
                / unit
                * IntStream.range(0, changes.length)
                        .mapToDouble(j -> correlations[j] * changes[j] / unit)
                        .sum();
    }
}
