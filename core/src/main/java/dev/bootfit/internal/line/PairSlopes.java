package dev.bootfit.internal.line;

import dev.bootfit.internal.summary.StoredRanks;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.stream.IntStream;

/**
 * The slopes between all pairs of points that differ in u, by rank, in O(n log n) time and O(n) room.
 *
 * <p>The pairs whose slope is under t are those that change places when the points are sorted by v − t·u in place of u,
 * so a merge sort counts them. Two such orders bracket the rank. A sample of the pairs between them gives a narrower
 * bracket, until those pairs are few enough to list (Matoušek 1991; Dillencourt, Mount and Netanyahu 1992).
 */
final class PairSlopes {
    /** Slopes that agree to this share differ only by rounding, and any of them will do. */
    private static final double ROUNDING = 0x1p-44;

    private static final int MOST_ROUNDS = 200;

    /** The points as they stand at a slope, and the pairs whose slope is less. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Cut(double slope, int[] order, long below) {}

    private final double[] u;
    private final double[] v;
    private final int n;
    private final Cut first;
    private final Cut last;

    /** The slopes that were listed last, and the rank of the least. */
    private StoredRanks listed = new StoredRanks(new double[0], 0);

    private long firstListed;

    /** Takes the first {@code n} points, which must not change while this is in use. */
    PairSlopes(double[] u, double[] v, int n) {
        this.u = u;
        this.v = v;
        this.n = n;
        int[] byV = Inversions.of(IntStream.range(0, n).toArray(), v).items;
        first = new Cut(Double.NEGATIVE_INFINITY, Inversions.of(byV, u).items, 0);
        double[] falling = new double[n];
        for (int i = 0; i < n; i++) falling[i] = -u[i];
        last = cut(Double.POSITIVE_INFINITY, falling);
    }

    long size() {
        return last.below;
    }

    /** The pairs in which the point of greater u has the smaller key. */
    long falling(double[] keys) {
        return Inversions.of(first.order, keys).count;
    }

    /** The slope with so many below it. */
    double at(long rank) {
        if (rank >= firstListed && rank < firstListed + listed.size()) return listed.at(rank - firstListed);
        Cut[] ends = {first, last};
        long wanted = 2L * n + 256;
        for (int round = 0; ends[1].below - ends[0].below > 4 * wanted; round++) {
            long band = ends[1].below - ends[0].below;
            StoredRanks sample = between(ends, band / wanted);
            double place = (rank - ends[0].below + 0.5) / (double) band * (double) sample.size();
            double guess = near(sample, place);
            double noise = ROUNDING * (Math.abs(guess) + usualSlope());
            if (ends[1].slope - ends[0].slope <= 4 * noise || round == MOST_ROUNDS) return guess;
            double reach = 1.3 * Math.sqrt((double) sample.size());
            double low = near(sample, place - reach);
            double high = near(sample, place + reach);
            // Rounded readings give many pairs one slope, and a cut should fall beside those and not among them.
            double aside = noise + 1e-3 * (high - low);
            narrow(ends, low - aside, rank);
            narrow(ends, high + aside, rank);
            if (2 * (ends[1].below - ends[0].below) <= band) continue;
            narrow(ends, guess - noise, rank);
            narrow(ends, guess + noise, rank);
            narrow(ends, (ends[0].slope + ends[1].slope) / 2, rank);
        }
        listed = between(ends, 1);
        firstListed = ends[0].below;
        return near(listed, (double) (rank - firstListed));
    }

    private static double near(StoredRanks slopes, double place) {
        return slopes.at(Math.max(0, Math.min(slopes.size() - 1, (long) place)));
    }

    /** The size of v over the span of u: a slope that is small beside this is lost in the rounding of v. */
    private double usualSlope() {
        int a = first.order[n / 4];
        int b = first.order[3 * n / 4];
        return (Math.abs(v[a]) + Math.abs(v[b])) / (u[first.order[n - 1]] - u[first.order[0]]) + Double.MIN_NORMAL;
    }

    /** Moves one end of the bracket to a slope that lies inside it. */
    private void narrow(Cut[] ends, double slope, long rank) {
        if (!(slope > ends[0].slope && slope < ends[1].slope)) return;
        int middle = first.order[n / 2];
        double[] keys = new double[n];
        for (int i = 0; i < n; i++) keys[i] = v[i] - v[middle] - slope * (u[i] - u[middle]);
        Cut cut = cut(slope, keys);
        ends[cut.below <= rank ? 0 : 1] = cut;
    }

    private Cut cut(double slope, double[] keys) {
        Inversions sorted = Inversions.of(first.order, keys);
        return new Cut(slope, sorted.items, sorted.count);
    }

    /** Every so many of the slopes between two cuts. */
    private StoredRanks between(Cut[] ends, long stride) {
        double[] places = new double[n];
        for (int i = 0; i < n; i++) places[ends[1].order[i]] = i;
        DoubleArrayList slopes = new DoubleArrayList((int) ((ends[1].below - ends[0].below) / stride) + 1);
        Inversions unused =
                Inversions.of(ends[0].order, places, stride, (i, j) -> slopes.add((v[j] - v[i]) / (u[j] - u[i])));
        return new StoredRanks(slopes.elements(), slopes.size());
    }
}
