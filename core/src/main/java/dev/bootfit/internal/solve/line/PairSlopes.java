package dev.bootfit.internal.solve.line;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.summary.StoredRanks;
import dev.bootfit.internal.engine.support.Doubles;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The slopes between all pairs of points that differ in u, by rank, in O(n log n) time and O(n) room.
 *
 * <p>The pairs whose slope is under t are those that change places when the points are sorted by v − t·u in place of u,
 * so a merge sort counts them. Two such orders bracket the rank. A sample of the pairs between them gives a narrower
 * bracket, until those pairs are few enough to list (Matoušek 1991; Dillencourt, Mount and Netanyahu 1992).
 *
 * <p>Among many points the count is a smooth function of t. Newton's method then finds a bracket sooner, since its cuts lie so near each other that
 * one full sort serves for all.
 */
final class PairSlopes {
    /** Slopes that agree to this share differ only by rounding, and any of them will do. */
    private static final double ROUNDING = 0x1p-44;

    private static final int MOST_ROUNDS = 200;

    /** From so many points on, Newton's method is tried first, for so many steps. */
    private static final int MANY = 1000, MOST_STEPS = 8;

    /** For each point: the most steps of an insertion sort that cost less than a sort from the beginning. */
    private static final int MOST_MOVES = 12;

    /** The share of a sample of slopes, on each side of a rank, from which their density is taken. */
    private static final double WINDOW = 0.04;

    /** The points as they stand at a slope, and the pairs whose slope is less. */
    private record Cut(double slope, Inversions sorted) {
        long below() {
            return sorted.count;
        }
    }

    /** In the order of u, and then of v. */
    private final double[] u;

    private final double[] v;

    /** The caller's number for each point. */
    private final int[] original;

    private final int n;
    private final Cut first;
    private final Cut last;

    /** The slopes that were listed last, and the rank of the least. */
    private StoredRanks listed = new StoredRanks(new double[0], 0);

    private long firstListed;

    /** The slopes of pairs drawn at random, and the cut that Newton's method made last. */
    private @Nullable StoredRanks pilot;

    private @Nullable Cut latest;

    /** Takes the points that {@code byU} lists in the order of u. */
    PairSlopes(double[] u, double[] v, int[] byU) {
        n = byU.length;
        original = byU.clone();
        int[] reversed = new int[n];
        long pairs = 0;
        for (int from = 0, to; from < n; from = to) {
            to = endOfRun(byU, u, from);
            if (to - from > 1)
                System.arraycopy(
                        Inversions.of(Arrays.copyOfRange(byU, from, to), v).items, 0, original, from, to - from);
            for (int i = from; i < to; i++) reversed[n - to + i - from] = i;
            pairs += (long) (to - from) * (n - to);
        }
        this.u = Doubles.pick(u, original);
        this.v = Doubles.pick(v, original);
        first = new Cut(
                Double.NEGATIVE_INFINITY, new Inversions(IntStream.range(0, n).toArray(), 0));
        last = new Cut(Double.POSITIVE_INFINITY, new Inversions(reversed, pairs));
    }

    /** Where the sorted items stop having the key of the one at {@code from}. */
    static int endOfRun(int[] sorted, double[] keys, int from) {
        int to = from + 1;
        while (to < sorted.length && keys[sorted[to]] == keys[sorted[from]]) to++;
        return to;
    }

    long size() {
        return last.below();
    }

    /** The pairs in which the point of greater u has the smaller key. */
    long falling(double[] keys) {
        return Inversions.of(original, keys).count;
    }

    /** The slope with so many below it. */
    double at(long rank) {
        if (rank >= firstListed && rank < firstListed + listed.size()) return listed.at(rank - firstListed);
        long wanted = 2L * n + 256;
        Cut[] ends = n < MANY ? new Cut[] {first, last} : byNewton(rank, 4 * wanted);
        for (int round = 0; ends[1].below() - ends[0].below() > 4 * wanted; round++) {
            long band = ends[1].below() - ends[0].below();
            StoredRanks sample = between(ends, band / wanted);
            double place = (rank - ends[0].below() + 0.5) / (double) band * (double) sample.size();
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
            if (2 * (ends[1].below() - ends[0].below()) <= band) continue;
            narrow(ends, guess - noise, rank);
            narrow(ends, guess + noise, rank);
            narrow(ends, (ends[0].slope + ends[1].slope) / 2, rank);
        }
        listed = between(ends, 1);
        firstListed = ends[0].below();
        return near(listed, (double) (rank - firstListed));
    }

    /** A bracket of at most so many slopes, or else that of them all: rounded readings make the count rise in leaps. */
    private Cut[] byNewton(long rank, long most) {
        Cut[] ends = {first, last};
        StoredRanks sample = pilot();
        double share = (rank + 0.5) / (double) size();
        double guess = near(sample, share * (double) sample.size());
        double spacing = (near(sample, (share + WINDOW) * (double) sample.size())
                        - near(sample, (share - WINDOW) * (double) sample.size()))
                / (2 * WINDOW * (double) size());
        boolean isSmooth = sample.size() > n / 2 && spacing * n > ROUNDING * (Math.abs(guess) + usualSlope());
        if (!isSmooth || share < WINDOW || share > 1 - WINDOW) return ends;
        Cut cut = latest != null ? latest : quickCut(guess, null);
        for (int step = 0; step < MOST_STEPS; step++) {
            latest = cut;
            int side = cut.below() <= rank ? 0 : 1;
            if (Math.abs(cut.below() - rank) >= Math.abs(ends[side].below() - rank)) break;
            ends[side] = cut;
            if (ends[1].below() - ends[0].below() <= n) break;
            // It aims a little past the rank, so that the cuts come to lie on both sides.
            double way = (double) (rank - cut.below()) + (side == 0 ? n : -n) / 8.0;
            Cut next = quickCut(cut.slope + way * spacing, Math.abs(way) < MOST_MOVES * n ? cut : null);
            if (Math.abs(next.below() - cut.below()) > n)
                spacing = (next.slope - cut.slope) / (double) (next.below() - cut.below());
            cut = next;
        }
        return ends[1].below() - ends[0].below() <= most ? ends : new Cut[] {first, last};
    }

    private StoredRanks pilot() {
        if (pilot != null) return pilot;
        int[] partners = new int[n];
        new Xoshiro(0).below(n, partners, n);
        double[] slopes = new double[n];
        for (int i = 0; i < n; i++) slopes[i] = u[i] == u[partners[i]] ? Double.NaN : slope(i, partners[i]);
        pilot = new StoredRanks(slopes, n);
        return pilot;
    }

    private double slope(int i, int j) {
        return (v[j] - v[i]) / (u[j] - u[i]);
    }

    private static double near(StoredRanks slopes, double place) {
        return slopes.at(Math.max(0, Math.min(slopes.size() - 1, (long) place)));
    }

    /** The size of v over the span of u: a slope that is small beside this is lost in the rounding of v. */
    private double usualSlope() {
        return (Math.abs(v[n / 4]) + Math.abs(v[3 * n / 4])) / (u[n - 1] - u[0]) + Double.MIN_NORMAL;
    }

    /** Moves one end of the bracket to a slope that lies inside it. */
    private void narrow(Cut[] ends, double slope, long rank) {
        if (!(slope > ends[0].slope && slope < ends[1].slope)) return;
        Cut cut = new Cut(slope, Inversions.of(first.sorted.items, keys(slope)));
        ends[cut.below() <= rank ? 0 : 1] = cut;
    }

    /** The same cut as a merge sort gives, but sooner unless many slopes are equal. */
    private Cut quickCut(double slope, @Nullable Cut nearby) {
        double[] keys = keys(slope);
        return new Cut(
                slope,
                (nearby == null ? Inversions.roughly(keys) : nearby.sorted)
                        .resorted(keys, 2L * MOST_MOVES * n, Inversions.Sink.NONE)
                        .orElseGet(() -> Inversions.of(first.sorted.items, keys)));
    }

    private double[] keys(double slope) {
        double[] keys = new double[n];
        for (int i = 0; i < n; i++) keys[i] = v[i] - v[n / 2] - slope * (u[i] - u[n / 2]);
        return keys;
    }

    /** Every so many of the slopes between two cuts. */
    private StoredRanks between(Cut[] ends, long stride) {
        double[] places = new double[n];
        for (int i = 0; i < n; i++) places[ends[1].sorted.items[i]] = i;
        DoubleArrayList slopes = new DoubleArrayList((int) ((ends[1].below() - ends[0].below()) / stride) + 1);
        Inversions.Sink sink = (i, j) -> slopes.add(slope(i, j));
        // To list them all takes a step for each in any case, and an insertion sort takes no others.
        Inversions unused = stride == 1
                ? ends[0].sorted.resorted(places, Long.MAX_VALUE, sink).orElseThrow()
                : Inversions.of(ends[0].sorted.items, places, stride, sink);
        return new StoredRanks(slopes.elements(), slopes.size());
    }
}
