package dev.bootfit.internal.solve.freeze;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Mapping;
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

/** Evaluates an estimated noise model on a block: to improve its parameters, and to freeze the data sets under them. */
public final class NoiseFreezer implements Freezer {
    private final NoiseGraphs graphs;
    private final Layout layout;
    private final boolean serial;
    private final Block frozen;
    private final ProblemSweep sigmas;
    private final ProblemSweep columns;
    private final double[] sigma;

    /** The jacobian and the residual over σ, and then the logarithm of the level. */
    private final double[][] cells;

    private Sample base;

    /* Of the lane that is being improved. */
    private int[] rows = new int[0];
    private int[] sets = new int[0];
    private boolean[] links = new boolean[0];
    private double[][] own = new double[0][];

    public NoiseFreezer(NoiseGraphs graphs, Layout layout, Block.Varying varying, StepBasis basis) {
        this.graphs = graphs;
        this.layout = layout;
        Design design = graphs.design;
        serial = design.noise.has(NoiseTerm.AR1);
        base = design.observed;
        frozen = new Block(layout, new Block.Varying(serial, serial || varying.y(), true));
        sigma = layout.newCells();
        Problem weighted = Problem.weighted(design, graphs.sigma.reciprocal());
        sigmas = new ProblemSweep(
                weighted,
                layout,
                varying,
                false,
                builder -> builder.lanes(graphs.noise).output(graphs.sigma));
        sigmas.sweep.into(0, sigma);
        List<Node> outputs = new ArrayList<>(basis.project(weighted.criterion().jacobian()));
        outputs.add(weighted.criterion().residual());
        outputs.add(graphs.logLevel);
        columns = new ProblemSweep(
                weighted, layout, varying, false, builder -> outputs.forEach(builder.lanes(graphs.noise)::output));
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
    public double improve(Block block, LaneFits fits, int lane, double pace) {
        if (block.varying.count() || rows.length == 0) takeRows(block, lane);
        int stride = layout.stride();
        for (int k = 0; k < cells.length; k++) {
            double[] from = cells[k];
            double[] to = own[k];
            for (int i = 0; i < to.length; i++) to[i] = from[rows[i] * stride + lane];
        }
        double[] noise = Mapping.lane(fits.noise, lane);
        double moved = new NoiseStep(
                        graphs.design.noise, Arrays.copyOf(own, own.length - 1), own[own.length - 1], sets, links)
                .improve(noise);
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
        if (own.length == 0 || own[0].length != rows.length) own = new double[cells.length][rows.length];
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
        else System.arraycopy(block.y, 0, frozen.y, 0, block.y.length);
        return frozen;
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
        pass.sweep.bind(graphs.noise, fits.noise);
        pass.block(block);
        pass.run(fits.values, lanes);
    }
}
