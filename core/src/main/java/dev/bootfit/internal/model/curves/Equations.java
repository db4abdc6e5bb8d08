package dev.bootfit.internal.model.curves;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Simple;
import dev.bootfit.internal.engine.graph.Whole;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.result.Note;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A system of ordinary differential equations with its starting values. Its species are functions of the variable and of the other names that it
 * uses. Two systems of one text are equal, so that the formulas of a joint model integrate theirs once.
 */
public final class Equations implements Whole.Family {
    /** In the place of a species: the code of the {@link Integrator.End} of the integration. */
    static final int END = -1;

    /** A species, or its derivative by the arguments in {@code by}, which rise. */
    record Solved(Equations family, int species, List<Integer> by) implements Whole {
        Solved and(int argument) {
            return new Solved(
                    family,
                    species,
                    Stream.concat(by.stream(), Stream.of(argument)).sorted().toList());
        }

        @Override
        public Node slope(Node use, List<Node> argumentSlopes) {
            Node sum = argumentSlopes.get(0).is(0)
                    ? Node.ZERO
                    : new Sensitivities(family).rateAt(this, use.args()).times(argumentSlopes.get(0));
            for (int j = 1; j < argumentSlopes.size(); j++) {
                if (argumentSlopes.get(j).is(0)) continue;
                family.checkSmooth(j);
                sum = sum.plus(Node.call(and(j), use.args()).times(argumentSlopes.get(j)));
            }
            return sum;
        }
    }

    /** The variable, then the constants. */
    final List<Node> arguments;

    final List<Node> states, rates, starts;
    final double origin;
    /** What the rates test, where they jump. */
    final List<Node> switches;
    /** Whether it is integrated only well enough to compare starts. */
    final boolean isRough;

    private final String text;
    private final List<String> names, argumentNames;

    Equations(
            String text,
            List<String> names,
            Map<String, Node> arguments,
            List<Node> states,
            List<Node> rates,
            List<Node> starts,
            double origin) {
        this.text = text;
        isRough = false;
        this.names = names;
        this.arguments = List.copyOf(arguments.values());
        argumentNames = List.copyOf(arguments.keySet());
        this.states = states;
        this.rates = List.copyOf(rates);
        this.starts = starts.stream()
                .map(start -> start.substitute(Map.of(this.arguments.get(0), Node.of(origin))))
                .toList();
        this.origin = origin;
        Set<Node.Function> jumping = Set.of(Simple.EDGE, Simple.SIGN, Simple.FLOOR, Simple.ROUND);
        switches = Node.order(rates, Set.of()).stream()
                .filter(node -> node.hasFunction() && jumping.contains(node.function()))
                .map(node -> node.arg(0))
                .toList();
        if (Stream.concat(rates.stream(), starts.stream()).anyMatch(Convolution::isIn))
            throw new InputException("an equation cannot hold a convolution; convolve its species in the response");
        if (switches.stream().anyMatch(test -> test.dependsOn(states))) throw jumps("a species");
    }

    private Equations(Equations exact) {
        isRough = true;
        text = exact.text;
        names = exact.names;
        arguments = exact.arguments;
        argumentNames = exact.argumentNames;
        states = exact.states;
        rates = exact.rates;
        starts = exact.starts;
        origin = exact.origin;
        switches = exact.switches;
    }

    /** A graph for a search, whose wild guesses would each take thousands of steps. Without a system it is the graph itself. */
    public static Node rough(Node graph) {
        if (!isIn(graph)) return graph;
        Map<Equations, Equations> rough = new HashMap<>();
        return Node.rewrite(
                        List.of(graph),
                        (old, args) -> old.hasFunction() && old.function() instanceof Solved use
                                ? Node.call(
                                        new Solved(
                                                rough.computeIfAbsent(use.family, Equations::new), use.species, use.by),
                                        args)
                                : old.with(args))
                .get(0);
    }

    /** The sensitivities would miss what a moving jump adds, and the errors would be wrong. */
    private void checkSmooth(int argument) {
        if (switches.stream()
                .anyMatch(test ->
                        test.dependsOn(List.of(arguments.get(argument))) && test.dependsOn(arguments.subList(0, 1))))
            throw jumps(argumentNames.get(argument));
    }

    private static InputException jumps(String mover) {
        return new InputException("a rate jumps at a place that moves with " + mover
                + ", which the errors cannot follow; smooth the jump as tanh does, use min or max, or fix its place");
    }

    /** Each species at these arguments, by its name. */
    Map<String, Node> species(List<Node> at) {
        Map<String, Node> all = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) all.put(names.get(i), Node.call(new Solved(this, i, List.of()), at));
        return all;
    }

    private static Optional<Node> useIn(Node graph) {
        return !graph.isWhole()
                ? Optional.empty()
                : Node.order(List.of(graph), Set.of()).stream()
                        .filter(node -> node.hasFunction() && node.function() instanceof Solved)
                        .findFirst();
    }

    public static boolean isIn(Node graph) {
        return useIn(graph).isPresent();
    }

    /** Every species of the system in a graph, observed or not; none if it holds no system. */
    public static Map<String, Node> speciesIn(Node graph) {
        return useIn(graph)
                .map(use -> ((Solved) use.function()).family.species(use.args()))
                .orElse(Map.of());
    }

    /** Refuses a system whose variable is no predictor. */
    public static void checkVariable(Node graph, List<Node> predictors) {
        useIn(graph).filter(use -> !use.arg(0).dependsOn(predictors)).ifPresent(use -> {
            String name = ((Solved) use.function()).family.argumentNames.get(0);
            throw new InputException("the equations are in " + name + ", but the data have no such column; write d"
                    + name + " with the column's own name, or write dx to use whichever is x");
        });
    }

    /** Why the system in a graph cannot be integrated, if it cannot. {@code evaluate} gives a graph's values at the points. */
    public static Optional<Note> trouble(Node graph, Function<Node, double[]> evaluate) {
        return useIn(graph)
                .map(use -> Node.call(new Solved(((Solved) use.function()).family, END, List.of()), use.args()))
                .map(end -> Arrays.stream(evaluate.apply(end)).max().orElse(0))
                .flatMap(code -> Arrays.stream(Integrator.End.values())
                        .filter(end -> end.code == code)
                        .findFirst())
                .flatMap(end -> switch (end) {
                    case REACHED -> Optional.empty();
                    case STIFF ->
                        Optional.of(
                                Note.of(
                                        "too-stiff",
                                        "the equations are too stiff to integrate: something in them is over a thousand times faster than the span of the data. Take the fast step as instant, or give starts and bounds that keep it slower"));
                    case UNBOUNDED ->
                        Optional.of(
                                Note.of(
                                        "blows-up",
                                        "the solution of the equations blows up or is undefined before the last point; check their signs and starting values, or give starts and bounds"));
                });
    }

    @Override
    public Whole.Evaluator evaluator(Layout layout, List<Whole> wanted) {
        return new SystemRun(
                this, layout, wanted.stream().map(Solved.class::cast).toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Equations same && text.equals(same.text) && isRough == same.isRough;
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }
}
