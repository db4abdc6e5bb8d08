package dev.bootfit.internal.model.named;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.model.noise.Correlation;
import dev.bootfit.internal.model.noise.Series;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.FastMath;

/** White noise, and a share of noise whose correlation falls as exp(−|Δx|/T). */
public final class Drift implements NamedNoise {
    /** Rows at one x must be able to differ, however little. */
    private static final double LEAST_WHITE = 1e-9;

    private final Series order;
    private final double[] steps;
    private final double usualStep, shortest, logRange;

    /** T lies between a third of the shorter steps, which hardly shows, and the length of the series, beyond which it cannot be told from the model. */
    public Drift(int[] series, double[] x) {
        order = Series.byLabel(series, x);
        double[] sorted = order.arrange(x);
        steps = new double[x.length];
        double longest = 0, length = 0;
        for (int place = 1; place < steps.length; place++) {
            steps[place] = order.linked[place] ? Math.abs(sorted[place] - sorted[place - 1]) : 0;
            length = order.linked[place] ? length + steps[place] : 0;
            longest = Math.max(longest, length);
        }
        double[] sizes = Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
        if (sizes.length < 3)
            throw new InputException(
                    "drift needs four values of x or more in a series; for rows that share an error, use cluster");
        usualStep = sizes[sizes.length / 2];
        shortest = sizes[sizes.length / 10] / 3;
        logRange = StrictMath.log(longest / shortest);
    }

    @Override
    public List<String> names() {
        return List.of("share", "timeConstant");
    }

    /** The first number is the root of the drift's share in what is new at each step. Unlike its share of the whole, that hardly moves with T. The second is even in log T; with less weight on long T, 95 % limits covered 90 % of short or faint drifts. */
    @Override
    public double[] figures(double[] place) {
        double time = shortest * FastMath.exp(logRange * place[1]), ofNew = place[0] * place[0];
        return new double[] {ofNew / (ofNew + (1 - ofNew) * renewed(time)), time};
    }

    @Override
    public double[] place(double[] figures) {
        double time = Math.max(shortest, figures[1]), drift = figures[0] * renewed(time);
        return new double[] {
            Math.sqrt(drift / (drift + (1 - figures[0]))), Math.min(1, FastMath.log(time / shortest) / logRange)
        };
    }

    /** The share of the drift that is new after a usual step. */
    private double renewed(double time) {
        return -FastMath.expm1(-2 * usualStep / time);
    }

    @Override
    public Correlation correlation(double[] place) {
        double[] figures = figures(place);
        return Correlation.overSteps(order, steps, Math.max(LEAST_WHITE, 1 - figures[0]), figures[1]);
    }
}
