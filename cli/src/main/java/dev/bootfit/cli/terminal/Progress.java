package dev.bootfit.cli.terminal;

import dev.bootfit.resample.Execution;
import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, which appears only on a terminal and only once a run has proved slow. */
public final class Progress implements AutoCloseable {
    private static final long QUIET_NANOS = 700_000_000;
    private static final int WIDTH = 78;

    private final boolean shown;
    private final long started = System.nanoTime();
    private @Nullable ProgressBar bar;
    private boolean closed;

    public Progress(Console console) {
        shown = console.interactive();
    }

    public Execution watch(Execution execution) {
        return shown ? execution.onProgress(this::update) : execution;
    }

    private synchronized void update(long done, long total) {
        if (closed) return;
        if (bar == null && System.nanoTime() - started > QUIET_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName("replicates")
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
                    .clearDisplayOnFinish()
                    .build();
        }
        if (bar != null) bar.maxHint(total).stepTo(done);
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (bar != null) bar.close();
    }
}
