package dev.bootfit.internal.model.binding;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Simple;
import dev.bootfit.internal.model.syntax.Expression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One formula for several sets, with some of its parameters separate in each.
 *
 * @param base the model of any one set
 * @param suffixes the ending of those parameters' names in each set
 */
public record SeparateSets(ModelSpec base, List<String> parameters, List<String> suffixes) {
    public static ModelSpec of(ModelSpec base, List<String> parameters, List<String> labels) {
        Expression formula = base.formula;
        if (formula == null || base.names.contains(Data.SET))
            throw new InputException("separate parameters need one formula for all the sets");
        ModelGraphs.checkNames(
                "a separate value in each set",
                parameters,
                base.names.stream().filter(name -> !name.equals("x")).toList());
        List<String> plain = labels.stream().map(SeparateSets::suffix).toList();
        // Labels such as +Mg and -Mg differ in their signs alone.
        List<String> suffixes = Set.copyOf(plain).size() == labels.size()
                ? plain
                : labels.stream()
                        .map(label -> suffix(label.replace("+", "plus").replaceAll("[-−]", "minus")))
                        .toList();
        if (labels.size() < 2 || Set.copyOf(suffixes).size() < labels.size())
            throw new InputException(
                    "separate parameters need two or more sets, whose labels differ in their letters and digits; got "
                            + labels);
        SeparateSets sets =
                new SeparateSets(base, parameters.stream().distinct().toList(), suffixes);
        Map<String, Node> inputs = new LinkedHashMap<>(Map.of(Data.SET, Node.input()));
        Node root = formula.bind(name -> sets.graph(name, inputs));
        ModelSpec spec = base.copy(List.copyOf(inputs.keySet()));
        spec.formula = new Expression(formula.text(), root, spec.names, List.copyOf(inputs.values()));
        spec.separate = sets;
        for (Map<String, ?> said : List.of(spec.starts, spec.fixed, spec.bounds, spec.constraints)) sets.spread(said);
        for (Map<String, Expression> formulas : List.of(spec.ties, spec.derived, spec.quoted))
            sets.spreadFormulas(formulas);
        return spec;
    }

    private static String suffix(String label) {
        return "_" + label.strip().replaceAll("[^\\p{L}\\p{N}]", "_");
    }

    private Node graph(String name, Map<String, Node> inputs) {
        Node set = Objects.requireNonNull(inputs.get(Data.SET));
        Node sum = Node.ZERO;
        List<String> names =
                parameters.contains(name) ? suffixes.stream().map(name::concat).toList() : List.of(name);
        for (int i = 0; i < names.size(); i++) {
            Node input = Node.input();
            if (inputs.put(names.get(i), input) != null)
                throw new InputException("two parameters would be called " + names.get(i) + "; rename one");
            if (names.size() == 1) return input;
            sum = sum.plus(Node.of(0.5)
                    .minus(set.plus(-i).abs())
                    .select(Node.ONE, Node.ZERO)
                    .times(input));
        }
        return Simple.HUB.of(sum);
    }

    private <T> void spread(Map<String, T> said) {
        for (String name : parameters) {
            T value = said.remove(name);
            if (value != null) for (String suffix : suffixes) said.putIfAbsent(name + suffix, value);
        }
    }

    /** A formula of a separate parameter is itself separate in each set. */
    private void spreadFormulas(Map<String, Expression> formulas) {
        Map<String, Expression> given = new LinkedHashMap<>(formulas);
        Set<String> separate = new HashSet<>(parameters);
        base.quoted.forEach((name, formula) -> {
            if (!Collections.disjoint(formula.names(), parameters)) separate.add(name);
        });
        formulas.clear();
        given.forEach((name, formula) -> {
            if (!Collections.disjoint(formula.names(), separate)) separate.add(name);
            for (String suffix : separate.contains(name) ? suffixes : List.of("")) {
                List<String> names = formula.names().stream()
                        .map(used -> separate.contains(used) ? used + suffix : used)
                        .toList();
                formulas.put(name + suffix, new Expression(formula.text(), formula.root(), names, formula.inputs()));
            }
        });
    }

    /** What a parameter of the base is called in a set. */
    public String name(String parameter, int set) {
        return parameters.contains(parameter) ? parameter + suffixes.get(set) : parameter;
    }

    /** The gradients of the differences between the sets, over the free parameters; empty unless every separate one is free. */
    public List<double[]> differences(List<String> free) {
        List<double[]> all = new ArrayList<>();
        for (String parameter : parameters)
            for (int set = 1; set < suffixes.size(); set++) {
                int first = free.indexOf(name(parameter, 0)), other = free.indexOf(name(parameter, set));
                if (first < 0 || other < 0) return List.of();
                double[] gradient = new double[free.size()];
                gradient[first] = -1;
                gradient[other] = 1;
                all.add(gradient);
            }
        return all;
    }

    /** The model with every parameter shared, and with nothing that is said of one set alone. {@code spec} is the separate model as it now stands. */
    public ModelSpec pooled(ModelSpec spec) {
        ModelSpec pooled = base.copy();
        pooled.noise = spec.noise;
        pooled.reportsQuoted = false;
        for (Map<String, ?> said : List.of(pooled.starts, pooled.fixed, pooled.bounds, pooled.ties, pooled.constraints))
            said.keySet().removeIf(name -> isSeparate(spec, name));
        pooled.derived.clear();
        for (String name : base.names) {
            if (spec.fixed.containsKey(name)) pooled.fixed.put(name, spec.fixed.get(name));
            if (spec.bounds.containsKey(name)) pooled.bounds.put(name, spec.bounds.get(name));
        }
        return pooled;
    }

    private boolean isSeparate(ModelSpec spec, String name) {
        return spec.names.contains(name) && !base.names.contains(name);
    }

    /** The pooled model with what is fixed or bounded in any set kept, so that the separate model contains it. Empty if there is no such model. */
    public Optional<ModelSpec> shared(ModelSpec spec) {
        ModelSpec shared = pooled(spec);
        boolean tiesSets = spec.ties.entrySet().stream()
                .anyMatch(tie -> !isSpreadTie(tie.getKey())
                        && Stream.concat(Stream.of(tie.getKey()), tie.getValue().names().stream())
                                .anyMatch(name -> isSeparate(spec, name)));
        if (tiesSets
                || !base.names.containsAll(spec.constraints.keySet())
                || !shared.constraints.keySet().equals(spec.constraints.keySet())) return Optional.empty();
        for (String parameter : base.names) {
            List<String> copies = IntStream.range(0, suffixes.size())
                    .mapToObj(set -> name(parameter, set))
                    .toList();
            List<Double> fixed = copies.stream()
                    .map(spec.fixed::get)
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
            List<ModelSpec.Bounds> bounds = copies.stream()
                    .map(spec.bounds::get)
                    .filter(Objects::nonNull)
                    .toList();
            double lower =
                    bounds.stream().mapToDouble(ModelSpec.Bounds::lower).max().orElse(Double.NEGATIVE_INFINITY);
            double upper =
                    bounds.stream().mapToDouble(ModelSpec.Bounds::upper).min().orElse(Double.POSITIVE_INFINITY);
            if (fixed.size() > 1
                    || !(lower < upper)
                    || fixed.stream().anyMatch(value -> value < lower || value > upper)) return Optional.empty();
            if (!fixed.isEmpty()) shared.fixed.put(parameter, fixed.get(0));
            if (!bounds.isEmpty()) shared.bounds.put(parameter, new ModelSpec.Bounds(lower, upper));
            shared.starts.computeIfPresent(
                    parameter, (unused, start) -> start < lower || start > upper || !fixed.isEmpty() ? null : start);
        }
        boolean hasFree = base.names.stream()
                .anyMatch(
                        name -> !name.equals("x") && !shared.fixed.containsKey(name) && !shared.ties.containsKey(name));
        return hasFree ? Optional.of(shared) : Optional.empty();
    }

    /** Whether a tie is one set's copy of a tie that holds in all of them. */
    private boolean isSpreadTie(String name) {
        return base.ties.keySet().stream()
                .anyMatch(tied -> base.names.contains(tied)
                        && suffixes.stream().map(tied::concat).anyMatch(name::equals));
    }
}
