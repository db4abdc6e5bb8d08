package dev.bootfit.cli.option;

import dev.bootfit.resample.Execution;
import dev.bootfit.resample.Resampling;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that simulates. */
public final class RunOptions {
    @Option(names = "--level", paramLabel = "L", description = "Confidence level: 0.95 (default), 95%% or 1sigma.")
    @Nullable
    public String level;

    @Option(names = "--replicates", paramLabel = "N", description = "How many, as 100000 or 1e5.")
    @Nullable
    public String replicates;

    @Option(names = "--seed", paramLabel = "S", description = "Default: 1. The same seed gives the same result.")
    @Nullable
    public Long seed;

    @Option(
            names = "--threads",
            paramLabel = "T",
            description = "Default: every core. The result does not depend on it.")
    @Nullable
    Integer threads;

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "Save progress every few seconds, and resume from it if it is there.")
    @Nullable
    public Path checkpoint;

    public double level() {
        return level == null ? 0.95 : Arguments.level(level);
    }

    public long seed() {
        return seed == null ? 1 : seed;
    }

    public OptionalLong replicates() {
        return replicates == null ? OptionalLong.empty() : OptionalLong.of(Arguments.count("--replicates", replicates));
    }

    public Execution execution() {
        return threads == null ? Execution.parallel() : Execution.parallel().threads(threads);
    }

    Resampling applyTo(Resampling scheme, Execution execution) {
        Resampling seeded = scheme.seed(seed()).execution(execution);
        return replicates().isPresent() ? seeded.replicates(replicates().getAsLong()) : seeded;
    }
}
