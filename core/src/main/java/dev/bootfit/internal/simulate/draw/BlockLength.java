package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.engine.support.Doubles;
import java.util.Arrays;

/**
 * The mean length of the stationary bootstrap's blocks that suits the variance of a mean: the rule of Politis and White
 * (2004), as corrected by Patton, Politis and White (2009).
 */
public final class BlockLength {
    private BlockLength() {}

    /** For a series in its order. NaNs are passed over. */
    public static int of(double[] series) {
        double[] z =
                Doubles.centred(Arrays.stream(series).filter(Double::isFinite).toArray());
        int n = z.length;
        double variance = covariance(z, 0);
        if (n < 4 || !(variance > 0)) return 1;
        int quietRun = Math.max(5, (int) Math.ceil(StrictMath.log10(n)));
        int mostLags = Math.min(n - 1, (int) Math.ceil(Math.sqrt(n)) + quietRun);
        double chance = 2 * Math.sqrt(StrictMath.log10(n) / n);
        int lastLoud = 0;
        for (int lag = 1; lag <= Math.min(mostLags, lastLoud + quietRun); lag++)
            if (Math.abs(covariance(z, lag)) >= chance * variance) lastLoud = lag;
        int window = Math.min(mostLags, 2 * Math.max(1, lastLoud));
        double spectrum = variance;
        double bias = 0;
        for (int lag = 1; lag <= window; lag++) {
            double term = 2 * Math.min(1, 2 * (1 - (double) lag / window)) * covariance(z, lag);
            spectrum += term;
            bias += lag * term;
        }
        double best = StrictMath.cbrt(n * bias * bias / (spectrum * spectrum));
        return (int) Math.max(1, Math.min(Math.ceil(Math.min(3 * Math.sqrt(n), n / 3.0)), Math.rint(best)));
    }

    private static double covariance(double[] z, int lag) {
        double sum = 0;
        for (int i = lag; i < z.length; i++) sum += z[i] * z[i - lag];
        return sum / z.length;
    }
}
