package dev.bootfit.internal.engine.sweep.vector;

import dev.bootfit.internal.engine.graph.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Many sums of products, such as JᵀJ, as square tiles that fill the registers. Every tile is the same code, and loads
 * a factor once for a whole row or column of products.
 */
final class SumTiles {
    final List<Stage> tiles = new ArrayList<>();

    /** A tile reads its factors through nodes of its own, so that its code does not depend on which of them are equal. */
    final Map<Node, Node> aliases = new LinkedHashMap<>();

    SumTiles(List<Stage.Term> terms, int side) {
        Map<Node, Map<Node, Integer>> partners = new LinkedHashMap<>();
        for (Stage.Term term : terms)
            partners.computeIfAbsent(term.a(), unused -> new LinkedHashMap<>()).put(term.b(), term.sum());
        List<Node> lefts = new ArrayList<>(partners.keySet());
        lefts.sort(Comparator.comparing(left -> -Node.at(partners, left).size()));
        for (List<Node> rows : groups(lefts, side)) {
            List<Node> rights = rows.stream()
                    .flatMap(left -> Node.at(partners, left).keySet().stream())
                    .distinct()
                    .toList();
            for (List<Node> columns : groups(rights, side)) {
                List<Node> a = alias(rows, side);
                List<Node> b = alias(columns, side);
                Stage tile = new Stage();
                for (int i = 0; i < side; i++) {
                    for (int j = 0; j < side; j++) {
                        boolean inside = i < rows.size() && j < columns.size();
                        int sum = inside
                                ? Node.at(partners, rows.get(i)).getOrDefault(columns.get(j), Stage.SPARE)
                                : Stage.SPARE;
                        tile.terms.add(new Stage.Term(a.get(i), b.get(j), sum));
                    }
                }
                tiles.add(tile);
            }
        }
    }

    private List<Node> alias(List<Node> factors, int side) {
        List<Node> fresh = Node.inputs(side);
        for (int i = 0; i < side; i++) aliases.put(fresh.get(i), factors.get(i % factors.size()));
        return fresh;
    }

    private static List<List<Node>> groups(List<Node> all, int size) {
        List<List<Node>> groups = new ArrayList<>();
        for (int i = 0; i < all.size(); i += size) groups.add(all.subList(i, Math.min(all.size(), i + size)));
        return groups;
    }
}
