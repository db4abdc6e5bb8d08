package dev.bootfit.internal.engine.graph;

import static dev.bootfit.internal.engine.graph.Node.ONE;
import static dev.bootfit.internal.engine.graph.Node.ZERO;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Exact derivatives of graphs. A derivative is built from the nodes of the original, so the two share their work. */
public final class Derivatives {
    /** Repeated squaring can make a product of very many factors. */
    private static final int MOST_FACTORS = 16;

    private Derivatives() {}

    public static List<Node> gradient(Node graph, List<Node> inputs) {
        List<Node> hubs = new ArrayList<>();
        for (Node node : Node.order(List.of(graph), Set.of()))
            if (node.hasFunction() && node.function() == Simple.HUB) hubs.add(node);
        if (hubs.isEmpty())
            return inputs.stream().map(input -> of(graph, input)).toList();
        List<Node> byHub = hubs.stream().map(hub -> of(graph, hub)).toList();
        return inputs.stream()
                .map(input -> {
                    Node sum = of(graph, input, Set.copyOf(hubs));
                    for (int h = 0; h < hubs.size(); h++)
                        sum = sum.plus(byHub.get(h).times(of(hubs.get(h), input)));
                    return sum;
                })
                .toList();
    }

    /** A graph keeps its derivatives, since the solvers, the search and every profile ask for the same ones. */
    public static Node of(Node graph, Node input) {
        if (graph.equals(input)) return ONE;
        if (graph.args().isEmpty()) return ZERO;
        Node slope = graph.slopes().get(input);
        if (slope != null) return slope;
        slope = of(graph, input, Set.of());
        // An input that is not in the graph may be short-lived, and must not be kept by it.
        return slope.is(0) ? slope : Objects.requireNonNullElse(graph.slopes().putIfAbsent(input, slope), slope);
    }

    private static Node of(Node graph, Node input, Set<Node> held) {
        Numbering numbers = new Numbering(List.of(graph), held);
        Node[] slopes = new Node[numbers.size()];
        UnaryOperator<Node> known = node -> numbers.of(node) < 0 ? ZERO : slopes[numbers.of(node)];
        for (int i = 0; i < slopes.length; i++) {
            Node node = numbers.get(i);
            List<Node> d = numbers.pick(node.args(), slopes, ZERO);
            boolean varies = false;
            for (int k = 0; k < d.size(); k++) varies |= !d.get(k).is(0);
            slopes[i] = node.equals(input) ? ONE : varies ? chain(node, d, known) : ZERO;
        }
        return known.apply(graph);
    }

    /** Whether a graph is a sum of these inputs, each times something that is free of them all. */
    public static boolean isLinear(Node graph, List<Node> inputs) {
        return inputs.stream().noneMatch(input -> of(graph, input).dependsOn(inputs));
    }

    /** As many of these inputs, from the first on, as a graph is linear in together. */
    public static List<Node> linearSubset(Node graph, List<Node> inputs) {
        List<Node> subset = new ArrayList<>();
        for (Node input : inputs) {
            subset.add(input);
            if (of(graph, input).dependsOn(subset)) subset.remove(input);
        }
        return subset;
    }

    /** The slope of a graph's logarithm, or 0 where the graph is 0. It is summed over the factors, most of which do not vary. */
    private static Node relative(Node graph, UnaryOperator<Node> slopes) {
        Node sum = ZERO;
        Deque<Map.Entry<Node, Integer>> factors = new ArrayDeque<>(List.of(Map.entry(graph, 1)));
        for (int opened = 0; !factors.isEmpty(); opened++) {
            int power = factors.peek().getValue();
            Node factor = factors.pop().getKey();
            Node slope = slopes.apply(factor);
            if (slope.is(0)) continue;
            if (opened < MOST_FACTORS && (factor.op() == Op.MUL || factor.op() == Op.DIV)) {
                factors.push(Map.entry(factor.arg(0), power));
                factors.push(Map.entry(factor.arg(1), factor.op() == Op.DIV ? -power : power));
            } else {
                sum = sum.plus(factor.abs().select(slope.times(power).over(factor), ZERO));
            }
        }
        return sum;
    }

    private static Node chain(Node f, List<Node> d, UnaryOperator<Node> known) {
        Node a = f.arg(0);
        Node b = f.arg(Math.min(1, d.size() - 1));
        Node da = d.get(0);
        Node db = d.get(Math.min(1, d.size() - 1));
        return switch (f.op()) {
            case ADD -> da.plus(db);
            case SUB -> da.minus(db);
            case NEG -> da.negate();
            case MUL -> a.equals(b) ? a.times(da.times(2)) : da.times(b).plus(a.times(db));
            case FMA -> da.times(b).plus(a.times(db)).plus(d.get(2));
            case DIV -> da.minus(f.times(db)).over(b);
            // Where the argument is 0 and stays 0, as k·x does at x = 0, the slope is 0 and not 0/0.
            case SQRT -> da.abs().select(da.times(0.5).over(f), ZERO);
            case ABS -> a.negate().select(da.negate(), da);
            case MIN -> a.minus(b).select(db, da);
            case MAX -> b.minus(a).select(db, da);
            case SELECT -> a.select(db, d.get(2));
            case EXP -> f.times(da);
            case LOG -> da.over(a);
            case LOG1P -> da.over(a.plus(1));
            case SIN -> a.cos().times(da);
            case COS -> a.sin().times(da.negate());
            // At a = 0 the power is 0, and a finite logarithm keeps its slope 0 too.
            case POW ->
                f.times(b.times(relative(a, known))
                        .plus(Node.of(Op.MAX, a.log(), Node.of(-1e4)).times(db)));
            case ASIN -> da.over(ONE.minus(a.squared()).sqrt());
            case ACOS -> da.negate().over(ONE.minus(a.squared()).sqrt());
            case ATAN -> da.over(a.squared().plus(1));
            case ATAN2 -> da.times(b).minus(db.times(a)).over(a.squared().plus(b.squared()));
            case SINH -> Node.of(Op.COSH, a).times(da);
            case COSH -> Node.of(Op.SINH, a).times(da);
            case TANH -> ONE.minus(f.squared()).times(da);
            case ERF -> a.squared().negate().exp().times(da.times(2 / Math.sqrt(Math.PI)));
            case ERFC -> a.squared().negate().exp().times(da.times(-2 / Math.sqrt(Math.PI)));
            case CALL, SPECIAL -> call(f, d);
            case WHOLE -> ((Whole) f.function()).slope(f, d);
            case INPUT, CONSTANT, UNIFORM, POWER_OF_TWO -> ZERO;
        };
    }

    private static Node call(Node f, List<Node> d) {
        Node sum = ZERO;
        for (int i = 0; i < d.size(); i++) {
            Node partial = f.function() instanceof Special special
                    ? special.slope(f, i)
                    : Node.call(f.function().partial(i), f.args());
            sum = sum.plus(partial.times(d.get(i)));
        }
        return sum;
    }
}
