package dev.bootfit.internal.procedure;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.estimator.EstimatorSpec;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.internal.solve.search.SoughtFeature;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The test of a peak or wave that a search found, against the same search of data that lack it.
 *
 * @param searches how many were made. They stop once enough have done as well (Besag and Clifford 1991)
 * @param asGood those that found as much
 */
public record SearchTest(SoughtFeature feature, int searches, int asGood) {
    /** Beyond so many points a search is slow, and only as many are made as can show a P of 5 %. */
    private static final int LARGE = 2000;

    /** The chance of a feature at one place, times the points, bounds that of a search. Below this, none need be made. */
    private static final double BEYOND_DOUBT = 1e-3;

    /** It serves least squares with exact x and fixed weights, and counts. */
    static List<SearchTest> of(SolvedProblem fitted, EstimatorSpec estimator, double[] start) {
        Method method = fitted.method;
        Design design = fitted.design();
        boolean plain = method.weights() == Method.Weights.EQUAL || method.weights() == Method.Weights.STATED;
        if (!(plain || method.likelihood().isDiscrete())
                || design.isExtended()
                || design.noise.hasRule()
                || fitted.dof < 1
                || fitted.isPerfect()) return List.of();
        List<SoughtFeature> features = SoughtFeature.in(design, start, fitted.solution.values);
        List<SearchTest> tests = new ArrayList<>();
        for (SoughtFeature feature : features) {
            if (standsOut(fitted, feature)) continue;
            Solution without = without(feature, design, estimator, fitted.solution);
            double gain = (without.loss - fitted.solution.loss) / unit(fitted, fitted.solution);
            if (Double.isFinite(gain) && !isBeyondDoubt(fitted, feature, gain))
                tests.add(run(fitted, estimator, start, features, feature, without, gain));
        }
        return tests;
    }

    /** Whether its amplitude alone puts a feature beyond doubt. */
    public static boolean standsOut(SolvedProblem fitted, SoughtFeature feature) {
        double clearest = 0;
        for (int j : feature.amplitudes())
            clearest = Math.max(clearest, Math.abs(fitted.solution.values[j]) / fitted.solution.curvature.error(j));
        return isBeyondDoubt(fitted, feature, clearest * clearest / unit(fitted, fitted.solution));
    }

    private static boolean isBeyondDoubt(SolvedProblem fitted, SoughtFeature feature, double gain) {
        int lost = feature.lost().size();
        return Distributions.ratioTail(gain / lost, lost, fitted.rescaled ? fitted.dof : Double.POSITIVE_INFINITY)
                        * fitted.design().size()
                < BEYOND_DOUBT;
    }

    /** The variance in which a gain is measured. Stated uncertainties that are too small must not make noise pass for a feature. */
    private static double unit(SolvedProblem fitted, Solution found) {
        return Math.max(fitted.rescaled ? 0 : 1, found.loss / fitted.dof);
    }

    private static Solution without(SoughtFeature feature, Design data, EstimatorSpec estimator, Solution whole) {
        double[][] predictors = IntStream.range(0, data.curve.predictors.size())
                .mapToObj(data::predictor)
                .toArray(double[][]::new);
        Design rest =
                new Design(data.curve.with(feature.rest(), "", List.of()), predictors, data.observed.y, data.stated);
        double[] start = whole.values.clone();
        feature.amplitudes().forEach(j -> start[j] = 0);
        return new CarefulSolver(estimator.bind(rest).problem, Restraint.NONE, CarefulSolver.SHORT)
                .leastLoss(rest.observed, start);
    }

    private static SearchTest run(
            SolvedProblem fitted,
            EstimatorSpec estimator,
            double[] start,
            List<SoughtFeature> all,
            SoughtFeature feature,
            Solution without,
            double gain) {
        Design design = fitted.design();
        double[] x = design.observed.x, curve = design.curveAt(x, without.values);
        double[] sigma = fitted.method.weights() == Method.Weights.STATED ? design.stated.sy : null;
        double scale = fitted.rescaled
                ? Math.sqrt(without.loss / (fitted.dof + feature.lost().size()))
                : 1;
        double[] trials = design.trials();
        boolean counts = fitted.method.likelihood().isDiscrete();
        // Its seed is the data's own, so that the limits of a fit need none.
        Xoshiro random = new Xoshiro(Arrays.hashCode(design.observed.y));
        int most = design.size() > LARGE ? 19 : 99, searches = 0, asGood = 0;
        for (; searches < most && 20 * asGood <= most; searches++) {
            double[] y = new double[x.length];
            for (int i = 0; i < y.length; i++)
                y[i] = counts
                        ? fitted.method.likelihood().shape().count(random, curve[i], trials[i])
                        : curve[i] + scale * (sigma == null ? 1 : sigma[i]) * random.normal();
            Design noise = design.with(new Sample(x, y, null));
            Solution found =
                    estimator.bind(noise).fit(start, estimator.search()).best();
            // Like features may change places, so it is the weakest that stands for the one that is lacking.
            double least = all.stream()
                    .mapToDouble(one -> without(one, noise, estimator, found).loss)
                    .min()
                    .orElseThrow();
            if ((least - found.loss) / unit(fitted, found) >= gain) asGood++;
        }
        return new SearchTest(feature, searches, asGood);
    }

    /** Whether noise alone does as well too often for limits at this level. A feature that no search matched always stands. */
    boolean fails(double level) {
        return asGood > 0 && (asGood + 1.0) / (searches + 1) > 1 - level + 1e-9;
    }

    /** Whether a quantity rests on the feature alone. */
    boolean holds(Node graph, Curve curve) {
        List<Node> lost = feature.lost();
        return graph.dependsOn(lost)
                && !graph.dependsOn(curve.parameters.stream()
                        .filter(one -> !lost.contains(one))
                        .toList());
    }

    /** An amplitude may be of either sign, but no larger than the best that was found. Of the rest, nothing is known. */
    Limits opened(Limits usual, int parameter) {
        double most = Math.max(Math.abs(usual.lower()), Math.abs(usual.upper()));
        if (!feature.amplitudes().contains(parameter) || Double.isNaN(most)) most = Double.POSITIVE_INFINITY;
        return new Limits(-most, most);
    }

    Note note() {
        String kind = feature.isWave() ? "wave" : "peak";
        return Note.of(
                "not-significant",
                "the " + kind + " that the search found is not significant, since " + asGood + " of " + searches
                        + " searches of noise alone found as much; if its " + (feature.isWave() ? "frequency" : "place")
                        + " is known beforehand, fix that");
    }
}
