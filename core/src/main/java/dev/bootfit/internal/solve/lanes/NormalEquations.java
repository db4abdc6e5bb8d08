package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Strips;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.model.problem.SetStructure;
import dev.bootfit.internal.solve.careful.Restraint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** JᵀJ, Jᵀr and the loss of every lane, as strips in that order. */
final class NormalEquations {
    final int firstDescent;
    final int lossStrip;
    final MatrixPattern pattern;

    final Problem problem;
    final Layout layout;
    final Block.Varying varying;
    private final StepBasis basis;
    private final @Nullable Mapping restraintRow;
    private final double[][] restraintInputs;
    private final double[][] sums;
    /** With parameters by lane, and shared. Each is made when first needed. */
    private final @Nullable ProblemSweep[] passes = new ProblemSweep[2];

    private @Nullable ProblemSweep descentOnly;
    private final double[][] descents;
    private final @Nullable SetEquations bySets;
    private Sample base;

    /** Further graphs that the shared pass sums with the residuals. */
    private List<Node> extras = List.of();

    NormalEquations(Problem problem, Layout layout, Block.Varying varying, StepBasis basis, Restraint restraint) {
        this.problem = problem;
        this.layout = layout;
        this.varying = varying;
        this.basis = basis;
        base = problem.design().observed;
        firstDescent = LaneCholesky.at(basis.size, 0);
        lossStrip = firstDescent + basis.size;
        sums = new double[lossStrip + 1][];
        descents = layout.newStrips(basis.size);
        restraintRow = restraint.pulls() ? restraint.row(problem.curve(), layout.lanes(), basis::project) : null;
        restraintInputs = layout.newStrips(problem.curve().size() + 1);
        SetStructure sets =
                basis.parameters.length > 0 ? SetStructure.of(problem).orElse(null) : null;
        pattern = new MatrixPattern(
                IntStream.range(0, basis.size)
                        .map(k -> sets == null || restraint.pulls() ? -1 : sets.setOf(basis.parameters[k]))
                        .toArray(),
                layout.lanes());
        bySets = sets == null
                ? null
                : new SetEquations(
                        sets,
                        layout,
                        varying,
                        basis,
                        pattern,
                        builder -> declare(builder, sets.criterion, sets.criterion.jacobian()));
        if (bySets != null) bySets.base(base);
    }

    Sample base() {
        return base;
    }

    void base(Sample sample, double target) {
        base = sample;
        if (descentOnly != null) descentOnly.base(sample);
        if (bySets != null) bySets.base(sample);
        for (ProblemSweep pass : passes) if (pass != null) pass.base(sample);
        Arrays.fill(restraintInputs[restraintInputs.length - 1], target);
    }

    /** The sums at {@code parameters}. If all lanes stand at {@code shared}, the model is evaluated only once. */
    double[][] at(double[][] parameters, double @Nullable [] shared, Block block, int n) {
        if (bySets != null) System.arraycopy(bySets.at(parameters, block, n), 0, sums, 0, sums.length);
        else sumAllPoints(parameters, shared, block, n);
        if (restraintRow != null) {
            System.arraycopy(parameters, 0, restraintInputs, 0, parameters.length);
            add(restraintRow.apply(restraintInputs, n), n);
        }
        return sums;
    }

    private void sumAllPoints(double[][] parameters, double @Nullable [] shared, Block block, int n) {
        ProblemSweep pass = pass(shared != null);
        pass.block(block);
        if (shared != null) pass.run(shared, n);
        else pass.run(parameters, n);
        for (int i = 0; i < sums.length; i++) sums[i] = pass.sweep.sum(i);
        if (problem.criterion().adjustment() != null) {
            for (int lane = 0; lane < n; lane++) if (!pass.isSettled(lane)) sums[lossStrip][lane] = Double.NaN;
        }
    }

    private void add(double[][] row, int n) {
        for (int i = 0; i <= basis.size; i++) {
            for (int j = 0; j <= i; j++) {
                double[] sum = sums[LaneCholesky.at(i, j)];
                Strips.fma(row[(i + 1) % row.length], row[(j + 1) % row.length], sum, sum, n);
            }
        }
    }

    private ProblemSweep pass(boolean shared) {
        ProblemSweep pass = passes[shared ? 1 : 0];
        if (pass == null) {
            pass = new ProblemSweep(problem, layout, varying, shared, builder -> {
                declare(
                        builder,
                        problem.criterion(),
                        basis.project(problem.criterion().jacobian()));
                if (shared)
                    for (Node extra : extras) builder.sum(problem.criterion().residual(), extra);
            });
            pass.base(base);
            passes[shared ? 1 : 0] = pass;
        }
        return pass;
    }

    /** Has these graphs summed with the residuals wherever all lanes stand at one point. It must come before any such sums. */
    void alsoSum(List<Node> graphs) {
        extras = graphs;
    }

    /** One of those sums. */
    double[] extra(int index) {
        return pass(true).sweep.sum(sums.length + index);
    }

    private Node count() {
        return varying.count() ? problem.design().count : Node.ONE;
    }

    private void declare(Sweep.Builder builder, Criterion criterion, List<Node> jacobian) {
        Node count = count();
        for (int i = 0; i < jacobian.size(); i++) {
            for (int j = 0; j <= i; j++) builder.sum(count.times(jacobian.get(i)), jacobian.get(j));
        }
        declareDescent(builder, criterion, jacobian);
    }

    private void declareDescent(Sweep.Builder builder, Criterion criterion, List<Node> jacobian) {
        Node count = count();
        Node counted = count.times(criterion.residual());
        for (Node column : jacobian) builder.sum(counted, column);
        Node loss = criterion.loss();
        if (loss == null) builder.sum(counted, criterion.residual());
        else builder.sum(count, loss);
    }

    /** The same, but JᵀJ is not summed: its strips are those of {@code kept}. */
    double[][] keeping(double[][] kept, double[][] parameters, Block block, int n) {
        if (descentOnly == null) {
            descentOnly = new ProblemSweep(
                    problem,
                    layout,
                    varying,
                    false,
                    builder -> declareDescent(
                            builder, problem.criterion(), problem.criterion().jacobian()));
            descentOnly.base(base);
        }
        descentOnly.block(block);
        descentOnly.run(parameters, n);
        System.arraycopy(kept, 0, sums, 0, firstDescent);
        for (int k = 0; k < basis.size; k++) {
            sums[firstDescent + k] = descents[k];
            basis.project(k, descentOnly.sweep::sum, descents[k], n);
        }
        sums[lossStrip] = descentOnly.sweep.sum(parameters.length);
        return sums;
    }

    /** Whether lanes that stand at one point have the same JᵀJ, whatever their data. */
    boolean sharesMatrix() {
        List<Node> y = List.of(problem.design().y);
        return !varying.x()
                && !varying.count()
                && problem.criterion().adjustment() == null
                && problem.criterion().jacobian().stream().noneMatch(column -> column.dependsOn(y));
    }

    /** Whether each point adds to few of the sums, however many they are. */
    boolean isBySets() {
        return bySets != null;
    }
}
