package dev.bootfit.internal.engine.run;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Numbered tasks whose results are bytes. Those are the details of its rows, and their hash is its one column, by which it is told from other jobs. */
public record TaskJob(IntFunction<byte[]> task) implements Job {
    @Override
    public int columns() {
        return 1;
    }

    @Override
    public int block() {
        return 1;
    }

    @Override
    public int chunk() {
        return 16;
    }

    @Override
    public boolean mayBeSlow() {
        return true;
    }

    @Override
    public Worker worker() {
        return (first, count, out, at) -> {
            byte[] result = task.apply((int) first);
            out.columns[0][at] = Arrays.hashCode(result);
            out.setDetail(at, result);
        };
    }
}
