package dev.bootfit.internal.statistic;

import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.graph.Op;
import dev.bootfit.internal.rows.Layout;
import dev.bootfit.internal.summary.StoredRanks;
import dev.bootfit.internal.support.Doubles;
import dev.bootfit.internal.support.Spelling;
import dev.bootfit.internal.sweep.Sweep;
import dev.bootfit.internal.syntax.Expression;
import dev.bootfit.internal.syntax.Functions;
import dev.bootfit.internal.syntax.Parser;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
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
    private final Map<Node, Supplier<Node>> pending = new LinkedHashMap<>();
    private Expression current = Parser.parse("0", FormulaException::new);

    Aggregates(Map<String, double[]> columns, int size) {
        this.columns = columns;
        this.size = size;
    }

    /** The names of the columns that a formula uses. */
    static List<String> columnsOf(String formula) {
        return new Aggregates(Map.of(), 0).parse(formula).names();
    }

    Node graph(String formula) {
        current = parse(formula);
        for (String name : current.names()) {
            if (!columns.containsKey(name))
                throw new InputException("'" + formula + "' uses '" + name + "', which is not a column; "
                        + Spelling.hint(name, columns.keySet()));
            if (current.root().dependsOn(List.of(current.input(name)))) {
                throw new InputException("in '" + formula + "' the column " + name
                        + " must stand inside a statistic, as in mean(" + name + ")");
            }
        }
        Map<Node, Node> graphs = new HashMap<>();
        pending.forEach((placeholder, graph) -> graphs.put(placeholder, graph.get()));
        pending.clear();
        return current.root().substitute(graphs);
    }

    Node function(ToDoubleFunction<double[]> ofWeights) {
        Node input = Node.input();
        others.put(input, ofWeights);
        return input;
    }

    private Expression parse(String formula) {
        Map<String, Functions.Definition> functions = new LinkedHashMap<>(Functions.STANDARD);
        define(functions, "mean", 1, a -> total(values(a.get(0)), true));
        define(functions, "sum", 1, a -> total(values(a.get(0)), false));
        define(functions, "var", 1, a -> variance(a.get(0)));
        define(functions, "sd", 1, a -> variance(a.get(0)).sqrt());
        define(
                functions,
                "cor",
                2,
                a -> products(a.get(0), a.get(1))
                        .over(products(a.get(0), a.get(0))
                                .times(products(a.get(1), a.get(1)))
                                .sqrt()));
        define(functions, "median", 1, a -> function(new OrderedColumn(values(a.get(0))).quantile(0.5)));
        define(
                functions,
                "quantile",
                2,
                a -> function(new OrderedColumn(values(a.get(0))).quantile(share(a.get(1), "quantile", 1))));
        define(
                functions,
                "trimmed_mean",
                2,
                a -> function(new OrderedColumn(values(a.get(0))).trimmedMean(share(a.get(1), "trimmed_mean", 0.499))));
        return Parser.parse(formula, 0, formula.length(), functions, FormulaException::new);
    }

    /** The names in the arguments are known only once the whole formula is read, so the work waits until then. */
    private void define(
            Map<String, Functions.Definition> functions, String name, int arguments, Function<List<Node>, Node> graph) {
        functions.put(name, new Functions.Definition(arguments, arguments, args -> {
            if (args.stream().anyMatch(arg -> arg.dependsOn(List.copyOf(pending.keySet())))) {
                throw new InputException(
                        "one statistic cannot stand inside another; expand it, as mean(x^2) - mean(x)^2 expands mean((x - mean(x))^2)");
            }
            Node placeholder = Node.input();
            pending.put(placeholder, () -> graph.apply(args));
            return placeholder;
        }));
    }

    private double[] values(Node graph) {
        double[] values = new double[size];
        Sweep sweep = new Sweep.Builder(Layout.along(size))
                .points(current.inputs())
                .output(graph)
                .build();
        for (String name : current.names()) sweep.bind(current.input(name), Objects.requireNonNull(columns.get(name)));
        sweep.into(0, values).run(1);
        List<double[]> used = current.names().stream()
                .filter(name -> graph.dependsOn(List.of(current.input(name))))
                .map(name -> Objects.requireNonNull(columns.get(name)))
                .toList();
        int present = 0;
        for (int i = 0; i < size; i++) {
            boolean absent = false;
            for (double[] column : used) absent |= Double.isNaN(column[i]);
            if (absent) {
                values[i] = Double.NaN;
                continue;
            }
            present++;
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

    private Node variance(Node column) {
        return Node.of(Op.MAX, products(column, column), Node.ZERO)
                .over(countOf(values(column)).plus(-1));
    }

    /** The sum of the products of the deviations from the means. */
    private Node products(Node first, Node second) {
        double[] a = values(first);
        double[] b = values(second);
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

    private static double share(Node argument, String function, double most) {
        if (!argument.isConstant() || !(argument.value() >= 0 && argument.value() <= most)) {
            throw new InputException("the second argument of " + function + " must be a number from 0 to " + most);
        }
        return argument.value();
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
}
