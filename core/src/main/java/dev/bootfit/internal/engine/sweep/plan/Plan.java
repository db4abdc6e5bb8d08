package dev.bootfit.internal.engine.sweep.plan;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A sweep's graphs, optimised and cut into the work done once, once a point, once a lane and once a cell. */
public final class Plan {
    /** Computed once, each after its arguments. */
    public final List<Node> shared;

    /** Its outputs become scalars of the cell body, after the shared ones; its sums are the same in every lane. */
    public final StripBody point;

    /** Its first {@link #laneStrips} outputs become the first strips of the cell body; the rest multiply the sums. */
    public final StripBody lane;

    public final int laneStrips;
    public final StripBody cell;

    /** For each of the sweep's sums: its index in the cell body, or the complement of its index in the point body. */
    public final int[] sumPlaces;

    public Plan(List<Node> outputs, List<Node> factors, Variation levels, boolean hoistSums) {
        List<Node> roots = Optimiser.optimise(outputs, factors, levels);
        List<Node> cellOutputs = roots.subList(0, outputs.size());
        List<List<Node>> pointSums = new ArrayList<>();
        List<List<Node>> cellSums = new ArrayList<>();
        sumPlaces = new int[factors.size() / 2];
        Map<Set<Node>, Integer> known = new HashMap<>();
        for (int i = 0; i < sumPlaces.length; i++) {
            List<Node> pair = roots.subList(outputs.size() + 2 * i, outputs.size() + 2 * i + 2);
            boolean hoist = hoistSums && ((levels.of(pair.get(0)) | levels.of(pair.get(1))) & Variation.LANE) == 0;
            sumPlaces[i] = known.computeIfAbsent(Set.copyOf(pair), unused -> {
                (hoist ? pointSums : cellSums).add(pair);
                return hoist ? ~(pointSums.size() - 1) : cellSums.size() - 1;
            });
        }
        List<Node> cellFactors = cellSums.stream().flatMap(List::stream).toList();
        List<Node> all = Node.order(roots, Set.of());
        Set<Node> needed = new LinkedHashSet<>(cellOutputs);
        needed.addAll(cellFactors);
        for (Node node : all) if (levels.of(node) == Variation.CELL) needed.addAll(node.args());
        List<Node> inputs = all.stream().filter(node -> node.op() == Op.INPUT).toList();
        List<Node> hoistedStrips = at(Variation.LANE, needed, levels);

        shared = at(Variation.SHARED, all, levels);
        point = new StripBody(
                shared,
                at(Variation.POINT, inputs, levels),
                at(Variation.POINT, needed, levels),
                pointSums.stream().flatMap(List::stream).toList());
        lane = new StripBody(
                shared,
                at(Variation.LANE, inputs, levels),
                join(hoistedStrips, roots.subList(outputs.size() + factors.size(), roots.size())),
                List.of());
        laneStrips = hoistedStrips.size();
        cell = new StripBody(
                join(shared, point.outputs()),
                join(hoistedStrips, at(Variation.CELL, inputs, levels)),
                cellOutputs,
                cellFactors);
    }

    /** The same for two plans if, and only if, one's generated code serves the other. */
    public String shape() {
        Map<Node, Integer> numbers = new HashMap<>();
        StringBuilder text = new StringBuilder()
                .append(List.of(
                        shared.size(),
                        cell.scalars().size(),
                        laneStrips,
                        cell.strips().size(),
                        cell.outputs().size()));
        for (Node node : join(cell.scalars(), cell.strips())) numbers.put(node, numbers.size());
        for (Node node : cell.order()) {
            text.append(node.op());
            for (Node arg : node.args()) text.append(' ').append(numbers.get(arg));
            numbers.put(node, numbers.size());
        }
        for (Node node : join(cell.outputs(), cell.factors()))
            text.append(node.is(1) ? '!' : ',').append(numbers.get(node));
        return text.toString();
    }

    public String describe() {
        List<Node> order = cell.order();
        String purpose = order.stream().anyMatch(node -> node.op() == Op.UNIFORM)
                ? "random draws"
                : cell.sums() > 0 ? cell.sums() + " sums" : cell.outputs().size() + " outputs";
        return purpose + " from " + order.size() + " operations a point";
    }

    private static List<Node> at(int level, Collection<Node> nodes, Variation levels) {
        return nodes.stream().filter(node -> levels.of(node) == level).toList();
    }

    private static List<Node> join(List<Node> first, List<Node> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
