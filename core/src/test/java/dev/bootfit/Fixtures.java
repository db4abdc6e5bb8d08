package dev.bootfit;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Small data sets that many tests use. */
public final class Fixtures {
    /** Its least-squares line is y = −0.5 + 1.4x, with a residual sum of squares of 4.2. */
    public static final Data A = Data.of(array(1, 2, 3, 4), array(1, 3, 2, 6));

    private Fixtures() {}

    public static double[] array(double... values) {
        return values;
    }

    public static double[] grid(int n, double from, double to) {
        return IntStream.range(0, n)
                .mapToDouble(i -> from + (to - from) * i / (n - 1))
                .toArray();
    }

    public static double[] map(double[] values, DoubleUnaryOperator change) {
        return Arrays.stream(values).map(change).toArray();
    }

    /** A curve with normal noise, whose size is stated. */
    public static Data noisy(double[] x, DoubleUnaryOperator curve, double sigma, long seed) {
        Random random = new Random(seed);
        return Data.of(x, map(x, v -> curve.applyAsDouble(v) + sigma * random.nextGaussian()))
                .withSigmaY(sigma);
    }

    public static Data decay(int n) {
        return noisy(grid(n, 0, 10), x -> 100 * StrictMath.exp(-0.5 * x) + 10, 2, 1);
    }

    public static double[] values(Fit fit) {
        return fit.parameters().stream().mapToDouble(Estimate::value).toArray();
    }

    public static double[] errors(Fit fit) {
        return fit.parameters().stream().mapToDouble(Estimate::standardError).toArray();
    }
}
