package dev.bootfit.resample.internal;

import dev.bootfit.fit.internal.Sample;
import dev.bootfit.lanes.Xoshiro;
import java.util.Arrays;

/** Rows drawn with replacement. */
final class CasePicker implements Picker {
    private static final int BATCH = 512;

    private final Xoshiro random = new Xoshiro(0);
    private final int[] drawn = new int[BATCH];
    private int size;

    @Override
    public void centre(Sample sample) {
        size = sample.size();
    }

    @Override
    public void pick(long key, long replicate, double[] counts) {
        random.reset(Xoshiro.child(key, replicate));
        Arrays.fill(counts, 0);
        for (int left = size; left > 0; left -= BATCH) {
            int n = Math.min(left, BATCH);
            random.below(size, drawn, n);
            for (int i = 0; i < n; i++) counts[drawn[i]]++;
        }
    }
}
