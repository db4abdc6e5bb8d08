package dev.bootfit.internal.engine.sweep;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.graph.Whole;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.plan.Variation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The {@link Whole} functions of a sweep, which are worked out before it. Their arguments come from a sweep of their own. */
final class WholeStage {
    private record Key(Whole.Family family, List<Node> arguments) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Job(Whole.Evaluator evaluator, double[][] arguments, double[][] results) {}

    /** The cells of each input that stands for a use. */
    final Map<Node, double[]> results = new LinkedHashMap<>();

    final Sweep arguments;

    /** Whether all lanes have the same results, which are then columns. */
    final boolean isShared;

    private final List<Job> jobs = new ArrayList<>();

    /** {@code standIns} gets the input that takes the place of each use. */
    private WholeStage(List<Node> uses, Layout layout, boolean isShared, Variation levels, Map<Node, Node> standIns) {
        this.isShared = isShared;
        Map<Key, Map<Whole, Node>> groups = new LinkedHashMap<>();
        Map<Node, double[]> cells = new LinkedHashMap<>();
        for (Node use : uses) {
            Whole function = (Whole) use.function();
            Node input = groups.computeIfAbsent(new Key(function.family(), use.args()), unused -> new LinkedHashMap<>())
                    .computeIfAbsent(function, unused -> Node.input());
            standIns.put(use, input);
            results.computeIfAbsent(input, unused -> layout.newCells());
            for (Node argument : use.args()) cells.computeIfAbsent(argument, unused -> layout.newCells());
        }
        groups.forEach((key, wanted) -> jobs.add(new Job(
                key.family.evaluator(layout, List.copyOf(wanted.keySet())),
                key.arguments.stream().map(cells::get).toArray(double[][]::new),
                wanted.values().stream().map(results::get).toArray(double[][]::new))));
        arguments = sweepOf(cells, layout, levels);
    }

    private static Sweep sweepOf(Map<Node, double[]> cells, Layout layout, Variation levels) {
        Sweep.Builder builder = new Sweep.Builder(layout);
        for (Node node : Node.order(List.copyOf(cells.keySet()), Set.of())) {
            if (node.op() != Op.INPUT) continue;
            switch (levels.of(node)) {
                case Variation.SHARED -> builder.shared(List.of(node));
                case Variation.POINT -> builder.points(List.of(node));
                case Variation.LANE -> builder.lanes(List.of(node));
                default -> builder.cells(List.of(node));
            }
        }
        cells.keySet().forEach(builder::output);
        Sweep sweep = builder.build();
        int output = 0;
        for (double[] array : cells.values()) sweep.into(output++, array);
        return sweep;
    }

    /** Those that the graphs need; mostly none. The inputs that take the places of the functions are declared, and put in {@code standIns}. */
    static WholeStage[] of(List<Node> roots, Layout layout, Variation levels, Map<Node, Node> standIns) {
        if (roots.stream().noneMatch(Node::isWhole)) return new WholeStage[0];
        List<Node> all = Node.order(roots, Set.of());
        Set<Node> wholes = all.stream().filter(node -> node.op() == Op.WHOLE).collect(Collectors.toSet());
        Set<Node> outermost = new HashSet<>(roots);
        for (Node node : Node.order(roots, wholes)) outermost.addAll(node.args());
        List<WholeStage> stages = new ArrayList<>();
        all.stream()
                .filter(node -> wholes.contains(node) && outermost.contains(node))
                .collect(Collectors.partitioningBy(use -> !layout.isAlong() && (levels.of(use) & Variation.LANE) == 0))
                .forEach((shared, uses) -> {
                    if (!uses.isEmpty())
                        stages.add(new WholeStage(
                                uses, shared ? Layout.along(layout.points()) : layout, shared, levels, standIns));
                });
        for (WholeStage stage : stages)
            for (Node input : stage.results.keySet())
                levels.declare(input, stage.isShared ? Variation.POINT : Variation.CELL);
        return stages.toArray(new WholeStage[0]);
    }

    void run(int lanes) {
        arguments.run(isShared ? 1 : lanes);
        for (Job job : jobs) job.evaluator.run(job.arguments, job.results, isShared ? 1 : lanes);
    }
}
