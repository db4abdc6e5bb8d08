package dev.bootfit.internal.solve.newton;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.freeze.NoiseGraphs;
import dev.bootfit.internal.solve.lanes.ActiveLanes;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.lanes.StepBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Newton's step towards the restricted maximum likelihood, with the curve taken as linear. The normal equations are summed at the present noise
 * parameters, and a little to either side of each. Their differences give the step in the noise, and how the curve follows it.
 */
public final class NoiseRound implements Round {
    /** The distance to either side, and the longest step, in standard errors. */
    private static final double PROBE = 0.02, LONGEST = 2;

    private static final int MOST_SUMS = 800;

    /**
     * A parameter of the noise that is estimated.
     *
     * @param probe the distance to either side, in the parameter or for φ in its atanh
     * @param covariate the derivative of each point's log σ by it, and {@code lagged} that of the point before
     * @param pace the share of its step to take, which is less for sets since they all move at once
     */
    private record Term(int index, double probe, Node covariate, Node lagged, double pace) {}

    private final NoiseGraphs graphs;
    private final boolean serial;
    private final ProblemSweep columns;
    private final Reduction reduction;

    /** The parameters of the curve and then of the noise, as inputs and by slot. */
    private final List<Node> now;

    private final double[][] state;

    /** The jacobian and the residual over σ, and then any logarithm of the level; and the same of the point before. */
    private final List<Node> stored, lagged;

    private final Node count = Node.input();
    private final Node times;
    private final Map<Node, double[]> pointColumns = new LinkedHashMap<>();
    private final Node linked;
    private final Reduction.Builder builder;

    public static boolean suits(NoiseGraphs graphs, Block.Varying varying) {
        int terms = graphs.noise.size()
                - NoiseStep.FIRST_SET
                + graphs.design.noise.terms().size();
        // A row that counts twice follows itself, which sums over the points cannot show.
        return NewtonLanes.suits(graphs.design)
                && !graphs.design.noise.hasNamed()
                && !(varying.count() && graphs.design.noise.has(NoiseTerm.AR1))
                && (1 + 2 * terms) * SummedFit.sums(graphs.design.curve.size()) <= MOST_SUMS;
    }

    public NoiseRound(NoiseGraphs graphs, Layout layout, Block.Varying varying, StepBasis basis, double[] centre) {
        this.graphs = graphs;
        Design design = graphs.design;
        serial = design.noise.has(NoiseTerm.AR1);
        Problem weighted = Problem.weighted(design, graphs.sigma.reciprocal());
        List<Node> outputs = new ArrayList<>(basis.project(weighted.criterion().jacobian()));
        outputs.add(weighted.criterion().residual());
        if (design.noise.has(NoiseTerm.POWER)) outputs.add(graphs.logLevel);
        stored = Node.inputs(outputs.size());
        lagged = Node.inputs(outputs.size());
        if (serial) outputs.addAll(List.copyOf(outputs));
        columns = new ProblemSweep(
                weighted, layout, varying, false, sweep -> outputs.forEach(sweep.lanes(graphs.noise)::output));

        now = Node.inputs(centre.length + graphs.noise.size());
        state = layout.newStrips(now.size());
        times = varying.count() ? count : Node.ONE;
        linked = serial ? column(i -> graphs.linked[i]) : Node.ZERO;
        builder = new Reduction.Builder(layout);
        List<Node> results = results(terms(centre), basis);
        builder.sweep
                .cells(stored)
                .cells(lagged)
                .cells(List.of(count))
                .points(List.copyOf(pointColumns.keySet()))
                .lanes(List.of(noise(NoiseStep.PHI)));
        reduction = new Reduction(builder, layout.lanes(), now, state, results);
        pointColumns.forEach(reduction.sweep()::bind);
        reduction.sweep().bind(noise(NoiseStep.PHI), state[centre.length + NoiseStep.PHI]);
        for (int k = 0; k < outputs.size(); k++) {
            double[] cells = layout.newCells();
            columns.sweep.into(k, cells, k / stored.size());
            reduction.sweep().bind((k < stored.size() ? stored : lagged).get(k % stored.size()), cells);
        }
    }

    private Node noise(int index) {
        return now.get(graphs.design.curve.size() + index);
    }

    /** One at the points that have a property, and zero at the rest. */
    private Node column(IntPredicate property) {
        Node input = Node.input();
        pointColumns.put(
                input,
                IntStream.range(0, graphs.sets.length)
                        .mapToDouble(i -> property.test(i) ? 1 : 0)
                        .toArray());
        return input;
    }

    private List<Term> terms(double[] centre) {
        Design design = graphs.design;
        int n = design.size();
        List<Term> terms = new ArrayList<>();
        if (design.noise.has(NoiseTerm.POWER)) {
            double[] z = Doubles.centred(
                    Problem.unweighted(design).evaluate(List.of(graphs.logLevel), design.observed, centre)[0]);
            int last = stored.size() - 1;
            terms.add(new Term(
                    NoiseStep.Q, PROBE / Math.sqrt(2 * Doubles.dot(z, z)), stored.get(last), lagged.get(last), 1));
        }
        if (serial) terms.add(new Term(NoiseStep.PHI, PROBE / Math.sqrt(n), Node.ZERO, Node.ZERO, 1));
        for (int k = NoiseStep.FIRST_SET; k < graphs.noise.size(); k++) {
            int set = k - NoiseStep.FIRST_SET;
            double share = (double)
                            Arrays.stream(graphs.sets).filter(own -> own == set).count()
                    / n;
            Node member = column(i -> graphs.sets[i] == set);
            terms.add(new Term(k, PROBE / Math.sqrt(2 * n * share * (1 - share)), member, member, 1 - share));
        }
        return terms;
    }

    /** The new state, the loss and the size of the step. */
    private List<Node> results(List<Term> terms, StepBasis basis) {
        int p = graphs.design.curve.size();
        Node phi = serial ? noise(NoiseStep.PHI) : Node.ZERO;
        Node dof = (times.is(1) ? Node.of(graphs.sets.length) : builder.sum(times, Node.ONE)).plus(-basis.size);
        SummedFit here = fit(basis.size, phi, Node.ZERO, Node.ZERO);
        List<Node> steps = new ArrayList<>(here.coefficients);
        List<Node> results = new ArrayList<>(now);
        Node size = here.explained.times(dof).over(here.sumOfSquares());
        for (Term term : terms) {
            SummedFit[] sides = new SummedFit[2];
            Node[] rises = new Node[2];
            Node covariates = term.index == NoiseStep.PHI ? Node.ZERO : builder.sum(times, term.covariate);
            for (int side = 0; side < 2; side++) {
                double shift = side == 0 ? -term.probe : term.probe;
                Node there = term.index == NoiseStep.PHI ? moved(phi, Node.of(shift)) : phi;
                sides[side] = fit(basis.size, there, term.covariate.times(shift), term.lagged.times(shift));
                rises[side] = rise(sides[side], here, dof).plus(covariates.times(2 * shift));
                if (term.index == NoiseStep.PHI)
                    rises[side] = rises[side].plus(
                            freshShare(there).over(freshShare(phi)).log().times(links()));
            }
            // In probes. The deviance rises by 1 in a standard error, which gives the bend that is to be expected.
            Node bend = Node.of(Op.MAX, rises[0].plus(rises[1]), Node.of(PROBE * PROBE / 4));
            Node wanted = within(rises[0].minus(rises[1]).over(bend).times(term.pace / 2), LONGEST / PROBE);
            Node next = next(term, wanted.times(term.probe));
            Node change = next.minus(noise(term.index));
            Node probes = (term.index == NoiseStep.PHI ? change.over(Node.ONE.minus(next.times(phi))) : change)
                    .times(1 / term.probe);
            results.set(p + term.index, next);
            size = size.plus(probes.squared().times(bend).times(0.5));
            for (int k = 0; k < basis.size; k++)
                steps.set(
                        k,
                        steps.get(k)
                                .plus(sides[1].coefficients
                                        .get(k)
                                        .minus(sides[0].coefficients.get(k))
                                        .times(probes.times(0.5))));
        }
        for (int j = 0; j < p; j++) results.set(j, now.get(j).plus(basis.change(j, steps)));
        List<Node> sets = results.subList(p + NoiseStep.FIRST_SET, results.size());
        Node mean = sets.stream().reduce(Node.ZERO, Node::plus).times(1.0 / Math.max(1, sets.size()));
        sets.replaceAll(set -> set.minus(mean));
        results.add(here.sumOfSquares());
        results.add(size);
        return results;
    }

    /** The fit with this φ, and with each point's σ multiplied by the exponential of a small number. */
    private SummedFit fit(int size, Node phi, Node small, Node smallBefore) {
        Node gain = freshShare(phi).sqrt().reciprocal();
        Node own = linked.times(gain.plus(-1)).plus(1).times(decay(small));
        Node carried = linked.times(phi.times(gain)).times(decay(smallBefore));
        List<Node> white = new ArrayList<>();
        List<Node> sums = new ArrayList<>();
        for (int a = 0; a <= size; a++) {
            white.add(own.times(stored.get(a)).minus(carried.times(lagged.get(a))));
            for (int b = 0; b <= a; b++) sums.add(builder.sum(times.times(white.get(a)), white.get(b)));
        }
        return new SummedFit(sums, size);
    }

    /** exp(−small). */
    private static Node decay(Node small) {
        return small.times(-1.0 / 6)
                .plus(0.5)
                .times(small)
                .plus(-1)
                .times(small)
                .plus(1);
    }

    /** That of −2 log of the restricted likelihood, but for the determinant of the noise's own covariance. */
    private static Node rise(SummedFit there, SummedFit here, Node dof) {
        Node determinant = Node.ONE;
        for (int k = 0; k < here.coefficients.size(); k++)
            determinant = determinant.times(there.pivots.get(k).over(here.pivots.get(k)));
        return there.sumOfSquares().over(here.sumOfSquares()).log().times(dof).plus(determinant.log());
    }

    private double links() {
        return Arrays.stream(Node.at(pointColumns, linked)).sum();
    }

    private static Node freshShare(Node phi) {
        return Node.ONE.minus(phi.squared());
    }

    /** A correlation whose atanh has moved by about so much. */
    private static Node moved(Node phi, Node step) {
        return phi.plus(step).over(phi.times(step).plus(1));
    }

    /** A parameter after a step, within its range. */
    private Node next(Term term, Node step) {
        if (term.index == NoiseStep.PHI)
            return within(moved(noise(term.index), within(step, 0.5)), 1 - 1.0 / graphs.sets.length);
        Node next = noise(term.index).plus(step);
        return term.index == NoiseStep.Q ? within(next, NoiseStep.MOST_POWER) : next;
    }

    private static Node within(Node value, double most) {
        return Node.of(Op.MAX, Node.of(Op.MIN, value, Node.of(most)), Node.of(-most));
    }

    @Override
    public void base(Sample base) {
        columns.base(base);
    }

    @Override
    public double[] step(ActiveLanes active, LaneFits bySlot, boolean first) {
        int slots = active.slots();
        columns.sweep.bind(graphs.noise, bySlot.noise);
        columns.block(active.block());
        columns.run(bySlot.values, slots);
        for (int k = 0; k < state.length; k++) System.arraycopy(row(bySlot, k), 0, state[k], 0, slots);
        reduction.sweep().bind(count, active.block().count);
        double[][] results = reduction.run(slots);
        for (int k = 0; k < state.length; k++) System.arraycopy(results[k], 0, row(bySlot, k), 0, slots);
        System.arraycopy(results[state.length], 0, bySlot.loss, 0, slots);
        return results[state.length + 1];
    }

    private static double[] row(LaneFits fits, int index) {
        return index < fits.values.length ? fits.values[index] : fits.noise[index - fits.values.length];
    }
}
