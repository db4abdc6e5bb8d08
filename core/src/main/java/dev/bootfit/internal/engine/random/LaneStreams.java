package dev.bootfit.internal.engine.random;

import dev.bootfit.internal.engine.strip.Layout;
import java.util.Arrays;

/** One {@link Xoshiro} stream to a lane, all advanced together. Not thread-safe. */
public final class LaneStreams {
    /** Empty until it is seeded, since most sweeps draw nothing. */
    public final long[][] state = new long[4][0];

    private long[] words = new long[0];

    private long[][] saved = new long[0][];

    /** Gives the first {@code n} lanes the streams of the children of {@code key}, from child {@code first} on. */
    public void seed(long key, long first, int n) {
        if (words.length == 0) {
            Arrays.setAll(state, word -> new long[Layout.STRIP_LENGTH]);
            words = new long[Layout.STRIP_LENGTH];
        }
        Xoshiro.children(key, first, words, n);
        for (int word = 0; word < 4; word++) Xoshiro.splitMix(words, word, state[word], n);
    }

    public void save() {
        if (saved.length == 0) saved = new long[4][Layout.STRIP_LENGTH];
        for (int word = 0; word < 4; word++) System.arraycopy(state[word], 0, saved[word], 0, state[word].length);
    }

    public void restore() {
        for (int word = 0; word < 4; word++) System.arraycopy(saved[word], 0, state[word], 0, state[word].length);
    }

    public void uniform(double[] out, int n) {
        words(words, n);
        for (int i = 0; i < n; i++) out[i] = Xoshiro.toUniform(words[i]);
    }

    /** The next word of each lane. */
    public void words(long[] out, int n) {
        scramble(state[0], state[3], out, n);
        advance(state[0], state[1], state[2], state[3], n);
    }

    private static void scramble(long[] s0, long[] s3, long[] out, int n) {
        for (int i = 0; i < n; i++) out[i] = Long.rotateLeft(s0[i] + s3[i], 23) + s0[i];
    }

    private static void advance(long[] s0, long[] s1, long[] s2, long[] s3, int n) {
        for (int i = 0; i < n; i++) {
            long a = s0[i];
            long b = s1[i];
            long c = s2[i] ^ a;
            long d = s3[i] ^ b;
            s0[i] = a ^ d;
            s1[i] = b ^ c;
            s2[i] = c ^ (b << 17);
            s3[i] = Long.rotateLeft(d, 45);
        }
    }
}
