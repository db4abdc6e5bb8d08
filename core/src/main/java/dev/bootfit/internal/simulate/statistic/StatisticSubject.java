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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Statistics of a table as the subject of resampling. */
public final class StatisticSubject implements Subject {
    final Aggregates aggregates;
    final List<Node> graphs = new ArrayList<>();

    private final List<String> names;
    private final Set<String> correlations;
    private final Centre centre;

    /** Each statistic is a formula, unless its name is among the functions of the weights. */
    public StatisticSubject(
            Map<String, double[]> columns,
            Map<String, String> formulas,
            Map<String, ToDoubleFunction<double[]>> functions) {
        double[] first = columns.values().iterator().next();
        if (first.length < 2) throw new InputException("resampling needs at least two rows");
        aggregates = new Aggregates(columns, first.length);
        names = List.copyOf(formulas.keySet());
        correlations = names.stream()
                .filter(name -> formulas.getOrDefault(name, "").matches("(?s).*\\bcor\\s*\\(.*"))
                .collect(Collectors.toSet());
        formulas.forEach((name, formula) -> graphs.add(
                functions.containsKey(name) ? aggregates.function(functions.get(name)) : aggregates.graph(formula)));
        Sample sample = new Sample(first, first, null);
        List<Node> inputs = aggregates.inputs();
        double[] values = aggregates.valuesOfData();
        graphs.replaceAll(graph -> Angles.unwrapped(graph, inputs, values));
        centre = centre(sample, new StatisticEngine(this, Scheme.named("cases"), sample).evaluate(sample));
        for (int q = 0; q < names.size(); q++) {
            if (!Double.isFinite(centre.estimates[q]))
                throw new InputException("'" + names.get(q)
                        + "' is undefined for these data; look for a division by zero or a constant column");
        }
    }

    public static List<String> columnsOf(String formula) {
        return Aggregates.columnsOf(formula);
    }

    static Centre centre(Sample sample, double[] estimates) {
        return new Centre(sample, estimates, new double[0], new double[0][], 0, new double[0]);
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
        return new StatisticEngine(this, scheme, centre.sample);
    }

    /** The standard errors of the user's data, of the kind that an engine gives for replicates. */
    public double[] errors(Scheme scheme, long seed) {
        return engine(scheme, true).errors(centre.sample, seed, 2000);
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
        return about -> {
            double[] found = Doubles.constant(names.size(), Double.NaN);
            if (scheme.units(size()).size() <= JackknifePicker.MOST_UNITS) return found;
            double[][] sums = engine(scheme, false).powerSums(about.sample);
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
        return aggregates.series();
    }
}
