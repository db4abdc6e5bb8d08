package dev.bootfit.internal.solve.refit;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.binding.Quantities;
import dev.bootfit.internal.model.problem.Cures;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.internal.solve.line.LineFrame;
import dev.bootfit.result.Note;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;

/** The quantities of a calibration curve: its value at an x, a new measurement there, and the x of a reading. */
public final class Calibration {
    private static final int SCAN_STEPS = 1000;
    private static final int NEWTON_STEPS = 10;
    private static final int FEW_COUNTS = 10;

    private final Method method;
    private final Curve curve;
    private final double[] values;
    private final double[] estimatedNoise;
    private Quantities quantities;

    private Calibration(Method method, Solution solution, Quantities quantities) {
        this.method = method;
        this.curve = method.problem.curve();
        this.values = solution.values;
        this.estimatedNoise = solution.noise;
        this.quantities = quantities;
    }

    /** Adds what the model asks for to the quantities of a fit, and says what a reader should know of them. */
    public static Quantities extend(
            Quantities quantities, ModelSpec spec, Method method, Solution solution, Consumer<Note> notes) {
        if ((spec.predictions.isEmpty() && spec.inversions.isEmpty()) || !solution.outcome.usable) return quantities;
        Calibration calibration = new Calibration(method, solution, quantities);
        Curve curve = calibration.curve;
        if (curve.typed.dependsOn(curve.predictors.subList(1, curve.predictors.size()))) {
            throw new InputException(
                    "predictions and inversions need a model of one predictor; for this one, derive the value that you want");
        }
        spec.predictions.forEach(x -> calibration.predict(x, notes));
        spec.inversions.forEach(reading -> calibration.invert(reading, notes));
        if (!spec.predictions.isEmpty() && !calibration.commonErrors().isEmpty())
            notes.accept(
                    Note.of(
                            "common-errors-cancel",
                            "common errors cancel in y(X) and new_y(X), which are for readings on the same instrument; true_y(X) is the curve without them"));
        if (spec.inversions.stream().anyMatch(reading -> reading.uncertainty() == 0 && curve.typed.equals(curve.value)))
            notes.accept(Note.of(
                    "exact-reading",
                    "a reading with no uncertainty is taken as exact, so the limits of its x hold only the curve's error; give it as Y+-U to add its own, or as ",
                    Cures.UNKNOWN,
                    " if it was measured as the data were"));
        if (spec.response != null && spec.transformsResponse())
            notes.accept(Note.of(
                    "transformed-response",
                    "predictions and readings are values of " + spec.response.text() + ", not of "
                            + spec.response.names().get(0)));
        return calibration.quantities;
    }

    private void predict(double x, Consumer<Note> notes) {
        Node value = at(Node.of(x));
        // A probability or a density is no measurement.
        if (!curve.typed.equals(curve.value)) {
            quantities = quantities.with("y(" + label(x) + ")", value, List.of());
            return;
        }

        Node error = Node.input();
        double sigma = new NewPointNoise(method, values, estimatedNoise)
                .at(x, cause -> notes.accept(Note.of("guessed-noise", "new_y(" + label(x) + ") " + cause)));
        if (method.likelihood().isDiscrete() && sigma * sigma < FEW_COUNTS)
            notes.accept(Note.of(
                    "few-counts",
                    "new_y(" + label(x) + ") takes the noise of a count as normal, which is wrong for a mean under "
                            + FEW_COUNTS + "; take Poisson limits about y(" + label(x) + ") in its place"));
        quantities = quantities.with("y(" + label(x) + ")", value, List.of());
        if (!commonErrors().isEmpty())
            quantities = quantities.with("true_y(" + label(x) + ")", value.substitute(commonErrors()), List.of());
        Node misfit = Restraint.TARGET.minus(value).times(1 / sigma);
        // Times one keeps it apart from the parameter itself, which the value may be.
        Node copy = Node.of(Op.FMA, value, Node.ONE, Node.ZERO);
        quantities = quantities.with(
                "new_y(" + label(x) + ")",
                copy,
                sigma > 0
                        ? List.of(new Quantities.Reading(
                                quantities.size(), error, value.plus(error.times(sigma)), true, misfit))
                        : List.of());
    }

    /** The parameters that stand for common errors, with the values that switch them off. */
    private Map<Node, Node> commonErrors() {
        Map<Node, Node> off = new HashMap<>();
        Map.of(ModelSpec.OFFSET, Node.ZERO, ModelSpec.SCALE, Node.ONE).forEach((name, value) -> {
            if (curve.names.contains(name)) off.put(curve.parameters.get(curve.names.indexOf(name)), value);
        });
        return off;
    }

    private void invert(ModelSpec.Inversion asked, Consumer<Note> notes) {
        double y = asked.y();
        if (asked.repeats() > 0 && !curve.typed.equals(curve.value))
            throw new InputException(
                    "an unknown is read off a curve of measurements, and this one is a probability or a density; invert it in its place");
        String name = "x(" + label(y) + ")";
        for (int again = 2; quantities.names().contains(name); again++) name = "x(" + label(y) + ")[" + again + "]";
        List<Double> roots = roots(y);
        if (roots.isEmpty()) {
            notes.accept(Note.of(
                    "never-reached",
                    "the fitted curve never reaches " + label(y)
                            + ", so that reading has no x; check its value and unit"));
            quantities = quantities.with(name, curve.parameters.get(0).plus(Double.NaN), List.of());
        }
        double[] range = range();
        if (roots.stream().anyMatch(root -> root < range[0] || root > range[1]))
            notes.accept(
                    Note.of("extrapolated", name + " lies outside the data, so it rests on the model's form alone"));
        for (int i = 0; i < roots.size(); i++) {
            Node error = Node.input();
            String subject = name;
            double uncertainty = asked.repeats() == 0
                    ? asked.uncertainty()
                    : new NewPointNoise(method, values, estimatedNoise)
                                    .at(
                                            roots.get(i),
                                            cause -> notes.accept(Note.of("guessed-noise", subject + " " + cause)))
                            / Math.sqrt(asked.repeats());
            Node misfit = Node.of(y).minus(at(Restraint.TARGET)).times(1 / uncertainty);
            Quantities.Reading reading = new Quantities.Reading(
                    quantities.size(),
                    error,
                    inverse(error.times(uncertainty).plus(y), roots.get(i)),
                    asked.repeats() > 0,
                    misfit);
            quantities = quantities.with(
                    name + (i == 0 ? "" : "#" + (i + 1)),
                    inverse(Node.of(y), roots.get(i)),
                    uncertainty > 0 ? List.of(reading) : List.of());
        }
    }

    /** Newton's method from the fitted root, unrolled; NaN if it has not converged. */
    private Node inverse(Node y, double root) {
        boolean straight = LineFrame.isStraight(curve);
        Node x = Node.of(root);
        Node step = Node.ZERO;
        // On a curve of doses a whole step may overshoot to below zero, where there is no way back.
        boolean staysPositive = root > 0 && Double.isNaN(at(Node.of(-root)).evaluate(curve.parameters, values));

        for (int i = 0; i < (straight ? 1 : NEWTON_STEPS); i++) {
            step = y.minus(at(x)).over(Derivatives.of(curve.typed, curve.x()).substitute(Map.of(curve.x(), x)));
            x = staysPositive ? Node.of(Op.MAX, x.plus(step), x.times(0.5)) : x.plus(step);
        }
        double[] range = range();
        return straight
                ? x
                : Node.of(1e-7 * (range[0] > 0 ? Math.min(Math.abs(root), range[1] - range[0]) : range[1] - range[0]))
                        .minus(step.abs())
                        .select(x, Node.of(Double.NaN));
    }

    /** Every crossing within the data; if there is none, the first that ever wider ranges show. */
    private List<Double> roots(double y) {
        Mapping line = new Mapping(
                1, List.of(curve.x()), List.of(curve.at(curve.typed, values).plus(-y)));
        double[] range = range();
        double span = range[1] > range[0] ? range[1] - range[0] : 1;
        List<Double> roots = new ArrayList<>();
        List<Double> poles = new ArrayList<>();
        for (double margin = 0; roots.isEmpty() && margin < 1e9 * span; margin = 2 * margin + span / 4) {
            double[] grid = grid(range[0] - margin, range[0] + span + margin, 1 + 10 * margin / span);
            double before = line.apply(new double[] {grid[0]})[0];
            for (int i = 1; i < grid.length; i++) {
                double here = line.apply(new double[] {grid[i]})[0];
                if (Double.isFinite(before + here)
                        && (before * here < 0 || here == 0 || (i == 1 && before == 0))
                        && here != before) {
                    double root = new BrentSolver(1e-15, 1e-10 * (grid[i] - grid[i - 1]), 0)
                            .solve(500, x -> line.apply(new double[] {x})[0], grid[i - 1], grid[i]);
                    // A change of sign at a pole is no crossing.
                    if (Math.abs(line.apply(new double[] {root})[0]) <= 1e-3 * Math.abs(here - before)) roots.add(root);
                    else poles.add(root);
                }
                before = here;
            }
            // Beyond a pole lies another branch of the curve, which the data say nothing of.
            roots.removeIf(root -> poles.stream()
                    .anyMatch(pole -> (root < pole && pole < range[0]) || (root > pole && pole > range[1])));
        }
        return roots;
    }

    /** Even steps, and on each side of 0 equal ratios too, down to the smallest x of the data over {@code reach}: a curve may live on either scale. */
    private double[] grid(double from, double to, double reach) {
        double least = Arrays.stream(method.problem.design().observed.x)
                        .map(Math::abs)
                        .filter(x -> x > 0)
                        .min()
                        .orElse(1)
                / reach;
        double ratio = Math.max(Math.abs(from), Math.abs(to)) / least;
        DoubleStream even = IntStream.rangeClosed(0, SCAN_STEPS).mapToDouble(i -> from + (to - from) * i / SCAN_STEPS);
        DoubleStream geometric = IntStream.range(0, ratio > 100 ? SCAN_STEPS : 0)
                .mapToDouble(i -> least * StrictMath.pow(ratio, (double) i / SCAN_STEPS))
                .flatMap(x -> DoubleStream.of(x, -x))
                .filter(x -> x > from && x < to);
        return DoubleStream.concat(even, geometric).sorted().distinct().toArray();
    }

    private double[] range() {
        double[] x = method.problem.design().observed.x;
        return Arrays.stream(Doubles.extremes(x)).mapToDouble(i -> x[i]).toArray();
    }

    private Node at(Node x) {
        return curve.typed.substitute(Map.of(curve.x(), x));
    }

    private static String label(double value) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(15)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
    }
}
