package dev.bootfit.internal.model.likelihood;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Design;

/**
 * A count of 0 adds {@code 2·share·mean} to the loss, which pulls the mean down until it would be negative, and there the best fit may lie. A steep
 * wall below zero stands in for that edge, so that the solvers can rest on it and move along it.
 */
final class CountWall {
    /** Its stiffness. The mean sinks into it by about the reciprocal of this. */
    private static final double STIFFNESS = 1e6;

    private CountWall() {}

    /** {@code sign} is 1 if the mean is the curve, and −1 if it falls as the curve rises, as that of the failures does. */
    static Criterion under(Design design, Node count, Node mean, int sign, double share, Criterion plain) {
        double root = sign * Math.sqrt(STIFFNESS);
        Node depth = Node.of(Op.MIN, mean, Node.ZERO);
        Criterion wall = new Criterion(
                depth.times(STIFFNESS).plus(1).times(-1 / root),
                design.curve.gradient.stream()
                        .map(d -> d.times(share * sign * root))
                        .toList(),
                mean.times(2).plus(depth.squared().times(STIFFNESS)).times(share),
                true,
                design.curve.x(),
                null);
        return Criterion.select(count.select(Node.ZERO, Node.of(1 / STIFFNESS).minus(mean)), wall, plain);
    }
}
