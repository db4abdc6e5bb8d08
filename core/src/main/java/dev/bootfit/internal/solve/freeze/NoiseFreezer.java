package dev.bootfit.internal.solve.freeze;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Whole;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.named.ClusterError;
import dev.bootfit.internal.model.named.NamedNoise;
import dev.bootfit.internal.model.named.NoiseLikelihood;
import dev.bootfit.internal.model.named.Scatter;
import dev.bootfit.internal.model.noise.Innovations;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.lanes.StepBasis;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Evaluates an estimated noise model on a block: to improve its parameters, and to freeze the data sets under them. */
public final class NoiseFreezer implements Freezer {
    private final NoiseGraphs graphs;
    private final Layout layout;
    private final boolean serial, inBoth;
    private final Block frozen;
    private final ProblemSweep sigmas;
    private final ProblemSweep columns;
    private final double[] sigma;

    /** For drift or clusters: their filter, and the cells of y that it takes. */
    private final Whole.@Nullable Evaluator fresh;

    private final double[] series;

    /** The jacobian and the residual over σ, and then the covariate of the noise. */
    private final double[][] cells;

    private Sample base;

    /* Of the lane that is being improved. */
    private int[] rows = new int[0];
    private int[] sets = new int[0];
    private int[] clusters = new int[0];
    private boolean[] links = new boolean[0];
    private double[][] own = new double[0][];
    private @Nullable NamedNoise correlated;

    public NoiseFreezer(NoiseGraphs graphs, Layout layout, Block.Varying varying, StepBasis basis) {
        this.graphs = graphs;
        this.layout = layout;
        Design design = graphs.design;
        serial = design.noise.has(NoiseTerm.AR1);
        base = design.observed;
        inBoth = design.stated.sx != null;
        boolean correlates = design.noise.correlates();
        frozen = new Block(
                layout,
                new Block.Varying(
                        correlates || varying.x(),
                        correlates || varying.y(),
                        true,
                        inBoth || graphs.correlated != null ? 1 : 0));
        sigma = layout.newCells();
        fresh = graphs.filter == null ? null : graphs.filter.evaluator(layout, List.of(graphs.filter));
        series = fresh == null ? new double[0] : layout.newCells();
        Problem weighted = graphs.weighted;
        sigmas = new ProblemSweep(
                Problem.unweighted(design),
                layout,
                varying,
                false,
                builder -> builder.lanes(graphs.noise).output(graphs.sigma));
        sigmas.sweep.into(0, sigma);
        List<Node> outputs = new ArrayList<>(basis.project(weighted.criterion().jacobian()));
        outputs.add(weighted.criterion().residual());
        outputs.add(graphs.covariate);
        columns = new ProblemSweep(
                weighted, layout, varying, false, graphs.noise, builder -> outputs.forEach(builder::output));
        cells = new double[outputs.size()][];
        for (int k = 0; k < cells.length; k++) {
            cells[k] = layout.newCells();
            columns.sweep.into(k, cells[k]);
        }
    }

    @Override
    public Block.Varying varying() {
        return frozen.varying;
    }

    @Override
    public void base(Sample sample) {
        base = sample;
        sigmas.base(sample);
        columns.base(sample);
    }

    public void evaluate(Block block, LaneFits fits, int lanes) {
        run(columns, block, fits, lanes);
    }

    /** Takes {@code pace} times a step in the noise parameters of a lane just evaluated, and returns the full step's size. */
    public double improve(Block block, LaneFits fits, int lane, double pace, boolean hasStart) {
        if (block.varying.count() || rows.length == 0) takeRows(block, lane);
        int stride = layout.stride();
        for (int k = 0; k < cells.length; k++) {
            double[] from = cells[k];
            double[] to = own[k];
            for (int i = 0; i < to.length; i++) to[i] = from[rows[i] * stride + lane];
        }
        double[] noise = Mapping.lane(fits.noise, lane);
        double[] covariate = own[own.length - 1];
        double[][] linear = Arrays.copyOf(own, own.length - 1);
        NoiseStep step = new NoiseStep(graphs.design.noise, linear, covariate, sets, links);
        NamedNoise named = graphs.design.noise.has(NoiseTerm.SCATTER)
                ? new Scatter(covariate, noise[NoiseStep.NAMED])
                : correlated;
        double moved =
                named == null ? step.improve(noise) : new NoiseLikelihood(named, linear).improve(noise, hasStart);
        if (named != null && step.hasSpread()) moved += step.improve(noise, named.estimated(noise));
        for (int k = 0; k < noise.length && !Double.isNaN(moved); k++)
            fits.noise[k][lane] += pace * (noise[k] - fits.noise[k][lane]);
        return moved;
    }

    /** Each row as many times as it counts. */
    private void takeRows(Block block, int lane) {
        IntArrayList taken = new IntArrayList(layout.points());
        for (int i = 0; i < layout.points(); i++) {
            double count = block.varying.count() ? block.count[i * layout.stride() + lane] : 1;
            for (int k = 0; k < count; k++) taken.add(i);
        }
        rows = taken.toIntArray();
        sets = new int[rows.length];
        Arrays.setAll(sets, i -> graphs.sets[rows[i]]);
        links = new boolean[rows.length];
        for (int i = 1; i < rows.length; i++) links[i] = rows[i] == rows[i - 1] || graphs.linked[rows[i]];
        correlated = graphs.correlated;
        if (block.varying.count() && graphs.design.noise.has(NoiseTerm.CLUSTER))
            correlated = new ClusterError(copiesOfClusters());
        if (own.length == 0 || own[0].length != rows.length) own = new double[cells.length][rows.length];
    }

    /** A cluster that was drawn twice is two clusters. */
    private int[] copiesOfClusters() {
        if (clusters.length == 0) clusters = graphs.design.clusters();
        int[] labels = new int[rows.length];
        for (int i = 0, copy = 0; i < rows.length; i++) {
            copy = i > 0 && rows[i] == rows[i - 1] ? copy + 1 : 0;
            labels[i] = copy * clusters.length + clusters[rows[i]];
        }
        return labels;
    }

    @Override
    public Block freeze(Block block, LaneFits fits, int lanes) {
        run(sigmas, block, fits, lanes);
        int stride = layout.stride();
        for (int row = 0; row < layout.points() * stride; row += stride) {
            for (int at = row; at < row + lanes; at++)
                frozen.count[at] = (block.varying.count() ? block.count[at] : 1) / (sigma[at] * sigma[at]);
        }
        if (serial) difference(block, fits.noise[NoiseStep.PHI], lanes);
        else if (graphs.correlated != null) filter(graphs.correlated, block, fits, lanes);
        else {
            System.arraycopy(block.x, 0, frozen.x, 0, block.x.length);
            System.arraycopy(block.y, 0, frozen.y, 0, block.y.length);
        }
        for (int i = 0; inBoth && i < layout.points(); i++)
            System.arraycopy(fits.noise[NoiseStep.NAMED], 0, frozen.others[0], i * stride, lanes);
        return frozen;
    }

    private void filter(NamedNoise named, Block block, LaneFits fits, int lanes) {
        int stride = layout.stride();
        for (int lane = 0; lane < lanes; lane++) {
            Innovations steps = named.estimated(Mapping.lane(fits.noise, lane)).innovations();
            for (int place = 0, before = lane; place < layout.points(); place++) {
                int row = steps.order.row(place), at = row * stride + lane;
                frozen.x[at] = steps.order.linked[place] ? steps.carry[row] * sigma[at] / sigma[before] : 0;
                frozen.others[0][at] = steps.gain[row];
                frozen.count[at] /= steps.variance[row];
                series[at] = block.varying.y() ? block.y[at] : base.y[row];
                before = at;
            }
        }
        Objects.requireNonNull(fresh)
                .run(new double[][] {series, frozen.x, frozen.others[0]}, new double[][] {frozen.y}, lanes);
    }

    private void difference(Block block, double[] phi, int lanes) {
        int stride = layout.stride();
        for (int i = 0; i < layout.points(); i++) {
            boolean linked = graphs.linked[i];
            for (int lane = 0, at = i * stride; lane < lanes; lane++, at++) {
                frozen.y[at] = block.varying.y() ? block.y[at] : base.y[i];
                frozen.x[at] = linked ? phi[lane] * sigma[at] / sigma[at - stride] : 0;
                if (!linked) continue;
                frozen.y[at] -= frozen.x[at] * (block.varying.y() ? block.y[at - stride] : base.y[i - 1]);
                frozen.count[at] /= 1 - phi[lane] * phi[lane];
            }
        }
    }

    private void run(ProblemSweep pass, Block block, LaneFits fits, int lanes) {
        pass.bind(graphs.noise, fits.noise);
        pass.block(block);
        pass.run(fits.values, lanes);
    }
}
