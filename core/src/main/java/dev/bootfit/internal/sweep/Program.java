package dev.bootfit.internal.sweep;

import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.graph.Op;
import dev.bootfit.internal.sweep.loops.Tape;
import dev.bootfit.internal.sweep.plan.Plan;
import dev.bootfit.internal.sweep.plan.Variation;
import dev.bootfit.internal.sweep.vector.Stages;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a {@link Sweep} needs and never changes. Planning costs far more than a small fit, and groups, profiles and
 * threads ask for the same graphs again and again, so recent programs are kept by the structure of their graphs.
 */
final class Program {
    private static final int MOST_KEPT = 256;
    private static final Map<LongArrayList, Program> KEPT = new LinkedHashMap<>(16, 0.75f, true);

    final Plan plan;
    final Tape.Code point;
    final Tape.Code lane;
    final Tape.Code cell;
    final boolean hasAngles;

    /** Found when it is first needed. */
    volatile Kernels.@Nullable Shape shape;

    /** The place of each shared node among the scalars, and the places of its arguments. */
    final Map<Node, Integer> slots = new HashMap<>();

    final int[][] sharedArguments;

    /** The inputs of the graphs that were planned, in the order in which they are met. */
    private final List<Node> inputs;

    private Program(Plan plan, List<Node> inputs) {
        this.plan = plan;
        this.inputs = inputs;
        point = Tape.Code.of(plan.point);
        lane = Tape.Code.of(plan.lane);
        cell = Tape.Code.of(plan.cell);
        hasAngles = plan.cell.order().stream().anyMatch(Stages::needsGuard);
        sharedArguments = new int[plan.shared.size()][];
        for (Node node : plan.shared) {
            sharedArguments[slots.size()] =
                    node.args().stream().mapToInt(a -> Node.at(slots, a)).toArray();
            slots.put(node, slots.size());
        }
    }

    /** The program for these graphs. {@code standIns} gets, for each of their inputs, the node that the plan has in its place. */
    @SuppressWarnings("EnumOrdinal") // The key never leaves this process.
    static Program of(
            List<Node> outputs, List<Node> factors, Variation levels, boolean hoistSums, Map<Node, Node> standIns) {
        List<Node> roots = new ArrayList<>(outputs);
        roots.addAll(factors);
        List<Node> order = Node.order(roots, Set.of());
        List<Node> inputs = new ArrayList<>();
        Map<Node, Integer> numbers = new HashMap<>(2 * order.size());
        LongArrayList key = new LongArrayList(3 * order.size() + roots.size());
        key.add(order.size());
        key.add(hoistSums ? outputs.size() : ~outputs.size());
        boolean calls = false;
        for (Node node : order) {
            key.add(node.op().ordinal());
            if (node.isConstant()) key.add(Double.doubleToRawLongBits(node.value()));
            if (node.op() == Op.INPUT) {
                key.add(levels.of(node));
                inputs.add(node);
            }
            if (node.op() == Op.SPECIAL) node.function().toString().chars().forEach(key::add);
            for (Node arg : node.args()) key.add((long) Node.at(numbers, arg));
            calls |= node.op() == Op.CALL;
            numbers.put(node, numbers.size());
        }
        for (Node root : roots) key.add((long) Node.at(numbers, root));
        // A user's function cannot be told from another by its structure, and is not kept alive here.
        Program program = calls ? null : find(key);
        if (program == null) {
            program = new Program(new Plan(outputs, factors, levels, hoistSums), inputs);
            if (!calls) keep(key, program);
        }
        for (int i = 0; i < inputs.size(); i++) standIns.put(inputs.get(i), program.inputs.get(i));
        return program;
    }

    private static synchronized @Nullable Program find(LongArrayList key) {
        return KEPT.get(key);
    }

    private static synchronized void keep(LongArrayList key, Program program) {
        if (KEPT.size() >= MOST_KEPT) KEPT.remove(KEPT.keySet().iterator().next());
        KEPT.put(key, program);
    }
}
