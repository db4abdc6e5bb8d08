package dev.bootfit.internal.model.binding;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.model.curves.BinRule;
import dev.bootfit.internal.model.curves.Convolution;
import dev.bootfit.internal.model.curves.Equations;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.syntax.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A model meeting the names of a data set's columns: which names are data and which parameters, checked, and turned into graphs. Immutable,
 * so that all the data sets of one model share the graphs and their derivatives.
 */
public final class ModelGraphs {
    public static final int MOST_PARAMETERS = 200;

    final Curve curve;
    final Quantities quantities;

    /** NaN where the user gave none. */
    final double[] start;

    private final ModelSpec spec;

    static ModelGraphs of(ModelSpec spec, Data data) {
        return spec.recentred || spec.wholeCurve != null || spec.convolves()
                ? new ModelGraphs(spec, data)
                : spec.graphs.computeIfAbsent(data.predictors(), unused -> new ModelGraphs(spec, data));
    }

    private ModelGraphs(ModelSpec spec, Data data) {
        this.spec = spec;
        List<Node> predictors = Node.inputs(data.predictors().size());
        Map<String, Node> columns = new HashMap<>();
        for (int i = 0; i < predictors.size(); i++)
            columns.put(data.predictors().get(i), predictors.get(i));
        if (spec.named) columns.keySet().retainAll(List.of("x", Data.SET));
        columns.putIfAbsent("x", predictors.get(0));
        if (spec.names.contains(Data.SET) && !columns.containsKey(Data.SET))
            throw new InputException("a model of several sets needs joint data");
        List<String> names = parameterNames(spec.formula == null ? List.of() : columns.keySet());
        Map<String, Node> reported = new LinkedHashMap<>();
        for (String name : names)
            reported.put(name, spec.fixed.containsKey(name) ? Node.of(spec.fixed.get(name)) : Node.input());
        tie(reported);
        List<String> free = names.stream()
                .filter(name -> !spec.fixed.containsKey(name) && !spec.ties.containsKey(name))
                .toList();
        if (free.isEmpty()) {
            throw new InputException("the model '" + spec.text
                    + "' has no free parameter: names of columns are data, and only other names are parameters");
        }

        double[] lower = free.stream().mapToDouble(name -> bounds(name).lower()).toArray();
        double[] upper = free.stream().mapToDouble(name -> bounds(name).upper()).toArray();
        List<Node> parameters = free.stream()
                .map(name -> Objects.requireNonNull(reported.get(name)))
                .toList();
        Node graph = graph(reported, columns, predictors, data);
        Equations.checkVariable(graph, predictors);
        if (spec.convolves()) graph = Convolution.bind(graph, channels(data), predictors, parameters);
        if (spec.recentred) graph = recentred(graph, reported, predictors, data);
        Node typed = withCommonErrors(graph, reported);
        curve = new Curve(
                free,
                parameters,
                data.predictors(),
                predictors,
                expected(typed, predictors, data),
                lower,
                upper,
                typed);
        start = free.stream()
                .mapToDouble(name -> spec.starts.getOrDefault(
                        name,
                        spec.constraints.containsKey(name) ? spec.constraints.get(name)[0] : Double.NaN))
                .toArray();
        Map<String, Node> quoted = new LinkedHashMap<>();
        spec.quoted.forEach((name, formula) -> {
            if (reported.keySet().containsAll(formula.names()))
                quoted.put(name, formula.bind(used -> Objects.requireNonNull(reported.get(used))));
        });
        spec.derived.forEach((name, formula) -> derive(name, formula, reported, quoted));
        if (spec.reportsQuoted) quoted.forEach(reported::putIfAbsent);
        checkNames("a constraint", spec.constraints.keySet(), List.copyOf(reported.keySet()));
        quantities = new Quantities(
                List.copyOf(reported.keySet()), List.copyOf(reported.values()), names.size(), parameters, List.of());
    }

    private List<String> parameterNames(Collection<String> columns) {
        List<String> names = new ArrayList<>(spec.names);
        for (Expression tie : spec.ties.values())
            tie.names().stream().filter(name -> !names.contains(name)).forEach(names::add);
        names.removeAll(columns);
        if (names.size() > MOST_PARAMETERS) {
            throw new InputException(
                    "the model has " + names.size() + " parameters; at most " + MOST_PARAMETERS + " are allowed");
        }
        if (spec.formula != null
                && names.stream().allMatch(name -> name.matches("\\D+\\d{1,6}"))
                && names.stream()
                                .map(name -> name.replaceAll("\\d", ""))
                                .distinct()
                                .count()
                        == 1) {
            names.sort(Comparator.comparingInt(name -> Integer.parseInt(name.replaceAll("\\D", ""))));
        }
        Stream.of(ModelSpec.OFFSET, ModelSpec.SCALE)
                .filter(spec.constraints::containsKey)
                .forEach(names::add);
        checkNames("a tie", spec.ties.keySet(), names);
        checkNames("a start", spec.starts.keySet(), names);
        checkNames("a fixed value", spec.fixed.keySet(), names);
        checkNames("a bound", spec.bounds.keySet(), names);
        checkBounds("start", spec.starts);
        checkBounds("fixed value", spec.fixed);
        return names;
    }

    public static void checkNames(String what, Collection<String> given, List<String> parameters) {
        for (String name : given) {
            if (!parameters.contains(name)) {
                throw new InputException(what + " is given for '" + name + "', which is not a parameter; "
                        + Spelling.hint(name, parameters));
            }
        }
    }

    private void checkBounds(String what, Map<String, Double> values) {
        values.forEach((name, value) -> {
            if (value < bounds(name).lower() || value > bounds(name).upper()) {
                throw new InputException(
                        "the " + what + " of " + name + ", " + value + ", lies outside its bounds; change one of them");
            }
        });
    }

    private ModelSpec.Bounds bounds(String name) {
        return spec.bounds.getOrDefault(name, new ModelSpec.Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    private Node graph(Map<String, Node> parameters, Map<String, Node> columns, List<Node> predictors, Data data) {
        if (spec.formula != null)
            return spec.formula.bind(name -> Objects.requireNonNull(parameters.getOrDefault(name, columns.get(name))));
        List<Node> arguments = new ArrayList<>(spec.names.stream()
                .map(name -> Objects.requireNonNull(parameters.get(name)))
                .toList());
        if (spec.wholeCurve != null) {
            arguments.add(predictors.get(0));
            return Node.call(
                    new JavaCurve(
                            spec.wholeCurve,
                            data.x(),
                            spec.names.stream()
                                    .mapToDouble(name -> bounds(name).lower())
                                    .toArray(),
                            spec.names.stream()
                                    .mapToDouble(name -> bounds(name).upper())
                                    .toArray()),
                    arguments);
        }
        arguments.addAll(predictors);
        return Node.call(Objects.requireNonNull(spec.function).apply(predictors.size()), arguments);
    }

    /** The rows of a convolution, with the predictors of the data in their order. Those that the model does not use may be lacking, and are then 0. */
    private Data channels(Data data) {
        Data given = spec.channels;
        if (given == null) return data;
        Data all = null;
        for (String name : data.predictors()) {
            if (!given.predictors().contains(name) && (all == null || spec.names.contains(name)))
                throw new InputException("the channels have no predictor " + name + "; give them those of the data");
            double[] values = given.predictors().contains(name) ? given.predictor(name) : new double[given.size()];
            all = all == null ? Data.of(name, values, values) : all.withPredictor(name, values);
        }
        return Objects.requireNonNull(all);
    }

    /** What a point is expected to hold: the integral of a density over its bin, or a probability times its trials. */
    private Node expected(Node typed, List<Node> predictors, Data data) {
        int width = data.predictors().indexOf(Data.WIDTH),
                trials = data.predictors().indexOf(Data.TRIALS);
        if (width < 0 && trials < 0) return typed;
        if (width >= 0 && trials >= 0) throw new InputException("points have either bins or trials; drop one of them");
        if (spec.transformsResponse())
            throw new InputException(
                    "counts in bins or out of trials cannot be transformed; write the model as y = ...");
        return trials >= 0
                ? typed.times(predictors.get(trials))
                : BinRule.integral(typed, predictors.get(0), predictors.get(width), spec.panels);
    }

    private Node recentred(Node graph, Map<String, Node> reported, List<Node> predictors, Data data) {
        Map<Node, Node> middle = new HashMap<>();
        for (int i = 0; i < predictors.size(); i++)
            middle.put(
                    predictors.get(i),
                    Node.of(Arrays.stream(data.predictor(data.predictors().get(i)))
                            .average()
                            .orElse(0)));
        Set<Node> free = new HashSet<>();
        reported.forEach((name, node) -> {
            if (spec.ties.isEmpty()
                    && node.op() == Op.INPUT
                    && !spec.bounds.containsKey(name)
                    && !spec.constraints.containsKey(name)) free.add(node);
        });
        Recentring moved = new Recentring(graph, free, middle);
        reported.replaceAll((name, node) -> moved.amplitudes.getOrDefault(node, node));
        return moved.graph;
    }

    private void tie(Map<String, Node> parameters) {
        Set<String> waiting = new HashSet<>(spec.ties.keySet());
        spec.ties.forEach((name, formula) -> {
            if (spec.fixed.containsKey(name) || spec.bounds.containsKey(name))
                throw new InputException(name + " is tied, so it cannot also be fixed or bounded");
            parameters.put(name, formula.bind(used -> {
                if (waiting.contains(used) || !parameters.containsKey(used))
                    throw new InputException(
                            "the tie of " + name + " may use only free, fixed or already tied parameters, not " + used);
                return parameters.get(used);
            }));
            waiting.remove(name);
        });
    }

    /** The scale multiplies the model, not the data, which is what avoids a downward bias (D'Agostini 1994). */
    private static Node withCommonErrors(Node model, Map<String, Node> parameters) {
        return model.times(parameters.getOrDefault(ModelSpec.SCALE, Node.ONE))
                .plus(parameters.getOrDefault(ModelSpec.OFFSET, Node.ZERO));
    }

    private static void derive(String name, Expression formula, Map<String, Node> reported, Map<String, Node> quoted) {
        if (reported.containsKey(name))
            throw new InputException("'" + name + "' is already a parameter; give the derived quantity another name");
        reported.put(name, formula.bind(used -> {
            Node known = reported.getOrDefault(used, quoted.get(used));
            if (known != null) return known;
            throw new InputException("the derived quantity " + name + " uses '" + used + "', which is not a parameter; "
                    + Spelling.hint(used, reported.keySet()));
        }));
    }
}
