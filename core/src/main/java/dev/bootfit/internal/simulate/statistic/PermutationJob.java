package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.simulate.draw.SamplingUnits;
import dev.bootfit.internal.solve.total.LaneTotals;
import dev.bootfit.internal.solve.total.TotalFormula;
import dev.bootfit.internal.solve.total.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Statistics with some columns permuted together. Its columns are the statistics, and then the side of the observed one on which each lies. */
public final class PermutationJob implements Job {
    /** Sums in another order round otherwise, so values within this share of their spread are ties. */
    private static final double TIE = 1e-9;

    public final boolean exact;
    public final long permutations;
    public final double[] observed;

    private final Map<Node, double[]> still = new LinkedHashMap<>();
    private final Map<Node, double[]> moved = new LinkedHashMap<>();
    private final List<Node> graphs = new ArrayList<>();
    private final Totals totals;
    private final Layout layout;
    private final Arrangements arrangements;

    /** What is dealt out are units: clusters, or else rows. */
    private final int[] unitOfRow, firstRows;

    private final double[] tolerances;
    private final long seed;

    /**
     * @param permuted the columns that move; with none, each column is a sample of its own, NaN in the rows of the others, and
     *     the values move between the samples
     * @param clusters a label for each row, where whole clusters change their values of those columns; or else empty
     * @param most the random permutations; if all that differ are no more than this, each is taken once
     */
    public PermutationJob(
            Map<String, double[]> columns,
            Set<String> permuted,
            List<?> clusters,
            List<?> strata,
            Collection<String> formulas,
            long most,
            long seed) {
        this.seed = seed;
        int size = columns.values().iterator().next().length;
        layout = Layout.of(size);
        Map<String, Node> meanings = new HashMap<>();
        Map<String, Node> members = new HashMap<>();
        Node pooled = Node.input();
        double[] pool = new double[size];
        still.put(pooled, pool);
        columns.forEach((name, values) -> {
            Node input = Node.input();
            meanings.put(name, permuted.isEmpty() ? pooled : input);
            if (!permuted.isEmpty()) {
                (permuted.contains(name) ? moved : still).put(input, values);
                return;
            }
            members.put(name, input);
            moved.put(
                    input,
                    Arrays.stream(values)
                            .map(value -> Double.isNaN(value) ? 0 : 1)
                            .toArray());
            for (int i = 0; i < size; i++) if (!Double.isNaN(values[i])) pool[i] = values[i];
        });
        Map<Node, Node> memberships = new LinkedHashMap<>();
        totals = new Totals(arguments -> memberships.entrySet().stream()
                .filter(column -> arguments.stream().anyMatch(graph -> graph.dependsOn(List.of(column.getKey()))))
                .map(Map.Entry::getValue)
                .reduce(Node.ONE, Node::times));
        for (String text : formulas) {
            TotalFormula formula = new TotalFormula(text);
            Aggregates.checkColumns(formula, columns.keySet());
            for (String name : formula.expression.names())
                if (members.containsKey(name)) memberships.put(formula.expression.input(name), members.get(name));
            graphs.add(Node.at(
                    totals.bind(formula, name -> Objects.requireNonNull(meanings.get(name))),
                    formula.expression.root()));
        }
        if (!clusters.isEmpty() && permuted.isEmpty())
            throw new InputException(
                    "independent samples have no clusters; put them in one column, with another for the group");
        SamplingUnits units = new SamplingUnits(size, clusters, strata);
        unitOfRow = units.ofRows();
        firstRows = units.firstRows();
        IntFunction<List<Double>> movedAt =
                row -> moved.values().stream().map(values -> values[row]).toList();
        for (int row = 0; !clusters.isEmpty() && row < size; row++)
            if (!movedAt.apply(row).equals(movedAt.apply(firstRows[unitOfRow[row]])))
                throw new InputException(
                        "the permuted column differs within the cluster '" + clusters.get(row)
                                + "'; permute the one that each cluster has a single value of, or give the clusters as strata to permute within them");
        arrangements = new Arrangements(
                IntStream.of(firstRows).mapToObj(movedAt).toList(),
                strata.isEmpty()
                        ? strata
                        : IntStream.of(firstRows).mapToObj(strata::get).toList());
        exact = arrangements.count() <= most;
        permutations = exact ? arrangements.count() : most;
        Lanes pilot = new Lanes();
        observed = Mapping.lane(pilot.run(1, (lane, sources) -> Arrays.setAll(sources, row -> row)), 0);
        double[][] some =
                pilot.run(layout.lanes(), (lane, sources) -> arrangements.shuffled(new Xoshiro(lane), sources));
        tolerances = new double[observed.length];
        for (int q = 0; q < observed.length; q++) {
            double centre = observed[q];
            double[] distances = Arrays.stream(some[q])
                    .map(value -> Math.abs(value - centre))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            tolerances[q] =
                    1e-13 * Math.abs(centre) + (distances.length == 0 ? 0 : TIE * distances[distances.length * 9 / 10]);
        }
    }

    private final class Lanes {
        private final double[][] cells =
                moved.values().stream().map(unused -> layout.newCells()).toArray(double[][]::new);
        private final double[][] values = moved.values().toArray(new double[0][]);
        private final int[] sources = new int[firstRows.length];
        private final LaneTotals lanes = new LaneTotals(totals, graphs, layout, Map.of(), Node.ONE, results -> {
            Sweep.Builder builder = new Sweep.Builder(layout)
                    .points(List.copyOf(still.keySet()))
                    .cells(List.copyOf(moved.keySet()));
            results.accept(builder);
            Sweep sweep = builder.build().bind(List.copyOf(moved.keySet()), cells);
            still.forEach(sweep::bind);
            return sweep;
        });

        double[][] run(int count, BiConsumer<Integer, int[]> arrange) {
            int stride = layout.stride();
            for (int lane = 0; lane < count; lane++) {
                arrange.accept(lane, sources);
                for (int k = 0; k < cells.length; k++)
                    for (int i = 0; i < unitOfRow.length; i++)
                        cells[k][i * stride + lane] = values[k][firstRows[sources[unitOfRow[i]]]];
            }
            return lanes.run(count);
        }
    }

    @Override
    public int columns() {
        return 2 * graphs.size();
    }

    @Override
    public int block() {
        return layout.lanes();
    }

    @Override
    public String definition() {
        return "permutation " + exact;
    }

    @Override
    public Worker worker() {
        Lanes lanes = new Lanes();
        return (first, count, out, at) -> {
            double[][] found = lanes.run(count, (lane, sources) -> {
                if (exact) arrangements.numbered((first + lane) % permutations, sources);
                else arrangements.shuffled(new Xoshiro(Xoshiro.child(seed, first + lane)), sources);
            });
            out.put(0, found, count, at);
            for (int q = 0; q < found.length; q++) {
                for (int lane = 0; lane < count; lane++) {
                    double distance = found[q][lane] - observed[q];
                    out.columns[found.length + q][at + lane] =
                            Math.abs(distance) <= tolerances[q] ? 0 : Math.signum(distance);
                }
            }
        };
    }
}
