package dev.bootfit.internal.solve.line;

import java.util.Optional;

/** Stable sorts that count the pairs that were out of order. The merge sort can list every so many of them. */
final class Inversions {
    private static final int DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS;

    /** Takes a pair of items. */
    interface Sink {
        Sink NONE = (first, second) -> {};

        void accept(int first, int second);
    }

    /** The items in the order of their keys. */
    final int[] items;

    final long count;

    /** Of items that are known to be in order. */
    Inversions(int[] items, long count) {
        this.items = items;
        this.count = count;
    }

    /** Sorts items by their keys, {@code keys[item]}. */
    static Inversions of(int[] items, double[] keys) {
        return of(items, keys, Long.MAX_VALUE, Sink.NONE);
    }

    /** The same, and gives every {@code stride}-th pair that was out of order to the sink. */
    static Inversions of(int[] items, double[] keys, long stride, Sink sink) {
        int n = items.length;
        int[] from = items.clone();
        int[] to = new int[n];
        long count = 0;
        long next = stride / 2;
        for (int width = 1; width < n; width *= 2) {
            for (int begin = 0; begin < n; begin += 2 * width) {
                int middle = Math.min(n, begin + width);
                int end = Math.min(n, middle + width);
                int left = begin;
                int right = middle;
                int out = begin;
                while (left < middle && right < end) {
                    if (keys[from[right]] < keys[from[left]]) {
                        long passed = count + middle - left;
                        for (; next < passed; next += stride)
                            sink.accept(from[left + (int) (next - count)], from[right]);
                        count = passed;
                        to[out++] = from[right++];
                    } else {
                        to[out++] = from[left++];
                    }
                }
                while (left < middle) to[out++] = from[left++];
                while (right < end) to[out++] = from[right++];
            }
            int[] done = to;
            to = from;
            from = done;
        }
        return new Inversions(from, count);
    }

    /** The items 0, 1, 2 and so on, nearly in the order of their keys: a radix sort that takes the keys as floats, and has no branch to mispredict. */
    static Inversions roughly(double[] keys) {
        int n = keys.length;
        long[] from = new long[n];
        long[] to = new long[n];
        for (int i = 0; i < n; i++) {
            int bits = Float.floatToRawIntBits((float) keys[i]);
            from[i] = (long) (bits ^ ((bits >> 31) | Integer.MIN_VALUE)) << 32 | i;
        }
        for (int shift = 32; shift < 64; shift += DIGIT_BITS) {
            int[] starts = new int[DIGITS + 1];
            for (long entry : from) starts[((int) (entry >>> shift) & (DIGITS - 1)) + 1]++;
            for (int digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
            for (long entry : from) to[starts[(int) (entry >>> shift) & (DIGITS - 1)]++] = entry;
            long[] done = to;
            to = from;
            from = done;
        }
        int[] order = new int[n];
        for (int i = 0; i < n; i++) order[i] = (int) from[i];
        return new Inversions(order, outOfOrder(order));
    }

    /** The pairs of a permutation in which the greater comes first. The items met so far are bits in words, which a Fenwick tree counts. */
    private static long outOfOrder(int[] order) {
        long[] met = new long[order.length / Long.SIZE + 1];
        int[] tree = new int[met.length + 1];
        long inOrder = 0;
        for (int item : order) {
            int word = item / Long.SIZE;
            long bit = 1L << item;
            inOrder += Long.bitCount(met[word] & (bit - 1));
            met[word] |= bit;
            for (int node = word; node > 0; node &= node - 1) inOrder += tree[node];
            for (int node = word + 1; node < tree.length; node += node & -node) tree[node]++;
        }
        return (long) order.length * (order.length - 1) / 2 - inOrder;
    }

    /**
     * What sorting 0, 1, 2 and so on by these keys would give, if this is what it gave for keys that were nearly the same. An insertion sort finds that
     * in a step for each pair that changes places, and gives each such pair to the sink. Empty if they are more than {@code most}.
     */
    Optional<Inversions> resorted(double[] keys, long most, Sink sink) {
        int[] order = items.clone();
        double[] sorted = new double[order.length];
        long total = count;
        long steps = 0;
        for (int i = 0; i < order.length; i++) {
            int item = order[i];
            double key = keys[item];
            int at = i;
            for (; at > 0 && (key < sorted[at - 1] || (key == sorted[at - 1] && item < order[at - 1])); at--) {
                total += Integer.signum(item - order[at - 1]);
                sink.accept(order[at - 1], item);
                sorted[at] = sorted[at - 1];
                order[at] = order[at - 1];
            }
            sorted[at] = key;
            order[at] = item;
            steps += i - at;
            if (steps > most) return Optional.empty();
        }
        return Optional.of(new Inversions(order, total));
    }
}
