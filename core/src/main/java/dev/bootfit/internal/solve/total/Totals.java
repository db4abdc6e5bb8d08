package dev.bootfit.internal.solve.total;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.syntax.Conditions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The sums and ranks over the points to which some {@link TotalFormula}s come down. It is filled once, and then only read. */
public final class Totals {
    /** The sum of a graph over the points. */
    record Sum(Node stand, Node term) {}

    /** A figure of the values in order, among the points of positive weight. {@code share} is a quantile, or what is trimmed. */
    record Ranked(Node stand, Node value, Node weight, boolean trimmed, double share) {}

    final List<Sum> sums = new ArrayList<>();
    final List<Ranked> ranked = new ArrayList<>();

    private final Function<List<Node>, Node> presence;

    /** {@code presence} gives, for the arguments of a statistic as they were read, the rows that have them. */
    public Totals(Function<List<Node>, Node> presence) {
        this.presence = presence;
    }

    /** The graph of every node of a formula that has a place, and of its root, with each name given a meaning. */
    public Map<Node, Node> bind(TotalFormula formula, Function<String, Node> meaning) {
        Map<Node, Node> bound = new HashMap<>();
        for (String name : formula.expression.names()) bound.put(formula.expression.input(name), meaning.apply(name));
        for (TotalFormula.Call call : formula.calls) {
            List<Node> all = new ArrayList<>(call.arguments());
            all.add(call.condition());
            Node weight = Conditions.and(presence.apply(all), call.condition().substitute(bound));
            bound.put(
                    call.stand(),
                    statistic(
                            call.function(),
                            call.arguments().stream()
                                    .map(graph -> graph.substitute(bound))
                                    .toList(),
                            weight));
        }
        Map<Node, Node> parts = new LinkedHashMap<>();
        for (Node part : formula.expression.places().keySet()) parts.put(part, part.substitute(bound));
        parts.put(formula.expression.root(), formula.expression.root().substitute(bound));
        return parts;
    }

    private Node statistic(String function, List<Node> arguments, Node rows) {
        Node a = arguments.get(0);
        Node b = arguments.get(arguments.size() - 1);
        return switch (function) {
            case "sum" -> sum(a, rows);
            case "mean" -> mean(a, rows);
            case "var" -> products(a, a, rows).over(sum(Node.ONE, rows).plus(-1));
            case "sd" -> statistic("var", arguments, rows).sqrt();
            case "cor" ->
                products(a, b, rows)
                        .over(products(a, a, rows).times(products(b, b, rows)).sqrt());
            default -> {
                ranked.add(new Ranked(
                        Node.input(),
                        a,
                        rows,
                        function.equals("trimmed_mean"),
                        function.equals("median") ? 0.5 : b.value()));
                yield ranked.get(ranked.size() - 1).stand;
            }
        };
    }

    /** Over the points where {@code rows} is 1. What the graph is at the others does not matter. */
    public Node sum(Node graph, Node rows) {
        sums.add(new Sum(Node.input(), Conditions.choose(rows, graph, Node.ZERO)));
        return sums.get(sums.size() - 1).stand;
    }

    private Node mean(Node graph, Node rows) {
        return sum(graph, rows).over(sum(Node.ONE, rows));
    }

    /** Of the deviations from the means, which takes a second pass and loses no digits. */
    private Node products(Node a, Node b, Node rows) {
        Node deviation = a.minus(mean(a, rows));
        return sum(deviation.times(a.equals(b) ? deviation : b.minus(mean(b, rows))), rows);
    }
}
