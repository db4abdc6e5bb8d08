package dev.bootfit.cli.option;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code fit} alone. */
public final class FitOptions {
    @Option(
            names = "--estimator",
            paramLabel = "E",
            completionCandidates = Choices.OfEstimator.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
    public String estimator = "auto";

    @Option(names = "--covariance", paramLabel = "FILE", description = "The full covariance matrix of y.")
    @Nullable
    public String covariance;

    @Option(names = "--by", paramLabel = "COLUMN", description = "Fit each group by itself.")
    @Nullable
    public String by;

    @Option(
            names = "--sets",
            paramLabel = "COLUMN",
            description =
                    "Give each group, in order of appearance, its own formula of a joint model, or its own values of the parameters in --each.")
    @Nullable
    public String sets;

    @Option(
            names = "--each",
            paramLabel = "a,k",
            description =
                    "With --sets: the parameters that are separate in each set, named as a_LABEL. The rest are shared.")
    public List<String> each = new ArrayList<>();

    @Option(
            names = "--search",
            paramLabel = "S",
            description = "Look for the global minimum and its rivals: multistart, anneal or evolve.")
    @Nullable
    public String search;

    @Option(
            names = "--minimiser",
            paramLabel = "M",
            description = "lm (default), gauss-newton, newton, gradient or grid.")
    public String minimiser = "lm";

    @Option(names = "--trace", description = "Show the minimiser's steps.")
    public boolean trace;

    @Option(names = "--posterior", description = "Add credible limits, under flat priors and any constraints.")
    public boolean posterior;
}
