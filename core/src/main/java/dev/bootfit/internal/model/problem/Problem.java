package dev.bootfit.internal.model.problem;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import java.util.List;

/** A design with the criterion to be minimised on it. */
public record Problem(Design design, Criterion criterion) {
    /** Least squares of y − f, times {@code scale}. */
    public static Problem weighted(Design design, Node scale) {
        return new Problem(design, Criterion.weighted(design, scale));
    }

    public static Problem unweighted(Design design) {
        return weighted(design, Node.ONE);
    }

    public Curve curve() {
        return design.curve;
    }

    /** Graphs of this problem at every point of a sample. For occasional use. */
    public double[][] evaluate(List<Node> graphs, Sample sample, double[] parameters) {
        ProblemSweep pass = new ProblemSweep(
                this, Layout.along(sample.size()), Block.Varying.NOTHING, true, b -> graphs.forEach(b::output));
        double[][] values = new double[graphs.size()][sample.size()];
        for (int i = 0; i < values.length; i++) pass.sweep.into(i, values[i]);
        pass.base(sample);
        pass.run(parameters, 1);
        return values;
    }
}
