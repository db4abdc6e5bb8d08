package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.StoredRanks;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Parser;
import dev.bootfit.internal.solve.total.RankRule;
import dev.bootfit.internal.solve.total.Statistic;
import dev.bootfit.internal.solve.total.TotalFormula;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns formulas such as {@code sum(y)/sum(x)} into graphs of a few numbers per replicate: weighted sums of columns,
 * from which all moments follow, and figures that need the values in order.
 */
final class Aggregates {
    /** The total weight. */
    final Node count = Node.input();

    /** Each input stands for the weighted sum of its column. Columns are centred, so that squares do not cancel. */
    final Map<Node, double[]> sums = new LinkedHashMap<>();

    /** Each input stands for a function of the weights. */
    final Map<Node, ToDoubleFunction<double[]>> others = new LinkedHashMap<>();

    private final Map<String, double[]> columns;
    private final int size;

    private Expression current = Parser.parse("0", FormulaException::new);

    Aggregates(Map<String, double[]> columns, int size) {
        this.columns = columns;
        this.size = size;
    }

    /** The names of the columns that a formula uses. */
    static List<String> columnsOf(String formula) {
        return new TotalFormula(formula).expression.names();
    }

    Node graph(String text) {
        TotalFormula formula = new TotalFormula(text);
        current = formula.expression;
        checkColumns(formula, columns.keySet());
        List<Node> stands = formula.calls.stream().map(TotalFormula.Call::stand).toList();
        Map<Node, Node> graphs = new HashMap<>();
        for (TotalFormula.Call call : formula.calls) {
            if (call.condition().dependsOn(stands)
                    || call.arguments().stream().anyMatch(graph -> graph.dependsOn(stands)))
                throw formula.fault(
                        call.stand(),
                        "one statistic cannot stand inside another; expand it, as mean(x^2) - mean(x)^2 expands mean((x - mean(x))^2)");
            graphs.put(call.stand(), call.statistic().graph(call.arguments(), new Among(call.condition())));
        }
        return current.root().substitute(graphs);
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

    /** Over the rows that meet a condition. */
    private final class Among implements Statistic.Terms {
        private final Node condition;
        private final Map<Node, double[]> known = new HashMap<>();

        Among(Node condition) {
            this.condition = condition;
        }

        private double[] of(Node column) {
            return known.computeIfAbsent(column, unused -> values(column, condition))
                    .clone();
        }

        @Override
        public Node count(Node column) {
            return countOf(of(column));
        }

        @Override
        public Node sum(Node column) {
            return total(of(column), false);
        }

        @Override
        public Node mean(Node column) {
            return total(of(column), true);
        }

        @Override
        public Node products(Node first, Node second) {
            return Aggregates.this.products(of(first), of(second));
        }

        @Override
        public Node ranked(Node column, RankRule rule) {
            return function(new OrderedColumn(of(column)).by(rule));
        }
    }

    Node function(ToDoubleFunction<double[]> ofWeights) {
        Node input = Node.input();
        others.put(input, ofWeights);
        return input;
    }

    /** NaN in the rows that do not meet the condition, or are of another sample. */
    private double[] values(Node graph, Node condition) {
        double[] values = new double[size];
        double[] met = new double[size];
        Sweep sweep = new Sweep.Builder(Layout.along(size))
                .points(current.inputs())
                .output(graph)
                .output(condition)
                .build();
        for (String name : current.names()) sweep.bind(current.input(name), Objects.requireNonNull(columns.get(name)));
        sweep.into(0, values).into(1, met).run(1);
        List<double[]> used = current.names().stream()
                .filter(name -> graph.dependsOn(List.of(current.input(name)))
                        || condition.dependsOn(List.of(current.input(name))))
                .map(name -> Objects.requireNonNull(columns.get(name)))
                .toList();
        int present = 0;
        for (int i = 0; i < size; i++) {
            boolean absent = false;
            for (double[] column : used) absent |= Double.isNaN(column[i]);
            present += absent ? 0 : 1;
            if (absent || !(Math.abs(met[i]) > 0)) {
                values[i] = Double.NaN;
                continue;
            }
            if (!Double.isFinite(values[i]))
                throw new DataException(
                        String.join(", ", current.names()),
                        i,
                        "'" + current.text() + "' is undefined for this row; correct it or remove the row");
        }
        if (present == 0)
            throw new InputException(
                    "'" + current.text()
                            + "' pairs values of columns that are independent samples; take each inside a statistic of its own");
        if (Arrays.stream(values).allMatch(Double::isNaN))
            throw new InputException("no row meets a condition in '" + current.text() + "'; correct it");
        return values;
    }

    /** The weight of the rows that have a value. Where columns are independent samples, the others hold NaN. */
    private Node countOf(double[] values) {
        return Arrays.stream(values).noneMatch(Double::isNaN)
                ? count
                : sum(Arrays.stream(values)
                        .map(value -> Double.isNaN(value) ? 0 : 1)
                        .toArray());
    }

    private Node total(double[] values, boolean mean) {
        Node rows = countOf(values);
        double middle = centre(values);
        return mean ? sum(values).over(rows).plus(middle) : sum(values).plus(rows.times(middle));
    }

    /** The sum of the products of the deviations from the means. It centres the arrays in place. */
    private Node products(double[] a, double[] b) {
        if (Double.isNaN(a[0] + b[0]) && IntStream.range(0, size).allMatch(i -> Double.isNaN(a[i] + b[i])))
            throw new InputException("'" + current.text() + "' pairs values of columns that are independent samples");
        Node rows = countOf(a);
        centre(a);
        centre(b);
        Node whole = sum(IntStream.range(0, size).mapToDouble(i -> a[i] * b[i]).toArray());
        Node rest = whole.minus(sum(a).times(sum(b)).over(rows));
        // Rows that are all alike leave only rounding error, which must not pass for a spread.
        return rest.abs().minus(whole.abs().times(1e-13)).select(rest, Node.ZERO);
    }

    private Node sum(double[] values) {
        for (Map.Entry<Node, double[]> known : sums.entrySet())
            if (Arrays.equals(known.getValue(), values)) return known.getKey();
        Node input = Node.input();
        sums.put(input, values);
        return input;
    }

    /** Subtracts a middle value in place, and returns it. It is one of the values, so whole numbers stay exact. */
    private static double centre(double[] values) {
        StoredRanks ranks = new StoredRanks(values.clone(), values.length);
        double middle = ranks.at(ranks.size() / 2);
        for (int i = 0; i < values.length; i++) values[i] = Double.isNaN(values[i]) ? 0 : values[i] - middle;
        return middle;
    }

    List<Node> inputs() {
        return Stream.of(List.of(count), sums.keySet(), others.keySet())
                .flatMap(Collection::stream)
                .toList();
    }

    /** The inputs when every row counts once. */
    double[] valuesOfData() {
        double[] ones = Doubles.constant(size, 1);
        return Stream.of(
                        DoubleStream.of(size),
                        sums.values().stream().mapToDouble(column -> Doubles.dot(ones, column)),
                        others.values().stream().mapToDouble(function -> function.applyAsDouble(ones)))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    List<double[]> series() {
        return Stream.concat(columns.values().stream(), sums.values().stream()).toList();
    }
}
