package dev.bootfit.internal.engine.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable node of an expression graph, compared by identity. Building folds constants and drops zeros and ones,
 * which is what keeps derivatives small. No method recurses, so a graph may be of any depth.
 */
public final class Node {
    private static final AtomicInteger MADE = new AtomicInteger();

    public static final Node ZERO = of(0);
    public static final Node ONE = of(1);

    /** A Java function in a graph. It must be safe to call from several threads. */
    public interface Function {
        double apply(double[] arguments);

        /** The derivative by one argument, as a function of the same arguments. */
        Function partial(int argument);
    }

    private final Op op;
    private final List<Node> args;
    private final double value;
    private final @Nullable Function function;

    /** Java's own identity hash is slow until the optimising compiler has run. */
    private final int hash;

    /** One bit for each input under this node. Inputs share the 64 bits, so only a clear bit proves anything. */
    private final long inputBits;

    private final boolean isWhole;

    /** Its derivatives, by input, as far as they have been asked for. */
    private volatile @Nullable Map<Node, Node> slopes;

    private Node(Op op, List<Node> args, double value, @Nullable Function function) {
        this.op = op;
        this.args = args;
        this.value = value;
        this.function = function;
        hash = MADE.getAndIncrement();
        long bits = op == Op.INPUT ? 1L << hash : 0;
        boolean whole = op == Op.WHOLE;
        for (int i = 0; i < args.size(); i++) {
            bits |= args.get(i).inputBits;
            whole |= args.get(i).isWhole;
        }
        inputBits = bits;
        isWhole = whole;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    public static Node of(double value) {
        return new Node(Op.CONSTANT, List.of(), value, null);
    }

    /** A new leaf, whose numbers a sweep supplies. */
    public static Node input() {
        return new Node(Op.INPUT, List.of(), 0, null);
    }

    public static List<Node> inputs(int count) {
        List<Node> inputs = new ArrayList<>();
        for (int i = 0; i < count; i++) inputs.add(input());
        return List.copyOf(inputs);
    }

    /** A new leaf that takes one number from the lane's stream at every point. */
    public static Node uniform() {
        return new Node(Op.UNIFORM, List.of(), 0, null);
    }

    public static Node call(Function function, List<Node> args) {
        if (function instanceof Whole) return new Node(Op.WHOLE, List.copyOf(args), 0, function);
        if (!(function instanceof Special special)) return new Node(Op.CALL, List.copyOf(args), 0, function);
        return args.stream().allMatch(Node::isConstant)
                ? special.expand(args)
                : new Node(Op.SPECIAL, List.copyOf(args), 0, function);
    }

    public static Node of(Op op, Node... args) {
        Node a = args[0];
        Node b = args[Math.min(1, args.length - 1)];
        Node c = args[args.length - 1];
        if (a.isConstant() && b.isConstant() && c.isConstant()) return of(op.apply(a.value, b.value, c.value));
        Node simpler = switch (op) {
            case ADD -> a.is(0) ? b : b.is(0) ? a : null;
            case SUB -> b.is(0) ? a : a.is(0) ? b.negate() : null;
            case MUL -> product(a, b);
            case DIV -> b.is(1) || a.is(0) ? a : null;
            case NEG -> a.op == Op.NEG ? a.arg(0) : null;
            case SELECT -> a.isConstant() ? (a.value > 0 ? b : c) : b.is(0) && c.is(0) ? ZERO : null;
            case POW -> b.isConstant() ? a.smallPower(b.value) : null;
            default -> null;
        };
        return simpler != null ? simpler : new Node(op, List.of(args), 0, null);
    }

    private static @Nullable Node product(Node a, Node b) {
        if (a.is(0) || b.is(1)) return a;
        if (b.is(0) || a.is(1)) return b;
        return a.is(-1) ? b.negate() : b.is(-1) ? a.negate() : null;
    }

    /** Whole and half powers by multiplication, which is exact for negative bases and far more accurate. */
    private @Nullable Node smallPower(double exponent) {
        if (2 * exponent != Math.rint(2 * exponent) || Math.abs(exponent) > 1024) return null;
        double size = Math.abs(exponent);
        Node result = size == Math.rint(size) ? ONE : sqrt();
        Node square = this;
        for (int bits = (int) size; bits > 0; bits >>= 1) {
            if ((bits & 1) != 0) result = result.times(square);
            square = square.squared();
        }
        return exponent < 0 ? result.reciprocal() : result;
    }

    public Op op() {
        return op;
    }

    public List<Node> args() {
        return args;
    }

    public Node arg(int index) {
        return args.get(index);
    }

    /** The number that a constant stands for. */
    public double value() {
        return value;
    }

    public Function function() {
        if (function == null) throw new IllegalStateException(op + " is not a call");
        return function;
    }

    /** Whether it is a Java function, a special one or one of all the points. */
    public boolean hasFunction() {
        return function != null;
    }

    /** Whether there is a {@link Whole} function anywhere in the graph, so that it cannot be taken over some of the points alone. */
    public boolean isWhole() {
        return isWhole;
    }

    /** Whether the graph has a corner or a jump here. */
    public boolean hasEdge() {
        return op == Op.ABS
                || op == Op.MIN
                || op == Op.MAX
                || (function instanceof Special special && special.hasEdge());
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    public boolean is(double constant) {
        return isConstant() && value == constant;
    }

    public Node plus(Node other) {
        return of(Op.ADD, this, other);
    }

    public Node plus(double other) {
        return plus(of(other));
    }

    public Node minus(Node other) {
        return of(Op.SUB, this, other);
    }

    public Node times(Node other) {
        return of(Op.MUL, this, other);
    }

    public Node times(double other) {
        return times(of(other));
    }

    public Node over(Node other) {
        return of(Op.DIV, this, other);
    }

    public Node negate() {
        return of(Op.NEG, this);
    }

    public Node reciprocal() {
        return ONE.over(this);
    }

    public Node squared() {
        return times(this);
    }

    public Node sqrt() {
        return of(Op.SQRT, this);
    }

    public Node abs() {
        return of(Op.ABS, this);
    }

    public Node exp() {
        return of(Op.EXP, this);
    }

    public Node log() {
        return of(Op.LOG, this);
    }

    public Node sin() {
        return of(Op.SIN, this);
    }

    public Node cos() {
        return of(Op.COS, this);
    }

    /** {@code then} where this is positive, and {@code otherwise} where it is not or is NaN. */
    public Node select(Node then, Node otherwise) {
        return of(Op.SELECT, this, then, otherwise);
    }

    /** The same operation on other arguments. */
    public Node with(List<Node> others) {
        if (others.equals(args)) return this;
        return function != null ? call(function(), others) : of(op, others.toArray(new Node[0]));
    }

    /** This node's number, given those of its arguments. */
    public double apply(ToDoubleFunction<Node> valueOf) {
        if (isConstant()) return value;
        double[] v = new double[Math.max(3, args.size())];
        for (int i = 0; i < args.size(); i++) v[i] = valueOf.applyAsDouble(args.get(i));
        return function != null ? function.apply(v) : op.apply(v[0], v[1], v[2]);
    }

    /** This graph's number, with the given numbers for the given inputs. For occasional use: it is slow. */
    public double evaluate(List<Node> inputs, double[] values) {
        Map<Node, Double> known = new HashMap<>();
        for (int i = 0; i < inputs.size(); i++) known.put(inputs.get(i), values[i]);
        for (Node node : order(List.of(this), known.keySet())) known.put(node, node.apply(a -> at(known, a)));
        return at(known, this);
    }

    public boolean dependsOn(List<Node> leaves) {
        Numbering under = null;
        for (int i = 0; i < leaves.size(); i++) {
            if ((leaves.get(i).inputBits & ~inputBits) != 0) continue;
            if (under == null) under = new Numbering(List.of(this), Set.of());
            if (under.of(leaves.get(i)) >= 0) return true;
        }
        return false;
    }

    Map<Node, Node> slopes() {
        Map<Node, Node> known = slopes;
        if (known != null) return known;
        synchronized (this) {
            if (slopes == null) slopes = new ConcurrentHashMap<>();
            return Objects.requireNonNull(slopes);
        }
    }

    /** This graph with some nodes replaced. */
    public Node substitute(Map<Node, Node> replacements) {
        if (replacements.isEmpty()) return this;
        return rewrite(List.of(this), (old, args) -> replacements.getOrDefault(old, old.with(args)))
                .get(0);
    }

    /** Rebuilds graphs from the leaves up; the rule sees each old node with its rebuilt arguments. */
    public static List<Node> rewrite(List<Node> roots, BiFunction<Node, List<Node>, Node> rule) {
        Numbering numbers = new Numbering(roots, Set.of());
        Node[] rebuilt = new Node[numbers.size()];
        for (int i = 0; i < rebuilt.length; i++)
            rebuilt[i] = rule.apply(numbers.get(i), numbers.pick(numbers.get(i).args, rebuilt, ZERO));
        return new ArrayList<>(numbers.pick(roots, rebuilt, ZERO));
    }

    /** Every node under the roots, each after its arguments, going no further than the {@code known} nodes. */
    public static List<Node> order(List<Node> roots, Set<Node> known) {
        return new Numbering(roots, known).toList();
    }

    /** What a map holds for a node that it is known to hold. */
    public static <T> T at(Map<Node, T> map, Node node) {
        T found = map.get(node);
        if (found == null) throw new IllegalStateException("unbound " + node.op);
        return found;
    }
}
