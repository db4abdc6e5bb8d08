package dev.bootfit.cli;

import dev.bootfit.resample.Execution;
import dev.bootfit.resample.Resampling;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how replicates are made. */
final class ResampleOptions {
    @Option(
            names = "--resample",
            paramLabel = "SCHEME",
            description = "parametric (default), cases, residuals, raw-residuals, or none.")
    @Nullable
    String scheme;

    @Option(names = "--samples", paramLabel = "F.csv", description = "Write every replicate to this file.")
    @Nullable
    Path samples;

    boolean isOff() {
        return "none".equals(scheme);
    }

    Resampling resampling(String usual, RunOptions run, Execution execution) {
        Resampling resampling = Resampling.named(scheme == null ? usual : scheme)
                .seed(run.seed())
                .execution(execution);
        return run.replicates().isPresent()
                ? resampling.replicates(run.replicates().getAsLong())
                : resampling;
    }
}
