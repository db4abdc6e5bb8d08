package dev.bootfit.internal.solve.total;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.lanes.LaneFits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A user's formulas over the points of a design, and over what was fitted to them. It is filled once, and then only read. */
public final class DesignFormulas {
    private final Design design;
    private final Node loss = Node.input();
    private final Node measured;
    private final Totals totals;

    /** The names that stand for one number in each data set, and those that stand for a column. */
    private final Map<String, Node> numbers = new LinkedHashMap<>();

    private final Map<String, Node> columns = new LinkedHashMap<>();
    private final List<TotalFormula> formulas = new ArrayList<>();
    private final List<Map<Node, Node>> parts = new ArrayList<>();
    private final List<Node> graphs = new ArrayList<>();

    /** With no {@code estimates}, the formulas come before any fit, and cannot use one. */
    public DesignFormulas(Design design, Map<String, Node> estimates) {
        if (design.curve.predictorNames.contains(Design.WHITENED))
            throw new InputException("a formula of your own cannot go with a covariance matrix; drop one of them");
        this.design = design;
        measured = design.outside().select(Node.ZERO, Node.ONE);
        totals = new Totals(unused -> measured);
        Node n = totals.sum(Node.ONE, measured);
        numbers.put("n", n);
        numbers.put("dof", n.plus(design.size() - design.measured() - design.curve.size()));
        if (!estimates.isEmpty()) {
            numbers.put("chi2", loss);
            columns.put("fit", design.curve.value);
        }
        numbers.putAll(estimates);
        columns.put("x", design.curve.x());
        for (int i = 0; i < design.curve.predictors.size(); i++)
            columns.put(design.curve.predictorNames.get(i), design.curve.predictors.get(i));
        columns.put("y", design.y);
        if (design.stated.sx != null) columns.put("sx", design.sx);
        if (design.stated.sy != null) columns.put("sy", design.sy);
        if (design.stated.sx != null && design.stated.sy != null) columns.put("rho", design.rho);
    }

    /** Adds a formula, and returns its graph. */
    public Node add(TotalFormula formula) {
        Map<Node, Node> bound = totals.bind(formula, name -> meaning(formula, name));
        formulas.add(formula);
        parts.add(bound);
        graphs.add(Node.at(bound, formula.expression.root()));
        return graphs.get(graphs.size() - 1);
    }

    /** Lets later formulas use a graph by a name. */
    void name(String name, Node graph) {
        numbers.put(name, graph);
    }

    /** The sum of the squared residuals, with the parameters at these graphs. */
    Node squares(List<Node> values) {
        Map<Node, Node> at = new HashMap<>();
        for (int j = 0; j < values.size(); j++) at.put(design.curve.parameters.get(j), values.get(j));
        return totals.sum(design.y.minus(design.curve.value.substitute(at)).squared(), measured);
    }

    private Node meaning(TotalFormula formula, String name) {
        Node number = numbers.get(name);
        if (number != null) return number;
        Node column = columns.get(name);
        Node place = formula.expression.input(name);
        if (column == null) {
            List<String> known = Stream.concat(numbers.keySet().stream(), columns.keySet().stream())
                    .filter(one -> !one.startsWith("("))
                    .toList();
            throw formula.fault(
                    place,
                    "'" + name + "' is not known here; "
                            + (List.of("sx", "sy").contains(name)
                                    ? "state that uncertainty"
                                    : Spelling.hint(name, known)));
        }
        // An uncertainty that is the same at every point is a number too.
        if (formula.isOutside(name) && !column.isConstant())
            throw formula.fault(
                    place, "the column " + name + " must stand inside a statistic, as in mean(" + name + ")");
        return column;
    }

    /** Whether a graph takes its size from the scatter of the points, and so has their degrees of freedom. */
    boolean usesScatter(Node graph, boolean noiseIsKnown) {
        List<Node> fitted = new ArrayList<>(design.curve.parameters);
        totals.sums.forEach(sum -> fitted.add(sum.stand()));
        return graph.dependsOn(List.of(loss))
                || totals.sums.stream()
                        .anyMatch(sum -> graph.dependsOn(List.of(sum.stand()))
                                && sum.term().dependsOn(List.of(design.y))
                                && (!noiseIsKnown || sum.term().dependsOn(fitted)));
    }

    /** Evaluates graphs of these formulas on blocks. It serves one thread. */
    public final class Lanes {
        private final List<ProblemSweep> sweeps = new ArrayList<>();
        private final double[][] fitted;
        private final LaneTotals lanes;

        Lanes(List<Node> wanted, Layout layout, Block.Varying varying) {
            fitted = layout.newStrips(design.curve.size() + 1);
            Map<Node, double[]> given = new LinkedHashMap<>();
            for (int j = 0; j < fitted.length; j++)
                given.put(j < design.curve.size() ? design.curve.parameters.get(j) : loss, fitted[j]);
            lanes = new LaneTotals(
                    totals, wanted, layout, given, varying.count() ? design.count : Node.ONE, results -> {
                        sweeps.add(new ProblemSweep(Problem.unweighted(design), layout, varying, false, results));
                        return sweeps.get(sweeps.size() - 1).sweep;
                    });
            base(design.observed);
        }

        public void base(Sample sample) {
            for (ProblemSweep sweep : sweeps) sweep.base(sample);
        }

        /** A strip for each graph. */
        public double[][] run(Block block, LaneFits fits, int count) {
            for (int j = 0; j < fitted.length; j++)
                System.arraycopy(j < fits.values.length ? fits.values[j] : fits.loss, 0, fitted[j], 0, count);
            for (ProblemSweep sweep : sweeps) sweep.block(block);
            return lanes.run(count);
        }

        /** The graphs for one data set, if these lanes were made for one. */
        double[] of(Sample sample, double[] values, double itsLoss) {
            LaneFits fit = new LaneFits(values.length, 1, false);
            for (int j = 0; j < values.length; j++) fit.values[j][0] = values[j];
            fit.loss[0] = itsLoss;
            base(sample);
            return Mapping.lane(run(Block.of(sample), fit, 1), 0);
        }
    }

    Lanes lanes(List<Node> wanted, Layout layout, Block.Varying varying) {
        return new Lanes(wanted, layout, varying);
    }

    Lanes single(List<Node> wanted) {
        return new Lanes(wanted, Layout.along(design.size()), Block.Varying.COUNT);
    }

    /** Points at the innermost part of a formula that is not finite for a data set. */
    synchronized InputException whyUndefined(
            int index, Sample sample, double[] values, double itsLoss, String subject) {
        TotalFormula formula = formulas.get(index);
        List<Node> places = List.copyOf(parts.get(index).keySet());
        List<Node> sizes = places.stream()
                .map(place -> totals.sum(Node.at(parts.get(index), place).abs(), measured))
                .toList();
        double[] found = single(sizes).of(sample, values, itsLoss);
        int first = IntStream.range(0, found.length)
                .filter(i -> !Double.isFinite(found[i]))
                .findFirst()
                .orElse(-1);
        return first < 0
                ? formula.fault(Node.ZERO, subject + " is negative; check the formula")
                : formula.fault(
                        places.get(first),
                        subject
                                + " is not a finite number, since this is undefined for the data; look for a division by zero, or the root or logarithm of a negative number");
    }
}
