package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Design;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is left in all the points once a curve is taken from them: bumps that a place could explain, and waves that a frequency could. */
final class Clues {
    private static final int MOST_WAVES = 16;

    /** The rows in the order of x, which is that of the bumps' series. */
    final int[] rows;

    final List<Bumps.Bump> above;
    final List<Bumps.Bump> below;
    final List<Periodogram.Peak> waves;

    private final double[] left;

    /** The share of the data's own variance that is left. */
    private final double unexplained;

    /** With no parameters, only the mean is taken off. */
    Clues(Design design, ParameterRoles roles, double[] parameters) {
        double[] x = design.observed.x;
        int n = design.measured();
        rows = IntStream.range(0, n).toArray();
        if (IntStream.range(1, n).anyMatch(i -> x[i] < x[i - 1])) DoubleArrays.radixSortIndirect(rows, x, 0, n, true);
        double[] y = Doubles.pick(design.observed.y, rows);
        double[] centred = Doubles.centred(y);
        left = parameters.length == 0 ? centred.clone() : y;
        if (parameters.length > 0) Doubles.addMultiple(left, -1, Doubles.pick(design.curveAt(x, parameters), rows));
        unexplained = Doubles.dot(left, left) / Doubles.dot(centred, centred);
        for (int i = 0; parameters.length > 0 && i < n; i++)
            if (design.stated.sy(rows[i]) > 0) left[i] /= design.stated.sy(rows[i]);
        int most = 2 * roles.places.size() + 6;
        above = roles.places.isEmpty() ? List.of() : Bumps.of(left, 1, most);
        below = roles.places.isEmpty() ? List.of() : Bumps.of(left, -1, most);
        double[] times = roles.frequencies.isEmpty() ? new double[0] : Doubles.pick(x, rows);
        waves = times.length == 0 ? List.of() : Periodogram.of(times, withoutTrend(times), MOST_WAVES);
    }

    private double[] withoutTrend(double[] times) {
        double[] along = Doubles.centred(times);
        double[] level = Doubles.centred(left);
        Doubles.addMultiple(level, -Doubles.dot(level, along) / Doubles.dot(along, along), along);
        return level;
    }

    /** Whether enough is left, or left in so orderly a way, that another minimum might well be better. */
    boolean areSuspicious() {
        int n = left.length;
        double variance = Doubles.dot(left, left) / n;
        double lagged = 0;
        for (int i = 1; i < n; i++) lagged += left[i] * left[i - 1];
        double drift = lagged / variance / Math.sqrt(n);
        double chance = 2 * StrictMath.log(n) + 8;
        boolean few = n < 40 && unexplained > 0.01;
        return unexplained > 0.5
                || drift > (few ? 1.5 : 3)
                || (few && !waves.isEmpty())
                || Stream.concat(above.stream(), below.stream())
                        .anyMatch(bump -> bump.score() * bump.score() > chance * variance)
                || waves.stream().anyMatch(wave -> 2 * wave.power() > chance * variance);
    }
}
