package dev.bootfit.internal.engine.support;

/** Tells whether a column was sorted. */
public final class Sorting {
    /** Shorter runs come about by chance, and sorting within them makes neighbours no more alike. */
    private static final int LEAST_RUN = 5;

    private Sorting() {}

    /**
     * 1 if the values rise, −1 if they fall, and otherwise 0. They may do so in several long runs, as in a table sorted by a label first, where single
     * steps back undo much of the way. A drift with noise takes only small steps back, and so is not taken for sorting.
     */
    public static int direction(double[] values, int[] sets) {
        return runs(values, sets, 1) ? 1 : runs(values, sets, -1) ? -1 : 0;
    }

    private static boolean runs(double[] values, int[] sets, int sign) {
        int restarts = 0;
        double forward = 0;
        double back = 0;
        for (int i = 1, last = -1; i < values.length; i++) {
            double step = sets[i] == sets[i - 1] ? sign * (values[i] - values[i - 1]) : 0;
            forward += Math.max(0, step);
            if (step >= 0) continue;
            if (last == i - 1 || LEAST_RUN * (++restarts + 1) > values.length) return false;
            back -= step;
            last = i;
        }
        return forward > 0 && (restarts == 0 || 3 * back >= forward);
    }
}
