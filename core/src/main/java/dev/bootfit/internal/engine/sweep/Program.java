package dev.bootfit.internal.engine.sweep;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.sweep.loops.Tape;
import dev.bootfit.internal.engine.sweep.plan.Plan;
import dev.bootfit.internal.engine.sweep.plan.Variation;
import dev.bootfit.internal.engine.sweep.vector.Stages;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** Whether a strip holds consecutive points of one replicate. */
    final boolean along;

    /** The user's functions in its graphs. Nothing static may hold a program that has any, or their classes could never be unloaded. */
    final List<Node.Function> calls;

    /** Found when it is first needed. */
    volatile Kernels.@Nullable Shape shape;

    /** The place of each shared node among the scalars, and the places of its arguments. */
    final Map<Node, Integer> slots = new HashMap<>();

    final int[][] sharedArguments;

    /** What stands for the inputs and the open constants of the graphs, in the order in which they are met. */
    private final List<Node> inputs;

    private Program(Plan plan, boolean along, List<Node> inputs, List<Node.Function> calls) {
        this.calls = calls;
        this.along = along;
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

    /** The program for these graphs: so many outputs, then the factors of the sums. {@code standIns} gets, for each leaf of their {@link Signature}, the node that the plan has in its place. */
    static Program of(List<Node> roots, int outputs, Variation levels, boolean along, Map<Node, Node> standIns) {
        Signature signature = new Signature(roots, along ? ~outputs : outputs, levels);
        Program program = signature.calls.isEmpty() ? find(signature.key()) : null;
        if (program == null) {
            program = plan(signature, outputs, levels, along);
            if (signature.calls.isEmpty()) keep(signature.key(), program);
        }
        for (int i = 0; i < signature.leaves.size(); i++) standIns.put(signature.leaves.get(i), program.inputs.get(i));
        return program;
    }

    private static Program plan(Signature signature, int outputs, Variation levels, boolean along) {
        Map<Node, Node> inputs = new LinkedHashMap<>();
        for (Node leaf : signature.leaves) {
            inputs.put(leaf, leaf.isConstant() ? Node.input() : leaf);
            if (leaf.isConstant()) levels.declare(Node.at(inputs, leaf), Variation.SHARED);
        }
        List<Node> roots = signature.with(inputs);
        return new Program(
                new Plan(roots.subList(0, outputs), roots.subList(outputs, roots.size()), levels, !along),
                along,
                List.copyOf(inputs.values()),
                signature.calls);
    }

    private static synchronized @Nullable Program find(LongArrayList key) {
        return KEPT.get(key);
    }

    private static synchronized void keep(LongArrayList key, Program program) {
        if (KEPT.size() >= MOST_KEPT) KEPT.remove(KEPT.keySet().iterator().next());
        KEPT.put(key, program);
    }
}
