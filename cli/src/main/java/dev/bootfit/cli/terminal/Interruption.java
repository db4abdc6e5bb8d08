package dev.bootfit.cli.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Ctrl-C: the run is asked to stop, and has a while to save and print what it knows before the JVM ends. */
public final class Interruption {
    private static final int GRACE_SECONDS = 30;
    private volatile boolean requested;

    /** What is done in place of waiting, while the command is at work of which a part is worth nothing. */
    private volatile @Nullable Runnable farewell;

    /** Asks the run to stop, as Ctrl-C does, but leaves the process alive. */
    public void request() {
        requested = true;
    }

    public boolean isRequested() {
        return requested;
    }

    /** Does work that Ctrl-C ends at once. {@code stop} then runs on another thread, or on this one if it came earlier, or on both. */
    public void abortable(Runnable work, Runnable stop) {
        farewell = stop;
        try {
            if (!requested) work.run();
            if (requested) stop.run();
        } finally {
            farewell = null;
        }
    }

    /** Runs a command, and listens for Ctrl-C as long as it does. */
    public int watch(IntSupplier command) {
        CountDownLatch finished = new CountDownLatch(1);
        Thread hook = new Thread(() -> {
            requested = true;
            Runnable stop = farewell;
            try {
                if (stop != null) stop.run();
                else finished.await(GRACE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return command.getAsInt();
        } finally {
            finished.countDown();
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException ending) {
                // The JVM is already going down, and the hook has been let go.
            }
        }
    }
}
