package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.model.noise.FreshPart;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.FrozenView;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import org.jspecify.annotations.Nullable;

/** The residuals in y of a data set's fit, for the schemes that reuse them. It serves one thread. */
final class FittedResiduals {
    final FittedPoints points;

    /** In the units of y. NaN for a point that the curve must pass through, and which so says nothing of the noise. */
    final double[] values;

    /** The standard deviation of each, up to a common factor. */
    final double[] widths;

    private final SolvedProblem fitted;
    private final boolean corrected;
    private final int measured;

    /** Under an estimated noise model, the residuals are those of the independent points that it leaves. */
    private final @Nullable FrozenView view;

    /** What each of those points carries over from the last; empty unless the noise is serial. */
    private double[] carried = new double[0];

    /** Under drift or clusters, the rest of their filter. */
    private double[] gains = new double[0];

    FittedResiduals(SolvedProblem fitted, boolean corrected) {
        this.fitted = fitted;
        this.corrected = corrected;
        measured = fitted.design().measured();
        view = fitted.method.estimatesNoise() ? new FrozenView(fitted) : null;
        points = new FittedPoints(view == null ? fitted.method.problem : view.problem, corrected);
        values = new double[fitted.design().size()];
        widths = new double[values.length];
    }

    void at(Centre fit) {
        Centre centre = view == null ? fit : view.of(fit);
        if (fitted.design().noise.correlates()) carried = centre.sample.x;
        if (fitted.method.correlatedNoise().isPresent()) gains = centre.sample.others[0];
        points.at(centre.sample, centre.parameters);
        Uncertainties noise = view == null ? fitted.method.noise(points) : Uncertainties.NONE;
        for (int i = 0; i < values.length; i++) {
            double weight = view == null ? 1 : centre.sample.count(i);
            double free = corrected ? 1 - weight * points.leverage(i, centre.root) : 1;
            values[i] = free > 1e-8 && i < measured ? (centre.sample.y[i] - points.y[i]) / Math.sqrt(free) : Double.NaN;
            double width = noise.any()
                    ? Math.sqrt(noise.varianceAcross(i, noise.sx == null ? 0 : points.slope[i]))
                    : 1 / Math.sqrt(weight);
            widths[i] = width > 0 ? width : 1;
        }
    }

    /** Turns independent points that were drawn back into a series. */
    void recolour(Block block, int lanes) {
        int stride = block.layout.stride();
        if (view != null && gains.length > 0) {
            ((FreshPart) view.problem.curve().value.function()).undo(block.y, stride, lanes, carried, gains);
            return;
        }
        for (int i = 1; i < carried.length; i++) {
            for (int at = i * stride; at < i * stride + lanes; at++) block.y[at] += carried[i] * block.y[at - stride];
        }
    }
}
