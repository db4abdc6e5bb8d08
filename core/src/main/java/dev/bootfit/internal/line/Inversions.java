package dev.bootfit.internal.line;

/** A stable merge sort that counts the pairs that were out of order, and can list every so many of them. */
final class Inversions {
    /** Takes a pair of items. */
    interface Sink {
        void accept(int first, int second);
    }

    /** The items in the order of their keys. */
    final int[] items;

    final long count;

    private Inversions(int[] items, long count) {
        this.items = items;
        this.count = count;
    }

    /** Sorts items by their keys, {@code keys[item]}. */
    static Inversions of(int[] items, double[] keys) {
        return of(items, keys, Long.MAX_VALUE, (first, second) -> {});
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
}
