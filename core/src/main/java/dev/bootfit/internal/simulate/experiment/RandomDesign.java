package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.simulate.draw.Perturbation;
import dev.bootfit.internal.simulate.draw.RandomNumber;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Draws data sets that each have a true x of their own. It serves one thread. */
final class RandomDesign {
    private final Layout layout;
    private final RandomNumber law;
    private final double[] parameters;
    private final boolean counts;
    private final NoiseShape shape;
    private final double[] trials;
    private final Sweep places;
    private final Map<Node, double[]> leaves = new LinkedHashMap<>();
    private final Block exact;

    /** Noise of the true shape and of unit size. */
    private final Perturbation unit;

    private final Block standard;
    private final ProblemSweep observe;

    RandomDesign(TruePoints truth, RandomNumber law, List<?> clusters, Layout layout) {
        this.layout = layout;
        this.law = law;
        parameters = truth.parameters;
        counts = truth.shape.isCounts();
        shape = truth.shape;
        trials = truth.noisy.trials();
        exact = new Block(layout, new Block.Varying(true, false, false));
        places = new Sweep.Builder(layout)
                .cells(List.copyOf(law.drawn().keySet()))
                .output(law.graph())
                .build()
                .into(0, exact.x);
        for (Node leaf : law.drawn().keySet())
            places.bind(leaf, leaves.computeIfAbsent(leaf, unused -> layout.newCells()));
        boolean inBoth = truth.noise.sx != null;
        double[] ones = Doubles.constant(layout.points(), 1);
        unit = new Perturbation(layout, counts ? NoiseShape.NORMAL : truth.shape, inBoth)
                .measuring(ones.length)
                .clustering(clusters);
        unit.about(
                new double[ones.length],
                new double[ones.length],
                new Uncertainties(inBoth ? ones : null, ones, truth.noise.rho));
        standard = new Block(layout, unit.varying());
        Design design = truth.noisy;
        Map<Node, Node> onCurve = Map.of(design.y, design.curve.value);
        List<Node> z = Node.inputs(2);
        Node x = design.curve
                .x()
                .plus(inBoth ? z.get(0).times(design.sx.substitute(onCurve).abs()) : Node.ZERO);
        Node y = design.curve.value.plus(
                counts
                        ? Node.ZERO
                        : z.get(1).times(design.sy.substitute(onCurve).abs()));
        observe = new ProblemSweep(
                Problem.unweighted(design),
                layout,
                exact.varying,
                true,
                builder -> builder.cells(z).output(x).output(y));
        observe.sweep.bind(z, new double[][] {standard.x, standard.y});
        observe.block(exact);
    }

    void fill(long seed, long first, int lanes, Block block) {
        long key = Xoshiro.child(seed, -6);
        int stride = layout.stride();
        Xoshiro[] streams = new Xoshiro[lanes];
        Arrays.setAll(streams, lane -> new Xoshiro(Xoshiro.child(Xoshiro.child(key, -1), first + lane)));
        leaves.forEach((leaf, cells) -> {
            for (int i = 0; i < layout.points(); i++)
                for (int lane = 0; lane < lanes; lane++)
                    cells[i * stride + lane] = Node.at(law.drawn(), leaf).applyAsDouble(streams[lane]);
        });
        if (layout.isAlong()) places.streams().seed(Xoshiro.child(key, first), 0, Layout.WIDTH);
        else places.streams().seed(key, first, lanes);
        places.run(lanes);
        unit.fill(seed, first, lanes, standard);
        observe.sweep.into(0, block.x).into(1, block.y);
        observe.run(parameters, lanes);
        for (int i = 0; counts && i < layout.points(); i++) {
            for (int lane = 0, at = i * stride; lane < lanes; lane++, at++)
                if (Double.isFinite(block.y[at])) block.y[at] = shape.count(streams[lane], block.y[at], trials[i]);
        }
    }
}
