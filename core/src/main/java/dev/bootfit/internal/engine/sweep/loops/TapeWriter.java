package dev.bootfit.internal.engine.sweep.loops;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.sweep.plan.StripBody;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns a {@link StripBody} into the steps of a {@link Tape}, reusing a strip as soon as its node is no longer needed. */
final class TapeWriter {
    private final List<TapeStep> steps = new ArrayList<>();
    /** A strip's index, or the complement of a scalar's. */
    private final Map<Node, Integer> places = new HashMap<>();

    private final Map<Node, Integer> remainingUses = new HashMap<>();
    private final Deque<Integer> free = new ArrayDeque<>();
    private final int firstTemporary;
    private int stripCount;

    /** Strips are numbered: the body's inputs, its outputs, its sums, then temporaries. */
    TapeWriter(StripBody body) {
        int firstSum = body.strips().size() + body.outputs().size();
        firstTemporary = firstSum + body.sums();
        stripCount = firstTemporary;
        for (int i = 0; i < body.scalars().size(); i++)
            places.put(body.scalars().get(i), ~i);
        for (int i = 0; i < body.strips().size(); i++) places.put(body.strips().get(i), i);
        List<Node> order = body.order();
        for (Node node : order) node.args().forEach(this::use);
        body.factors().forEach(this::use);
        body.outputs().forEach(this::use);
        for (int at = 0; at < order.size(); at++) {
            Node node = order.get(at);
            if (places.containsKey(node)) continue;
            List<Node> run = order.subList(at, Math.min(order.size(), at + 4));
            if (node.op() == Op.SIN || node.op() == Op.COS) sinCos(node, order, body);
            else if (isHorner(run)) horner(run, body);
            else compute(node, target(node, body));
        }
        for (int i = 0; i < body.outputs().size(); i++) {
            int from = place(body.outputs().get(i));
            int to = body.strips().size() + i;
            if (from != to) steps.add(new TapeStep(from < 0 ? TapeStep.Kind.FILL : TapeStep.Kind.COPY, to, from));
        }
        for (int i = 0; i < body.sums(); i++) {
            accumulate(body.factors().get(2 * i), body.factors().get(2 * i + 1), firstSum + i);
        }
    }

    TapeStep[] steps() {
        return steps.toArray(new TapeStep[0]);
    }

    int stripCount() {
        return stripCount;
    }

    private void accumulate(Node a, Node b, int sum) {
        if (a.is(1) || b.is(1)) emit(Node.ZERO, Op.ADD, sum, place(a.is(1) ? b : a), sum);
        else emit(Node.ZERO, Op.FMA, sum, place(a), place(b), sum);
    }

    private void compute(Node node, int out) {
        emit(node, node.op(), out, node.args().stream().mapToInt(this::place).toArray());
        node.args().forEach(this::release);
    }

    /** Whether four nodes each multiply the last by one strip and add a scalar, with nothing else needing the first three. */
    private boolean isHorner(List<Node> run) {
        if (run.size() < 4
                || !run.stream().allMatch(node -> node.op() == Op.FMA && places.getOrDefault(node.arg(2), 0) < 0))
            return false;
        Node first = run.get(0);
        for (int i = 1; i < run.size(); i++) {
            Node last = run.get(i - 1);
            if (!run.get(i).args().subList(0, 2).equals(List.of(last, first.arg(1)))
                    || Node.at(remainingUses, last) > 1) return false;
        }
        return place(first.arg(0)) >= 0 && place(first.arg(1)) >= 0;
    }

    private void horner(List<Node> run, StripBody body) {
        Node first = run.get(0);
        int out = target(run.get(3), body);
        int[] in = Stream.concat(
                        Stream.of(first.arg(0), first.arg(1)), run.stream().map(node -> node.arg(2)))
                .mapToInt(this::place)
                .toArray();
        steps.add(new TapeStep(TapeStep.Kind.HORNER, out, in));
        release(first.arg(0));
        for (Node node : run) {
            places.put(node, out);
            release(node.arg(1));
        }
    }

    private void sinCos(Node node, List<Node> order, StripBody body) {
        int[] outs = {-1, -1};
        for (Node other : order) {
            if ((other.op() == Op.SIN || other.op() == Op.COS) && other.args().equals(node.args())) {
                outs[other.op() == Op.SIN ? 0 : 1] = target(other, body);
            }
        }
        int spare = allocate();
        steps.add(new TapeStep(
                TapeStep.Kind.SIN_COS,
                outs[0] < 0 ? spare : outs[0],
                place(node.arg(0)),
                outs[1] < 0 ? spare : outs[1]));
        free.push(spare);
        for (int out : outs) if (out >= 0) release(node.arg(0));
    }

    /** Picks the kernel for these operands; a scalar that no kernel takes in its place is spread over a strip. */
    private void emit(Node node, Op op, int out, int... in) {
        if ((op == Op.ADD || op == Op.MUL || op == Op.FMA) && in[0] < 0) {
            int scalar = in[0];
            in[0] = in[1];
            in[1] = scalar;
        }
        List<Integer> borrowed = new ArrayList<>();
        TapeStep.Kind kind = TapeStep.Kind.find(op, in);
        for (int i = 0; kind == null && i < in.length; i++) {
            if (in[i] >= 0) continue;
            borrowed.add(allocate());
            steps.add(new TapeStep(TapeStep.Kind.FILL, borrowed.get(borrowed.size() - 1), in[i]));
            in[i] = borrowed.get(borrowed.size() - 1);
            kind = TapeStep.Kind.find(op, in);
        }
        steps.add(new TapeStep(kind == null ? TapeStep.Kind.ONE_BY_ONE : kind, node, out, in));
        borrowed.forEach(free::push);
    }

    private int target(Node node, StripBody body) {
        int output = body.outputs().indexOf(node);
        int strip = output >= 0 ? body.strips().size() + output : allocate();
        places.put(node, strip);
        return strip;
    }

    private int place(Node node) {
        return Node.at(places, node);
    }

    private int allocate() {
        return free.isEmpty() ? stripCount++ : free.pop();
    }

    private void use(Node node) {
        remainingUses.merge(node, 1, Integer::sum);
    }

    private void release(Node node) {
        if (remainingUses.merge(node, -1, Integer::sum) == 0 && place(node) >= firstTemporary) free.push(place(node));
    }
}
