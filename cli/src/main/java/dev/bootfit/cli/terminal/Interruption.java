package dev.bootfit.cli.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Ctrl-C: the run is asked to stop, and has a while to save and print what it knows before the JVM ends. */
public final class Interruption {
    private static final int GRACE_SECONDS = 30;
    private static volatile boolean requested;

    /** What is done in place of waiting, while the command is at work of which a part is worth nothing. */
    private static volatile @Nullable Runnable farewell;

    private Interruption() {}

    public static boolean isRequested() {
        return requested;
    }

    /** Does work that Ctrl-C ends at once. {@code stop} then runs on another thread, or on this one if it came earlier, or on both. */
    public static void abortable(Runnable work, Runnable stop) {
        farewell = stop;
        try {
            if (!requested) work.run();
            if (requested) stop.run();
        } finally {
            farewell = null;
        }
    }

    public static int watch(IntSupplier command) {
        CountDownLatch finished = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            requested = true;
            Runnable stop = farewell;
            try {
                if (stop != null) stop.run();
                else finished.await(GRACE_SECONDS, TimeUnit.SECONDS);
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
