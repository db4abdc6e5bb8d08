package dev.bootfit.internal.solve.line;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * A model that is a straight line, however it is written, and coordinates (u, v) in which its data have their middle
 * at 0 and a spread of about 1. A line through a fixed point, such as y = kx, has that point as origin.
 */
public final class LineFrame {
    public final Design design;
    public final boolean pivoted;
    public final double x0;
    public final double y0;
    final double xUnit;
    final double yUnit;

    private LineFrame(Design design, boolean pivoted, double x0, double y0) {
        this.design = design;
        this.pivoted = pivoted;
        this.x0 = x0;
        this.y0 = y0;
        xUnit = spread(design.observed.x, x0);
        yUnit = spread(design.observed.y, y0);
    }

    /** Whether a curve is straight in x and uses no other predictor. */
    public static boolean isStraight(Curve curve) {
        return !curve.slope().dependsOn(curve.predictors)
                && !curve.value.dependsOn(curve.predictors.subList(1, curve.predictors.size()));
    }

    /** Empty unless the line is free to turn: about any point with two parameters, or about a fixed one with one. */
    public static Optional<LineFrame> of(Design design) {
        Curve curve = design.curve;
        if (!isStraight(curve) || curve.size() > 2 || !curve.slope().dependsOn(curve.parameters))
            return Optional.empty();
        if (curve.size() == 2)
            return Optional.of(new LineFrame(design, false, mean(design.observed.x), mean(design.observed.y)));
        // Two lines of the family cross at the pivot, if a third goes through it too.
        Mapping line = new Mapping(
                1, curve.parameters, List.of(curve.value.substitute(Map.of(curve.x(), Node.ZERO)), curve.slope()));
        double[][] lines = DoubleStream.of(0.25, 0.5, 0.875)
                .mapToObj(value -> line.apply(new double[] {value}))
                .toArray(double[][]::new);
        double x0 = (lines[0][0] - lines[1][0]) / (lines[1][1] - lines[0][1]) + 0.0;
        double y0 = lines[0][0] + lines[0][1] * x0;
        boolean meets = Math.abs(lines[2][0] + lines[2][1] * x0 - y0) <= 1e-12 * (Math.abs(lines[2][0]) + Math.abs(y0));
        return meets ? Optional.of(new LineFrame(design, true, x0, y0)) : Optional.empty();
    }

    Node u() {
        return design.curve.x().plus(-x0).times(1 / xUnit);
    }

    Node v() {
        return design.y.plus(-y0).times(1 / yUnit);
    }

    /** A point's error ellipse: the variance of u, the covariance, and the variance of v. */
    double[] ellipse(int point) {
        double su = design.stated.sx(point) / xUnit;
        double sv = design.stated.sy(point) / yUnit;
        return new double[] {su * su, design.stated.rho(point) * su * sv, sv * sv};
    }

    /** The same as graphs. */
    List<Node> ellipse() {
        Node su = design.sx.times(1 / xUnit);
        Node sv = design.sy.times(1 / yUnit);
        return List.of(su.squared(), design.rho.times(su).times(sv), sv.squared());
    }

    /** Whether all the ellipses have one shape, as when sy/sx is constant. The best line then has a closed form. */
    public boolean isProportional() {
        if (design.noise.hasRule()) return false;
        double[] first = ellipse(0);
        for (int i = 1; i < design.size(); i++) {
            double[] other = ellipse(i);
            for (int k = 0; k < 3; k++) {
                double a = first[k] * (other[0] + other[2]);
                if (Math.abs(a - other[k] * (first[0] + first[2])) > 1e-13 * Math.abs(a)) return false;
            }
        }
        return true;
    }

    /** A pass over the points that needs no parameters. */
    ProblemSweep pass(Layout layout, Block.Varying varying, Consumer<Sweep.Builder> results) {
        return new ProblemSweep(Problem.unweighted(design), layout, varying, true, results);
    }

    /** From the parameters to v at u = 0 and the slope dv/du. */
    public List<Node> line() {
        Curve curve = design.curve;
        return List.of(
                curve.value.substitute(Map.of(curve.x(), Node.of(x0))).plus(-y0).times(1 / yUnit),
                curve.slope().times(xUnit / yUnit));
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(0);
    }

    /** A power of two, so that scaling rounds nothing. */
    private static double spread(double[] values, double origin) {
        double spread = Arrays.stream(values)
                .map(value -> Math.abs(value - origin))
                .average()
                .orElse(0);
        return spread > 0 ? Math.scalb(1.0, Math.getExponent(spread)) : 1;
    }

    /** Refuses a design whose curve is not straight. */
    public static void needLine(Design design, String estimator) {
        if (!isStraight(design))
            throw new InputException(
                    estimator + " fits straight lines only; for this model use odr or another estimator");
    }

    /** Whether the curve is straight at the measured points, whatever outside measurements there are. */
    public static boolean isStraight(Design design) {
        Node outside = design.outside();
        if (outside.isConstant()) return isStraight(design.curve);
        Curve curve = design.curve;
        return isStraight(new Curve(
                curve.names,
                curve.parameters,
                curve.predictorNames,
                curve.predictors,
                curve.value.substitute(Map.of(outside, Node.ZERO)),
                curve.lower,
                curve.upper));
    }
}
