package dev.bootfit.lanes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What each node of a sweep varies with. A node's level is the bitwise or of its arguments' levels. */
final class Variation {
    static final int SHARED = 0;
    static final int POINT = 1;
    static final int LANE = 2;
    static final int CELL = POINT | LANE;

    private final Map<Node, Integer> levels = new HashMap<>();

    void declare(Node input, int level) {
        levels.put(input, level);
    }

    int of(Node node) {
        if (!levels.containsKey(node)) {
            for (Node next : Node.order(List.of(node), levels.keySet())) {
                if (next.op() == Op.INPUT) throw new IllegalStateException("a sweep has an undeclared input");
                int level = next.op() == Op.UNIFORM ? CELL : SHARED;
                for (Node arg : next.args()) level |= Node.at(levels, arg);
                levels.put(next, level);
            }
        }
        return Node.at(levels, node);
    }
}
