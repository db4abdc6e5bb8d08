package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.limits.residual.Linearised;
import dev.bootfit.result.Note;
import dev.bootfit.result.Note.Term;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** The few points that lie too far out for normal noise. They are taken out one by one, so that two cannot hide each other. */
final class FarPoints {
    static final double ALARM = 0.005;
    private static final int MOST = 3;

    /** The points, the farthest first; empty if none is too far. */
    final IntArrayList points = new IntArrayList();

    /** The fit without them. */
    final Linearised rest;

    /** The farthest point, its distance from the curve of the others in standard deviations, and the chance that any lies so far out. */
    final int farthest;

    final double distance;
    final double chance;

    private record Worst(int point, double distance, double chance) {}

    FarPoints(Linearised tested) {
        Worst first = worst(tested);
        List<Worst> found = new ArrayList<>();
        Linearised left = tested;
        Linearised kept = tested;
        int count = 0;
        double least = first.chance;
        // Further points are sought only where the first is at least suspect, and must be clearer.
        for (Worst next = first; next.chance < (found.isEmpty() ? 0.2 : 1); next = worst(left)) {
            found.add(next);
            left = without(left, next.point);
            double chance = found.size() == 1 ? next.chance : 20 * next.chance;
            if (chance < ALARM) {
                count = found.size();
                kept = left;
                least = Math.min(least, chance);
            }
            if (found.size() == MOST || left.dof < 8 || tested.size > 10_000) break;
        }
        for (Worst one : found.subList(0, count)) points.add(one.point);
        rest = kept;
        farthest = first.point;
        distance = count == 0 ? first.distance : found.get(count - 1).distance;
        chance = least;
    }

    private static Worst worst(Linearised model) {
        int worst = 0;
        double most = 0;
        for (int i = 0; i < model.size; i++) {
            double square = model.isFree(i) ? model.residuals[i] * model.residuals[i] / (1 - model.leverages[i]) : 0;
            if (square > most) {
                most = square;
                worst = i;
            }
        }
        double distance = Math.sqrt(most * (model.dof - 1) / Math.max(0, model.sumOfSquares - most));
        if (Double.isNaN(distance)) return new Worst(worst, 0, 1);
        return new Worst(
                worst,
                distance,
                -StrictMath.expm1(model.size * StrictMath.log1p(-Distributions.twoSidedTail(distance, model.dof - 1))));
    }

    /** A point is left out by letting the curve move at it alone. */
    static Linearised without(Linearised model, int point) {
        double[] alone = new double[model.size];
        alone[point] = 1;
        return model.widened(List.of(alone), 1);
    }

    /** Another fit of the same points, without these. */
    Linearised leftOutOf(Linearised model) {
        Linearised left = model;
        for (int point : points.toIntArray()) left = without(left, point);
        return left;
    }

    Note describe(Inspection seen) {
        if (points.size() < 2)
            return Note.of(
                    "outlier",
                    "the point at ",
                    Term.row(seen.row(farthest)),
                    " lies " + Finding.figure(distance) + " standard deviations from the curve of the others");
        List<?> rows = points.intStream()
                .sorted()
                .mapToObj(point -> List.of(" and ", "at ", Term.row(seen.row(point))))
                .flatMap(List::stream)
                .skip(1)
                .toList();
        return Note.of("outlier", "the points ", rows, " lie far from the curve of the others");
    }
}
