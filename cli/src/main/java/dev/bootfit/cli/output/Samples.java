package dev.bootfit.cli.output;

import dev.bootfit.resample.Simulation;
import java.util.List;
import java.util.function.Consumer;

/** A row for each replicate, NaN where it failed. {@code rows} hands each in turn to what it is given. */
public record Samples(List<String> names, Consumer<Consumer<double[]>> rows) {
    public static Samples of(Simulation runs) {
        return new Samples(runs.names(), row -> runs.forEachSample(runs.replicates(), row));
    }
}
