package dev.bootfit.internal.sweep.vector;

import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.graph.Op;
import dev.bootfit.internal.sweep.plan.RowBody;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A cell body cut into stages, each small enough for C2 to inline whole; past its budget it would box every vector.
 * Values that a later stage needs wait in a buffer.
 */
public final class Stages {
    /** In calls of the Vector API. Larger stages inline too, but spill registers and overlap fewer rows. */
    static final int BUDGET = 50;

    private static final int MOST_STAGES = 32;
    private static final Set<Op> SUPPORTED = EnumSet.of(
            Op.UNIFORM,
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
            Op.EXP,
            Op.LOG,
            Op.POWER_OF_TWO,
            Op.SIN,
            Op.COS);

    /** Nodes to compute, and the indices of the outputs to write and the sums to add to. */
    record Stage(List<Node> nodes, List<Integer> outputs, List<Integer> sums) {}

    final List<Stage> stages = new ArrayList<>();

    /** The place in the buffer of each node that is needed after its own stage. */
    final Map<Node, Integer> buffered = new HashMap<>();

    private final Map<Node, Stage> homes = new HashMap<>();
    private int spent = BUDGET;

    Stages(RowBody body) {
        List<Node> order = body.order();
        // One stage must own the streams, and draw in the tape's order.
        List<Node> draws =
                order.stream().filter(node -> node.op() == Op.UNIFORM).toList();
        if (!draws.isEmpty()) place(draws, 10 + 20 * draws.size());
        for (Node node : order) {
            if (homes.containsKey(node)) continue;
            if (isWave(node))
                place(
                        order.stream()
                                .filter(other -> isWave(other) && other.args().equals(node.args()))
                                .toList(),
                        cost(node));
            else place(List.of(node), cost(node));
        }
        for (int i = 0; i < body.outputs().size(); i++)
            stage(1, List.of(body.outputs().get(i))).outputs.add(i);
        for (int i = 0; i < body.sums(); i++)
            stage(2, body.factors().subList(2 * i, 2 * i + 2)).sums.add(i);
    }

    /** In calls of the Vector API. The sine and cosine of one angle are found together, for the cost of one. */
    private static int cost(Node node) {
        return switch (node.op()) {
            case SIN, COS -> 40;
            case EXP -> 30;
            case LOG -> isOrdinary(node.arg(0)) ? 25 : 38;
            case SELECT -> 2;
            case POWER_OF_TWO -> 4;
            default -> 1;
        };
    }

    private static boolean isWave(Node node) {
        return node.op() == Op.SIN || node.op() == Op.COS;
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

    public static boolean supports(RowBody body) {
        return body.order().stream().allMatch(node -> SUPPORTED.contains(node.op()))
                && new Stages(body).stages.size() <= MOST_STAGES;
    }

    private void place(List<Node> nodes, int cost) {
        Stage stage = stage(cost, nodes.get(0).args());
        stage.nodes.addAll(nodes);
        for (Node node : nodes) homes.put(node, stage);
    }

    @SuppressWarnings("ReferenceEquality") // Stages are filled as they are made, so only identity tells them apart.
    private Stage stage(int cost, List<Node> needs) {
        if (stages.isEmpty() || spent + cost > BUDGET) {
            stages.add(new Stage(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
            spent = 0;
        }
        spent += cost;
        Stage stage = stages.get(stages.size() - 1);
        for (Node need : needs)
            if (homes.getOrDefault(need, stage) != stage) buffered.putIfAbsent(need, buffered.size());
        return stage;
    }
}
