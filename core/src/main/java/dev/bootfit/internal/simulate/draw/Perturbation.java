package dev.bootfit.internal.simulate.draw;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.noise.Innovations;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Cures;
import dev.bootfit.result.Note;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds noise to true points: to y alone, two points at a time, or to x and y with their correlation. */
public final class Perturbation {
    private final Layout layout;
    private final boolean inBoth;

    /** Null unless the noise is that of counts. */
    private final @Nullable CountDraws counts;

    private final double phi;
    private final NoiseShape shape;
    private @Nullable SamplingUnits clusters;

    /** The points from here on are outside measurements, which are neither counts nor part of a series. */
    private int measured = Integer.MAX_VALUE;

    private double[] widthsInY = new double[0];
    private double[] trials = new double[0];
    private double[] means = new double[0];
    private final int rows;
    private final Sweep sweep;
    private final List<Node> centres = Node.inputs(2);
    private final List<Node> widths = Node.inputs(3);
    private final double[][] halves;

    /** A factor for all the noise of each lane. */
    public final double[] scales;

    public Perturbation(Layout layout, NoiseShape shape, boolean inBoth) {
        this.layout = layout;
        this.inBoth = inBoth;
        phi = shape.phi();
        this.shape = shape;
        counts = shape.isCounts() ? new CountDraws(layout, shape) : null;
        if (counts != null && inBoth)
            throw new InputException("the noise of counts cannot go with errors in x; drop sx");
        rows = inBoth ? layout.points() : (layout.points() + 1) / 2;
        halves = new double[inBoth ? 0 : 4][rows];
        scales = Doubles.constant(layout.lanes(), 1);
        Node scale = Node.input();
        List<Node> z = shape.pairs().get();
        Node rho = inBoth ? widths.get(2) : Node.ZERO;
        Node second = z.get(0)
                .times(rho)
                .plus(z.get(1).times(Node.ONE.minus(rho.squared()).sqrt()));
        sweep = new Sweep.Builder(new Layout(rows, layout.lanes()))
                .points(centres)
                .points(widths)
                .lanes(List.of(scale))
                .output(centres.get(0).plus(z.get(0).times(scale).times(widths.get(0))))
                .output(centres.get(1).plus(second.times(scale).times(widths.get(1))))
                .build()
                .bind(scale, scales);
    }

    public Perturbation measuring(int points) {
        measured = points;
        return this;
    }

    /** With the trials of each point, which binomial noise needs. */
    public Perturbation outOf(double[] each) {
        trials = each;
        return this;
    }

    /** With the cluster of each measured point, which clustered noise needs. Call it after {@link #measuring}. */
    public Perturbation clustering(List<?> labels) {
        if (!shape.isClustered()) return this;
        if (labels.isEmpty())
            throw new InputException(Note.of(
                    "bad-input",
                    "clustered noise needs the cluster of each row; name a column of labels with ",
                    Cures.CLUSTERS));
        clusters = new SamplingUnits(measured, labels, List.of());
        return this;
    }

    public Block.Varying varying() {
        return inBoth ? Block.Varying.X_AND_Y : Block.Varying.Y;
    }

    /** Sets the true points and the size of their noise, which is 1 in y if nothing is stated. */
    public void about(double[] x, double[] y, Uncertainties noise) {
        means = y;
        if (counts != null) counts.about(y);
        double[] sy = noise.sy != null ? noise.sy : Doubles.constant(y.length, noise.any() ? 0 : 1);
        widthsInY = sy;
        if (inBoth) {
            sweep.bind(centres, new double[][] {x, y});
            sweep.bind(widths, new double[][] {noise.sx, sy, noise.rho != null ? noise.rho : new double[rows]});
            return;
        }
        for (int half = 0; half < 2; half++) {
            int count = half == 0 ? rows : y.length - rows;
            System.arraycopy(y, half * rows, halves[half], 0, count);
            System.arraycopy(sy, half * rows, halves[2 + half], 0, count);
            sweep.bind(centres.get(half), halves[half]).bind(widths.get(half), halves[2 + half]);
        }
    }

    public void fill(long key, long first, int lanes, Block block) {
        if (counts != null) {
            counts.fill(key, first, lanes, measured, widthsInY, trials, scales, block.y);
            return;
        }
        if (layout.isAlong()) sweep.streams().seed(Xoshiro.child(key, first), 0, Layout.WIDTH);
        else sweep.streams().seed(key, first, lanes);
        if (inBoth) sweep.into(0, block.x).into(1, block.y);
        else sweep.into(0, block.y).into(1, block.y, rows);
        sweep.run(lanes);
        if (phi != 0) correlate(block.y, lanes);
        if (shape.filter() != null) colour(shape.filter(), block.y, lanes);
        if (clusters != null) share(clusters, Xoshiro.child(key, -7), first, lanes, block.y);
    }

    private void colour(Innovations filter, double[] y, int lanes) {
        double[] white = new double[means.length];
        for (int lane = 0; lane < lanes; lane++) {
            for (int i = 0; i < white.length; i++) white[i] = (y[i * layout.stride() + lane] - means[i]) / widthsInY[i];
            double[] series = filter.coloured(white);
            for (int i = 0; i < white.length; i++) y[i * layout.stride() + lane] = means[i] + widthsInY[i] * series[i];
        }
    }

    /** Turns a share of the independent noise in y into noise that each cluster has in common. */
    private void share(SamplingUnits units, long key, long first, int lanes, double[] y) {
        double own = Math.sqrt(1 - shape.common());
        double[] common = new double[units.size()];
        for (int lane = 0; lane < lanes; lane++) {
            Xoshiro random = new Xoshiro(Xoshiro.child(key, first + lane));
            for (int c = 0; c < common.length; c++)
                common[c] = Math.sqrt(shape.common()) * scales[lane] * random.normal();
            for (int i = 0, at = lane; i < measured; i++, at += layout.stride())
                y[at] = means[i] + own * (y[at] - means[i]) + widthsInY[i] * common[units.ofRow[i]];
        }
    }

    /** Turns independent noise in y into a stationary series of the same size. */
    private void correlate(double[] y, int lanes) {
        double fresh = Math.sqrt(1 - phi * phi);
        int stride = layout.stride();
        for (int i = 1; i < Math.min(measured, means.length); i++) {
            if (widthsInY[i - 1] == 0) continue;
            double carried = phi * widthsInY[i] / widthsInY[i - 1];
            for (int at = i * stride; at < i * stride + lanes; at++)
                y[at] = means[i] + fresh * (y[at] - means[i]) + carried * (y[at - stride] - means[i - 1]);
        }
    }
}
