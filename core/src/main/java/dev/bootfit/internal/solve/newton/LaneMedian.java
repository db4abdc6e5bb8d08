package dev.bootfit.internal.solve.newton;

import java.util.Arrays;

/**
 * The median size of one lane's residuals, each as often as it counts. It moves little from round to round, so only those near a guess are
 * ranked. Which those are is a toss of a coin, so sizes are compared by their bits and no loop has a branch.
 */
public final class LaneMedian {
    private final int stride;
    private final long[] sizes;
    private final long[] counts;

    /** The two middle sizes, which are one if the count is odd. */
    double lower, upper;

    private int kept;
    private long below;
    private long inside;
    private long total;

    /** The points of a lane are a stride apart. */
    public LaneMedian(int points, int stride) {
        this.stride = stride;
        sizes = new long[points];
        counts = new long[points];
        Arrays.fill(counts, 1);
    }

    /** The counts are cells, or empty for ones; one instance takes only one kind. It is quickest if the middle sizes are in the given range. */
    public double of(double[] residuals, double[] countCells, int lane, double low, double high) {
        keep(residuals, countCells, lane, low > 0 ? bits(low) : 0, Math.max(bits(low), bits(high)));
        if ((total - 1) / 2 < below || total / 2 >= below + inside)
            keep(residuals, countCells, lane, 0, Long.MAX_VALUE);
        if (total == 0) return Double.NaN;
        select((total - 1) / 2 - below, total / 2 - below);
        return (lower + upper) / 2;
    }

    private static long bits(double value) {
        return Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
    }

    private void keep(double[] residuals, double[] countCells, int lane, long low, long high) {
        if (countCells.length == 0) keepOnes(residuals, lane, low, high);
        else keepCounted(residuals, countCells, lane, low, high);
    }

    private void keepOnes(double[] residuals, int lane, long low, long high) {
        long under = 0;
        int n = 0;
        for (int i = 0, at = lane; i < sizes.length; i++, at += stride) {
            long size = bits(residuals[at]);
            sizes[n] = size;
            under += (size - low) >>> 63;
            n += (int) (~((size - low) | (high - size)) >>> 63);
        }
        kept = n;
        below = under;
        inside = n;
        total = sizes.length;
    }

    private void keepCounted(double[] residuals, double[] countCells, int lane, long low, long high) {
        long under = 0;
        long within = 0;
        long all = 0;
        int n = 0;
        for (int i = 0, at = lane; i < sizes.length; i++, at += stride) {
            long size = bits(residuals[at]);
            long count = (int) countCells[at];
            long taken = ~((size - low) | (high - size) | (count - 1)) >> 63;
            sizes[n] = size;
            counts[n] = count;
            under += count & ((size - low) >> 63);
            within += count & taken;
            all += count;
            n -= (int) taken;
        }
        kept = n;
        below = under;
        inside = within;
        total = all;
    }

    /** Hoare's selection, for a rank among those kept and for the same or the next. */
    private void select(long rank, long next) {
        long above = Long.MAX_VALUE;
        for (long passed = 0; ; ) {
            long pivot = sizes[kept / 2];
            long less = passed;
            long notMore = passed;
            for (int i = 0; i < kept; i++) {
                less += counts[i] & ((sizes[i] - pivot) >> 63);
                notMore += counts[i] & ~((pivot - sizes[i]) >> 63);
            }
            if (rank < less) {
                above = pivot;
                narrow(pivot, 1);
            } else if (rank >= notMore) {
                passed = notMore;
                narrow(pivot, -1);
            } else {
                for (int i = 0; next >= notMore && i < kept; i++)
                    if (sizes[i] > pivot) above = Math.min(above, sizes[i]);
                lower = Double.longBitsToDouble(pivot);
                upper = Double.longBitsToDouble(next < notMore ? pivot : above);
                return;
            }
        }
    }

    /** Keeps those under the pivot, or with a sign of −1 those over it. */
    private void narrow(long pivot, long sign) {
        int n = 0;
        for (int i = 0; i < kept; i++) {
            long size = sizes[i];
            sizes[n] = size;
            counts[n] = counts[i];
            n += (int) ((sign * (size - pivot)) >>> 63);
        }
        kept = n;
    }
}
