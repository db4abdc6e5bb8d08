package dev.bootfit.cli.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** Ctrl-C: the run is asked to stop, and has a while to save and print what it knows before the JVM ends. */
public final class Interruption {
    private static final int GRACE_SECONDS = 30;
    private static volatile boolean requested;

    private Interruption() {}

    public static boolean isRequested() {
        return requested;
    }

    public static int watch(IntSupplier command) {
        CountDownLatch finished = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            requested = true;
            try {
                finished.await(GRACE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }));
        try {
            return command.getAsInt();
        } finally {
            finished.countDown();
        }
    }
}
