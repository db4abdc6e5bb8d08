package dev.bootfit.internal.sweep.vector;

/** One stage of a sweep's cell body as generated Vector API code, which takes one vector of lanes down some rows. */
public interface Kernel {
    /**
     * Runs rows {@code from} to {@code to} on the lanes from {@code lane} on.
     *
     * @param arrays the lane rows, cells, outputs, sums, the greatest angles, and the buffer between stages
     * @param offsets where each output starts
     */
    void run(
            double[] scalars,
            double[] table,
            double[][] arrays,
            int[] offsets,
            long[][] streams,
            int from,
            int to,
            int stride,
            int lane);
}
