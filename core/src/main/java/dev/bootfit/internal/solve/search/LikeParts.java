package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Two parts of a formula that may be able to change places, such as the exponents of two exponentials or two factors of a product. Unlike {@link
 * LikeTerms} they may stand anywhere and be written differently, and other parameters may have to follow, as V does in {@code
 * ka/(V*ka - Cl)*(exp(-Cl/V*t) - exp(-ka*t))}. So the exchange is found by a fit, in which each part takes the other's values and the curve keeps its own.
 *
 * @param others the parameters of the first part that the second lacks
 * @param keys the parameters of the second part that the first lacks, a place before the others. The parts are in order if an exchange would lower the
 *     first of these that it changes
 */
record LikeParts(Node first, Node second, List<Integer> others, List<Integer> keys) {
    /** Every pair takes a small fit, so larger models are left to {@link LikeTerms}. */
    private static final int MOST_PARAMETERS = 12;

    /** So many points fix the parameters of such a model. */
    private static final int POINTS = 48;

    /** An exchange that exists is a fit with no residual, which converges fast. */
    private static final int MOST_STEPS = 50;

    /** What the parts weigh beside the curve, so that they stay exchanged while the other parameters catch up. */
    private static final double WEIGHT = 100;

    /** An argument of an operation. */
    private record Part(Op under, Node graph, List<Integer> parameters) {}

    /** The pairs in the order of the formula, without those that {@link LikeTerms} puts in order. */
    static List<LikeParts> of(Curve curve, ParameterRoles roles) {
        if (curve.size() > MOST_PARAMETERS) return List.of();
        List<Part> parts = parts(curve);
        List<LikeParts> pairs = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            for (Part second : parts.subList(i + 1, parts.size())) {
                Part first = parts.get(i);
                List<Integer> left = own(first, second, roles);
                List<Integer> right = own(second, first, roles);
                if (first.under != second.under || left.isEmpty() || right.isEmpty()) continue;
                if (!areLikeTerms(curve, left.get(0), right.get(0)))
                    pairs.add(new LikeParts(first.graph, second.graph, left, right));
            }
        }
        return pairs;
    }

    /** The arguments of functions, the divisors, and the sums that are factors. Only through these can a curve be other than linear. */
    private static List<Part> parts(Curve curve) {
        List<Part> parts = new ArrayList<>();
        for (Node node : Node.order(List.of(curve.value), Set.of())) {
            List<Node> inner = switch (node.op()) {
                case ADD, SUB, NEG, FMA, SELECT, CALL -> List.of();
                case MUL ->
                    node.args().stream()
                            .filter(factor -> factor.op() == Op.ADD || factor.op() == Op.SUB)
                            .distinct()
                            .toList();
                case DIV -> List.of(node.arg(1));
                default -> node.args();
            };
            for (Node graph : inner) {
                List<Integer> parameters = Node.order(List.of(graph), Set.of()).stream()
                        .map(curve.parameters::indexOf)
                        .filter(j -> j >= 0)
                        .toList();
                if (!parameters.isEmpty() && graph.dependsOn(curve.predictors))
                    parts.add(new Part(node.op(), graph, parameters));
            }
        }
        return parts;
    }

    private static List<Integer> own(Part part, Part other, ParameterRoles roles) {
        return part.parameters.stream()
                .filter(j -> !other.parameters.contains(j))
                .sorted(Comparator.comparing(j -> !roles.isPlace(j)))
                .toList();
    }

    private static boolean areLikeTerms(Curve curve, int j, int k) {
        return LikeTerms.groups(curve).stream()
                .anyMatch(group -> group.stream()
                                .filter(own -> own.contains(j) || own.contains(k))
                                .count()
                        == 2);
    }

    /** The parameters with the parts exchanged, if that can be done. The curve is compared at some points only. */
    Optional<double[]> exchange(Design whole, double[] values) {
        Design design = Symmetries.thinned(whole, POINTS);
        Curve curve = design.curve;
        int n = design.size();
        double[][] wanted =
                Problem.unweighted(design).evaluate(List.of(second, first, curve.value), design.observed, values);
        // The points stand three times over: for the first part, for the second, and for the curve.
        double[] y = new double[3 * n];
        double[] weights = new double[3 * n];
        double[] which = new double[3 * n];
        for (int k = 0; k < 3; k++) {
            double squares = Arrays.stream(wanted[k])
                    .filter(Double::isFinite)
                    .map(v -> v * v)
                    .sum();
            for (int i = 0; i < n; i++) {
                which[k * n + i] = k;
                if (!Double.isFinite(wanted[k][i]) || !(squares > 0)) continue;
                y[k * n + i] = wanted[k][i];
                weights[k * n + i] = (k < 2 ? WEIGHT : 1) / squares;
            }
        }
        Design stacked = stacked(design, which, y);
        CarefulSolver solver = new CarefulSolver(Problem.unweighted(stacked), Restraint.NONE, MOST_STEPS);
        // On the way to the exchange the parts pass each other, where the curve may be 0/0. So at first they are fitted
        // alone.
        double[] ofParts = weights.clone();
        Arrays.fill(ofParts, 2 * n, 3 * n, 0);
        Sample alone = new Sample(stacked.observed.x, y, ofParts);
        Solution parts = solver.solve(alone, exchanged(values));
        if (!isExact(parts)) parts = solver.solve(alone, values);
        if (!isExact(parts)) return Optional.empty();
        Solution all = solver.solve(new Sample(stacked.observed.x, y, weights), parts.values);
        return isExact(all) ? Optional.of(all.values) : Optional.empty();
    }

    /** The answer if the parts are written alike, and otherwise a start. */
    private double[] exchanged(double[] values) {
        double[] start = values.clone();
        for (int k = 0; k < Math.min(others.size(), keys.size()); k++) {
            start[others.get(k)] = values[keys.get(k)];
            start[keys.get(k)] = values[others.get(k)];
        }
        return start;
    }

    private Design stacked(Design design, double[] which, double[] y) {
        Curve curve = design.curve;
        Node row = Node.input();
        Node value = row.plus(-1.5).select(curve.value, row.select(second, first));
        int[] rows = IntStream.range(0, y.length).map(i -> i % design.size()).toArray();
        double[][] columns = new double[curve.predictors.size() + 1][];
        Arrays.setAll(columns, k -> k < curve.predictors.size() ? Doubles.pick(design.predictor(k), rows) : which);
        return new Design(curve.with(value, "(part)", List.of(row)), columns, y, Uncertainties.NONE);
    }

    /** The weights make the loss a share of the squares of what is fitted. */
    private static boolean isExact(Solution found) {
        return found.loss < 1e-16;
    }

    /** Whether an exchange brings the parts into order. */
    boolean orders(double[] before, double[] after) {
        return keys.stream()
                .filter(j -> Math.abs(after[j] - before[j]) > 1e-9 * Math.abs(before[j]))
                .findFirst()
                .filter(j -> after[j] > before[j])
                .isPresent();
    }
}
