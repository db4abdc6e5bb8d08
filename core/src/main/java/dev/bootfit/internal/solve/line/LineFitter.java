package dev.bootfit.internal.solve.line;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.lanes.BlockFitter;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.lanes.LaneSolver;
import dev.bootfit.internal.solve.lanes.StepBasis;

/** Fits lines with errors in both coordinates to a block of replicates, each to its global minimum. */
public final class LineFitter implements BlockFitter {
    private final LineFrame frame;
    private final LineFinder finder;
    private final LaneSolver covariance;
    private final Mapping toLine;
    private final Block lines;
    private final LaneSolver toParameters;
    private final Sample conversionBase;
    private final LaneFits mapped;
    /** A slope whose product with the centre's is below minus this is more than a right angle from it, in the errors' units. */
    private final double rightAngle;

    private double centreSlope;

    public LineFitter(LineParameters parameters, LineFinder finder, Layout layout, LaneSolver covariance) {
        this.frame = parameters.frame;
        this.finder = finder;
        this.covariance = covariance;
        Problem conversion = parameters.problem;
        int p = conversion.curve().size();
        toLine = new Mapping(1, conversion.curve().parameters, frame.line());
        lines = new Block(new Layout(p, layout.lanes()), Block.Varying.Y);
        Solution near = new CarefulSolver(conversion, Restraint.NONE, 0)
                .describe(conversion.design().observed, Doubles.constant(p, 0.5));
        StepBasis basis = conversion.criterion().isLinear(conversion.curve().parameters)
                ? StepBasis.about(near.curvature, conversion.curve(), Restraint.NONE)
                : StepBasis.plain(conversion.curve(), Restraint.NONE);
        toParameters = new LaneSolver(conversion, lines.layout, lines.varying, basis, Restraint.NONE, 1e-6);
        mapped = new LaneFits(p, layout.lanes(), false);
        double[] sums = new double[2];
        for (int i = 0; i < frame.design.size(); i++) {
            double[] ellipse = frame.ellipse(i);
            sums[0] += ellipse[0] / (ellipse[0] + ellipse[2]);
            sums[1] += ellipse[2] / (ellipse[0] + ellipse[2]);
        }
        rightAngle = sums[1] / sums[0];
        conversionBase = conversion.design().observed;
    }

    @Override
    public void centre(Sample base, double[] start) {
        finder.base(base);
        covariance.centre(base, start);
        toParameters.centre(conversionBase, start);
        centreSlope = toLine.apply(start)[1];
    }

    @Override
    public void fit(Block block, int lanes, LaneFits out) {
        finder.find(block, lanes);
        System.arraycopy(finder.slope, 0, lines.y, 0, lanes);
        if (!frame.pivoted) System.arraycopy(finder.offset, 0, lines.y, lines.layout.stride(), lanes);
        toParameters.fit(lines, lanes, mapped);
        for (int j = 0; j < out.values.length; j++) System.arraycopy(mapped.values[j], 0, out.values[j], 0, lanes);
        if (out.root.length > 0) covariance.findErrorsAt(block, lanes, out);
        for (int lane = 0; lane < lanes; lane++) {
            out.loss[lane] = finder.loss[lane];
            boolean found =
                    mapped.outcomes[lane] == Outcome.CONVERGED && Math.abs(finder.slope[lane]) <= LineFinder.STEEPEST;
            for (int j = 0; j < out.values.length; j++)
                found &= mapped.values[j][lane] == frame.design.curve.clip(j, mapped.values[j][lane]);
            if (out.root.length > 0) found &= Double.isFinite(out.root[0][lane]);
            boolean beyondVertical = finder.slope[lane] * centreSlope < -rightAngle;
            if (found) out.outcomes[lane] = beyondVertical ? Outcome.THROUGH_VERTICAL : Outcome.CONVERGED;
            else out.outcomes[lane] = Outcome.STALLED;
        }
    }
}
