package dev.bootfit.internal.limits.check;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.limits.residual.Influence;
import dev.bootfit.internal.limits.residual.Linearised;
import dev.bootfit.internal.model.binding.Quantities;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.Series;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.noise.Winsorising;
import dev.bootfit.internal.model.problem.CovarianceRoot;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.FrozenView;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns fitted data sets of one design into what the checks look at. It serves one thread. */
public final class Examiner {
    private final SolvedProblem fitted;
    private final int[] sets;
    private final Series file;
    private final List<double[]> otherPlaces;
    private final int[] usedPredictors;
    private final double[] trials;
    private final FrozenView view;
    private @Nullable Points kept;
    private final List<Mapping> gradients;
    private final Mapping readings;
    private final boolean hasOneAxis;
    private final boolean numbered;

    /** Whether the residuals are divided by stated uncertainties that differ between the points. */
    private final boolean weighsByColumn;

    /** The last axis, its order and its places, which stay the same while x does. */
    private double[] axis = new double[0];

    private Series along;
    private double[] places = axis;

    public Examiner(SolvedProblem fitted) {
        this.fitted = fitted;
        Design design = fitted.design();
        sets = Arrays.copyOf(design.sets(), design.measured());
        file = Series.inFileOrder(Arrays.copyOf(design.series(), sets.length));
        along = file;
        view = new FrozenView(fitted);

        Quantities quantities = fitted.quantities;
        gradients = quantities.graphs().stream()
                .map(graph -> new Mapping(1, quantities.free(), Derivatives.gradient(graph, quantities.free())))
                .toList();
        readings = new Mapping(
                1,
                quantities.free(),
                IntStream.range(0, quantities.size())
                        .mapToObj(q -> quantities.readingVariance(q, Node.ONE))
                        .toList());
        trials = design.trials();
        usedPredictors = IntStream.range(0, design.curve.predictors.size())
                .filter(k -> !design.curve.predictorNames.get(k).startsWith("(")
                        && design.curve.value.dependsOn(List.of(design.curve.predictors.get(k))))
                .toArray();
        List<double[]> used = IntStream.of(usedPredictors)
                .mapToObj(k -> Arrays.copyOf(design.predictor(k), sets.length))
                .toList();
        hasOneAxis = used.size() < 2;
        otherPlaces = hasOneAxis ? List.of() : placesAlong(used);
        double[] x = design.observed.x;
        numbered = used.isEmpty()
                && !design.curve.predictorNames.contains(Data.SERIES)
                && IntStream.range(1, sets.length).allMatch(i -> !file.linked[i] || x[i] == x[i - 1] + 1);
        Design weighed = view.problem.design();
        weighsByColumn = !design.noise.usesFit()
                && !design.curve.predictorNames.contains(Design.WHITENED)
                && view.problem
                        .criterion()
                        .residual()
                        .dependsOn(Stream.of(weighed.sx, weighed.sy)
                                .filter(sigma -> !sigma.isConstant())
                                .toList());
    }

    private List<double[]> placesAlong(List<double[]> predictors) {
        return predictors.stream()
                .map(column -> file.along(column).places(column))
                .toList();
    }

    /** The points in the weighted problem, and on the plain curve. They share their arrays, so only the one last evaluated holds. */
    private record Points(FittedPoints weighted, FittedPoints curve) {}

    /** Large data sets come one at a time, so their arrays are not kept. */
    private Points points() {
        if (kept != null) return kept;
        FittedPoints weighted = new FittedPoints(view.problem, true);
        Points made = new Points(
                weighted,
                fitted.method.weights() == Method.Weights.EQUAL
                        ? weighted
                        : weighted.overwrittenBy(Problem.unweighted(fitted.design())));
        if (!Layout.of(sets.length).isAlong()) kept = made;
        return made;
    }

    private double[] measured(double[] values) {
        return values.length == sets.length ? values : Arrays.copyOf(values, sets.length);
    }

    /** What the first step of an assessment leaves for the rest. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Begun(
            Linearisation first,
            FittedPoints curve,
            double[][] root,
            double[] levels,
            double @Nullable [] trueX,
            double @Nullable [] sigma,
            double outsideSquares,
            double yieldedSquares) {}

    public Linearisation linearise(Centre centre) {
        return begin(fitted, centre, false).first;
    }

    private Begun begin(SolvedProblem own, Centre centre, boolean forChecks) {
        Sample frozen = view.of(centre).sample;
        Points points = points();
        FittedPoints weighted = points.weighted.at(frozen, centre.parameters);
        int n = sets.length;
        double[] residuals = measured(weigh(weighted.residuals.clone(), frozen));
        double[] trueX = fitted.method.trueX(weighted, centre.sample);
        // Directions and levels that hold a share of each point's noise would explain its residual, so they are taken
        // on the curve.
        boolean onCurve = trueX != null
                && (!fitted.method.adjustsX() || (fitted.design().noise.hasRule() && centre.sample.others.length == 0));
        Sample seenAt = trueX != null
                ? new Sample(trueX, fitted.design().curveAt(trueX, centre.parameters), frozen.count, frozen.others)
                : centre.sample;
        double outsideSquares = IntStream.range(n, frozen.size())
                .mapToDouble(i -> points.weighted.residuals[i] * points.weighted.residuals[i] * frozen.count(i))
                .sum();
        if (onCurve) weighted = points.weighted.at(seenAt, centre.parameters);
        double[][] root =
                Arrays.stream(own.solution.curvature.root).map(double[]::clone).toArray(double[][]::new);
        List<double[]> directions = orthonormal(weighted, frozen, root);
        double[] sigma = forChecks && weighsByColumn
                ? across(
                        onCurve || centre.sample.others.length > 0 ? weighted.noise() : fitted.design().stated,
                        weighted.slope)
                : null;
        boolean needsCurve = forChecks || !fitted.quantities.readings().isEmpty();
        FittedPoints curve = needsCurve
                ? points.curve.at(new Sample(seenAt.x, seenAt.y, seenAt.count, centre.sample.others), centre.parameters)
                : weighted;
        if (!fitted.method.hasCriterion()) residuals = Winsorising.of(residuals);
        Linearised model = n == frozen.size()
                ? new Linearised(directions, residuals)
                : Linearised.of(directions.stream().map(this::measured).toList(), residuals);
        double variance = fitted.method.hasCriterion() ? fitted.varianceAt(centre.loss) : model.variance();
        double[] levels = needsCurve ? Arrays.copyOf(curve.y, n) : new double[0];
        double[] readingVariances = readings.apply(centre.parameters);
        double[][] slopes = gradients.stream()
                .map(gradient -> gradient.apply(centre.parameters))
                .toArray(double[][]::new);
        IntFunction<Influence> influences = q -> influence(
                fitted.quantities.reading(q).orElse(null),
                centre.estimates[q],
                slopes[q],
                directions,
                root,
                variance,
                readingVariances[q],
                levels);
        return new Begun(
                new Linearisation(
                        model,
                        influences,
                        gradient -> influence(null, Double.NaN, gradient, directions, root, variance, 0, levels),
                        variance),
                curve,
                root,
                levels,
                trueX,
                sigma,
                outsideSquares,
                Math.max(0, Doubles.dot(residuals, residuals) - model.sumOfSquares));
    }

    public Assessment assess(Centre centre) {
        return assess(fitted, centre);
    }

    /** {@code own} is the data set's own solution, where that may be far from the one that this was made for. */
    public Assessment assess(SolvedProblem own, Centre centre) {
        Begun begun = begin(own, centre, true);
        double[] trueX = begun.trueX;
        double[] newAxis = hasOneAxis ? measured(trueX != null ? trueX : centre.sample.x) : begun.levels;
        if (!Arrays.equals(newAxis, axis)) {
            axis = newAxis;
            along = file.along(axis);
            places = trueX != null ? scaled(axis) : along.places(axis);
        }
        Inspection seen = new Inspection(
                own,
                centre,
                begun.first.model(),
                begun.first.variance(),
                measured(centre.sample.y),
                begun.levels,
                trials,
                sets,
                file);
        seen.logLevels = logLevels(begun.curve, begun.root, seen.variance);
        seen.x = measured(centre.sample.x);
        seen.axis = axis;
        seen.fittedX = hasOneAxis && trueX != null;
        seen.numbered = numbered;
        seen.alongX = along;
        seen.places = seen.hasOnlySortedOrder() ? new double[sets.length] : places;
        seen.otherPlaces = hasOneAxis || centre.sample.others.length == 0
                ? otherPlaces
                : placesAlong(IntStream.of(usedPredictors)
                        .mapToObj(k -> k == 0 ? centre.sample.x : centre.sample.others[k - 1])
                        .toList());
        boolean isOneSigma = begun.sigma != null && Doubles.isConstant(begun.sigma);
        seen.sigma = isOneSigma ? null : begun.sigma;
        seen.commonSigma = begun.sigma != null && isOneSigma
                ? begun.sigma[0]
                : fitted.design().sy.isConstant() ? fitted.design().sy.value() : Double.NaN;
        seen.outsideSquares = begun.outsideSquares;
        seen.yieldedSquares = begun.yieldedSquares;
        return new Assessment(seen, begun.first);
    }

    private double[] across(Uncertainties noise, double[] slopes) {
        double[] sigma = new double[sets.length];
        for (int i = 0; i < sigma.length; i++)
            sigma[i] = Math.sqrt(noise.varianceAcross(i, slopes.length > 0 ? slopes[i] : 0));
        return sigma;
    }

    /** The jacobian's directions over all points. The root is changed to match, and so becomes that of this data set's own covariance. */
    private List<double[]> orthonormal(FittedPoints weighted, Sample frozen, double[][] root) {
        List<double[]> directions = new ArrayList<>();
        for (int k = 0; k < root[0].length; k++) {
            double[] direction = weigh(weighted.direction(k, root, new double[frozen.size()]), frozen);
            for (int j = 0; j < k; j++) {
                double overlap = Doubles.dot(directions.get(j), direction);
                Doubles.addMultiple(direction, -overlap, directions.get(j));
                for (double[] row : root) row[k] -= overlap * row[j];
            }
            double length = Math.sqrt(Doubles.dot(direction, direction));
            for (int i = 0; i < direction.length; i++) direction[i] /= length;
            for (double[] row : root) row[k] /= length;
            directions.add(direction);
        }
        return directions;
    }

    /** A fitted x holds a share of its residual, which the difference between it and its rank would give away. So it is only scaled. */
    private static double[] scaled(double[] x) {
        double[] centred = Doubles.centred(x);
        double most = Arrays.stream(centred).map(Math::abs).max().orElse(0);
        return Arrays.stream(centred).map(value -> most > 0 ? value / most : 0).toArray();
    }

    /** A value that is not finite, as where a count's mean is 0, says nothing. */
    private static double[] weigh(double[] values, Sample frozen) {
        for (int i = 0; i < values.length; i++) {
            if (frozen.count != null) values[i] *= Math.sqrt(frozen.count[i]);
            if (!Double.isFinite(values[i])) values[i] = 0;
        }
        return values;
    }

    /**
     * The logarithm of the curve's size, which is taken to be no smaller than its own uncertainty. Where the curve must be 0, the least size
     * elsewhere stands in, since that one point would otherwise decide how the spread changes.
     */
    private double[] logLevels(FittedPoints curve, double[][] root, double variance) {
        double[] squares = new double[sets.length];
        if (fitted.curve().predictorNames.contains(Design.WHITENED)) return squares;
        double[] change = new double[curve.y.length];
        for (int k = 0; k < root[0].length && !fitted.design().noise.has(NoiseTerm.POWER); k++) {
            curve.direction(k, root, change);
            for (int i = 0; i < squares.length; i++) squares[i] += variance * change[i] * change[i];
        }
        double most = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < squares.length; i++) {
            squares[i] += curve.y[i] * curve.y[i];
            if (squares[i] > 0) least = Math.min(least, squares[i]);
            most = Math.max(most, squares[i]);
        }
        for (int i = 0; i < squares.length; i++)
            squares[i] = most > 0 ? StrictMath.log(Math.max(least, squares[i]) / most + 1e-20) / 2 : 0;
        return Doubles.centred(squares);
    }

    private Influence influence(
            Quantities.@Nullable Reading own,
            double estimate,
            double[] gradient,
            List<double[]> directions,
            double[][] root,
            double variance,
            double reading,
            double[] levels) {
        double[] weights = new double[fitted.design().size()];
        CovarianceRoot covariance = CovarianceRoot.of(root);
        for (int k = 0; k < directions.size(); k++)
            Doubles.addMultiple(weights, covariance.along(gradient, k), directions.get(k));
        double outside = 0;
        for (int i = sets.length; i < weights.length; i++) outside += variance * weights[i] * weights[i];
        boolean shared = own != null && own.scaled();
        int nearest = 0;
        for (int i = 1; shared && i < sets.length; i++) {
            if (Math.abs(levels[i] - estimate) < Math.abs(levels[nearest] - estimate)) nearest = i;
        }
        return new Influence(
                weights.length == sets.length ? weights : Arrays.copyOf(weights, sets.length),
                shared ? outside : outside + reading,
                shared ? reading : 0,
                nearest);
    }
}
