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

    /** A figure of the values in order, among the points of positive weight.  */
    record Ranked(Node stand, Node value, Node weight, RankRule rule) {}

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
                    call.statistic()
                            .graph(
                                    call.arguments().stream()
                                            .map(graph -> graph.substitute(bound))
                                            .toList(),
                                    new Among(weight)));
        }
        Map<Node, Node> parts = new LinkedHashMap<>();
        for (Node part : formula.expression.places().keySet()) parts.put(part, part.substitute(bound));
        parts.put(formula.expression.root(), formula.expression.root().substitute(bound));
        return parts;
    }

    /** Over the points where {@code rows} is 1. What the graph is at the others does not matter. */
    public Node sum(Node graph, Node rows) {
        sums.add(new Sum(Node.input(), Conditions.choose(rows, graph, Node.ZERO)));
        return sums.get(sums.size() - 1).stand;
    }

    /** Over the points where a graph is 1. */
    private final class Among implements Statistic.Terms {
        private final Node rows;

        Among(Node rows) {
            this.rows = rows;
        }

        @Override
        public Node count(Node column) {
            return sum(Node.ONE);
        }

        @Override
        public Node sum(Node column) {
            return Totals.this.sum(column, rows);
        }

        @Override
        public Node mean(Node column) {
            return sum(column).over(count(column));
        }

        /** It takes a second pass, and so loses no digits. */
        @Override
        public Node products(Node a, Node b) {
            Node deviation = a.minus(mean(a));
            return sum(deviation.times(a.equals(b) ? deviation : b.minus(mean(b))));
        }

        @Override
        public Node ranked(Node column, RankRule rule) {
            ranked.add(new Ranked(Node.input(), column, rows, rule));
            return ranked.get(ranked.size() - 1).stand;
        }
    }
}
