package dev.bootfit.internal.limits.residual;

import dev.bootfit.internal.engine.support.Doubles;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** A fit seen as a linear model: orthonormal directions in which the curve can move, and the residuals that are left. Never written. */
public final class Linearised {
    /** A direction that keeps less than this share of its length is taken to depend on the others. */
    private static final double LEAST_SHARE = 1e-6;

    public final int size;
    public final int dof;
    public final List<double[]> directions;
    public final double[] residuals;
    public final double[] leverages;
    public final double sumOfSquares;

    /** The directions must be orthonormal. */
    public Linearised(List<double[]> directions, double[] raw) {
        this.directions = directions;
        size = raw.length;
        dof = size - directions.size();
        residuals = raw.clone();
        leverages = new double[size];
        for (double[] direction : directions) {
            Doubles.addMultiple(residuals, -Doubles.dot(direction, residuals), direction);
            for (int i = 0; i < size; i++) leverages[i] += direction[i] * direction[i];
        }
        sumOfSquares = Doubles.dot(residuals, residuals);
    }

    public static Linearised of(List<double[]> columns, double[] residuals) {
        return new Linearised(
                extend(List.of(), columns.stream().map(double[]::clone).toList(), columns.size(), LEAST_SHARE),
                residuals);
    }

    public Linearised with(double[] otherResiduals) {
        return new Linearised(directions, otherResiduals);
    }

    /** With the first few of some further columns that are clearly new. It takes them over. */
    public Linearised widened(Iterable<double[]> columns, int most) {
        return new Linearised(extend(directions, columns, most, 1e-3), residuals);
    }

    /** By the modified Gram–Schmidt process, in place. */
    private static List<double[]> extend(
            List<double[]> known, Iterable<double[]> columns, int most, double leastShare) {
        List<double[]> all = new ArrayList<>(known);
        for (Iterator<double[]> next = columns.iterator(); all.size() < known.size() + most && next.hasNext(); ) {
            double[] rest = next.next();
            double before = Math.sqrt(Doubles.dot(rest, rest));
            for (double[] direction : all) Doubles.addMultiple(rest, -Doubles.dot(direction, rest), direction);
            double length = Math.sqrt(Doubles.dot(rest, rest));
            if (!(length > leastShare * before)) continue;
            for (int i = 0; i < rest.length; i++) rest[i] /= length;
            all.add(rest);
        }
        return all;
    }

    /** The directions and then the residuals. */
    public double[][] columns() {
        return Stream.concat(directions.stream(), Stream.of(residuals)).toArray(double[][]::new);
    }

    public double variance() {
        return sumOfSquares / dof;
    }

    /** Whether the curve is free to miss a point. */
    public boolean isFree(int point) {
        return leverages[point] < 1 - 1e-8;
    }

    /** A vector's component along each direction. */
    public double[] components(double[] vector) {
        double[] components = new double[directions.size()];
        for (int k = 0; k < components.length; k++) components[k] = Doubles.dot(directions.get(k), vector);
        return components;
    }
}
