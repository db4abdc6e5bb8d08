package dev.bootfit.internal.engine.summary;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Every value, in an array that is put in order only as far as the questions asked of it need. */
public final class StoredRanks implements Ranks {
    /** After this many selections a full sort is the cheaper. */
    private static final int MOST_SELECTIONS = 64;

    /** From so many values on, the first question sorts them into buckets. That costs less than one selection of the median. */
    private static final int MANY = 20_000;

    private double[] values;
    private @Nullable Buckets buckets;

    private final int size;
    private final int missing;
    /** Ranks that hold their final value, with nothing larger before them and nothing smaller after. */
    private final BitSet placed = new BitSet();

    private int selections;
    private @Nullable Moments moments;

    /** Takes over the first {@code count} values, of which NaNs are the missing. */
    public StoredRanks(double[] values, int count) {
        this.values = values;
        int kept = 0;
        for (int i = 0; i < count; i++) if (!Double.isNaN(values[i])) values[kept++] = values[i];
        size = kept;
        missing = count - kept;
    }

    /** The same, with the moments taken now, so that their last bits do not depend on later reordering. */
    public static StoredRanks withMoments(double[] values) {
        StoredRanks ranks = new StoredRanks(values, values.length);
        ranks.moments = Moments.of(values, ranks.size);
        return ranks;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public long missing() {
        return missing;
    }

    @Override
    public synchronized Moments moments() {
        if (moments == null) moments = Moments.of(values, size);
        return moments;
    }

    @Override
    public synchronized double at(long rank) {
        int k = (int) rank;
        if (placed.get(k)) return values[k] + 0.0;
        Buckets parts = buckets();
        int bucket = parts.ofRank(k);
        int from = parts.start(bucket);
        int to = parts.start(bucket + 1);
        if (++selections > MOST_SELECTIONS) {
            DoubleArrays.radixSort(values, from, to);
            placed.set(from, to);
        } else {
            int next = placed.nextSetBit(k);
            select(Math.max(from, placed.previousSetBit(k) + 1), Math.min(to, next < 0 ? size : next) - 1, k);
            placed.set(k);
        }
        return values[k] + 0.0;
    }

    @Override
    public synchronized long below(double value) {
        Buckets parts = buckets();
        int bucket = parts.ofValue(value);
        long count = parts.start(bucket);
        for (int i = parts.start(bucket); i < parts.start(bucket + 1); i++) count += values[i] < value ? 1 : 0;
        return count;
    }

    private Buckets buckets() {
        if (buckets == null) {
            buckets = size < MANY ? Buckets.one(size) : Buckets.spanning(values, size);
            values = buckets.sort(values);
        }
        return buckets;
    }

    /** Selection with a pivot taken from a sample, after Floyd and Rivest (1975): about one comparison a value in a tail. */
    private void select(int from, int to, int k) {
        int left = from;
        int right = to;
        while (left < right) {
            int n = right - left + 1;
            int at = k;
            if (n > 100) {
                int sample = (int) (Math.sqrt(n) * Math.sqrt(Math.sqrt(n)) / 2);
                double share = (double) (k - left) / n;
                // The pivot is aimed to the inner side of k, so that what is left to search is the tail.
                double margin = Math.copySign(1 + 2 * Math.sqrt(sample * share * (1 - share)), 0.5 - share);
                int before = (int) (share * sample + margin);
                int first = Math.max(left, Math.min(k - before, right - sample));
                at = first + Math.max(0, Math.min(sample, before));
                select(first, first + sample, at);
            }
            double pivot = values[at];
            int i = left;
            int j = right;
            while (i <= j) {
                while (values[i] < pivot) i++;
                while (values[j] > pivot) j--;
                if (i > j) break;
                double held = values[i];
                values[i++] = values[j];
                values[j--] = held;
            }
            if (j < k) left = i;
            if (k < i) right = j;
        }
    }
}
