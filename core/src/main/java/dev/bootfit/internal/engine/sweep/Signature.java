package dev.bootfit.internal.engine.sweep;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Numbering;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.sweep.plan.Variation;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The structure of a sweep's graphs, by which its {@link Program} is found again, and the leaves that the structure leaves open. */
final class Signature {
    /** The inputs, and one of each value among the constants that are planned as shared inputs, such as a data set's one σ. */
    final List<Node> leaves = new ArrayList<>();

    /** The functions of the user's that they call, which cannot be told from others by their structure. */
    final List<Node.Function> calls = new ArrayList<>();

    private final List<Node> roots;
    private final Numbering numbers;
    private final LongArrayList key;

    /** By number: the leaf that stands for an open constant. */
    private final @Nullable Node[] opened;

    Signature(List<Node> roots, long purpose, Variation levels) {
        this.roots = roots;
        numbers = new Numbering(roots, Set.of());
        key = new LongArrayList(3 * numbers.size() + roots.size());
        opened = new Node[numbers.size()];
        boolean[] settled = new boolean[numbers.size()];
        for (int i = 0; i < settled.length; i++) {
            Node node = numbers.get(i);
            settled[i] = !node.isConstant() || node.is(0) || node.is(1) || node.is(-1);
            // A plan may depend on the values of these arguments.
            if (node.op() == Op.POW || node.op() == Op.SPECIAL)
                for (Node arg : node.args()) settled[numbers.of(arg)] = true;
        }
        key.add(settled.length);
        key.add(purpose);
        for (int i = 0; i < settled.length; i++) {
            if (settled[i]) describe(numbers.get(i), levels);
            else open(i);
        }
        for (int i = 0; i < roots.size(); i++) key.add(numbers.of(roots.get(i)));
    }

    @SuppressWarnings("EnumOrdinal") // The key never leaves this process.
    private void describe(Node node, Variation levels) {
        key.add(node.op().ordinal());
        if (node.isConstant()) key.add(Double.doubleToRawLongBits(node.value()));
        if (node.op() == Op.INPUT) {
            key.add(levels.of(node));
            leaves.add(node);
        }
        if (node.op() == Op.SPECIAL) node.function().toString().chars().forEach(key::add);
        for (int k = 0; k < node.args().size(); k++) key.add(numbers.of(node.arg(k)));
        if (node.op() == Op.CALL) calls.add(node.function());
    }

    private void open(int number) {
        Node constant = numbers.get(number);
        int place = 0;
        while (place < leaves.size() && !leaves.get(place).is(constant.value())) place++;
        if (place == leaves.size()) leaves.add(constant);
        opened[number] = leaves.get(place);
        key.add(~place);
    }

    LongArrayList key() {
        return key;
    }

    /** The graphs with other nodes in the place of the open constants. */
    List<Node> with(Map<Node, Node> inputs) {
        return Node.rewrite(roots, (old, args) -> {
            Node leaf = opened[numbers.of(old)];
            return leaf == null ? old.with(args) : Node.at(inputs, leaf);
        });
    }
}
