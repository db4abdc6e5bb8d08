package dev.bootfit.internal.model.problem;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A model bound to the predictors of a data set: its graph, and its free parameters with their bounds. */
public final class Curve {
    public final List<String> names;
    public final List<Node> parameters;
    public final List<String> predictorNames;
    public final List<Node> predictors;
    public final Node value;
    /** The model as it was typed. It is the value, but for a density or a probability. */
    public final Node typed;

    public final List<Node> gradient;
    public final double[] lower;
    public final double[] upper;

    /** Whether it has a corner or a jump that moves with the parameters, and whether it holds a function of the user's. */
    public final boolean isKinked, callsJava;

    public Curve(
            List<String> names,
            List<Node> parameters,
            List<String> predictorNames,
            List<Node> predictors,
            Node value,
            double[] lower,
            double[] upper) {
        this(names, parameters, predictorNames, predictors, value, lower, upper, value);
    }

    public Curve(
            List<String> names,
            List<Node> parameters,
            List<String> predictorNames,
            List<Node> predictors,
            Node value,
            double[] lower,
            double[] upper,
            Node typed) {
        this.typed = typed;
        this.predictorNames = predictorNames;
        this.names = names;
        this.parameters = parameters;
        this.predictors = predictors;
        this.value = value;
        this.gradient = Derivatives.gradient(value, parameters);
        this.lower = lower;
        this.upper = upper;
        List<Node> nodes = Node.order(List.of(value), Set.of());
        isKinked = nodes.stream().anyMatch(node -> node.hasEdge() && node.dependsOn(parameters));
        callsJava = nodes.stream().anyMatch(node -> node.op() == Op.CALL);
    }

    /** Another graph of the same parameters, with further predictors that all bear one name. */
    public Curve with(Node other, String name, List<Node> added) {
        return new Curve(
                names,
                parameters,
                Stream.concat(predictorNames.stream(), added.stream().map(input -> name))
                        .toList(),
                Stream.concat(predictors.stream(), added.stream()).toList(),
                other,
                lower,
                upper,
                other.equals(value) ? typed : other);
    }

    public int size() {
        return parameters.size();
    }

    /** The first predictor, which alone may have errors. */
    public Node x() {
        return predictors.get(0);
    }

    /** The derivative by the first predictor. */
    public Node slope() {
        return Derivatives.of(value, x());
    }

    public boolean isBounded() {
        for (int j = 0; j < size(); j++) if (Double.isFinite(lower[j]) || Double.isFinite(upper[j])) return true;
        return false;
    }

    public double clip(int j, double value) {
        return Math.max(lower[j], Math.min(upper[j], value));
    }

    public double[] clip(double[] values) {
        double[] clipped = new double[size()];
        for (int j = 0; j < clipped.length; j++) clipped[j] = clip(j, values[j]);
        return clipped;
    }

    /** Whether a parameter stands at a bound that a move in this direction would cross. */
    public boolean isBlocked(int j, double value, double direction) {
        return (value <= lower[j] && direction <= 0) || (value >= upper[j] && direction >= 0);
    }

    /** A graph with the parameters set to these values. */
    public Node at(Node graph, double[] values) {
        Map<Node, Node> constants = new HashMap<>();
        for (int j = 0; j < values.length; j++) constants.put(parameters.get(j), Node.of(values[j]));
        return graph.substitute(constants);
    }
}
