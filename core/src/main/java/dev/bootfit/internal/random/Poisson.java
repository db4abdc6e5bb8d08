package dev.bootfit.internal.random;

import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;

/** Poisson numbers of one mean: by inversion if it is small, else by Hörmann's (1993) transformed rejection. */
public final class Poisson {
    private static final double LEAST_FOR_REJECTION = 10;
    private static final double[] LOG_FACTORIALS =
            IntStream.range(0, 512).mapToDouble(k -> Gamma.logGamma(k + 1.0)).toArray();

    private static final int REMEMBERED = 64;

    private final double mean;

    /** The chances of the counts about the mean; 0 until they are needed. */
    private final double[] chances;

    /** The chance of 0 for inversion, and the logarithm of the mean for rejection. */
    private final double constant;

    private final double a;
    private final double b;
    private final double sure;
    private final double height;

    /** It will be asked for about so many numbers. */
    public Poisson(double mean, int draws) {
        chances = new double[draws < REMEMBERED ? 0 : REMEMBERED];
        this.mean = mean;
        constant = mean < LEAST_FOR_REJECTION ? StrictMath.exp(-mean) : StrictMath.log(mean);
        b = 0.931 + 2.53 * Math.sqrt(mean);
        a = -0.059 + 0.02483 * b;
        sure = 0.9277 - 3.6224 / (b - 2);
        height = 1.1239 + 1.1328 / (b - 3.4);
    }

    public double next(Xoshiro random) {
        if (mean < LEAST_FOR_REJECTION) {
            double term = constant;
            int count = 0;
            for (double left = random.uniform() - term; left > 0 && term > 0; left -= term) term *= mean / ++count;
            return count;
        }
        while (true) {
            double u = random.uniform() - 0.5;
            double v = random.uniform();
            double edge = 0.5 - Math.abs(u);
            double count = Math.floor((2 * a / edge + b) * u + mean + 0.43);
            if (edge >= 0.07 && v <= sure) return count;
            if (count < 0 || (edge < 0.013 && v > edge)) continue;
            if (v * height <= chance(count) * (a / (edge * edge) + b)) return count;
        }
    }

    private double chance(double count) {
        double place = count - Math.floor(mean) + REMEMBERED / 2.0;
        boolean remembered = place >= 0 && place < chances.length;
        if (remembered && chances[(int) place] > 0) return chances[(int) place];
        double logFactorial = count < LOG_FACTORIALS.length ? LOG_FACTORIALS[(int) count] : Gamma.logGamma(count + 1);
        double chance = FastMath.exp(count * constant - mean - logFactorial);
        if (remembered) chances[(int) place] = chance;
        return chance;
    }
}
