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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Draws weights for the rows, one replicate at a time, and evaluates the statistics on a block of them. */
final class StatisticEngine implements Engine {
    /** The replicates behind each replicate's own standard error, where no formula gives one. */
    private static final int NESTED = 100;

    private final StatisticSubject subject;
    private final Scheme scheme;
    private final Picker picker;
    private final SamplingUnits units;
    private final double[][] columns;
    private final List<ToDoubleFunction<double[]>> functions;

    /** The same, for the replicate that was picked last. Those that read the order of its rows pass over the weights. */
    private final List<ToDoubleFunction<double[]>> ofPicked;

    private final boolean totalVaries;
    private final boolean[] smooth;
    private final double[] weights;
    /** The total weight, the sums, then the other figures. */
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

    StatisticEngine(StatisticSubject subject, Scheme scheme, Sample data) {
        this.subject = subject;
        this.scheme = scheme;
        Aggregates aggregates = subject.aggregates;
        picker = scheme.picker(data.size());
        units = scheme.units(data.size());
        columns = aggregates.sums.values().toArray(new double[0][]);
        functions = List.copyOf(aggregates.others.values());
        ofPicked = picker instanceof BlockPicker blocks
                ? functions.stream().map(function -> inOrder(function, blocks)).toList()
                : functions;
        totalVaries = scheme.isJackknife() || !scheme.clusters().isEmpty();
        smooth = new boolean[subject.graphs.size()];
        for (int q = 0; q < smooth.length; q++) smooth[q] = subject.isSmooth(q);
        weights = new double[data.size()];
        List<Node> nodes = new ArrayList<>(List.of(aggregates.count));
        nodes.addAll(aggregates.sums.keySet());
        List<Node> gradients = subject.graphs.stream()
                .flatMap(graph -> Derivatives.gradient(graph, nodes).stream())
                .toList();
        nodes.addAll(aggregates.others.keySet());
        inputs = new double[nodes.size()][Layout.WIDTH];
        statistics = new Mapping(Layout.WIDTH, nodes, subject.graphs);
        slopes = new Mapping(1, nodes, gradients);
        values = new double[smooth.length][Layout.WIDTH];
        errors = new double[smooth.length][Layout.WIDTH];
        Arrays.fill(outcomes, Outcome.CONVERGED);
        base = data;
        picker.centre(data);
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
    }

    @Override
    public double[][] run(long key, long first, int lanes) {
        this.key = key;
        this.first = first;
        for (int lane = 0; lane < lanes; lane++) {
            inputs[0][lane] = weights.length;
            if (functions.isEmpty()
                    && picker instanceof CasePicker cases
                    && cases.sum(key, first + lane, columns, inputs, 1, lane)) continue;
            picker.pick(key, first + lane, weights);
            aggregate(lane, ofPicked);
        }
        double[][] found = statistics.apply(inputs, lanes);
        for (int q = 0; q < values.length; q++) System.arraycopy(found[q], 0, values[q], 0, lanes);
        return values;
    }

    @Override
    public Outcome[] outcomes() {
        return outcomes;
    }

    @Override
    public double[][] errors(int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            double[] found =
                    errors(replicate(lane).sample, Xoshiro.child(Xoshiro.child(key, -3), first + lane), NESTED);
            for (int q = 0; q < found.length; q++) errors[q][lane] = found[q];
        }
        return errors;
    }

    @Override
    public Centre replicate(int lane) {
        double[] counts = new double[weights.length];
        picker.pick(key, first + lane, counts);
        return StatisticSubject.centre(new Sample(base.x, base.y, counts), Mapping.lane(values, lane));
    }

    double[] evaluate(Sample sample) {
        Arrays.setAll(weights, sample::count);
        aggregate(0, functions);
        return Mapping.lane(statistics.apply(inputs, 1), 0);
    }

    /** By the delta method for smooth statistics, and by a bootstrap of so many replicates for the others. */
    double[] errors(Sample sample, long nestedKey, int replicates) {
        double[] found = Arrays.stream(powerSums(sample))
                .mapToDouble(sums -> Math.sqrt(sums[0]))
                .toArray();
        if (!subject.nestsErrors()) return found;
        if (nested == null) nested = new StatisticEngine(subject, scheme, sample);
        nested.centre(StatisticSubject.centre(sample, found));
        ReplicateTable table = new ReplicateTable(found.length, replicates);
        for (int at = 0; at < replicates; at += Layout.WIDTH) {
            int count = Math.min(Layout.WIDTH, replicates - at);
            table.put(0, nested.run(nestedKey, at, count), count, at);
        }
        for (int q = 0; q < found.length; q++)
            if (!smooth[q]) found[q] = Moments.of(table.columns[q], replicates).sd();
        return found;
    }

    /** For each smooth statistic, the sums of the squares and cubes of its influence values. */
    double[][] powerSums(Sample sample) {
        Arrays.setAll(weights, sample::count);
        aggregate(0, functions);
        double[] gradients = slopes.apply(Mapping.lane(inputs, 0));
        double[][] sums = new double[smooth.length][2];
        for (int q = 0; q < sums.length; q++) {
            if (!smooth[q]) continue;
            int at = q * (1 + columns.length);
            Arrays.fill(weights, gradients[at]);
            for (int k = 0; k < columns.length; k++)
                Strips.fma(columns[k], gradients[at + 1 + k], weights, weights, weights.length);
            sums[q] = units.powerSums(units.gather(weights), sample);
        }
        return sums;
    }

    private void aggregate(int lane, List<ToDoubleFunction<double[]>> others) {
        inputs[0][lane] = totalVaries ? Arrays.stream(weights).sum() : weights.length;
        for (int k = 0; k < columns.length; k++) inputs[1 + k][lane] = Doubles.dot(weights, columns[k]);
        for (int k = 0; k < others.size(); k++)
            inputs[1 + columns.length + k][lane] = others.get(k).applyAsDouble(weights);
    }
}
