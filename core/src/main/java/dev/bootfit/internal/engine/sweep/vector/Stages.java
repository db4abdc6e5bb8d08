package dev.bootfit.internal.engine.sweep.vector;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.sweep.plan.StripBody;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A cell body cut into stages, each small enough for C2 to inline whole; past its budget it would box every vector.
 * Values that a later stage needs wait in buffers.
 *
 * <p>The random draws and each exp, log or sine have a stage to themselves. Such code is compiled once for all
 * formulas, and its loop is short enough for the processor to overlap several strips.
 */
public final class Stages {
    /** In operations. Larger stages inline too, but take longer to compile, spill registers and overlap fewer strips. */
    private static final int BUDGET = 40;

    private static final int MOST_OPERATIONS = 2000;
    private static final Set<Op> HEAVY = EnumSet.of(Op.UNIFORM, Op.EXP, Op.LOG, Op.SIN, Op.COS);
    private static final Set<Op> LIGHT = EnumSet.of(
            Op.ADD,
            Op.SUB,
            Op.MUL,
            Op.DIV,
            Op.NEG,
            Op.FMA,
            Op.SQRT,
            Op.ABS,
            Op.MIN,
            Op.MAX,
            Op.SELECT,
            Op.POWER_OF_TWO);

    final List<Stage> stages = new ArrayList<>();

    /** The buffer of each node that is needed after its own stage. One buffer serves several nodes in turn. */
    final Map<Node, Integer> buffers = new HashMap<>();

    /** Nodes that are read from the buffer of another. */
    final Map<Node, Node> aliases = new LinkedHashMap<>();

    int bufferCount;
    private final Map<Node, Stage> homes = new HashMap<>();
    private final Set<Node> known = new HashSet<>();
    private int spent = BUDGET;

    /** Vectors of eight doubles come with 32 registers, and narrower ones with 16 or more. */
    Stages(StripBody body, int width) {
        known.addAll(body.scalars());
        known.addAll(body.strips());
        List<Node> order = body.order();
        // One stage must own the streams, and draw in the tape's order.
        alone(order.stream().filter(node -> node.op() == Op.UNIFORM).toList());
        for (List<Node> round : rounds(order)) {
            compute(round.stream().flatMap(node -> node.args().stream()).toList());
            for (Node node : round) {
                if (known.contains(node)) continue;
                alone(
                        isWave(node)
                                ? round.stream()
                                        .filter(other ->
                                                isWave(other) && other.args().equals(node.args()))
                                        .toList()
                                : List.of(node));
            }
        }
        compute(body.factors());
        compute(body.outputs());
        sum(body, width >= 8 ? 4 : 3, width >= 8 ? 21 : 10);
        for (int i = 0; i < body.outputs().size(); i++)
            stage(1).outputs.put(i, body.outputs().get(i));
        assignBuffers();
    }

    public static boolean supports(StripBody body) {
        List<Node> order = body.order();
        return order.size() <= MOST_OPERATIONS
                && order.stream().allMatch(node -> LIGHT.contains(node.op()) || HEAVY.contains(node.op()));
    }

    /** Whether a node is known to be a positive normal number. */
    static boolean isOrdinary(Node node) {
        return node.op() == Op.UNIFORM;
    }

    /** Whether a node is a sine or cosine whose angle may be too large; that of a random turn is not. */
    public static boolean needsGuard(Node node) {
        if (!isWave(node)) return false;
        return node.arg(0).op() != Op.MUL || node.arg(0).arg(0).op() != Op.UNIFORM;
    }

    private static boolean isWave(Node node) {
        return node.op() == Op.SIN || node.op() == Op.COS;
    }

    /** The heavy functions, grouped by how many others lie inside them. */
    private static Collection<List<Node>> rounds(List<Node> order) {
        Map<Node, Integer> depths = new HashMap<>();
        Map<Integer, List<Node>> rounds = new TreeMap<>();
        for (Node node : order) {
            int depth = node.args().stream()
                    .mapToInt(arg -> depths.getOrDefault(arg, 0))
                    .max()
                    .orElse(0);
            if (HEAVY.contains(node.op()) && node.op() != Op.UNIFORM)
                rounds.computeIfAbsent(++depth, unused -> new ArrayList<>()).add(node);
            depths.put(node, depth);
        }
        return rounds.values();
    }

    private void compute(List<Node> roots) {
        for (Node node : Node.order(roots, known))
            place(node, stage(node.op() == Op.SELECT || node.op() == Op.POWER_OF_TWO ? 3 : 1));
    }

    private void alone(List<Node> nodes) {
        if (nodes.isEmpty()) return;
        Stage stage = stage(BUDGET);
        for (Node node : nodes) place(node, stage);
    }

    private void place(Node node, Stage stage) {
        stage.nodes.add(node);
        homes.put(node, stage);
        known.add(node);
    }

    private void sum(StripBody body, int side, int mostInRegisters) {
        List<Stage.Term> terms = IntStream.range(0, body.sums())
                .mapToObj(i ->
                        new Stage.Term(body.factors().get(2 * i), body.factors().get(2 * i + 1), i))
                .toList();
        SumTiles tiled = new SumTiles(terms, side);
        if (terms.size() > mostInRegisters && 2 * terms.size() >= side * side * tiled.tiles.size()) {
            aliases.putAll(tiled.aliases);
            for (Node factor : new LinkedHashSet<>(aliases.values()))
                (homes.containsKey(factor) ? Node.at(homes, factor) : stage(1)).kept.add(factor);
            stages.addAll(tiled.tiles);
            spent = BUDGET;
            return;
        }
        for (int i = 0; i < terms.size(); i += mostInRegisters) {
            List<Stage.Term> some = terms.subList(i, Math.min(terms.size(), i + mostInRegisters));
            if (i > 0) spent = BUDGET;
            stage(some.size()).terms.addAll(some);
        }
    }

    /** The last stage if it has room, else a new one. */
    private Stage stage(int cost) {
        if (spent + cost > BUDGET) {
            stages.add(new Stage());
            spent = 0;
        }
        spent += cost;
        return stages.get(stages.size() - 1);
    }

    private void assignBuffers() {
        Map<Node, Integer> lastUses = new LinkedHashMap<>();
        for (int i = 0; i < stages.size(); i++) {
            for (Node need : stages.get(i).needs()) {
                if (homes.containsKey(need)) Node.at(homes, need).kept.add(need);
                if (isBuffered(need)) lastUses.put(aliases.getOrDefault(need, need), i);
            }
        }
        Deque<Integer> free = new ArrayDeque<>();
        for (int i = 0; i < stages.size(); i++) {
            for (Node node : stages.get(i).kept) buffers.put(node, free.isEmpty() ? bufferCount++ : free.pop());
            for (Map.Entry<Node, Integer> use : lastUses.entrySet())
                if (use.getValue() == i) free.push(Node.at(buffers, use.getKey()));
        }
    }

    /** Whether a stage that needs this node finds it in a buffer. */
    boolean isBuffered(Node node) {
        return homes.containsKey(node) || aliases.containsKey(node);
    }

    int buffer(Node node) {
        return Node.at(buffers, aliases.getOrDefault(node, node));
    }
}
