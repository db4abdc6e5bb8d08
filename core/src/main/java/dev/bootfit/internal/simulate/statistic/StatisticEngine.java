package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Strips;
import dev.bootfit.internal.engine.summary.Moments;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.simulate.draw.BlockPicker;
import dev.bootfit.internal.simulate.draw.CasePicker;
import dev.bootfit.internal.simulate.draw.Picker;
import dev.bootfit.internal.simulate.draw.SamplingUnits;
import dev.bootfit.internal.simulate.replicate.Engine;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.refit.Centre;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws weights for the rows, one replicate at a time, and evaluates the statistics on a block of them. */
final class StatisticEngine implements Engine {
    /** The replicates behind each replicate's own standard error, where no formula gives one. */
    private static final int NESTED = 100;

    private final StatisticSubject subject;
    final Scheme scheme;
    private final Picker picker;
    private final SamplingUnits units;
    private ReadTable table;

    /** The figures that are no sums, for the replicate that was picked last. Those that read the order of its rows pass over the weights. */
    private List<ToDoubleFunction<double[]>> ofPicked = List.of();

    /** Null unless errors are wanted, and can come from sums. */
    private final @Nullable SummedErrors summedErrors;

    /** The columns that are summed over a replicate of single rows, and the strips that take their sums. */
    private double[][] gathered = new double[0][];

    private final double[][] gatheredSums;

    /** Whether the last run took only such sums. */
    private boolean summed;

    private final boolean totalVaries;
    private final boolean[] smooth;
    private final double[] weights;
    /** A strip for each of the aggregates' inputs. */
    private final double[][] inputs;

    private final Mapping statistics;
    private final Mapping slopes;
    private final Outcome[] outcomes = new Outcome[Layout.WIDTH];
    private final double[][] values;
    private final double[][] errors;

    private @Nullable StatisticEngine nested;
    private Sample base;
    private long key;
    private long first;
    private @Nullable Throwable thrown;

    StatisticEngine(StatisticSubject subject, Scheme scheme, Centre data, boolean withErrors) {
        this.subject = subject;
        this.scheme = scheme;
        Aggregates aggregates = subject.aggregates;
        picker = scheme.picker(data.sample.size());
        units = scheme.units(data.sample.size());
        totalVaries = scheme.isJackknife() || !scheme.clusters().isEmpty();
        smooth = new boolean[subject.graphs.size()];
        for (int q = 0; q < smooth.length; q++) smooth[q] = subject.isSmooth(q);
        weights = new double[data.sample.size()];
        List<Node> nodes = aggregates.inputs();
        inputs = new double[nodes.size()][Layout.WIDTH];
        statistics = new Mapping(Layout.WIDTH, nodes, subject.graphs);
        slopes = new Mapping(
                1,
                nodes,
                subject.graphs.stream()
                        .flatMap(graph -> Derivatives.gradient(graph, aggregates.smoothInputs()).stream())
                        .toList());
        boolean bySums =
                withErrors && aggregates.others.isEmpty() && aggregates.sums.size() <= SummedErrors.MOST_COLUMNS;
        summedErrors = bySums ? new SummedErrors(aggregates, subject.graphs, inputs) : null;
        gatheredSums = Stream.concat(
                        Arrays.stream(inputs, 1, 1 + aggregates.sums.size()),
                        summedErrors == null ? Stream.of() : Arrays.stream(summedErrors.products))
                .toArray(double[][]::new);
        values = new double[smooth.length][Layout.WIDTH];
        errors = new double[smooth.length][Layout.WIDTH];
        Arrays.fill(outcomes, Outcome.CONVERGED);
        base = data.sample;
        table = ReadTable.of(data);
        picker.centre(base);
        takeTable();
    }

    private void takeTable() {
        ofPicked = picker instanceof BlockPicker blocks
                ? table.others().stream()
                        .map(function -> inOrder(function, blocks))
                        .toList()
                : table.others();
        gathered = summedErrors == null ? table.sums() : summedErrors.withProducts(table.sums());
        for (int k = 0; k < table.middles().length; k++)
            Arrays.fill(inputs[inputs.length - table.middles().length + k], table.middles()[k]);
    }

    private static ToDoubleFunction<double[]> inOrder(ToDoubleFunction<double[]> function, BlockPicker blocks) {
        return function instanceof JavaStatistic own && own.readsOrder()
                ? unused -> own.ofRows(blocks.rows())
                : function;
    }

    @Override
    public void centre(Centre centre) {
        base = centre.sample;
        picker.centre(base);
        if (table.equals(ReadTable.of(centre))) return;
        table = ReadTable.of(centre);
        takeTable();
    }

    @Override
    public double[][] run(long key, long first, int lanes) {
        this.key = key;
        this.first = first;
        Arrays.fill(inputs[0], 0, lanes, weights.length);
        summed = ofPicked.isEmpty()
                && picker instanceof CasePicker cases
                && cases.sum(key, first, lanes, gathered, gatheredSums);
        for (int lane = 0; !summed && lane < lanes; lane++) {
            picker.pick(key, first + lane, weights);
            try {
                aggregate(lane, ofPicked);
                outcomes[lane] = Outcome.CONVERGED;
            } catch (JavaOutputs.Thrown e) {
                thrown = e.getCause();
                outcomes[lane] = Outcome.THREW;
                for (int k = 1; k < inputs.length - table.middles().length; k++) inputs[k][lane] = Double.NaN;
            }
        }
        double[][] found = statistics.apply(inputs, lanes);
        for (int q = 0; q < values.length; q++) System.arraycopy(found[q], 0, values[q], 0, lanes);
        return values;
    }

    @Override
    public Optional<Throwable> thrown() {
        return Optional.ofNullable(thrown);
    }

    @Override
    public Outcome[] outcomes() {
        return outcomes;
    }

    @Override
    public double[][] errors(int lanes) {
        boolean bySums = summed && summedErrors != null;
        if (summed && summedErrors != null) {
            double[][] found = summedErrors.of(lanes);
            for (int q = 0; q < found.length; q++) System.arraycopy(found[q], 0, errors[q], 0, lanes);
        }
        for (int lane = 0; lane < lanes; lane++) {
            if ((bySums && isKnown(lane)) || !outcomes[lane].usable) continue;
            double[] found =
                    errors(replicate(lane).sample, Xoshiro.child(Xoshiro.child(key, -3), first + lane), NESTED);
            for (int q = 0; q < found.length; q++) errors[q][lane] = found[q];
        }
        return errors;
    }

    private boolean isKnown(int lane) {
        for (double[] strip : errors) if (Double.isNaN(strip[lane])) return false;
        return true;
    }

    @Override
    public Centre replicate(int lane) {
        double[] counts = new double[weights.length];
        picker.pick(key, first + lane, counts);
        return table.centre(new Sample(base.x, base.y, counts), Mapping.lane(values, lane));
    }

    /** The present centre, with its estimates. */
    Centre estimated() {
        Arrays.setAll(weights, base::count);
        aggregate(0, table.others());
        return table.centre(base, Mapping.lane(statistics.apply(inputs, 1), 0));
    }

    /** By the delta method for smooth statistics, and by a bootstrap of so many replicates for the others. */
    double[] errors(Sample sample, long nestedKey, int replicates) {
        double[] found = Arrays.stream(powerSums(sample))
                .mapToDouble(sums -> Math.sqrt(sums[0]))
                .toArray();
        if (!subject.nestsErrors()) return found;
        Centre about = table.centre(sample, found);
        if (nested == null) nested = new StatisticEngine(subject, scheme, about, false);
        nested.centre(about);
        ReplicateTable inner = new ReplicateTable(found.length, replicates);
        for (int at = 0; at < replicates; at += Layout.WIDTH) {
            int count = Math.min(Layout.WIDTH, replicates - at);
            inner.put(0, nested.run(nestedKey, at, count), count, at);
        }
        for (int q = 0; q < found.length; q++)
            if (!smooth[q]) found[q] = Moments.of(inner.columns[q], replicates).sd();
        return found;
    }

    /** For each smooth statistic, the sums of the squares and cubes of its influence values. */
    double[][] powerSums(Sample sample) {
        Arrays.setAll(weights, sample::count);
        aggregate(0, table.others());
        double[] gradients = slopes.apply(Mapping.lane(inputs, 0));
        double[][] sums = new double[smooth.length][2];
        for (int q = 0; q < sums.length; q++)
            if (smooth[q]) sums[q] = units.powerSums(units.gather(influences(q, gradients)), sample);
        return sums;
    }

    /** What each row of the present centre adds to a smooth statistic, up to a constant. */
    double[] influences(int quantity) {
        Arrays.setAll(weights, base::count);
        aggregate(0, table.others());
        return influences(quantity, slopes.apply(Mapping.lane(inputs, 0))).clone();
    }

    /** They take the place of the weights. */
    private double[] influences(int quantity, double[] gradients) {
        double[][] columns = table.sums();
        int at = quantity * (1 + columns.length);
        Arrays.fill(weights, gradients[at]);
        for (int k = 0; k < columns.length; k++)
            Strips.fma(columns[k], gradients[at + 1 + k], weights, weights, weights.length);
        return weights;
    }

    private void aggregate(int lane, List<ToDoubleFunction<double[]>> others) {
        double[][] columns = table.sums();
        inputs[0][lane] = totalVaries ? Arrays.stream(weights).sum() : weights.length;
        for (int k = 0; k < columns.length; k++) inputs[1 + k][lane] = Doubles.dot(weights, columns[k]);
        for (int k = 0; k < others.size(); k++)
            inputs[1 + columns.length + k][lane] = others.get(k).applyAsDouble(weights);
    }
}
