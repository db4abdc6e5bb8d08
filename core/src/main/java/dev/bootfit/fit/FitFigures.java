package dev.bootfit.fit;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.curves.Equations;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.FrozenView;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures of a fit that take a pass over its points. {@code given} holds the points as they were measured. */
record FitFigures(SolvedProblem fitted, Design given) {
    /** Points of the data times places of a band. */
    private static final int MOST_WORK = 200_000;

    double[] residuals() {
        FrozenView view = new FrozenView(fitted);
        Sample data = view.of(Centre.of(fitted)).sample;
        double[] residuals =
                view.problem.evaluate(List.of(view.problem.criterion().residual()), data, fitted.solution.values)[0];
        return IntStream.range(0, given.size())
                .mapToDouble(i -> residuals[i] * Math.sqrt(data.count(i)))
                .toArray();
    }

    double durbinWatson() {
        double[] r = residuals();
        double differences = 0;
        double squares = r[0] * r[0];
        for (int i = 1; i < r.length; i++) {
            differences += (r[i] - r[i - 1]) * (r[i] - r[i - 1]);
            squares += r[i] * r[i];
        }
        return differences / squares;
    }

    double information(double penalty) {
        int free = fitted.curve().size();
        if (fitted.method.estimatesNoise() || given.noise.usesFit()) {
            int estimated = given.noise.terms().size()
                    + (given.noise.has(NoiseTerm.DRIFT) ? 1 : 0)
                    + Math.max(0, fitted.solution.noise.length - NoiseStep.FIRST_SET - 2);
            Sample weighted = new FrozenView(fitted).of(Centre.of(fitted)).sample;
            double logVariances = fitted.method.estimatesNoise() && fitted.method.drawsX()
                    ? Arrays.stream(fitted.variancesAcross(Centre.of(fitted)))
                            .map(StrictMath::log)
                            .sum()
                    : -IntStream.range(0, given.size())
                            .mapToDouble(i -> StrictMath.log(weighted.count(i)))
                            .sum();
            return logVariances + information(penalty, free + estimated);
        }
        return information(penalty, free);
    }

    private double information(double penalty, int free) {
        return fitted.rescaled
                ? given.size() * StrictMath.log(fitted.solution.loss / given.size()) + penalty * (free + 1)
                : fitted.solution.loss + penalty * free;
    }

    double[] fittedX() {
        return Arrays.copyOf(
                fitted.method.estimatesNoise() && fitted.solution.outcome.usable
                        ? fitted.drawn(Centre.of(fitted)).x()
                        : points().x,
                given.size());
    }

    Data data() {
        if (!given.noise.usesFit() || !fitted.solution.outcome.usable) return given.data();
        return given.with(new FittedPoints(Problem.unweighted(given), false)
                        .at(given.observed, fitted.solution.values)
                        .noise())
                .data();
    }

    double[][] band(double level, double... x) {
        Curve curve = given.curve;
        if (curve.typed.dependsOn(curve.predictors.subList(1, curve.predictors.size())))
            throw new InputException("a band along x needs a model of one predictor; give all the predictors as Data");
        return band(level, x.length, name -> x, null);
    }

    /** {@code widening} gives the multiple of the covariance limits from the gradient of the curve; null if there is none. */
    double[][] band(
            double level,
            int size,
            Function<String, double[]> predictors,
            @Nullable ToDoubleFunction<double[]> widening) {
        Curve curve = given.curve;
        Map<Node, Node> constants = new HashMap<>();
        for (int j = 0; j < curve.size(); j++)
            constants.put(curve.parameters.get(j), Node.of(fitted.solution.values[j]));
        // The derivatives share most of their graphs, so all are rewritten together.
        List<Node> graphs = Node.rewrite(
                Stream.concat(
                                Stream.of(curve.typed),
                                (curve.typed.equals(curve.value)
                                                ? curve.gradient
                                                : Derivatives.gradient(curve.typed, curve.parameters))
                                        .stream())
                        .toList(),
                (old, args) -> constants.getOrDefault(old, old.with(args)));
        int[] used = IntStream.range(0, curve.predictors.size())
                .filter(k -> curve.typed.dependsOn(List.of(curve.predictors.get(k))))
                .toArray();
        double[][] columns = Arrays.stream(used)
                .mapToObj(k -> predictors.apply(curve.predictorNames.get(k)))
                .toArray(double[][]::new);
        Mapping point = new Mapping(
                1, Arrays.stream(used).mapToObj(curve.predictors::get).toList(), graphs);
        double factor = fitted.coverageFactor(level);
        double[][] band = new double[3][size];
        IntFunction<double[]> valueAndGradient = i -> point.apply(Mapping.lane(columns, i));
        double[] ratios = widening == null
                ? Doubles.constant(size, 1)
                : sampled(
                        size,
                        i -> widening.applyAsDouble(Arrays.copyOfRange(valueAndGradient.apply(i), 1, graphs.size())));
        for (int i = 0; i < size; i++) {
            double[] found = valueAndGradient.apply(i);
            double[] gradient = Arrays.copyOfRange(found, 1, found.length);
            double half =
                    ratios[i] * factor * Math.sqrt(fitted.variance * fitted.reported.covariance(gradient, gradient));
            band[0][i] = found[0];
            band[1][i] = found[0] - half;
            band[2][i] = found[0] + half;
            if (!given.hasTrials() || !(found[0] > 0 && found[0] < 1)) continue;
            // A probability's band is even in its log odds, and so stays between 0 and 1.
            double odds = found[0] / (1 - found[0]), times = StrictMath.exp(half / (found[0] * (1 - found[0])));
            band[1][i] = 1 / (1 + times / odds);
            band[2][i] = 1 / (1 + 1 / (times * odds));
        }
        return band;
    }

    /** Each costs several passes over the data, so with many of both, some are worked out and the rest interpolated. */
    private double[] sampled(int size, IntToDoubleFunction figure) {
        int step = Math.max(1, size / Math.max(8, MOST_WORK / given.size()));
        double[] all = new double[size];
        for (int from = 0, to = 0; to < size; from = to, to = to == size - 1 ? size : Math.min(size - 1, to + step)) {
            all[to] = figure.applyAsDouble(to);
            for (int i = from + 1; i < to; i++) all[i] = all[from] + (all[to] - all[from]) * (i - from) / (to - from);
        }
        return all;
    }

    List<String> predictors() {
        Curve curve = given.curve;
        return IntStream.range(0, curve.predictors.size())
                .filter(k -> curve.typed.dependsOn(List.of(curve.predictors.get(k))))
                .mapToObj(curve.predictorNames::get)
                .toList();
    }

    Map<String, double[]> species(Data at) {
        Curve curve = given.curve;
        Map<String, Node> graphs = Equations.speciesIn(curve.typed);
        if (graphs.isEmpty()) return Map.of();
        List<String> needed = predictors();
        Design there = new Design(
                curve,
                curve.predictorNames.stream()
                        .map(name -> needed.contains(name) ? at.predictor(name) : new double[at.size()])
                        .toArray(double[][]::new),
                at.y(),
                Uncertainties.NONE);
        double[][] values = Problem.unweighted(there)
                .evaluate(List.copyOf(graphs.values()), there.observed, fitted.solution.values);
        Map<String, double[]> species = new LinkedHashMap<>();
        for (String name : graphs.keySet()) species.put(name, values[species.size()]);
        return species;
    }

    private FittedPoints points() {
        return new FittedPoints(fitted.method.problem, false).at(fitted.design().observed, fitted.solution.values);
    }
}
