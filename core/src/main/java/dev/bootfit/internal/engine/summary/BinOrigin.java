package dev.bootfit.internal.engine.summary;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Where a {@link Sketch}'s bins are finest, and the distance within which they are all about as fine. */
record BinOrigin(double middle, double unit) {
    /** A tail is crowded if its last twentieth would fill fewer than 4096 / this many bins. */
    private static final double CROWDED = 50;

    /** The median and a quarter of the interquartile range. Some value must be finite. */
    static BinOrigin central(double[] values) {
        Ranks ranks = finite(values);
        double middle = Quantiles.at(ranks, 0.5);
        return new BinOrigin(
                middle,
                DoubleStream.of(
                                (Quantiles.at(ranks, 0.75) - Quantiles.at(ranks, 0.25)) / 4,
                                Moments.of(values, values.length).sd(),
                                1e-9 * Math.abs(middle),
                                1e-30)
                        .filter(size -> size > 0)
                        .findFirst()
                        .orElseThrow());
    }

    /** This, or the end of the values if they crowd against it, as those of an exponential do against 0. */
    BinOrigin orEdge(double[] values) {
        Ranks ranks = finite(values);
        long last = ranks.size() - 1;
        if (last < 200) return this;
        BinOrigin best = this;
        double most = CROWDED;
        for (long end : new long[] {0, last}) {
            double edge = ranks.at(end);
            double tail = Math.abs(ranks.at(Math.abs(end - last / 20)) - edge);
            double crowding = (Math.abs(edge - middle) + unit) / tail;
            if (!(crowding > most) || edge == middle) continue;
            most = crowding;
            double tip = Math.abs(ranks.at(Math.abs(end - 2)) - edge);
            best = new BinOrigin(edge, tail == 0 ? unit : Math.max(tip > 0 ? tip : tail, 1e-200 * unit));
        }
        return best;
    }

    private static Ranks finite(double[] values) {
        double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
        return new StoredRanks(finite, finite.length);
    }
}
