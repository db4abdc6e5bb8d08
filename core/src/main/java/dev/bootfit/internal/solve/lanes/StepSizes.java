package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Strips;
import java.util.Arrays;

/** The last two steps of each slot, measured as the fall in the loss that they promised, and whether they show that it has converged. */
final class StepSizes {
    /** The square of 0.001 standard errors. */
    private static final double TOLERANCE = 1e-6;

    final double[] now;
    final double[] before;

    /** A change in the loss that is too small to matter. */
    final double negligible;

    private final double variance;
    private final int points;

    /** The share of the loss that is negligible whatever the variance. */
    private final double share;

    /** Scratch: by how much a slot is clear of ending, and a strip on the way to that. */
    private final double[] room, scratch;

    /** {@code variance} is that of the normalised residuals, which sets the size of a standard error. */
    StepSizes(Layout layout, double variance) {
        this.variance = variance;
        points = layout.points();
        negligible = TOLERANCE * variance;
        share = 3.9 * TOLERANCE / points;
        now = new double[layout.lanes()];
        before = new double[layout.lanes()];
        room = new double[layout.lanes()];
        scratch = new double[layout.lanes()];
    }

    void begin() {
        Arrays.fill(before, Double.POSITIVE_INFINITY);
    }

    void stepTaken(int slots) {
        System.arraycopy(now, 0, before, 0, slots);
    }

    /** A correction counts as a step. One that is next to nothing says nothing of the rate, so none is taken as shorter than that. */
    void correctionTaken(double[] sizes, int slots) {
        Strips.add(sizes, 0.1 * negligible, before, slots);
    }

    /**
     * Finds the slots that may have finished: those whose step is short enough to be the last, and those whose equations could not be solved, which
     * a {@code margin} that is not positive shows. It looks at the first {@code count} of {@code live}, lists them in {@code ending}, and returns how
     * many there are. A branch here would be mispredicted half the time, so the numbers are compared by their bits.
     */
    int findEnding(double[] margin, int slots, int[] live, int count, int[] ending) {
        Strips.add(now, -negligible, room, slots);
        // Multiplying by 0 makes NaN of an infinite step.
        Strips.fma(room, 0, margin, scratch, slots);
        Strips.min(room, scratch, room, slots);
        long most = Double.doubleToRawLongBits(Double.MAX_VALUE);
        int found = 0;
        for (int k = 0; k < count; k++) {
            int slot = live[k];
            long bits = Double.doubleToRawLongBits(room[slot]);
            ending[found] = slot;
            found += (int) ((bits | (bits - 1) | (most - bits)) >>> 63);
        }
        return found;
    }

    /** The step is under 0.001 standard errors, and at the rate seen the steps to come add up to under half that. */
    boolean hasConverged(int slot, double loss) {
        double size = now[slot];
        double tolerance = TOLERANCE * Math.max(1e-4 * variance, Math.min(variance, 4 * loss / points));
        if (!(size <= tolerance)) return false;
        double rate = Math.sqrt(size / before[slot]);
        return 9 * size <= before[slot] || (rate < 1 && 4 * size * rate * rate <= tolerance * (1 - rate) * (1 - rate));
    }

    /** A stricter test, which most pass and which needs no division. */
    boolean hasPlainlyConverged(int slot, double loss) {
        double size = now[slot];
        return size <= negligible && size <= share * loss && 9 * size <= before[slot];
    }
}
