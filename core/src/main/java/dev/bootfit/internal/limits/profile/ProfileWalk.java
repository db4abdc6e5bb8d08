package dev.bootfit.internal.limits.profile;

import dev.bootfit.internal.model.curves.Equations;
import dev.bootfit.internal.model.problem.Curve;
import java.util.Arrays;

/**
 * Follows a valley of χ² outward from the minimum until Δχ² reaches a threshold. Distances are in standard errors. Each
 * refit starts from the last one inside, so that the walk stays in its valley.
 */
final class ProfileWalk {
    private static final double FARTHEST = 1e7;
    /** Beyond this, a Δχ² whose rises have all but died away is taken to have levelled off. */
    private static final double LEVELS_OFF = 300;

    /** From here on, an edge that is costly to find is not sought. */
    private static final double FAR = 10;

    private static final double TOLERANCE = 1e-7;

    /** Where √Δχ² is within this share of the distance, the valley is nearly a parabola. */
    private static final double NEARLY_STRAIGHT = 0.05;

    /** From so near the threshold, a step along a nearly straight √Δχ² is good to the tolerance without another refit. */
    private static final double NEAR = 1e-4;

    enum End {
        CROSSED,
        BOUND,
        OPEN,
        EDGE
    }

    /** The best fit at a distance. */
    static final class Point {
        final double[] parameters;
        final double delta;
        /** False if the quantity could not be moved that far. */
        final boolean reached;

        Point(double[] parameters, double delta, boolean reached) {
            this.parameters = parameters;
            this.delta = delta;
            this.reached = reached;
        }
    }

    interface Refit {
        Point at(double distance, double[] start);
    }

    /** Where the walk stands, and the least Δχ² that it met. */
    Point last;

    double distance;
    double least;

    /** Whether refits grow slow towards where the model ends, so that the place is not worth finding. */
    private final boolean isEdgeCostly;

    private final Refit refit;
    private final double[] drift;

    ProfileWalk(Curve curve, double[] minimum, double[] drift, Refit refit) {
        isEdgeCostly = Equations.isIn(curve.value);
        this.last = new Point(minimum, 0, true);
        this.drift = drift;
        this.refit = refit;
    }

    /** An end so far out that the solver has lost its precision is no limit at all. */
    End to(double threshold, double bound) {
        End end = walk(threshold, bound);
        return end == End.EDGE && distance > LEVELS_OFF && bound == Double.POSITIVE_INFINITY ? End.OPEN : end;
    }

    private End walk(double threshold, double bound) {
        double goal = Math.sqrt(threshold);
        double step = 0.6 * goal;
        double lastRise = 0;
        for (int round = 0; round < 500; round++) {
            if (distance >= bound) return End.BOUND;
            if (distance > FARTHEST) return End.OPEN;
            if (step <= TOLERANCE * distance) return End.EDGE;
            double next = Math.min(bound, distance + step);
            Point point = visit(next);
            if (isEdgeCostly && Double.isNaN(point.delta) && distance > FAR && step < distance / 2) return End.EDGE;
            // A leap in χ² may be a jump to another valley, so it is approached in shorter steps.
            if (Double.isNaN(point.delta) || (point.delta > 4 * threshold && step > 1e-3 * goal)) {
                step = (next - distance) / 3;
            } else if (point.delta >= threshold) {
                close(goal, next, height(point));
                // A leap over the threshold is an overflow or a lost valley, and no crossing.
                return Math.abs(height(last) - goal) < 1e-3 * goal ? End.CROSSED : End.EDGE;
            } else {
                double rate = (height(point) - height(last)) / (next - distance);
                step = Math.min(3 * step, rate > 0 ? 1.1 * (goal - height(point)) / rate + 0.01 * step : 3 * step);
                double rise = height(point) - height(last);
                boolean far = next > LEVELS_OFF && next > 2 * distance;
                if (far
                        && point.reached
                        && bound == Double.POSITIVE_INFINITY
                        && rise <= 0.7 * lastRise + 1e-9
                        && height(point) + 4 * Math.abs(rise) < goal
                        && Math.abs(rise) < 0.003) return End.OPEN;
                lastRise = Math.abs(rise);
                advance(next, point);
                if (!point.reached) return End.EDGE;
                if (round == 0 && reachesDirectly(goal, bound)) return End.CROSSED;
            }
        }
        return End.EDGE;
    }

    /** Finds the crossing of a nearly parabolic valley by extrapolation, or leaves the walk where it stands. */
    private boolean reachesDirectly(double goal, double bound) {
        double before = distance;
        double heightBefore = height(last);
        double next = goal * (1 + (before / heightBefore - 1) * goal / heightBefore);
        for (int round = 0; round < 3 && next < bound; round++) {
            if (!(Math.abs(heightBefore / before - 1) < NEARLY_STRAIGHT)) return false;
            Point point = visit(next);
            double height = height(point);
            if (!point.reached || !(Math.abs(height / goal - 1) < NEARLY_STRAIGHT)) return false;
            // Distance over height is taken to be straight in the height.
            double crossing = goal
                    * (next / height
                            + (next / height - before / heightBefore) * (goal - height) / (height - heightBefore));
            if (Math.abs(height - goal) < NEAR && crossing < bound) {
                advance(next, point);
                advance(crossing, new Point(ahead(crossing), goal * goal, true));
                return true;
            }
            before = next;
            heightBefore = height;
            next = crossing;
        }
        return false;
    }

    /** Where the valley's last direction leads. */
    private double[] ahead(double at) {
        double[] parameters = last.parameters.clone();
        for (int j = 0; j < parameters.length; j++) parameters[j] += (at - distance) * drift[j];
        return parameters;
    }

    /** Regula falsi on √Δχ², which is nearly straight, with the Illinois halving. */
    private void close(double goal, double outside, double heightOutside) {
        double far = outside;
        double above = heightOutside - goal;
        double below = height(last) - goal;
        int lastSide = 0;
        for (int round = 0; round < 60; round++) {
            double next = distance + (far - distance) * (Double.isFinite(above) ? below / (below - above) : 0.5);
            Point point = visit(next);
            double miss = height(point) - goal;
            boolean done = Math.abs(miss) < TOLERANCE || far - distance < TOLERANCE * far;
            if (miss < 0 || done) {
                advance(next, point);
                if (done) return;
                below = miss;
                if (lastSide < 0) above /= 2;
            } else {
                far = next;
                above = miss;
                if (lastSide > 0) below /= 2;
            }
            lastSide = miss < 0 ? -1 : 1;
        }
    }

    /** Starts along the valley's last direction; if that ends higher than expected, from the last point too. */
    private Point visit(double at) {
        Point point = refit.at(at, ahead(at));
        if (!(height(point) < height(last) + 1.5 * (at - distance))) {
            Point other = refit.at(at, last.parameters);
            if (!(point.delta <= other.delta) && !Double.isNaN(other.delta)) point = other;
        }
        if (point.delta < least) least = point.delta;
        return point;
    }

    private void advance(double to, Point point) {
        for (int j = 0; to > distance && j < drift.length; j++)
            drift[j] = (point.parameters[j] - last.parameters[j]) / (to - distance);
        distance = to;
        last = point;
    }

    private static double height(Point point) {
        return Math.sqrt(Math.max(0, point.delta));
    }

    /** Goes on outward from a point in another valley. */
    End resume(double at, Point point, double threshold, double bound) {
        distance = at;
        last = point;
        Arrays.fill(drift, 0);
        return to(threshold, bound);
    }
}
