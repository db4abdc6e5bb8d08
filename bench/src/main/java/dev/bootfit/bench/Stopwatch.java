package dev.bootfit.bench;

import dev.bootfit.internal.engine.sweep.Kernels;
import java.util.Arrays;

/** Rates of warm code. {@code effort} scales every duration; far below 1 it only shows that the code runs. */
record Stopwatch(double effort) {
    private static final long SECOND = 1_000_000_000L;

    /** Runs until the JIT has had time, and no vector code is being made. */
    void warm(Runnable work) {
        long until = System.nanoTime() + (long) (2 * SECOND * effort);
        do {
            work.run();
            if (effort >= 1 && Kernels.isBusy()) until = System.nanoTime() + SECOND;
        } while (System.nanoTime() < until);
    }

    /** Operations a second, for work of so many operations: the median of five spells. */
    double rate(double operations, Runnable work) {
        warm(work);
        double[] rates = new double[effort >= 1 ? 5 : 1];
        for (int i = 0; i < rates.length; i++) {
            long began = System.nanoTime();
            long rounds = 0;
            do {
                work.run();
                rounds++;
            } while (System.nanoTime() - began < 0.2 * SECOND * effort);
            rates[i] = operations * rounds * SECOND / (System.nanoTime() - began);
        }
        Arrays.sort(rates);
        return rates[rates.length / 2];
    }

    /** A size, scaled down with the effort. */
    int size(int full) {
        return (int) Math.max(256, full * effort);
    }
}
