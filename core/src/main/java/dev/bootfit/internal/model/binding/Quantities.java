package dev.bootfit.internal.model.binding;

import dev.bootfit.internal.engine.graph.Angles;
import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.sweep.Mapping;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a fit reports, as graphs of its free parameters: the model's parameters, fixed ones too, then derived ones. */
public record Quantities(
        List<String> names, List<Node> graphs, int parameterCount, List<Node> free, List<Reading> readings) {
    /**
     * A measurement outside the fit that a quantity also depends on.
     *
     * @param error its error in standard deviations: an input of {@code disturbed}
     * @param disturbed the quantity with that error
     * @param scaled whether it is as uncertain as the data are, and so shares their estimated σ
     * @param misfit its normalised residual if the quantity were at the target of a profile
     */
    public record Reading(int quantity, Node error, Node disturbed, boolean scaled, Node misfit) {}

    public int size() {
        return names.size();
    }

    /** The free parameter that a quantity is, or −1. */
    public int parameter(int quantity) {
        return free.indexOf(graphs.get(quantity));
    }

    public Optional<Reading> reading(int quantity) {
        return readings.stream().filter(reading -> reading.quantity == quantity).findFirst();
    }

    public Quantities with(String name, Node graph, List<Reading> more) {
        return new Quantities(
                join(names, List.of(name)), join(graphs, List.of(graph)), parameterCount, free, join(readings, more));
    }

    public double[] values(double[] parameters) {
        return new Mapping(1, free, graphs).apply(parameters);
    }

    public double[] gradient(int quantity, double[] parameters) {
        return new Mapping(1, free, Derivatives.gradient(graphs.get(quantity), free)).apply(parameters);
    }

    /** From the parameters and then the readings' errors, to each quantity. */
    public Mapping disturbed(int lanes) {
        List<Node> outputs = new ArrayList<>(graphs);
        for (Reading reading : readings) outputs.set(reading.quantity, reading.disturbed);
        return new Mapping(
                lanes, join(free, readings.stream().map(Reading::error).toList()), outputs);
    }

    /** The variance that a quantity's reading adds, given that of a normalised residual. */
    public Node readingVariance(int quantity, Node variance) {
        return reading(quantity)
                .map(r -> Derivatives.of(r.disturbed, r.error)
                        .substitute(Map.of(r.error, Node.ZERO))
                        .squared()
                        .times(r.scaled ? variance : Node.ONE))
                .orElse(Node.ZERO);
    }

    /** From the parameters, the entries of a covariance root and the variance, to each quantity's standard error. */
    public Mapping errors(int lanes) {
        int p = free.size();
        List<Node> inputs = join(free, Node.inputs(p * p + 1));
        Node variance = inputs.get(p + p * p);
        List<Node> errors = new ArrayList<>();
        for (int q = 0; q < size(); q++) {
            List<Node> gradient = Derivatives.gradient(graphs.get(q), free);
            Node sum = Node.ZERO;
            for (int k = 0; k < p; k++) {
                Node along = Node.ZERO;
                for (int j = 0; j < p; j++) along = along.plus(gradient.get(j).times(inputs.get(p + j * p + k)));
                sum = sum.plus(along.squared());
            }
            errors.add(sum.times(variance).plus(readingVariance(q, variance)).sqrt());
        }
        return new Mapping(lanes, inputs, errors);
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** The same quantities, with their angles on the branches that they have at these parameters. */
    public Quantities unwrapped(double[] parameters) {
        return new Quantities(
                names,
                graphs.stream()
                        .map(graph -> Angles.unwrapped(graph, free, parameters))
                        .toList(),
                parameterCount,
                free,
                readings);
    }
}
