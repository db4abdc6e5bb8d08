package dev.bootfit.internal.solve.search;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * The frequencies at which a series has most power. Times on a lattice are scanned up to its Nyquist limit. Uneven ones have no
 * such limit, and are scanned to many times their mean rate. The points are spread on a fine grid, so that one FFT does it.
 */
final class Periodogram {
    private static final int OVERSAMPLING = 6;
    private static final int LONGEST = 1 << 22;

    /** {@code rate} is in radians for a unit of x, and {@code power} has a mean of 1 for noise of size 1. */
    record Peak(double rate, double power) {}

    private Periodogram() {}

    /** The strongest first. The times are in order. */
    static List<Peak> of(double[] times, double[] series, int most) {
        int n = times.length;
        double span = times[n - 1] - times[0];
        if (!(span > 0)) return List.of();
        double gap = lattice(times);
        double cycles = gap > 0 ? span / gap / 2 : Math.max(2.0 * n, Math.min(40.0 * n, 20_000));
        double step = gap > 0 ? gap : span / cycles / 4;
        int length = Integer.highestOneBit((int) Math.min(LONGEST, 2 * OVERSAMPLING * span / step));
        step = Math.max(step, span / (length - 2));
        double[][] grid = new double[2][length];
        for (int i = 0; i < n; i++) {
            double place = (times[i] - times[0]) / step;
            grid[0][(int) place] += series[i] * (1 - place % 1);
            grid[0][(int) place + 1] += series[i] * (place % 1);
        }
        FastFourierTransformer.transformInPlace(grid, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] power = grid[0];
        for (int k = 0; k < length; k++) power[k] = (power[k] * power[k] + grid[1][k] * grid[1][k]) / n;
        PriorityQueue<Peak> best = new PriorityQueue<>(Comparator.comparingDouble(Peak::power));
        for (int k = 1; k <= length / (gap > 0 ? 2 : 4); k++) {
            if (!(power[k] > power[k - 1] && power[k] >= power[k + 1])
                    || (best.size() == most && power[k] < best.element().power)) continue;
            double shift = (power[k + 1] - power[k - 1]) / (2 * (2 * power[k] - power[k - 1] - power[k + 1]));
            best.add(new Peak(2 * Math.PI * (k + shift) / (length * step), power[k]));
            if (best.size() > most) best.remove();
        }
        return best.stream()
                .sorted(Comparator.comparingDouble(peak -> -peak.power))
                .toList();
    }

    /** The step of a lattice that all the times lie near, or 0 if there is none that is coarse enough to matter. */
    private static double lattice(double[] times) {
        double span = times[times.length - 1] - times[0];
        double least = span;
        for (int i = 1; i < times.length; i++)
            if (times[i] > times[i - 1]) least = Math.min(least, times[i] - times[i - 1]);
        double steps = 0;
        for (int i = 1; i < times.length; i++) steps += Math.rint((times[i] - times[i - 1]) / least);
        double gap = span / steps;
        for (double time : times) if (Math.abs(Math.IEEEremainder((time - times[0]) / gap, 1)) > 0.05) return 0;
        return steps <= 80.0 * times.length ? gap : 0;
    }
}
