package dev.bootfit.internal.model.problem;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Deming's criterion: the squared distance from a point to the curve, measured in the point's own error ellipse. The
 * true x is eliminated point by point, so the cost is linear in the points, and nothing is divided by sx or sy alone.
 */
public final class BothErrors {
    /** Below this, Newton's correction for the bend of the curve is not to be trusted. */
    private static final double LEAST_CONVEXITY = 0.1;

    /** The operations that are undefined for some arguments. */
    private static final Set<Op> PARTIAL = Set.of(Op.SQRT, Op.LOG, Op.LOG1P, Op.POW, Op.ASIN, Op.ACOS);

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
        Node perSigma = design.sx.select(design.sx.reciprocal(), Node.ZERO);
        Criterion free = at(
                design, trueX, difference, variance, new Criterion.Adjustment(curve.x(), step, step.times(perSigma)));
        return hasEdge(design) ? withinDomain(design, free, step, perSigma) : free;
    }

    /** Whether the curve may end near a point. An end that is at x = 0 whatever the parameters is harmless to data that are far from 0. */
    private static boolean hasEdge(Design design) {
        Curve curve = design.curve;
        boolean nearZero = IntStream.range(0, design.size())
                .anyMatch(i -> Math.abs(design.observed.x[i]) < 8 * design.stated.sx(i));
        return Node.order(List.of(curve.value), Set.of()).stream()
                .filter(node -> PARTIAL.contains(node.op()) && node.arg(0).dependsOn(List.of(curve.x())))
                .anyMatch(node -> nearZero
                        || !node.arg(0).substitute(Map.of(curve.x(), Node.ZERO)).is(0));
    }

    /**
     * For a curve that ends, as √x does at 0. The true x starts and stays where the curve and its slope are defined. A point whose step is still
     * blocked is nearest to the end itself, and its distance is taken to that, without any correlation.
     */
    private static Criterion withinDomain(Design design, Criterion free, Node step, Node perSigma) {
        Curve curve = design.curve;
        Node trueX = free.fittedX();
        Node both = curve.value.abs().plus(curve.slope().abs());
        UnaryOperator<Node> defined = x -> Node.of(Double.MAX_VALUE).minus(both.substitute(Map.of(curve.x(), x)));
        Node start = curve.x();
        for (double sigmas : new double[] {-5, 5, -1.5, 1.5, -0.1, 0.1, 0}) {
            Node x = curve.x().plus(design.sx.times(sigmas));
            start = defined.apply(x).select(x, start);
        }
        // The longest step that stays defined, to within a factor of 2, by bisection of the exponent.
        Node tooLong = step;
        for (double share : new double[] {0x1p-32, 0x1p-16, 0x1p-8, 0x1p-4, 0x1p-2, 0x1p-1})
            tooLong = defined.apply(trueX.plus(tooLong.times(share))).select(tooLong, tooLong.times(share));
        Node shortened = defined.apply(trueX.plus(step))
                .select(step, defined.apply(trueX.plus(tooLong.times(0.5))).select(tooLong.times(0.5), Node.ZERO));
        Node steepness = design.sy.select(
                curve.slope().substitute(Map.of(curve.x(), trueX)).abs().over(design.sy), Node.ZERO);
        Node inY =
                design.y.minus(curve.value.substitute(Map.of(curve.x(), trueX))).over(design.sy);
        Node distance = inY.squared()
                .plus(curve.x().minus(trueX).times(perSigma).squared())
                .sqrt();
        Node scale = inY.over(distance).over(design.sy);
        Criterion corner = new Criterion(
                distance,
                curve.gradient.stream()
                        .map(d -> d.substitute(Map.of(curve.x(), trueX)).times(scale))
                        .toList(),
                null,
                true,
                trueX,
                null);
        Node blocked = defined.apply(trueX.plus(step)).select(Node.ZERO, design.sy);
        Criterion either = Criterion.select(blocked, corner, free);
        return new Criterion(
                either.residual(),
                either.jacobian(),
                null,
                free.descends(),
                trueX,
                new Criterion.Adjustment(start, shortened, shortened.times(perSigma.plus(steepness))));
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
