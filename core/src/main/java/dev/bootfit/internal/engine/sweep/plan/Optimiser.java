package dev.bootfit.internal.engine.sweep.plan;

import dev.bootfit.internal.engine.graph.Expansions;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rewrites graphs so that the least work is left to be done for every cell. */
final class Optimiser {
    private final Variation levels;
    private final Map<Node, Integer> uses = new HashMap<>();

    private final Map<Node, Node> logs = new HashMap<>();

    private Optimiser(Variation levels) {
        this.levels = levels;
    }

    /** Returns the outputs, the two factors of each sum, and then for each sum what it is to be multiplied by. */
    static List<Node> optimise(List<Node> outputs, List<Node> factors, Variation levels) {
        Optimiser optimiser = new Optimiser(levels);
        List<Node> graphs = optimiser.pass(
                share(Stream.concat(outputs.stream(), factors.stream()).toList()), optimiser::cheapen);
        graphs = optimiser.pass(share(optimiser.takeOutOfSums(graphs, outputs.size())), optimiser::regroup);
        return optimiser.pass(optimiser.pass(graphs, optimiser::fuse), optimiser::expand);
    }

    /** Takes out of each sum the factors that are the same at every point. */
    private List<Node> takeOutOfSums(List<Node> roots, int firstFactor) {
        Map<Node, Node> inside = new HashMap<>();
        Map<Node, Node> outside = new HashMap<>();
        List<Node> factors = roots.subList(firstFactor, roots.size());
        for (Node node : Node.order(factors, Set.of())) {
            boolean varies = (levels.of(node) & Variation.POINT) != 0;
            if (varies && node.op() == Op.MUL) {
                inside.put(node, Node.at(inside, node.arg(0)).times(Node.at(inside, node.arg(1))));
                outside.put(node, Node.at(outside, node.arg(0)).times(Node.at(outside, node.arg(1))));
            } else if (varies && node.op() == Op.NEG) {
                inside.put(node, Node.at(inside, node.arg(0)));
                outside.put(node, Node.at(outside, node.arg(0)).negate());
            } else {
                inside.put(node, varies ? node : Node.ONE);
                outside.put(node, varies ? Node.ONE : node);
            }
        }
        List<Node> result = new ArrayList<>(roots.subList(0, firstFactor));
        for (Node factor : factors) result.add(Node.at(inside, factor));
        for (int i = 0; i < factors.size(); i += 2)
            result.add(Node.at(outside, factors.get(i)).times(Node.at(outside, factors.get(i + 1))));
        return result;
    }

    /** Makes equal subexpressions one node. */
    static List<Node> share(List<Node> roots) {
        Map<List<Object>, Node> seen = new HashMap<>();
        return Node.rewrite(roots, (old, args) -> {
            Node node = old.with(args);
            if (node.op() == Op.INPUT || node.op() == Op.UNIFORM) return node;
            boolean commutes = node.op() == Op.ADD || node.op() == Op.MUL;
            Object detail = node.hasFunction() ? node.function() : node.value();
            List<Object> key = List.of(node.op(), commutes ? Set.copyOf(node.args()) : node.args(), detail);
            return seen.computeIfAbsent(key, unused -> node);
        });
    }

    private List<Node> pass(List<Node> roots, BiFunction<Node, Node, Node> rule) {
        uses.clear();
        List<Node> used = new ArrayList<>(roots);
        for (Node node : Node.order(roots, Set.of())) used.addAll(node.args());
        for (Node node : used) uses.merge(node, 1, Integer::sum);
        return share(Node.rewrite(roots, (old, args) -> rule.apply(old, old.with(args))));
    }

    /** Powers become exp and log; a divisor that is shared or can be hoisted is inverted once. */
    private Node cheapen(Node old, Node node) {
        if (levels.of(node) == Variation.SHARED) return node;
        if (node.op() == Op.POW && !(node.arg(0).isConstant() && node.arg(0).value() < 0)) {
            return node.arg(1).times(log(node.arg(0))).exp();
        }
        if (node.op() == Op.LOG) return log(node.arg(0));
        if (node.op() == Op.DIV
                && old.op() == Op.DIV
                && (levels.of(node.arg(1)) != levels.of(node) || !usedOnce(old.arg(1)))) {
            return node.arg(0).times(node.arg(1).reciprocal());
        }
        return node;
    }

    /** That of a point's factor times a lane's is the sum of two logarithms, which are both hoisted. */
    private Node log(Node of) {
        if (of.op() != Op.MUL
                || levels.of(of) != Variation.CELL
                || of.args().stream().anyMatch(factor -> levels.of(factor) == Variation.CELL)) return of.log();
        return logs.computeIfAbsent(of, unused -> {
            Node a = of.arg(0);
            Node b = of.arg(1);
            // This overflows where the signs differ, and 0·∞ then gives the NaN that is due.
            Node clash = Node.of(
                    Op.FMA, Expansions.sign(a).times(-Double.MAX_VALUE), Expansions.sign(b), Node.of(Double.MAX_VALUE));
            return Node.of(Op.FMA, clash, Node.ZERO, a.abs().log().plus(b.abs().log()));
        });
    }

    /** Gathers the factors of a product that can be hoisted together, signs included. */
    private Node regroup(Node old, Node node) {
        if (node.op() != old.op() || levels.of(node) != Variation.CELL) return node;
        Node regrouped = null;
        if (node.op() == Op.NEG && usedOnce(old.arg(0))) regrouped = absorb(node.arg(0), Node.of(-1));
        for (int i = 0; node.op() == Op.MUL && regrouped == null && i < 2; i++) {
            if (usedOnce(old.arg(i))) regrouped = absorb(node.arg(i), node.arg(1 - i));
        }
        return regrouped != null ? regrouped : node;
    }

    /** product·factor at no cost per cell, or null. */
    private @Nullable Node absorb(Node product, Node factor) {
        if (levels.of(product) != Variation.CELL) return null;
        if (product.op() == Op.NEG && levels.of(factor) != Variation.CELL)
            return product.arg(0).times(factor.negate());
        for (int i = 0; product.op() == Op.MUL && i < 2; i++) {
            if ((levels.of(product.arg(i)) | levels.of(factor)) != Variation.CELL) {
                return product.arg(i).times(factor).times(product.arg(1 - i));
            }
        }
        return null;
    }

    private Node fuse(Node old, Node node) {
        if (node.op() != old.op() || (node.op() != Op.ADD && node.op() != Op.SUB)) return node;
        int level = levels.of(node);
        for (int i = 0; level != Variation.SHARED && i < 2; i++) {
            Node product = node.arg(i);
            if (product.op() != Op.MUL || !usedOnce(old.arg(i)) || levels.of(product) != level) continue;
            Node a = product.arg(0);
            Node b = product.arg(1);
            Node c = node.arg(1 - i);
            if (node.op() == Op.ADD) return Node.of(Op.FMA, a, b, c);
            if (i == 0 && levels.of(c) != level) return Node.of(Op.FMA, a, b, c.negate());
            if (i == 1 && levels.of(a) != level) return Node.of(Op.FMA, a.negate(), b, c);
            if (i == 1 && levels.of(b) != level) return Node.of(Op.FMA, a, b.negate(), c);
        }
        return node;
    }

    /** Comes last, so that no other pass rearranges the result. */
    private Node expand(Node old, Node node) {
        return levels.of(old) == Variation.SHARED ? node : Expansions.of(node);
    }

    private boolean usedOnce(Node node) {
        return uses.getOrDefault(node, 0) == 1;
    }
}
