package dev.bootfit.internal.problem;

import dev.bootfit.internal.graph.Derivatives;
import dev.bootfit.internal.graph.Node;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Deming's criterion: the squared distance from a point to the curve, measured in the point's own error ellipse. The
 * true x is eliminated point by point, so the cost is linear in the points, and nothing is divided by sx or sy alone.
 */
public final class BothErrors {
    /** Below this, Newton's correction for the bend of the curve is not to be trusted. */
    private static final double LEAST_CONVEXITY = 0.1;

    private BothErrors() {}

    /** The variance of a point's distance in y from a line of this slope. */
    public static Node variance(Design design, Node slope) {
        return design.sy.squared().plus(slope.times(lean(design, slope).minus(covariance(design))));
    }

    /** For a straight line, where the true x has a closed form (York 1966). */
    public static Criterion line(Design design) {
        Curve curve = design.curve;
        Node difference = design.y.minus(curve.value);
        Node variance = variance(design, curve.slope());
        return at(
                design,
                curve.x().plus(lean(design, curve.slope()).times(difference).over(variance)),
                difference,
                variance,
                null);
    }

    /** For any curve: it is replaced by its tangent at the true x, which Newton's method finds. */
    public static Criterion curve(Design design) {
        Curve curve = design.curve;
        Node trueX = Node.input();
        Node value = curve.value.substitute(Map.of(curve.x(), trueX));
        Node slope = Derivatives.of(value, trueX);
        Node shift = curve.x().minus(trueX);
        Node difference = design.y.minus(value).minus(slope.times(shift));
        Node variance = variance(design, slope);
        Node pull = difference.over(variance);
        Node determinant =
                design.sx.times(design.sy).squared().minus(covariance(design).squared());
        Node convexity = Node.ONE.minus(
                pull.times(Derivatives.of(slope, trueX)).times(determinant).over(variance));
        Node step = shift.plus(lean(design, slope).times(pull))
                .over(convexity.plus(-LEAST_CONVEXITY).select(convexity, Node.ONE));
        return at(
                design,
                trueX,
                difference,
                variance,
                new Criterion.Adjustment(step, step.times(design.sx.select(design.sx.reciprocal(), Node.ZERO))));
    }

    private static Criterion at(
            Design design, Node trueX, Node difference, Node variance, Criterion.@Nullable Adjustment adjustment) {
        Node scale = variance.sqrt().reciprocal();
        List<Node> jacobian = design.curve.gradient.stream()
                .map(d -> d.substitute(Map.of(design.curve.x(), trueX)).times(scale))
                .toList();
        return new Criterion(difference.times(scale), jacobian, null, !design.noise.usesFit(), trueX, adjustment);
    }

    private static Node covariance(Design design) {
        return design.rho.times(design.sx).times(design.sy);
    }

    /** How far in x a point moves to reach a line of this slope, per unit of difference over variance. */
    private static Node lean(Design design, Node slope) {
        return slope.times(design.sx.squared()).minus(covariance(design));
    }
}
