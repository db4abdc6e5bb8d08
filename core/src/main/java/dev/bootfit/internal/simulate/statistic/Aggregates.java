package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.solve.total.RankRule;
import dev.bootfit.internal.solve.total.Statistic;
import dev.bootfit.internal.solve.total.TotalFormula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns formulas such as {@code sum(y)/sum(x)} into graphs of a few numbers per replicate: weighted sums of columns, from which all moments follow,
 * and figures that need the values in order. It holds no data, so it serves every table of the same columns; a {@link TableReader} supplies those.
 */
final class Aggregates {
    /**
     * What a statistic is taken of: a graph of the columns, in the rows that meet a condition.
     *
     * @param isPartial whether some rows may have no value
     * @param middle stands for the value about which its sums are taken, so that squares do not cancel
     */
    record Argument(Expression formula, Node graph, Node condition, boolean isPartial, Node middle) {
        List<String> columns() {
            return formula.names().stream()
                    .filter(name -> graph.dependsOn(List.of(formula.input(name)))
                            || condition.dependsOn(List.of(formula.input(name))))
                    .toList();
        }
    }

    /** A column that is summed: the product of so many centred arguments, by their places. With none, it is 1 in the rows that {@code among} has. */
    record Summed(int among, List<Integer> factors) {}

    /** A figure that is no sum: a rank of an argument, or the user's own function of the weights. */
    record Other(
            int argument, @Nullable RankRule rule, @Nullable ToDoubleFunction<double[]> own) {}

    /** One statistic of a formula, for which {@code stand} stands in the formula's own graph. */
    record Use(Node stand, Statistic statistic, int argument) {}

    /** A formula as it was written. */
    record Written(Node root, List<Use> uses) {}

    /** By the graph that was made of each. */
    final Map<Node, Written> written = new HashMap<>();

    /** The total weight. */
    final Node count = Node.input();

    final List<Argument> arguments = new ArrayList<>();
    final Map<Summed, Node> sums = new LinkedHashMap<>();
    final Map<Node, Other> others = new LinkedHashMap<>();
    private final Set<String> columns;
    private final Set<String> partial;

    /** The place of each argument, by its column's name if it is simply that, and else by its graphs. */
    private final Map<Object, Integer> places = new HashMap<>();

    /** {@code partial} are the columns that are samples of their own, and NaN in the rows of the others. */
    Aggregates(Set<String> columns, Set<String> partial) {
        this.columns = columns;
        this.partial = partial;
    }

    /** The names of the columns that a formula uses. */
    static List<String> columnsOf(String formula) {
        return new TotalFormula(formula).expression.names();
    }

    Node graph(String text) {
        TotalFormula formula = new TotalFormula(text);
        checkColumns(formula, columns);
        List<Node> stands = formula.calls.stream().map(TotalFormula.Call::stand).toList();
        Map<Node, Node> graphs = new HashMap<>();
        List<Use> uses = new ArrayList<>();
        for (TotalFormula.Call call : formula.calls) {
            if (call.condition().dependsOn(stands)
                    || call.arguments().stream().anyMatch(graph -> graph.dependsOn(stands)))
                throw formula.fault(
                        call.stand(),
                        "one statistic cannot stand inside another; expand it, as mean(x^2) - mean(x)^2 expands mean((x - mean(x))^2)");
            Among among = new Among(formula.expression, call.condition());
            graphs.put(call.stand(), call.statistic().graph(call.arguments(), among));
            uses.add(new Use(
                    call.stand(),
                    call.statistic(),
                    among.placeOf(call.arguments().get(0))));
        }
        Node graph = formula.expression.root().substitute(graphs);
        written.put(graph, new Written(formula.expression.root(), uses));
        return graph;
    }

    static void checkColumns(TotalFormula formula, Set<String> columns) {
        for (String name : formula.expression.names()) {
            Node place = formula.expression.input(name);
            if (!columns.contains(name))
                throw formula.fault(
                        place,
                        "'" + formula.expression.text() + "' uses '" + name + "', which is not a column; "
                                + Spelling.hint(name, columns));
            if (formula.isOutside(name))
                throw formula.fault(
                        place, "the column " + name + " must stand inside a statistic, as in mean(" + name + ")");
        }
    }

    Node function(ToDoubleFunction<double[]> ofWeights) {
        return other(new Other(-1, null, ofWeights));
    }

    private Node other(Other figure) {
        Node input = Node.input();
        others.put(input, figure);
        return input;
    }

    /** The total weight and the sums, in which the statistics are smooth. */
    List<Node> smoothInputs() {
        return Stream.concat(Stream.of(count), sums.values().stream()).toList();
    }

    /** Those, then the other figures, then the middle values. */
    List<Node> inputs() {
        return Stream.of(
                        smoothInputs(),
                        others.keySet(),
                        arguments.stream().map(Argument::middle).toList())
                .flatMap(Collection::stream)
                .toList();
    }

    /** Over the rows that meet a condition. */
    private final class Among implements Statistic.Terms {
        private final Expression formula;
        private final Node condition;

        Among(Expression formula, Node condition) {
            this.formula = formula;
            this.condition = condition;
        }

        private int placeOf(Node graph) {
            int column = condition.is(1) ? formula.inputs().indexOf(graph) : -1;
            return places.computeIfAbsent(
                    column >= 0 ? formula.names().get(column) : List.of(graph, condition), unused -> {
                        boolean isPartial = !condition.is(1)
                                || formula.names().stream()
                                        .anyMatch(name -> partial.contains(name)
                                                && graph.dependsOn(List.of(formula.input(name))));
                        arguments.add(new Argument(formula, graph, condition, isPartial, Node.input()));
                        return arguments.size() - 1;
                    });
        }

        private Node summed(Node... factors) {
            List<Integer> of = Arrays.stream(factors).map(this::placeOf).toList();
            return sums.computeIfAbsent(new Summed(of.get(0), of), unused -> Node.input());
        }

        @Override
        public Node count(Node column) {
            int place = placeOf(column);
            return arguments.get(place).isPartial
                    ? sums.computeIfAbsent(new Summed(place, List.of()), unused -> Node.input())
                    : count;
        }

        @Override
        public Node sum(Node column) {
            Node rows = count(column);
            return summed(column).plus(rows.times(arguments.get(placeOf(column)).middle));
        }

        @Override
        public Node mean(Node column) {
            Node rows = count(column);
            return summed(column).over(rows).plus(arguments.get(placeOf(column)).middle);
        }

        @Override
        public Node products(Node first, Node second) {
            Node rows = count(first);
            Node whole = summed(first, second);
            Node rest = whole.minus(summed(first).times(summed(second)).over(rows));
            // Rows that are all alike leave only rounding error, which must not pass for a spread.
            return rest.abs().minus(whole.abs().times(1e-13)).select(rest, Node.ZERO);
        }

        @Override
        public Node ranked(Node column, RankRule rule) {
            return other(new Other(placeOf(column), rule, null));
        }
    }
}
