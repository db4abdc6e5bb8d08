package dev.bootfit.internal.solve.total;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.engine.sweep.Sweep;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Evaluates graphs of {@link Totals} on a block, in one sweep for each depth of statistics. It serves one thread. */
public final class LaneTotals {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Pass(Sweep sweep, List<Totals.Sum> sums, List<Totals.Ranked> ranked, double[][] cells) {}

    private final Layout layout;
    private final List<Pass> passes = new ArrayList<>();
    private final Map<Node, double[]> rows = new LinkedHashMap<>();
    private final Mapping results;
    private final double[][] inputs;
    private double[] sorted = new double[0];

    /**
     * @param given the strips of the inputs that vary by lane, which the caller fills before a run
     * @param count how often each point counts
     * @param maker builds a sweep that has the inputs of the points; the caller keeps those bound
     */
    public LaneTotals(
            Totals totals,
            List<Node> graphs,
            Layout layout,
            Map<Node, double[]> given,
            Node count,
            Function<Consumer<Sweep.Builder>, Sweep> maker) {
        this.layout = layout;
        rows.putAll(given);
        Set<Node> needed = needed(totals, graphs);
        List<Totals.Sum> sums = new ArrayList<>(
                totals.sums.stream().filter(sum -> needed.contains(sum.stand())).toList());
        List<Totals.Ranked> ranked = new ArrayList<>(totals.ranked.stream()
                .filter(one -> needed.contains(one.stand()))
                .toList());
        while (!sums.isEmpty() || !ranked.isEmpty()) {
            List<Node> waiting = Stream.concat(
                            sums.stream().map(Totals.Sum::stand),
                            ranked.stream().map(Totals.Ranked::stand))
                    .toList();
            Pass pass = pass(
                    sums.stream().filter(sum -> !sum.term().dependsOn(waiting)).toList(),
                    ranked.stream()
                            .filter(one -> !one.value().dependsOn(waiting)
                                    && !one.weight().dependsOn(waiting))
                            .toList(),
                    count,
                    maker);
            sums.removeAll(pass.sums);
            ranked.removeAll(pass.ranked);
            passes.add(pass);
        }
        results = new Mapping(layout.lanes(), List.copyOf(rows.keySet()), graphs);
        inputs = rows.values().toArray(new double[0][]);
    }

    private static Set<Node> needed(Totals totals, List<Node> graphs) {
        Set<Node> needed = new HashSet<>(Node.order(graphs, Set.of()));
        for (int before = 0; before < needed.size(); ) {
            before = needed.size();
            for (Totals.Sum sum : totals.sums)
                if (needed.contains(sum.stand())) needed.addAll(Node.order(List.of(sum.term()), needed));
            for (Totals.Ranked one : totals.ranked)
                if (needed.contains(one.stand())) needed.addAll(Node.order(List.of(one.value(), one.weight()), needed));
        }
        return needed;
    }

    private Pass pass(
            List<Totals.Sum> sums,
            List<Totals.Ranked> ranked,
            Node count,
            Function<Consumer<Sweep.Builder>, Sweep> maker) {
        Sweep sweep = maker.apply(builder -> {
            builder.lanes(List.copyOf(rows.keySet()));
            // A point that does not count may be undefined.
            for (Totals.Sum sum : sums) builder.sum(count, count.select(sum.term(), Node.ZERO));
            for (Totals.Ranked one : ranked)
                builder.output(one.value()).output(one.weight().times(count));
        });
        rows.forEach(sweep::bind);
        double[][] cells = new double[2 * ranked.size()][];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = layout.newCells();
            sweep.into(i, cells[i]);
        }
        for (int i = 0; i < sums.size(); i++) rows.put(sums.get(i).stand(), sweep.sum(i));
        for (Totals.Ranked one : ranked) rows.put(one.stand(), new double[layout.lanes()]);
        return new Pass(sweep, sums, ranked, cells);
    }

    /** A strip for each graph, valid until the next run. */
    public double[][] run(int lanes) {
        for (Pass pass : passes) {
            pass.sweep.run(lanes);
            for (int i = 0; i < pass.ranked.size(); i++) {
                double[] row = Node.at(rows, pass.ranked.get(i).stand());
                for (int lane = 0; lane < lanes; lane++)
                    row[lane] = rank(pass.ranked.get(i), pass.cells[2 * i], pass.cells[2 * i + 1], lane);
            }
        }
        return results.apply(inputs, lanes);
    }

    private double rank(Totals.Ranked wanted, double[] values, double[] weights, int lane) {
        int n = 0;
        for (int i = 0, at = lane; i < layout.points(); i++, at += layout.stride()) {
            for (int k = 0; k < weights[at]; k++) {
                if (Double.isNaN(values[at])) return Double.NaN;
                sorted = DoubleArrays.grow(sorted, n + 1);
                sorted[n++] = values[at];
            }
        }
        Arrays.sort(sorted, 0, n);
        return wanted.rule().of(n, (from, to) -> {
            double sum = 0;
            for (int i = (int) from; i < to; i++) sum += sorted[i];
            return sum / (to - from);
        });
    }
}
