package dev.bootfit.internal.engine.sweep.vector;

/** One stage of a sweep's cell body as generated Vector API code, which takes one vector of lanes down some strips. */
// A class, since a call that has many targets costs less than through an interface.
abstract class Kernel {
    /**
     * Runs {@code strips} strips from {@code strip} on, on the lanes from {@code lane} on.
     *
     * @param places where each operand is to be found, so that stages which differ in nothing else share their code
     * @param offsets where each output starts
     * @param buffered where the first strip stands in every buffer
     */
    abstract void run(
            double[] scalars,
            double[][] arrays,
            int[] places,
            int[] offsets,
            long[][] streams,
            int strip,
            int strips,
            int stride,
            int lane,
            int buffered);
}
