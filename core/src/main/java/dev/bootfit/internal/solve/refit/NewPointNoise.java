package dev.bootfit.internal.solve.refit;

import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.estimator.Method;
import java.util.List;
import java.util.function.Consumer;

/**
 * The uncertainty in y of a measurement that is yet to be made. The nearest point on either side is moved to its place on the curve, and the method is
 * asked for the noise of those. So whatever follows x or the curve, such as a formula, a count or an estimated power, is worked out there, and only what
 * comes from a column is interpolated.
 */
final class NewPointNoise {
    private final Method method;
    private final Design design;
    private final double[] values;
    private final double[] estimated;

    /** {@code values} are the fitted parameters, and {@code estimated} those of the noise. */
    NewPointNoise(Method method, double[] values, double[] estimated) {
        this.method = method;
        this.values = values;
        this.estimated = estimated;
        design = method.problem.design();
    }

    /** In the units of the method's residuals. {@code caveats} is told, in the rest of a sentence, if it is only a guess. */
    double at(double x, Consumer<String> caveats) {
        Sample data = design.observed;
        Uncertainties own = noise(data);
        if (!own.any()) return 1;
        int below = -1;
        int above = -1;
        for (int i = 0; i < data.size(); i++) {
            if (data.x[i] <= x && (below < 0 || data.x[i] > data.x[below])) below = i;
            if (data.x[i] > x && (above < 0 || data.x[i] < data.x[above])) above = i;
        }
        int nearest = Math.max(below, above);
        Sample moved = movedTo(x, below < 0 ? nearest : below, above < 0 ? nearest : above);
        Uncertainties there = noise(moved);
        if (design.noise.y() != null
                && Double.isFinite(moved.y[nearest])
                && !Double.isFinite(method.problem.evaluate(List.of(design.sy), moved, values)[0][nearest]))
            caveats.accept(
                    "takes the noise of the nearest data, since the formula for sy is undefined there; change the formula");
        if (below >= 0 && above >= 0)
            return there.sy(below)
                    + (there.sy(above) - there.sy(below)) * (x - data.x[below]) / (data.x[above] - data.x[below]);
        boolean isBorrowed = design.noise.y() == null && x != data.x[nearest] && there.sy(nearest) == own.sy(nearest);
        if (isBorrowed && own.sy != null && !Doubles.isConstant(own.sy) && design.stated.sy != null)
            caveats.accept(
                    "lies outside the data, so it takes the uncertainty of the nearest point; if the noise goes on changing, give sy as a formula");
        return there.sy(nearest);
    }

    private Sample movedTo(double x, int first, int second) {
        double[] xs = design.observed.x.clone();
        double[] ys = design.observed.y.clone();
        xs[first] = x;
        xs[second] = x;
        double y = design.curveAt(xs, values)[first];
        ys[first] = y;
        ys[second] = y;
        return new Sample(xs, ys, null);
    }

    private Uncertainties noise(Sample sample) {
        FittedPoints points = new FittedPoints(method.problem, false).at(sample, values);
        return method.estimatesNoise() ? method.drawn(points, sample, estimated).noise() : method.noise(points);
    }
}
