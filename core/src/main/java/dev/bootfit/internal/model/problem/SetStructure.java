package dev.bootfit.internal.model.problem;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Simple;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The criterion of a model with separate parameters, as any one set sees it. A point depends only on the shared parameters and those
 * of its own set, so the work on it does not grow with the number of sets.
 */
public final class SetStructure {
    /** With fewer sets, one sweep over all the points is as fast. */
    private static final int LEAST_SETS = 4;

    /** Its jacobian is by the local parameters: the shared ones, then one for each that is separate. */
    public final Criterion criterion;

    final Design design;
    final List<Node> locals;
    private final List<Part> parts;

    /**
     * One set.
     *
     * @param rows its points
     * @param places the parameter that each local one stands for, or −1 where it is fixed
     * @param fixed the values of those that are fixed
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Part(int[] rows, int[] places, double[] fixed) {}

    private SetStructure(Design design, Criterion criterion, List<Node> locals, List<Part> parts) {
        this.design = design;
        this.criterion = criterion;
        this.locals = locals;
        this.parts = parts;
    }

    public List<Part> parts() {
        return parts;
    }

    /** Empty unless the sets differ only by plain parameters or constants, and x is exact. */
    public static Optional<SetStructure> of(Problem problem) {
        if (!problem.curve().predictorNames.contains(Data.SET)) return Optional.empty();
        return problem.design().structures.computeIfAbsent(problem.criterion(), unused -> find(problem));
    }

    private static Optional<SetStructure> find(Problem problem) {
        Curve curve = problem.curve();
        Criterion whole = problem.criterion();
        int column = curve.predictorNames.indexOf(Data.SET);
        if (column < 1 || whole.adjustment() != null || curve.value.isWhole()) return Optional.empty();
        int[] sets = problem.design().sets();
        int[] numbers = Arrays.stream(sets).distinct().sorted().toArray();
        List<Node> hubs = Node.order(List.of(whole.residual()), Set.of()).stream()
                .filter(node -> node.hasFunction() && node.function() == Simple.HUB)
                .toList();
        if (hubs.isEmpty() || numbers.length < LEAST_SETS) return Optional.empty();

        Node set = curve.predictors.get(column);
        Map<Node, Node> standIns = new HashMap<>();
        hubs.forEach(hub -> standIns.put(hub, Node.input()));
        Node residual = whole.residual().substitute(standIns);
        Node loss = whole.loss() == null ? null : whole.loss().substitute(standIns);
        if (residual.dependsOn(List.of(set)) || (loss != null && loss.dependsOn(List.of(set)))) return Optional.empty();

        List<Node> used = Node.order(List.of(residual), Set.of());
        List<Node> shared = curve.parameters.stream().filter(used::contains).toList();
        List<Node> locals = new ArrayList<>(shared);
        List<Node> jacobian = new ArrayList<>();
        for (Node parameter : shared)
            jacobian.add(
                    whole.jacobian().get(curve.parameters.indexOf(parameter)).substitute(standIns));
        List<List<Node>> members = new ArrayList<>();
        Set<Node> taken = new HashSet<>(shared);
        for (Node hub : hubs) {
            List<Node> own = Arrays.stream(numbers)
                    .mapToObj(number -> hub.arg(0).substitute(Map.of(set, Node.of(number))))
                    .toList();
            List<Node> free =
                    own.stream().filter(member -> !member.isConstant()).toList();
            if (!curve.parameters.containsAll(free) || !Collections.disjoint(taken, free)) return Optional.empty();
            taken.addAll(free);
            members.add(own);
            locals.add(Node.at(standIns, hub));
            // Within its set, the derivative by any member is that by the hub.
            jacobian.add(
                    free.isEmpty()
                            ? Node.ZERO
                            : whole.jacobian()
                                    .get(curve.parameters.indexOf(free.get(0)))
                                    .substitute(standIns)
                                    .substitute(Map.of(set, Node.of(numbers[own.indexOf(free.get(0))]))));
        }
        List<Part> parts = IntStream.range(0, numbers.length)
                .mapToObj(k -> {
                    List<Node> own = Stream.concat(
                                    shared.stream(), members.stream().map(each -> each.get(k)))
                            .toList();
                    return new Part(
                            IntStream.range(0, sets.length)
                                    .filter(i -> sets[i] == numbers[k])
                                    .toArray(),
                            own.stream().mapToInt(curve.parameters::indexOf).toArray(),
                            own.stream()
                                    .mapToDouble(node -> node.isConstant() ? node.value() : 0)
                                    .toArray());
                })
                .toList();
        return Optional.of(new SetStructure(
                problem.design(),
                new Criterion(residual, jacobian, loss, whole.descends(), curve.x(), null),
                locals,
                parts));
    }

    /** The one set whose points depend on a parameter, or −1 if there are several. */
    public int setOf(int parameter) {
        int[] users = IntStream.range(0, parts.size())
                .filter(set -> Arrays.stream(parts.get(set).places).anyMatch(place -> place == parameter))
                .toArray();
        return users.length == 1 ? users[0] : -1;
    }
}
