package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.engine.support.Doubles;
import java.util.ArrayList;
import java.util.List;

/**
 * The Gauss–Newton step that stays within some walls, by the primal active-set method (Nocedal and Wright 2006, section 16.5). It works in
 * coordinates in which JᵀJ is the identity, so that the step is the allowed point nearest to the free one.
 */
final class WalledStep {
    /** A wall whose normal is this near to those of the walls already met adds nothing to them. */
    private static final double PARALLEL = 1e-7;

    private final double[][] root;
    private final double[] target;
    private final double[] step;

    /** The step from the walls that were met to just inside their kinks. */
    private final double[] inward;

    private final List<Plane> met = new ArrayList<>();

    /** The normals of those walls are {@code lower} times these orthonormal vectors. */
    private final List<double[]> basis = new ArrayList<>(), lower = new ArrayList<>();

    /** A wall in those coordinates, with a normal of length 1. The margin is the least distance from it that rounding cannot undo. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Plane(Wall wall, double[] normal, double distance, double margin) {}

    /** The root is that of the inverse of JᵀJ, and the target is the free step in its coordinates. */
    WalledStep(double[][] root, double[] target, List<Wall> walls, double[] values, double margin) {
        this.root = root;
        this.target = target;
        step = new double[target.length];
        List<Plane> planes = new ArrayList<>();
        for (Wall wall : walls) {
            double[] normal = whitened(root, wall.inward());
            double size = Doubles.norm(normal);
            if (!(size > 0 && Double.isFinite(size))) continue;
            for (int k = 0; k < normal.length; k++) normal[k] /= size;
            double rounding = 0;
            for (int j = 0; j < values.length; j++) rounding += 8 * Math.abs(wall.inward()[j]) * Math.ulp(values[j]);
            planes.add(
                    new Plane(wall, normal, wall.gap() / size, wall.isKink() ? Math.max(margin, rounding / size) : 0));
        }
        for (int round = 0; round < 4 * target.length + 4; round++) if (!advance(planes) && !release()) break;
        inward = new double[target.length];
        double[] amounts = new double[met.size()];
        for (int i = 0; i < amounts.length; i++) {
            double rest = met.get(i).margin;
            for (int k = 0; k < i; k++) rest -= lower.get(i)[k] * amounts[k];
            amounts[i] = rest / lower.get(i)[i];
            Doubles.addMultiple(inward, amounts[i], basis.get(i));
        }
    }

    /** Derivatives by the parameters, in the coordinates of a root. */
    static double[] whitened(double[][] root, double[] gradient) {
        double[] result = new double[root[0].length];
        for (int j = 0; j < gradient.length; j++)
            if (gradient[j] != 0) Doubles.addMultiple(result, gradient[j], root[j]);
        return result;
    }

    /** Goes towards the target along the walls that have been met. True if another is in the way. */
    private boolean advance(List<Plane> planes) {
        double[] way = rest();
        takeOut(way);
        double least = PARALLEL * Doubles.norm(way) + 1e-14 * Doubles.norm(target);
        double share = 1;
        Plane first = null;
        for (Plane plane : planes) {
            double approach = -Doubles.dot(plane.normal, way);
            double room = Math.max(0, plane.distance + Doubles.dot(plane.normal, step));
            if (approach > least && room < share * approach) {
                share = room / approach;
                first = plane;
            }
        }
        Doubles.addMultiple(step, share, way);
        if (first != null) meet(first);
        return first != null;
    }

    private void meet(Plane plane) {
        double[] own = plane.normal.clone();
        double[] row = takeOut(own);
        row[met.size()] = Doubles.norm(own);
        for (int k = 0; k < own.length; k++) own[k] /= row[met.size()];
        met.add(plane);
        basis.add(own);
        lower.add(row);
    }

    /** Lets go of the wall that the target pulls away from most. False if it presses on them all. */
    private boolean release() {
        double[] pulls = takeOut(rest());
        int most = -1;
        for (int i = met.size() - 1; i >= 0; i--) {
            for (int k = i + 1; k < met.size(); k++) pulls[i] -= lower.get(k)[i] * pulls[k];
            pulls[i] /= lower.get(i)[i];
            if (pulls[i] > (most < 0 ? 0 : pulls[most])) most = i;
        }
        if (most < 0) return false;
        List<Plane> kept = new ArrayList<>(met);
        kept.remove(most);
        met.clear();
        basis.clear();
        lower.clear();
        kept.forEach(this::meet);
        return true;
    }

    private double[] rest() {
        double[] rest = target.clone();
        Doubles.addMultiple(rest, -1, step);
        return rest;
    }

    /** Removes from a vector its parts along the basis, and returns them with one place to spare. */
    private double[] takeOut(double[] vector) {
        double[] parts = new double[basis.size() + 1];
        for (int i = 0; i < basis.size(); i++) {
            parts[i] = Doubles.dot(basis.get(i), vector);
            Doubles.addMultiple(vector, -parts[i], basis.get(i));
        }
        return parts;
    }

    boolean meetsKink() {
        for (Plane plane : met) if (plane.margin > 0) return true;
        return false;
    }

    /** Whether the step is within so much of none, but for the way back to the walls. */
    boolean isWithin(double length) {
        return Doubles.norm(step) <= length + 3 * Doubles.norm(inward);
    }

    /** By how much the loss may rise for ending beyond the kinks and not on them. */
    double toll() {
        return 4 * Doubles.norm(inward) * (Doubles.norm(target) + Doubles.norm(inward));
    }

    /** Whether every kink that this step meets is one that the other has just passed. */
    boolean turnsBackFrom(WalledStep other) {
        double[] hop = other.inParameters(other.inward);
        for (Plane plane : met) if (plane.margin > 0 && !(Doubles.dot(plane.wall.inward(), hop) < 0)) return false;
        return true;
    }

    /** The change of the parameters that ends just beyond the kinks. */
    double[] across() {
        return change(1, -1);
    }

    /** This share of the one that ends just short of them. */
    double[] shortOf(double share) {
        return change(share, share);
    }

    private double[] change(double ofStep, double ofInward) {
        double[] sum = new double[step.length];
        for (int k = 0; k < sum.length; k++) sum[k] = ofStep * step[k] + ofInward * inward[k];
        return inParameters(sum);
    }

    private double[] inParameters(double[] vector) {
        double[] change = new double[root.length];
        for (int j = 0; j < change.length; j++) change[j] = Doubles.dot(root[j], vector);
        return change;
    }
}
