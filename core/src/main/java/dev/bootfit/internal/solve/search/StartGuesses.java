package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.Design;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Random values for a parameter whose meaning is unknown. It is taken in turn for a place on an axis, a width, a rate,
 * a frequency, a pure number and so on, each in the units of the data, so that the search does not depend on them.
 */
public final class StartGuesses {
    private final Design design;
    private final Xoshiro random;
    private final DoubleSummaryStatistics[] axes;
    private final boolean[] inAngle;
    private final boolean[] isPhase;
    private final int[] extremes;
    /** The predictors that are the user's own come first. */
    private final int visible;

    private final Mapping turns;

    /** The mean gap between the points over the least. */
    private final double sparseness;

    StartGuesses(Design design, Xoshiro random) {
        this.design = design;
        this.random = random;
        axes = new DoubleSummaryStatistics[design.curve.predictors.size()];
        visible = (int) Math.max(
                1,
                design.curve.predictorNames.stream()
                        .filter(name -> !name.startsWith("("))
                        .count());
        Arrays.setAll(axes, i -> Arrays.stream(design.predictor(i)).summaryStatistics());
        extremes = Doubles.extremes(design.observed.y);
        inAngle = new boolean[design.curve.size()];
        Node turning = Node.ZERO;
        Set<Node> waves = new HashSet<>();
        for (Node node : Node.order(List.of(design.curve.value), Set.of())) {
            if (node.op() != Op.SIN && node.op() != Op.COS) continue;
            waves.add(node);
            if (node.dependsOn(design.curve.parameters))
                turning = turning.plus(
                        Derivatives.of(node.arg(0), design.curve.x()).abs());
            for (int j = 0; j < inAngle.length; j++)
                inAngle[j] |= node.dependsOn(List.of(design.curve.parameters.get(j)));
        }
        isPhase = new boolean[inAngle.length];
        List<Node> outsideWaves = Node.order(List.of(design.curve.value), waves);
        for (int j = 0; j < isPhase.length; j++) {
            Node parameter = design.curve.parameters.get(j);
            isPhase[j] = !outsideWaves.contains(parameter)
                    && waves.stream()
                            .map(wave -> Derivatives.of(wave.arg(0), parameter))
                            .allMatch(d -> d.is(0) || d.is(1) || d.is(-1));
        }
        Map<Node, Node> middle = new HashMap<>();
        for (int i = 0; i < axes.length; i++)
            middle.put(design.curve.predictors.get(i), Node.of(design.predictor(i)[design.size() / 2]));
        double[] x = Arrays.stream(design.observed.x).sorted().distinct().toArray();
        double gap = IntStream.range(1, x.length)
                .mapToDouble(i -> x[i] - x[i - 1])
                .min()
                .orElse(0);
        sparseness = gap > 0 ? (x[x.length - 1] - x[0]) / (x.length - 1) / gap : 0;
        turns = new Mapping(
                1, design.curve.parameters, List.of(turning.substitute(middle).times(gap / (2 * Math.PI))));
    }

    /** The turns that the model's sines and cosines make between the closest points; a high figure marks an alias. */
    double turns(double[] parameters) {
        return turns.apply(parameters)[0];
    }

    /** How many times faster they turn than the Nyquist limit of evenly spaced points; at least 1. */
    double excess(double[] parameters) {
        double excess = 2 * turns(parameters) * sparseness;
        return excess > 1 ? excess : 1;
    }

    boolean isInAngle(int parameter) {
        return inAngle[parameter];
    }

    /** Brings phases within ±π, where their bounds allow. */
    double[] wrapped(double[] parameters) {
        for (int j = 0; j < parameters.length; j++) {
            double wrapped = Math.IEEEremainder(parameters[j], 2 * Math.PI);
            if (isPhase[j] && wrapped == design.curve.clip(j, wrapped)) parameters[j] = wrapped;
        }
        return parameters;
    }

    double next(int parameter) {
        double lower = design.curve.lower[parameter];
        double upper = design.curve.upper[parameter];
        double value = unbounded(parameter);
        if (value >= lower && value <= upper) return value;
        if (Double.isInfinite(upper)) return lower + Math.abs(value);
        if (Double.isInfinite(lower)) return upper - Math.abs(value);
        if (lower > 0 && random.below(2) == 0) return lower * StrictMath.pow(upper / lower, random.uniform());
        return lower + (upper - lower) * random.uniform();
    }

    private double unbounded(int parameter) {
        if (isPhase[parameter]) return 2 * Math.PI * (random.uniform() - 0.5);
        int axis = random.below(visible);
        double size = Math.max(Math.abs(axes[axis].getMin()), Math.abs(axes[axis].getMax()));
        if (size == 0) size = 1;
        double span = axes[axis].getMax() > axes[axis].getMin() ? axes[axis].getMax() - axes[axis].getMin() : size;
        if (inAngle[parameter] && random.below(3) > 0) {
            double cycles = design.size() / 2.0 * (random.below(2) == 0 ? random.uniform() : decades(-2, 0));
            return switch (random.below(4)) {
                case 0, 1 -> 2 * Math.PI * cycles / span;
                case 2 -> cycles / span;
                default -> span / cycles;
            };
        }
        double sign = random.below(4) == 0 ? -1 : 1;
        return switch (random.below(16)) {
            case 0 -> axes[axis].getMin() + span * random.uniform();
            case 1 -> design.predictor(axis)[random.below(design.size())];
            case 2 -> design.predictor(axis)[extremes[random.below(2)]];
            case 3 -> (sign > 0 ? axes[axis].getMin() : axes[axis].getMax()) - sign * span * decades(-2, 1);
            case 4, 5, 6 -> sign * span * decades(-2.5, 1);
            case 7, 8, 9 -> sign * decades(-1, 2) / span;
            case 10, 11 -> sign * decades(-1, 1);
            case 12 -> sign * StrictMath.pow(size, random.below(7) - 3) * decades(-2, 2);
            case 13 -> sign * StrictMath.pow(span * decades(-2, 0.5), random.below(2) == 0 ? 2 : -2);
            case 14 -> sign * design.observed.y[extremes[random.below(2)]] * decades(-1, 1);
            default -> sign * decades(-8, 8);
        };
    }

    double decades(double from, double to) {
        return StrictMath.pow(10, from + (to - from) * random.uniform());
    }
}
