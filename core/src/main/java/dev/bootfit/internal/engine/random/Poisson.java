package dev.bootfit.internal.engine.random;

import dev.bootfit.internal.engine.strip.Layout;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;

/** Poisson numbers of one mean: by inversion if it is small, else by Hörmann's (1993) transformed rejection. */
public final class Poisson {
    private static final double LEAST_FOR_REJECTION = 10;
    private static final double[] LOG_FACTORIALS =
            IntStream.range(0, 512).mapToDouble(k -> Gamma.logGamma(k + 1.0)).toArray();

    /** The lanes that are waiting for a number, and the candidates of those that are in doubt. */
    public static final class Scratch {
        private final int[] waiting = new int[Layout.WIDTH];
        private final int[] doubted = new int[Layout.WIDTH];
        private final double[] edges = new double[Layout.WIDTH];
        private final double[] heights = new double[Layout.WIDTH];
    }

    /** Inversion starts from the count at the left of one of so many equal parts of the unit interval. */
    private static final int GUIDES = 128;

    /** The chance of more, with a mean that inversion takes, is under 10⁻¹⁷. */
    private static final int MOST_BY_INVERSION = 50;

    private final double mean;

    /** For rejection, the chances of the counts from {@link #first} on, which are 0 until they are needed. For inversion, their running sums. */
    private final double[] chances;

    private final double first;
    private final byte[] guides;

    /** The chance of 0 for inversion, and the logarithm of the mean for rejection. */
    private final double constant;

    private final double a;
    private final double b;
    private final double sure;
    private final double height;

    /** It may keep tables of about so many numbers, which only many draws repay. */
    public Poisson(double mean, int room) {
        this.mean = mean;
        boolean inverts = mean < LEAST_FOR_REJECTION;
        constant = inverts ? StrictMath.exp(-mean) : StrictMath.log(mean);
        b = 0.931 + 2.53 * Math.sqrt(mean);
        a = -0.059 + 0.02483 * b;
        sure = 0.9277 - 3.6224 / (b - 2);
        height = 1.1239 + 1.1328 / (b - 3.4);
        chances = new double
                [inverts
                        ? (room > MOST_BY_INVERSION ? MOST_BY_INVERSION + 1 : 0)
                        : (int) Math.min(room, 12 * Math.sqrt(mean) + 20)];
        first = Math.floor(mean - chances.length / 2.0);
        guides = new byte[inverts && chances.length > 0 ? GUIDES : 0];
        if (guides.length > 0) tabulate();
    }

    private void tabulate() {
        double term = constant;
        for (int count = 0; count < MOST_BY_INVERSION; term *= mean / ++count)
            chances[count] = (count == 0 ? 0 : chances[count - 1]) + term;
        chances[MOST_BY_INVERSION] = 1;
        for (int part = 0, count = 0; part < GUIDES; part++) {
            while (chances[count] < (double) part / GUIDES) count++;
            guides[part] = (byte) count;
        }
    }

    public double next(Xoshiro random) {
        if (mean < LEAST_FOR_REJECTION) return invert(random.uniform());
        while (true) {
            double u = random.uniform() - 0.5;
            double v = random.uniform();
            double edge = 0.5 - Math.abs(u);
            double count = candidate(u, edge);
            if (rejection(edge, v) == 0 || rejection(count, edge, v) == 0) return count;
        }
    }

    /** The next number of each stream. Whether a candidate is taken is a toss of a coin, so the lanes go through lists, and not branches. */
    public void next(Xoshiro[] streams, int lanes, double[] out, int offset, Scratch scratch) {
        if (mean < LEAST_FOR_REJECTION) {
            for (int lane = 0; lane < lanes; lane++) out[offset + lane] = invert(streams[lane].uniform());
            return;
        }
        for (int lane = 0; lane < lanes; lane++) scratch.waiting[lane] = lane;
        for (int waiting = lanes; waiting > 0; )
            waiting = judge(propose(streams, waiting, out, offset, scratch), out, offset, scratch);
    }

    /** Writes a candidate for each waiting lane, and returns how many are in doubt. */
    private int propose(Xoshiro[] streams, int waiting, double[] out, int offset, Scratch scratch) {
        int doubted = 0;
        for (int k = 0; k < waiting; k++) {
            int lane = scratch.waiting[k];
            double u = streams[lane].uniform() - 0.5;
            double v = streams[lane].uniform();
            double edge = 0.5 - Math.abs(u);
            out[offset + lane] = candidate(u, edge);
            scratch.doubted[doubted] = lane;
            scratch.edges[doubted] = edge;
            scratch.heights[doubted] = v;
            doubted += rejection(edge, v);
        }
        return doubted;
    }

    /** Returns how many must draw again. */
    private int judge(int doubted, double[] out, int offset, Scratch scratch) {
        int waiting = 0;
        for (int k = 0; k < doubted; k++) {
            int lane = scratch.doubted[k];
            scratch.waiting[waiting] = lane;
            waiting += rejection(out[offset + lane], scratch.edges[k], scratch.heights[k]);
        }
        return waiting;
    }

    private double invert(double uniform) {
        if (guides.length > 0) {
            int count = guides[(int) (uniform * GUIDES)];
            while (uniform > chances[count]) count++;
            return count;
        }
        double term = constant;
        int count = 0;
        for (double left = uniform - term; left > 0 && term > 0; left -= term) term *= mean / ++count;
        return count;
    }

    private double candidate(double u, double edge) {
        return Math.floor((2 * a / edge + b) * u + mean + 0.43);
    }

    /** 0 if the quick test takes a candidate, and else 1. */
    private int rejection(double edge, double v) {
        return isNegative(edge - 0.07) | isNegative(sure - v);
    }

    /** The same for the full test. */
    private int rejection(double count, double edge, double v) {
        if ((isNegative(count + 0.5) | (isNegative(edge - 0.013) & isNegative(edge - v))) != 0) return 1;
        return isNegative(chance(count) * (a / (edge * edge) + b) - v * height);
    }

    private static int isNegative(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }

    private double chance(double count) {
        double place = count - first;
        boolean remembered = place >= 0 && place < chances.length;
        if (remembered && chances[(int) place] > 0) return chances[(int) place];
        double logFactorial = count < LOG_FACTORIALS.length ? LOG_FACTORIALS[(int) count] : Gamma.logGamma(count + 1);
        double chance = FastMath.exp(count * constant - mean - logFactorial);
        if (remembered) chances[(int) place] = chance;
        return chance;
    }
}
