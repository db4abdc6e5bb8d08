package dev.bootfit.internal.engine.sweep.plan;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What each node of a sweep varies with. A node's level is the bitwise or of its arguments' levels. */
public final class Variation {
    public static final int SHARED = 0;
    public static final int POINT = 1;
    public static final int LANE = 2;
    public static final int CELL = POINT | LANE;

    private final Map<Node, Integer> levels = new HashMap<>();

    public void declare(Node input, int level) {
        levels.put(input, level);
    }

    public int of(Node node) {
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
