package dev.bootfit.internal.draw;

import dev.bootfit.internal.noise.Uncertainties;
import dev.bootfit.internal.problem.FittedPoints;
import dev.bootfit.internal.refit.Centre;
import dev.bootfit.internal.refit.SolvedProblem;

/** The residuals in y of a data set's fit, for the schemes that reuse them. It serves one thread. */
final class FittedResiduals {
    final FittedPoints points;

    /** In the units of y. NaN for a point that the curve must pass through, and which so says nothing of the noise. */
    final double[] values;

    /** The standard deviation of each, up to a common factor. */
    final double[] widths;

    private final SolvedProblem fitted;
    private final boolean corrected;

    FittedResiduals(SolvedProblem fitted, boolean corrected) {
        this.fitted = fitted;
        this.corrected = corrected;
        points = new FittedPoints(fitted.method.problem, corrected);
        values = new double[fitted.design().size()];
        widths = new double[values.length];
    }

    void at(Centre centre) {
        points.at(centre.sample, centre.parameters);
        Uncertainties noise = fitted.method.noise(points);
        for (int i = 0; i < values.length; i++) {
            double free = corrected ? 1 - points.leverage(i, centre.root) : 1;
            values[i] = free > 1e-8 ? (centre.sample.y[i] - points.y[i]) / Math.sqrt(free) : Double.NaN;
            double width = noise.any() ? Math.sqrt(noise.varianceAcross(i, noise.sx == null ? 0 : points.slope[i])) : 1;
            widths[i] = width > 0 ? width : 1;
        }
    }
}
