package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Angles;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.simulate.draw.JackknifePicker;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Subject;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.refit.Centre;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Statistics of a table as the subject of resampling. */
public final class StatisticSubject implements Subject {
    /** The replicates behind the standard error of the data, where no formula gives one. */
    private static final int FOR_ERRORS = 2000;

    final Aggregates aggregates;
    final List<Node> graphs = new ArrayList<>();

    /** Each formula as it was written; null for a function. */
    final List<Aggregates.@Nullable Written> written = new ArrayList<>();

    /** A label for each row, within which the rows are checked for independence. Empty if all are of one kind, and null for no check. */
    final @Nullable List<?> checkedWithin;

    private final List<String> names;
    private final Set<String> correlations;
    private final Centre centre;

    /** Each statistic is a formula, unless its name is among the functions of the weights. */
    public StatisticSubject(
            Map<String, double[]> columns,
            Map<String, String> formulas,
            Map<String, ToDoubleFunction<double[]>> functions,
            @Nullable List<?> checkedWithin) {
        this.checkedWithin = checkedWithin;
        double[] first = columns.values().iterator().next();
        if (first.length < 2) throw new InputException("resampling needs at least two rows");
        aggregates = new Aggregates(
                columns.keySet(),
                columns.entrySet().stream()
                        .filter(column -> Arrays.stream(column.getValue()).anyMatch(Double::isNaN))
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toSet()));
        names = List.copyOf(formulas.keySet());
        correlations = names.stream()
                .filter(name -> formulas.getOrDefault(name, "").matches("(?s).*\\bcor\\s*\\(.*"))
                .collect(Collectors.toSet());
        formulas.forEach((name, formula) -> graphs.add(
                functions.containsKey(name) ? aggregates.function(functions.get(name)) : aggregates.graph(formula)));
        graphs.forEach(graph -> written.add(aggregates.written.get(graph)));
        Sample sample = new Sample(first, first, null);
        List<Node> inputs = aggregates.inputs();
        ReadTable table = new TableReader(aggregates, first.length).read(columns);
        double[] values = table.inputs(first.length);
        graphs.replaceAll(graph -> Angles.unwrapped(graph, inputs, values));
        centre = new StatisticEngine(this, Scheme.named("cases"), table.centre(sample, new double[0]), false)
                .estimated();
        checkDefined(centre);
    }

    private void checkDefined(Centre data) {
        for (int q = 0; q < names.size(); q++)
            if (!Double.isFinite(data.estimates[q]))
                throw new InputException("'" + names.get(q)
                        + "' is undefined for these data; look for a division by zero or a constant column");
    }

    /** Takes other tables of the same columns and size, as a study does. It serves one thread. */
    public final class Others {
        private final TableReader reader = new TableReader(aggregates, size());
        private final StatisticEngine plain =
                new StatisticEngine(StatisticSubject.this, Scheme.named("cases"), centre, false);
        private @Nullable StatisticEngine withErrors;

        /** A table with its estimates, about which this subject's engines can draw. It is refused as it would be for a subject of its own. */
        public Centre read(Map<String, double[]> columns) {
            plain.centre(reader.read(columns).centre(centre.sample, new double[0]));
            Centre data = plain.estimated();
            checkDefined(data);
            return data;
        }

        /** As {@link StatisticSubject#errors} gives them for the subject's own table. */
        public double[] errors(Centre data, Scheme scheme, long seed) {
            if (withErrors == null || !withErrors.scheme.equals(scheme)) withErrors = engine(scheme, true);
            withErrors.centre(data);
            return withErrors.errors(data.sample, seed, FOR_ERRORS);
        }
    }

    public static List<String> columnsOf(String formula) {
        return Aggregates.columnsOf(formula);
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Centre centre() {
        return centre;
    }

    @Override
    public int block() {
        return Layout.of(size()).lanes();
    }

    @Override
    public StatisticEngine engine(Scheme scheme, boolean withErrors) {
        if (withErrors && scheme.hasBlocks())
            throw new InputException(
                    "studentized limits are not offered for blocks of rows; use percentile, basic or bca");
        return new StatisticEngine(this, scheme, centre, withErrors);
    }

    /** The standard errors of the user's data, of the kind that an engine gives for replicates. */
    public double[] errors(Scheme scheme, long seed) {
        return engine(scheme, true).errors(centre.sample, seed, FOR_ERRORS);
    }

    @Override
    public boolean callsJava() {
        return aggregates.others.values().stream().anyMatch(other -> other.own() != null);
    }

    @Override
    public boolean nestsErrors() {
        return !aggregates.others.isEmpty();
    }

    /** Whether a statistic is a smooth function of sums, and so has influence values in closed form. */
    public boolean isSmooth(int quantity) {
        return !graphs.get(quantity).dependsOn(List.copyOf(aggregates.others.keySet()));
    }

    @Override
    public Function<Centre, double[]> acceleration(Scheme scheme) {
        boolean jackknifes = scheme.units(size()).size() <= JackknifePicker.MOST_UNITS;
        return about -> {
            double[] found = Doubles.constant(names.size(), Double.NaN);
            if (jackknifes) return found;
            double[][] sums = new StatisticEngine(this, scheme, about, false).powerSums(about.sample);
            for (int q = 0; q < found.length; q++) if (isSmooth(q)) found[q] = Evidence.acceleration(sums[q]);
            return found;
        };
    }

    /** Whether a statistic may be a correlation, whose studentized limits would pass ±1. */
    public boolean usesCorrelation(int quantity) {
        return correlations.contains(names.get(quantity));
    }

    @Override
    public List<double[]> series(Centre data) {
        ReadTable table = ReadTable.of(data);
        return Stream.concat(table.columns().stream(), Arrays.stream(table.sums()))
                .toList();
    }
}
