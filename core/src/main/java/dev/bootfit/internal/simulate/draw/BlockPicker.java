package dev.bootfit.internal.simulate.draw;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.problem.Sample;
import java.util.Arrays;

/** Runs of consecutive rows from random starts, wrapping round at the end (Politis and Romano 1992). */
public final class BlockPicker implements Picker {
    private final Xoshiro random = new Xoshiro(0);
    private final int length;
    private final boolean varied;
    private final int[] rows;

    /** With {@code varied}, the lengths are geometric with this mean (Politis and Romano 1994). */
    public BlockPicker(int size, int length, boolean varied) {
        this.varied = varied;
        this.length = length;
        this.rows = new int[size];
    }

    /** Fills {@code out} with runs out of {@code size} places. Runs of one are plain draws with replacement. */
    static void runs(Xoshiro random, int size, int length, boolean varied, int[] out) {
        if (length == 1) {
            random.below(size, out, out.length);
            return;
        }
        for (int i = 0; i < out.length; i++) {
            boolean starts = varied ? i == 0 || random.below(length) == 0 : i % length == 0;
            out[i] = starts ? random.below(size) : (out[i - 1] + 1) % size;
        }
    }

    /** The rows that were picked last, in their order. The array is used again. */
    public int[] rows() {
        return rows;
    }

    @Override
    public void centre(Sample sample) {
        if (sample.count != null)
            throw new InputException(
                    "blocks of rows cannot be resampled twice over, as this interval needs; use percentile, basic or bca");
    }

    @Override
    public void pick(long key, long replicate, double[] counts) {
        random.reset(Xoshiro.child(key, replicate));
        runs(random, rows.length, length, varied, rows);
        Arrays.fill(counts, 0);
        for (int row : rows) counts[row]++;
    }
}
