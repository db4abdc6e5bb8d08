package dev.bootfit.internal.simulate.replicate;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.simulate.draw.SamplingUnits;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * BCa's acceleration for a fit, from influence values: Σℓ³/6(Σℓ²)^1.5, where ℓ is the first-order effect of a point on a
 * quantity. Where rows are drawn, ℓ holds the point's own residual. Where noise is drawn, the cubes are multiplied by
 * its skewness, so symmetric noise has none. It serves one thread.
 */
final class FitAcceleration implements Function<Centre, double[]> {
    /** Up to so many units, the user's own rows get the exact jackknife. */
    private static final int MOST_FOR_JACKKNIFE = 1000;

    private final SolvedProblem fitted;
    private final Scheme scheme;
    private final FittedPoints points;
    private final SamplingUnits units;
    private final List<Mapping> gradients;

    FitAcceleration(SolvedProblem fitted, Scheme scheme) {
        this.fitted = fitted;
        this.scheme = scheme;
        points = new FittedPoints(fitted.method.problem, true);
        units = scheme.units(fitted.design().measured());
        List<Node> free = fitted.quantities.free();
        gradients = fitted.quantities.graphs().stream()
                .map(graph -> new Mapping(1, free, Derivatives.gradient(graph, free)))
                .toList();
    }

    @Override
    public double[] apply(Centre centre) {
        double[] accelerations = new double[gradients.size()];
        boolean rows = scheme.drawsRows(fitted);
        boolean hasInfluence = fitted.method.hasCriterion() && !fitted.method.estimatesNoise();
        if (rows && (units.size() <= MOST_FOR_JACKKNIFE || !hasInfluence))
            return Doubles.constant(accelerations.length, Double.NaN);
        if (!hasInfluence) return accelerations;
        points.at(centre.sample, centre.parameters);
        double skewness = scheme.kind().skewness(scheme, points.residuals);
        int measured = fitted.design().measured();
        double[] trials = fitted.design().trials();
        double[] influence = new double[centre.sample.size()];
        for (int q = 0; q < accelerations.length; q++) {
            if (fitted.quantities.reading(q).isPresent()) continue;
            points.influence(gradients.get(q).apply(centre.parameters), centre.root, influence);
            double[] sums = new double[2];
            for (int i = 0; i < influence.length; i++) {
                sums[0] += influence[i] * influence[i];
                if (i >= measured) continue;
                sums[1] += influence[i]
                        * influence[i]
                        * influence[i]
                        * fitted.method.likelihood().skewness(points.y[i], trials[i], skewness);
                influence[i] *= points.residuals[i];
            }
            accelerations[q] = Evidence.acceleration(
                    rows ? units.powerSums(units.gather(Arrays.copyOf(influence, measured)), centre.sample) : sums);
        }
        return accelerations;
    }
}
