package dev.bootfit.lanes;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A sweep's graphs, optimised and cut into the work done once, once a point, once a lane and once a cell. */
final class Plan {
    /** Computed once, each after its arguments. */
    final List<Node> shared;
    /** Its outputs become scalars of the cell body, after the shared ones; its sums are the same in every lane. */
    final Body point;
    /** Its outputs become the first rows of the cell body. */
    final Body lane;

    final Body cell;
    /** For each of the sweep's sums: its index in the cell body, or the complement of its index in the point body. */
    final int[] sumPlaces;

    Plan(List<Node> outputs, List<Node> factors, Levels levels, boolean hoistSums) {
        List<Node> roots = new ArrayList<>(outputs);
        roots.addAll(factors);
        roots = Optimiser.optimise(roots, levels);
        List<Node> cellOutputs = roots.subList(0, outputs.size());
        List<Node> pointFactors = new ArrayList<>();
        List<Node> cellFactors = new ArrayList<>();
        sumPlaces = new int[factors.size() / 2];
        for (int i = 0; i < sumPlaces.length; i++) {
            List<Node> pair = roots.subList(outputs.size() + 2 * i, outputs.size() + 2 * i + 2);
            boolean hoist = hoistSums && ((levels.of(pair.get(0)) | levels.of(pair.get(1))) & Levels.LANE) == 0;
            sumPlaces[i] = hoist ? ~(pointFactors.size() / 2) : cellFactors.size() / 2;
            (hoist ? pointFactors : cellFactors).addAll(pair);
        }
        List<Node> all = Node.order(roots, Set.of());
        Set<Node> needed = new LinkedHashSet<>(cellOutputs);
        needed.addAll(cellFactors);
        for (Node node : all) if (levels.of(node) == Levels.CELL) needed.addAll(node.args());
        List<Node> inputs = all.stream().filter(node -> node.op() == Op.INPUT).toList();

        shared = at(Levels.SHARED, all, levels);
        point = new Body(shared, at(Levels.POINT, inputs, levels), at(Levels.POINT, needed, levels), pointFactors);
        lane = new Body(shared, at(Levels.LANE, inputs, levels), at(Levels.LANE, needed, levels), List.of());
        cell = new Body(
                join(shared, point.outputs()),
                join(lane.outputs(), at(Levels.CELL, inputs, levels)),
                cellOutputs,
                cellFactors);
    }

    private static List<Node> at(int level, Iterable<Node> nodes, Levels levels) {
        List<Node> found = new ArrayList<>();
        for (Node node : nodes) if (levels.of(node) == level) found.add(node);
        return found;
    }

    private static List<Node> join(List<Node> first, List<Node> second) {
        List<Node> joined = new ArrayList<>(first);
        joined.addAll(second);
        return joined;
    }
}
