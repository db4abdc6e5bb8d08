package dev.bootfit.fit.internal;

import dev.bootfit.formula.internal.Derivatives;
import dev.bootfit.lanes.Mapping;
import dev.bootfit.lanes.Node;
import java.util.ArrayList;
import java.util.List;

/** What a fit reports, as graphs of its free parameters: the model's parameters, fixed ones too, then derived ones. */
public record Quantities(List<String> names, List<Node> graphs, int parameterCount, List<Node> free) {
    public int size() {
        return names.size();
    }

    /** The free parameter that a quantity is, or −1. */
    public int parameter(int quantity) {
        return free.indexOf(graphs.get(quantity));
    }

    public double[] values(double[] parameters) {
        return new Mapping(1, free, graphs).apply(parameters);
    }

    public double[] gradient(int quantity, double[] parameters) {
        return new Mapping(1, free, Derivatives.gradient(graphs.get(quantity), free)).apply(parameters);
    }

    /** From the parameters and then the entries of a covariance root, to each quantity's standard deviation. */
    public Mapping errors(int lanes) {
        int p = free.size();
        List<Node> inputs = new ArrayList<>(free);
        inputs.addAll(Node.inputs(p * p));
        List<Node> errors = new ArrayList<>();
        for (Node graph : graphs) {
            List<Node> gradient = Derivatives.gradient(graph, free);
            Node variance = Node.ZERO;
            for (int k = 0; k < p; k++) {
                Node along = Node.ZERO;
                for (int j = 0; j < p; j++) along = along.plus(gradient.get(j).times(inputs.get(p + j * p + k)));
                variance = variance.plus(along.squared());
            }
            errors.add(variance.sqrt());
        }
        return new Mapping(lanes, inputs, errors);
    }
}
