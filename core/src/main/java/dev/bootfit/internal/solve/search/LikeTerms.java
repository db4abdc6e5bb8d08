package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.model.problem.Curve;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The terms of a sum that differ only in parameters of their own, such as several peaks, and so can change places. */
final class LikeTerms {
    private LikeTerms() {}

    /** The same solution with such terms in the order of their places, or else of their first nonlinear parameter. A start or a bound keeps them as they are. */
    static double[] inOrder(
            Curve curve, ParameterRoles roles, List<Integer> nonlinear, double[] values, double[] start) {
        if (Arrays.stream(start).noneMatch(Double::isNaN)) return values;
        double[] ordered = values.clone();
        for (List<List<Integer>> group : groups(curve)) {
            List<Integer> one = group.get(0);
            int key = IntStream.range(0, one.size())
                    .filter(k -> nonlinear.contains(one.get(k)))
                    .boxed()
                    .min(Comparator.comparing(k -> !roles.isPlace(one.get(k))))
                    .orElse(-1);
            if (key < 0 || group.stream().flatMap(List::stream).anyMatch(j -> !Double.isNaN(start[j]))) continue;
            List<List<Integer>> sorted = group.stream()
                    .sorted(Comparator.comparingDouble(own -> values[own.get(key)]))
                    .toList();
            for (int t = 0; t < group.size(); t++)
                for (int k = 0; k < one.size(); k++)
                    ordered[group.get(t).get(k)] = values[sorted.get(t).get(k)];
        }
        return Arrays.equals(ordered, curve.clip(ordered)) ? ordered : values;
    }

    /** The terms by their form, each term as its own parameters. */
    static Collection<List<List<Integer>>> groups(Curve curve) {
        List<List<Node>> terms = terms(curve.value).stream()
                .map(term -> Node.order(List.of(term), Set.of()))
                .toList();
        Map<Node, Integer> users = new HashMap<>();
        for (List<Node> term : terms) for (Node node : term) users.merge(node, 1, Integer::sum);
        Map<List<Object>, List<List<Integer>>> alike = new LinkedHashMap<>();
        for (List<Node> term : terms) {
            List<Integer> own = new ArrayList<>();
            List<Object> shape = new ArrayList<>();
            for (Node node : term) {
                boolean isOwn = curve.parameters.contains(node) && Node.at(users, node) == 1;
                if (isOwn) own.add(curve.parameters.indexOf(node));
                shape.add(
                        node.op() == Op.INPUT && !isOwn
                                ? node
                                : List.of(
                                        node.op(),
                                        node.hasFunction() ? node.function() : node.value(),
                                        node.args().stream().map(term::indexOf).toList()));
            }
            alike.computeIfAbsent(shape, unused -> new ArrayList<>()).add(own);
        }
        return alike.values();
    }

    /** From the left. What is subtracted is negated. */
    private static List<Node> terms(Node sum) {
        List<Node> terms = new ArrayList<>();
        Deque<Node> waiting = new ArrayDeque<>(List.of(sum));
        while (!waiting.isEmpty()) {
            Node node = waiting.pop();
            if (node.op() != Op.ADD && node.op() != Op.SUB) {
                terms.add(node);
                continue;
            }
            waiting.push(node.op() == Op.ADD ? node.arg(1) : node.arg(1).negate());
            waiting.push(node.arg(0));
        }
        return terms;
    }
}
