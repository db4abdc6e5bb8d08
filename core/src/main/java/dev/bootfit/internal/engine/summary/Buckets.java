package dev.bootfit.internal.engine.summary;

import java.util.Arrays;

/** Equal ranges of value, with the ranks that each holds. The first and the last reach to infinity. */
final class Buckets {
    private static final int COUNT = 512, SAMPLE = 256;

    private final double low;
    private final double scale;
    private final int size;
    private final int[] starts;

    private Buckets(int count, double low, double scale, int size) {
        this.low = low;
        this.scale = scale;
        this.size = size;
        starts = new int[count + 1];
        starts[count] = size;
    }

    static Buckets one(int size) {
        return new Buckets(1, 0, 0, size);
    }

    /** For the first values, of which none is NaN. It leaves the farthest hundredths to the end buckets. */
    static Buckets spanning(double[] values, int size) {
        double[] sample = new double[SAMPLE];
        for (int i = 0; i < SAMPLE; i++) sample[i] = values[i * (size / SAMPLE)];
        Arrays.sort(sample);
        double scale = COUNT / (sample[SAMPLE - 3] - sample[2]);
        return scale > 0 && Double.isFinite(scale) ? new Buckets(COUNT, sample[2], scale, size) : one(size);
    }

    /** Returns the values bucket by bucket. It is called once, before any rank is asked for. */
    double[] sort(double[] values) {
        if (starts.length == 2) return values;
        int[] places = new int[starts.length - 1];
        for (int i = 0; i < size; i++) places[ofValue(values[i])]++;
        for (int bucket = 0; bucket < places.length; bucket++) starts[bucket + 1] = starts[bucket] + places[bucket];
        return scatter(values, starts.clone());
    }

    private double[] scatter(double[] values, int[] places) {
        double[] sorted = new double[size];
        for (int i = 0; i < size; i++) sorted[places[ofValue(values[i])]++] = values[i];
        return sorted;
    }

    int ofValue(double value) {
        return Math.max(0, Math.min(starts.length - 2, (int) ((value - low) * scale)));
    }

    int ofRank(int rank) {
        int bucket = 0;
        while (starts[bucket + 1] <= rank) bucket++;
        return bucket;
    }

    /** The first rank in a bucket. */
    int start(int bucket) {
        return starts[bucket];
    }
}
