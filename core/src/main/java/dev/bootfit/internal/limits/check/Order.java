package dev.bootfit.internal.limits.check;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.support.Sorting;
import dev.bootfit.internal.engine.support.Spacing;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An order of the rows along which the noise might drift. */
record Order(Kind kind, Series series) {
    enum Kind {
        FILE,
        ALONG_X,
        /** The first reading at each x, then the second at each, and so on, as when replicates were columns. */
        BY_REPEAT
    }

    /** So many steps one way among rows at one x are taken for sorting. Fewer could do little harm. */
    private static final int SORTED_TIES = 4;

    /** Replicates at fewer x are too short to be series. */
    private static final int LEAST_SERIES = 10;

    /** Its share of the chance of a false alarm. Replicates more often have an error in common than drift as series. */
    double share() {
        return kind == Kind.BY_REPEAT ? 0.25 : 1;
    }

    /** A fit with ar1 has taken out the correlation in the order of the file, but that may not be the order in which the noise drifts. One with drift has taken out that along x. */
    static List<Order> unallowed(Inspection seen) {
        return of(seen).stream()
                .filter(order -> !(seen.estimates(NoiseTerm.AR1) && order.kind == Kind.FILE))
                .filter(order -> !(seen.estimates(NoiseTerm.DRIFT)
                        && (seen.fitted.curve().predictorNames.contains(Data.CLUSTER)
                                || Spacing.of(order.series.arrange(seen.x), order.series.linked)
                                        .ordered())))
                .toList();
    }

    /** The orders worth testing. One that was made from the readings puts like residuals side by side whatever the noise, and is left out. */
    private static List<Order> of(Inspection seen) {
        if (seen.hasOnlySortedOrder()) return List.of();
        Series along = seen.alongX;
        boolean sorted = isSortedOn(seen.y, seen.levels, seen.sets)
                || (seen.fittedX && isSortedOn(seen.x, seen.axis, seen.sets))
                || hasSortedTies(seen, seen.file);
        boolean shuffle = sorted || (!along.isFileOrder() && hasSortedTies(seen, along));
        List<Order> orders = new ArrayList<>();
        if (!sorted) orders.add(new Order(Kind.FILE, seen.file));
        if (shuffle) orders.add(new Order(Kind.ALONG_X, along.withTiesShuffled(seen.axis, Arrays.hashCode(seen.y))));
        else if (!along.isFileOrder()) orders.add(new Order(Kind.ALONG_X, along));
        else along.byRepeat(seen.axis, LEAST_SERIES).ifPresent(series -> orders.add(new Order(Kind.BY_REPEAT, series)));
        return orders;
    }

    /** Whether the rows follow the readings even where the fitted values do not go that way. */
    private static boolean isSortedOn(double[] readings, double[] fitted, int[] sets) {
        int sign = Sorting.direction(readings, sets);
        for (int i = 1; sign != 0 && i < sets.length; i++) {
            if (sets[i] == sets[i - 1]
                    && sign * (readings[i] - readings[i - 1]) > 0
                    && sign * (fitted[i] - fitted[i - 1]) <= 0) return true;
        }
        return false;
    }

    private static boolean hasSortedTies(Inspection seen, Series series) {
        double[] axis = series.arrange(seen.axis);
        double[] y = series.arrange(seen.y);
        int up = 0;
        int down = 0;
        for (int i = 1; i < y.length && (up == 0 || down == 0); i++) {
            if (!series.linked[i] || axis[i] != axis[i - 1]) continue;
            if (y[i] > y[i - 1]) up++;
            if (y[i] < y[i - 1]) down++;
        }
        return (up == 0 || down == 0) && up + down >= SORTED_TIES;
    }
}
