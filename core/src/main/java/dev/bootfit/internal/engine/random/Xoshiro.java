package dev.bootfit.internal.engine.random;

/**
 * One stream of xoshiro256++ (Blackman and Vigna 2021), seeded through SplitMix64. A stream is named by a 64-bit key,
 * and {@link #child} derives unrelated keys from it: a seed's children are its replicates. Not thread-safe.
 */
public final class Xoshiro {
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;
    private static final long LOW_HALF = 0xffffffffL;

    private static final int MOST_FOR_FOUR = 4096;

    private long s0;
    private long s1;
    private long s2;
    private long s3;

    public Xoshiro(long key) {
        reset(key);
    }

    /** Hashing the key before the index is added keeps neighbouring keys from sharing shifted children. */
    public static long child(long key, long index) {
        return splitMix(splitMix(key, 0), index);
    }

    /** Output number {@code index} of SplitMix64 started at {@code state}. */
    static long splitMix(long state, long index) {
        return mix(state + (index + 1) * GOLDEN);
    }

    /** The same of many states, in a loop that C2 can vectorise. */
    static void splitMix(long[] states, long index, long[] out, int n) {
        long shift = (index + 1) * GOLDEN;
        for (int i = 0; i < n; i++) out[i] = mix(states[i] + shift);
    }

    /** Consecutive children of a key. */
    static void children(long key, long first, long[] out, int n) {
        long state = splitMix(key, 0);
        for (int i = 0; i < n; i++, state += GOLDEN) out[i] = state;
        splitMix(out, first, out, n);
    }

    private static long mix(long z) {
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** The top 52 bits as a number strictly between 0 and 1, symmetric about ½. */
    static double toUniform(long bits) {
        return Double.longBitsToDouble(bits >>> 12 | 0x3ff0000000000000L) - (1 - 0x1p-53);
    }

    public void reset(long key) {
        s0 = splitMix(key, 0);
        s1 = splitMix(key, 1);
        s2 = splitMix(key, 2);
        s3 = splitMix(key, 3);
    }

    public long nextLong() {
        long a = s0;
        long b = s1;
        long c = s2 ^ a;
        long d = s3 ^ b;
        long result = Long.rotateLeft(a + s3, 23) + a;
        s0 = a ^ d;
        s1 = b ^ c;
        s2 = c ^ (b << 17);
        s3 = Long.rotateLeft(d, 45);
        return result;
    }

    public double uniform() {
        return toUniform(nextLong());
    }

    /** An exactly uniform integer from 0 to {@code bound} − 1, by Lemire's (2019) multiply-and-reject. */
    public int below(int bound) {
        long product;
        do {
            product = (nextLong() >>> 32) * bound;
        } while ((product & LOW_HALF) < bound && (product & LOW_HALF) < (1L << 32) % bound);
        return (int) (product >>> 32);
    }

    /** Fills the first {@code count} places as {@link #below} would, but takes several from each word. */
    public void below(int bound, int[] out, int count) {
        int i = bound <= MOST_FOR_FOUR ? fourToAWord(bound, out, count) : twoToAWord(bound, out, count);
        while (i < count) out[i++] = below(bound);
    }

    /** Each half of a word gives a number below bound², and so two digits in that base. The state stays in registers. */
    private int fourToAWord(long bound, int[] out, int count) {
        long rejected = (1L << 32) % (bound * bound);
        long a = s0;
        long b = s1;
        long c = s2;
        long d = s3;
        int i = 0;
        for (; i < count - 3; i += 4) {
            long high;
            long low;
            do {
                long word = Long.rotateLeft(a + d, 23) + a;
                long shifted = b << 17;
                c ^= a;
                d ^= b;
                b ^= c;
                a ^= d;
                c ^= shifted;
                d = Long.rotateLeft(d, 45);
                high = (word >>> 32) * bound;
                low = (word & LOW_HALF) * bound;
                out[i] = (int) (high >>> 32);
                out[i + 1] = (int) (low >>> 32);
                high = (high & LOW_HALF) * bound;
                low = (low & LOW_HALF) * bound;
            } while ((high & LOW_HALF) < rejected || (low & LOW_HALF) < rejected);
            out[i + 2] = (int) (high >>> 32);
            out[i + 3] = (int) (low >>> 32);
        }
        s0 = a;
        s1 = b;
        s2 = c;
        s3 = d;
        return i;
    }

    private int twoToAWord(long bound, int[] out, int count) {
        long rejected = (1L << 32) % bound;
        int i = 0;
        while (i + 1 < count) {
            long word = nextLong();
            long high = (word >>> 32) * bound;
            long low = (word & LOW_HALF) * bound;
            if ((high & LOW_HALF) < rejected || (low & LOW_HALF) < rejected) continue;
            out[i++] = (int) (high >>> 32);
            out[i++] = (int) (low >>> 32);
        }
        return i;
    }

    /** A standard normal number by the ratio of uniforms, with the quadratic bounds of Leva (1992). */
    public double normal() {
        while (true) {
            double u = uniform();
            double v = 1.7156 * (uniform() - 0.5);
            double x = u - 0.449871;
            double y = Math.abs(v) + 0.386595;
            double q = x * x + y * (0.196 * y - 0.25472 * x);
            if (q < 0.27597 || (q <= 0.27846 && v * v <= -4 * u * u * StrictMath.log(u))) return v / u;
        }
    }

    /** A gamma number of unit scale, by the method of Marsaglia and Tsang (2000). */
    public double gamma(double shape) {
        if (shape < 1) return gamma(shape + 1) * StrictMath.pow(uniform(), 1 / shape);
        double d = shape - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        while (true) {
            double z = normal();
            double root = 1 + c * z;
            if (root <= 0) continue;
            double v = root * root * root;
            double u = uniform();
            if (u < 1 - 0.0331 * z * z * z * z || StrictMath.log(u) < z * z / 2 + d * (1 - v + StrictMath.log(v))) {
                return d * v;
            }
        }
    }

    /** One Poisson number. For many of one mean, keep a {@link Poisson}. */
    public double poisson(double mean) {
        return new Poisson(mean, 0).next(this);
    }

    /** A binomial number. The middle one of many uniform numbers is a beta number, which halves the trials that are left (Devroye 1986, X.4). */
    public double binomial(double trials, double chance) {
        double successes = 0;
        double left = trials;
        double p = chance;
        while (left > 16) {
            double rank = Math.floor(left / 2) + 1;
            double below = gamma(rank);
            double middle = below / (below + gamma(left + 1 - rank));
            boolean succeeds = middle < p;
            successes += succeeds ? rank : 0;
            left = succeeds ? left - rank : rank - 1;
            p = succeeds ? (p - middle) / (1 - middle) : p / middle;
        }
        for (int k = 0; k < left; k++) if (uniform() < p) successes++;
        return successes;
    }
}
