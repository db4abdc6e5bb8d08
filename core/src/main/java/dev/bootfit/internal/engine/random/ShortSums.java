package dev.bootfit.internal.engine.random;

import dev.bootfit.internal.engine.strip.Layout;

/**
 * Sums over few rows drawn with replacement, for a block of replicates. With few rows, seeding a stream costs as much as using it, so here all the
 * streams are seeded and advanced in lanes. The rows are those of {@link Xoshiro#below(int, int[], int)}, and are added in four interleaved sums.
 */
public final class ShortSums {
    private static final int MOST_ROWS = 64;
    private static final long LOW_HALF = 0xFFFF_FFFFL;

    private final LaneStreams streams = new LaneStreams();
    private final long[][] words = new long[MOST_ROWS / 4 + 3][Layout.STRIP_LENGTH];

    public static boolean serves(int rows) {
        return rows <= MOST_ROWS;
    }

    /** Draws the words of so many replicates. It returns false in the rare block where a word would be drawn again, which must then go one by one. */
    public boolean draw(long key, long first, int lanes, int rows) {
        streams.seed(key, first, lanes);
        for (int k = 0; k < rows / 4 + rows % 4; k++) streams.words(words[k], lanes);
        long square = (long) rows * rows, rejected = (1L << 32) % square, below = 0;
        for (int k = 0; k < rows / 4; k++)
            for (int lane = 0; lane < lanes; lane++) {
                long word = words[k][lane];
                below |= ((((word >>> 32) * square) & LOW_HALF) - rejected) | (((word * square) & LOW_HALF) - rejected);
            }
        for (int k = rows / 4; k < rows / 4 + rows % 4; k++)
            for (int lane = 0; lane < lanes; lane++) below |= (((words[k][lane] >>> 32) * rows) & LOW_HALF) - rows;
        return below >= 0;
    }

    /** The sums of two columns, which may be the same. */
    public void sum(double[] u, double[] v, double[] ofU, double[] ofV, int lanes, int rows) {
        for (int lane = 0; lane < lanes; lane++) {
            double u0 = 0, u1 = 0, u2 = 0, u3 = 0, v0 = 0, v1 = 0, v2 = 0, v3 = 0;
            for (int k = 0; k < rows / 4; k++) {
                long word = words[k][lane];
                long high = (word >>> 32) * rows, low = (word & LOW_HALF) * rows;
                int a = (int) (high >>> 32), b = (int) (low >>> 32);
                int c = (int) (((high & LOW_HALF) * rows) >>> 32), d = (int) (((low & LOW_HALF) * rows) >>> 32);
                u0 += u[a];
                v0 += v[a];
                u1 += u[b];
                v1 += v[b];
                u2 += u[c];
                v2 += v[c];
                u3 += u[d];
                v3 += v[d];
            }
            for (int k = rows / 4; k < rows / 4 + rows % 4; k++) {
                int a = (int) (((words[k][lane] >>> 32) * rows) >>> 32);
                u0 += u[a];
                v0 += v[a];
            }
            ofU[lane] = (u0 + u1) + (u2 + u3);
            ofV[lane] = (v0 + v1) + (v2 + v3);
        }
    }
}
