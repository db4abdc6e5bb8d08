package dev.bootfit.internal.simulate.replicate;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.limits.check.Examiner;
import dev.bootfit.internal.limits.check.Linearisation;
import dev.bootfit.internal.limits.residual.Sandwich;
import dev.bootfit.internal.model.noise.SandwichKind;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cluster-robust errors by which the wild cluster bootstrap is studentized. It serves one thread. */
public final class ClusterErrors {
    private final Examiner examiner;
    private final int[] clusters;
    private final Block block;

    /** Null unless the fit and all its quantities are linear. Each residual then has one weight in all replicates, so the errors are found in lanes. */
    private final @Nullable ProblemSweep residuals;

    private final double[] cells;

    /** By quantity and point, about the last centre; and the weighted sums by cluster and lane. */
    private double[][] weights = new double[0][];

    private final double[][] sums;
    private @Nullable Centre weighed;

    private ClusterErrors(SolvedProblem fitted, int[] clusters, Block block) {
        examiner = new Examiner(fitted);
        this.clusters = clusters;
        this.block = block;
        boolean linear = isLinear(fitted);
        cells = linear ? block.layout.newCells() : new double[0];
        sums = block.layout.newStrips(linear ? Arrays.stream(clusters).max().orElse(0) + 1 : 0);
        residuals = linear
                ? new ProblemSweep(
                        fitted.method.problem,
                        block.layout,
                        block.varying,
                        false,
                        builder ->
                                builder.output(fitted.method.problem.criterion().residual()))
                : null;
        if (residuals != null) residuals.sweep.into(0, cells);
    }

    private static boolean isLinear(SolvedProblem fitted) {
        Design design = fitted.design();
        List<Node> parameters = design.curve.parameters;
        boolean hasStillWeights =
                (fitted.method.weights() == Method.Weights.EQUAL || fitted.method.weights() == Method.Weights.STATED)
                        && !design.noise.usesY()
                        && !design.noise.usesFit();
        return hasStillWeights
                && !design.isExtended()
                && fitted.quantities.readings().isEmpty()
                && Stream.concat(Stream.of(design.curve.value), fitted.quantities.graphs().stream())
                        .allMatch(graph -> Derivatives.isLinear(graph, parameters));
    }

    /** The cluster of each point; empty for any other scheme. */
    public static Optional<int[]> clusters(SolvedProblem fitted, Scheme scheme) {
        return scheme.isWild() && !scheme.clusters().isEmpty() && fitted.method.hasCriterion()
                ? Optional.of(scheme.units(fitted.design().measured()).ofRows())
                : Optional.empty();
    }

    /** For the replicates that are drawn into a block. */
    static Optional<ClusterErrors> of(SolvedProblem fitted, Scheme scheme, Block block) {
        return clusters(fitted, scheme).map(clusters -> new ClusterErrors(fitted, clusters, block));
    }

    /** Puts those of the replicates just fitted about a centre into a strip for each quantity. {@code replicate} gives each with its fit. */
    void find(Centre centre, LaneFits fits, int lanes, IntFunction<Centre> replicate, double[][] errors) {
        if (residuals != null) inLanes(residuals, centre, fits, lanes, errors);
        for (int lane = 0; residuals == null && lane < lanes; lane++) {
            if (!fits.outcomes[lane].usable) continue;
            Linearisation one = examiner.linearise(replicate.apply(lane));
            for (int q = 0; q < errors.length; q++)
                errors[q][lane] = one.sandwich(q, clusters, SandwichKind.HC2).error();
        }
    }

    private void inLanes(ProblemSweep pass, Centre centre, LaneFits fits, int lanes, double[][] errors) {
        if (!centre.equals(weighed)) {
            Linearisation data = examiner.linearise(centre);
            weights = IntStream.range(0, errors.length)
                    .mapToObj(q -> Sandwich.weightsOfResiduals(
                            data.model(), data.influences().apply(q), clusters))
                    .toArray(double[][]::new);
            weighed = centre;
            pass.base(centre.sample);
        }
        pass.block(block);
        pass.run(fits.values, lanes);
        for (int q = 0; q < errors.length; q++) {
            for (double[] sum : sums) Arrays.fill(sum, 0);
            for (int i = 0; i < clusters.length; i++) {
                double[] sum = sums[clusters[i]];
                double weight = weights[q][i];
                for (int lane = 0, row = i * block.layout.stride(); lane < lanes; lane++)
                    sum[lane] += weight * cells[row + lane];
            }
            for (int lane = 0; lane < lanes; lane++) {
                double squares = 0;
                for (double[] sum : sums) squares += sum[lane] * sum[lane];
                errors[q][lane] = Math.sqrt(squares);
            }
        }
    }
}
