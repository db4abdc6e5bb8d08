package dev.bootfit.internal.simulate.generate;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.noise.NoiseShape;
import it.unimi.dsi.fastutil.doubles.Double2IntOpenHashMap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Works out one {@link DrawFormula} on a block: each of its calls in turn, and then the rest. Every draw has streams of its own. It serves one thread. */
final class FormulaCells {
    /** Where the numbers of a name are: a column of points, a strip of lanes, or cells. */
    enum Shape {
        POINTS,
        LANES,
        CELLS
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Source(Shape shape, double[] values) {}

    private interface Step {
        void run(long first, int count);
    }

    final double[] cells;
    private final DrawFormula formula;
    private final Layout layout;
    private final Map<Node, Node> constants;
    private final Map<Node, Source> sources;
    private final List<Step> steps = new ArrayList<>();

    /** Each input of the formula is in one of the two maps. */
    FormulaCells(DrawFormula formula, Layout layout, long seed, Map<Node, Node> constants, Map<Node, Source> sources) {
        this.formula = formula;
        this.layout = layout;
        this.constants = constants;
        this.sources = new LinkedHashMap<>(sources);
        int draws = 0;
        for (DrawFormula.Call call : formula.calls) {
            boolean isRandom = call.kind() == DrawFormula.Kind.DRAW || call.kind() == DrawFormula.Kind.SERIES;
            double[] values = isRandom ? draw(call, Xoshiro.child(formula.key(seed), draws++)) : shared(call);
            this.sources.put(call.stand(), new Source(Shape.CELLS, values));
        }
        Source whole = this.sources.get(formula.expression.root());
        cells = whole != null && whole.shape == Shape.CELLS ? whole.values : evaluate(formula.expression.root(), 0);
    }

    void run(long first, int count) {
        for (Step step : steps) step.run(first, count);
    }

    /** A draw is NaN where its arguments are impossible. That is a fault only if it reaches the result, which it does not from a branch that is not taken. */
    private double[] draw(DrawFormula.Call call, long key) {
        Node allowed = call.allowed();
        if (allowed.substitute(constants).is(0) && !hasBranches())
            throw impossible(
                    call,
                    call.arguments().stream()
                            .mapToDouble(graph -> graph.substitute(constants).value())
                            .toArray(),
                    "");
        UnaryOperator<Node> guarded = graph -> allowed.select(graph, Node.of(Double.NaN));
        Leaves leaves = new Leaves() {
            @Override
            public Node normal() {
                return NoiseShape.normalPair().get(0);
            }

            @Override
            public Node drawn(List<Node> arguments, Sampler sampler) {
                return oneByOne(arguments.stream().map(guarded).toList(), sampler, Xoshiro.child(key, -1));
            }
        };
        if (call.kind() == DrawFormula.Kind.DRAW)
            return evaluate(guarded.apply(call.law().draw(call.arguments(), leaves)), key);
        double[] phi = evaluate(call.arguments().get(0), 0);
        double[] series = evaluate(guarded.apply(leaves.normal()), key);
        steps.add((first, count) -> {
            for (int i = 1, stride = layout.stride(); i < layout.points(); i++)
                for (int at = i * stride; at < i * stride + count; at++)
                    series[at] = phi[at] * series[at - stride] + Math.sqrt(1 - phi[at] * phi[at]) * series[at];
        });
        return series;
    }

    private boolean hasBranches() {
        return Node.order(List.of(formula.expression.root()), Set.of()).stream()
                .anyMatch(node -> node.op() == Op.SELECT);
    }

    private Node oneByOne(List<Node> arguments, Leaves.Sampler sampler, long key) {
        double[][] given = arguments.stream().map(graph -> evaluate(graph, 0)).toArray(double[][]::new);
        double[] values = layout.newCells();
        double[] here = new double[given.length];
        Xoshiro random = new Xoshiro(0);
        steps.add((first, count) -> {
            for (int lane = 0; lane < count; lane++) {
                random.reset(Xoshiro.child(key, first + lane));
                for (int i = 0, at = lane; i < layout.points(); i++, at += layout.stride()) {
                    boolean possible = true;
                    for (int k = 0; k < here.length; k++) {
                        here[k] = given[k][at];
                        possible &= Double.isFinite(here[k]);
                    }
                    values[at] = possible ? sampler.draw(random, here) : Double.NaN;
                }
            }
        });
        Node input = Node.input();
        sources.put(input, new Source(Shape.CELLS, values));
        return input;
    }

    /** The inner formula is drawn for every row, and each row then takes the value of the first that shares it. */
    private double[] shared(DrawFormula.Call call) {
        double[] labels =
                call.kind() == DrawFormula.Kind.PER ? evaluate(call.arguments().get(0), 0) : layout.newCells();
        double[] values = evaluate(call.arguments().get(call.arguments().size() - 1), 0);
        Double2IntOpenHashMap firsts = new Double2IntOpenHashMap();
        steps.add((first, count) -> {
            int stride = layout.stride();
            for (int lane = 0; lane < count; lane++) {
                firsts.clear();
                for (int i = 0, at = lane, from = lane; i < layout.points(); i++, at += stride) {
                    if (i == 0 || labels[at] != labels[at - stride]) {
                        from = firsts.getOrDefault(labels[at] + 0.0, at);
                        firsts.put(labels[at] + 0.0, from);
                    }
                    values[at] = Double.isNaN(labels[at]) ? Double.NaN : values[from];
                }
            }
        });
        return values;
    }

    /** Adds a step that puts a graph into new cells. Any uniform numbers in it come from the streams of the key. */
    private double[] evaluate(Node graph, long key) {
        double[] values = layout.newCells();
        Sweep sweep = sweep(graph, values);
        boolean draws = Node.order(List.of(graph), Set.of()).stream().anyMatch(node -> node.op() == Op.UNIFORM);
        steps.add((first, count) -> {
            if (draws && layout.isAlong()) sweep.streams().seed(Xoshiro.child(key, first), 0, Layout.WIDTH);
            else if (draws) sweep.streams().seed(key, first, count);
            sweep.run(count);
        });
        return values;
    }

    private Sweep sweep(Node graph, double[] into) {
        Sweep.Builder builder = new Sweep.Builder(layout);
        sources.forEach((input, source) -> {
            switch (source.shape) {
                case POINTS -> builder.points(List.of(input));
                case LANES -> builder.lanes(List.of(input));
                case CELLS -> builder.cells(List.of(input));
            }
        });
        Sweep sweep = builder.output(graph.substitute(constants)).build().into(0, into);
        sources.forEach((input, source) -> sweep.bind(input, source.values));
        return sweep;
    }

    /** Refuses a result that is undefined in any of the lanes, and says why. */
    void check(long first, int count, IntPredicate counts) {
        int stride = layout.stride();
        double sum = 0;
        if (layout.isAlong()) for (int i = 0; i < layout.points(); i++) sum += cells[i];
        else
            for (int i = 0; i < layout.points(); i++)
                for (int at = i * stride; at < i * stride + count; at++) sum += cells[at];
        for (int lane = 0; Double.isNaN(sum) && lane < count; lane++)
            for (int i = 0; counts.test(lane) && i < layout.points(); i++)
                if (Double.isNaN(cells[i * stride + lane]))
                    throw why(
                            i * stride + lane,
                            count,
                            " in " + (formula.isTruth ? "" : "row " + (i + 1) + " of ") + "repetition "
                                    + (first + lane + 1));
    }

    private InputException why(int cell, int count, String where) {
        double[] scratch = layout.newCells();
        ToDoubleFunction<Node> there = graph -> {
            sweep(graph, scratch).run(count);
            return scratch[cell];
        };
        for (DrawFormula.Call call : formula.calls)
            if (there.applyAsDouble(call.allowed()) == 0)
                return impossible(
                        call, call.arguments().stream().mapToDouble(there).toArray(), where);
        return formula.fault(Recipe.undefined(where));
    }

    private InputException impossible(DrawFormula.Call call, double[] arguments, String where) {
        String given = Arrays.stream(arguments)
                .mapToObj(value -> Double.isFinite(value)
                        ? new BigDecimal(value)
                                .round(new MathContext(4))
                                .stripTrailingZeros()
                                .toPlainString()
                        : Double.toString(value))
                .collect(Collectors.joining(", "));
        return formula.fault(call.stand(), call.needs() + ", but" + where + " is given (" + given + ")");
    }
}
