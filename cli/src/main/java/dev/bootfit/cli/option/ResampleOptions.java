package dev.bootfit.cli.option;

import dev.bootfit.cli.table.DataTable;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Analysis;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Noise;
import dev.bootfit.resample.Resampling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how replicates are made. */
public final class ResampleOptions {
    @Option(
            names = "--resample",
            paramLabel = "SCHEME",
            completionCandidates = Choices.OfScheme.class,
            description =
                    "One of ${COMPLETION-CANDIDATES}; for boot, permutation; or none. Default: parametric for a fit, cases for a statistic.")
    @Nullable
    String scheme;

    @Option(
            names = "--interval",
            paramLabel = "KINDS",
            completionCandidates = Choices.OfInterval.class,
            description = "A list out of ${COMPLETION-CANDIDATES}.")
    List<String> intervals = new ArrayList<>();

    @Option(
            names = "--precision",
            paramLabel = "P",
            description =
                    "Run until the limits are this sure, as 1%% of their half-width. --replicates is then the cap.")
    @Nullable
    String precision;

    @Option(
            names = "--noise",
            paramLabel = "SHAPE",
            description =
                    "For parametric: normal (default), uniform, t(5), laplace, lognormal(0.5), outliers(0.05,5), ar1(0.8) or clustered(0.5).")
    @Nullable
    String noise;

    @Option(
            names = "--cluster",
            paramLabel = "COLUMN",
            description =
                    "For cases, wild, sandwich, clustered noise and the noise model cluster: take rows with the same label together.")
    @Nullable
    String cluster;

    @Option(
            names = "--strata",
            paramLabel = "COLUMN",
            description = "For cases and permutation: draw separately within each label.")
    @Nullable
    String strata;

    @Option(
            names = "--block-length",
            paramLabel = "L",
            description =
                    "For block (default: the cube root of the rows), or the mean for stationary (default: chosen from the data).")
    @Nullable
    Integer blockLength;

    @Option(
            names = "--wild-weights",
            paramLabel = "KIND",
            description = "For wild: rademacher (default), mammen or webb.")
    @Nullable
    String wildWeights;

    @Option(
            names = "--inner-replicates",
            paramLabel = "N",
            description = "For double: the replicates within each. Default: 1000.")
    @Nullable
    String inner;

    @Option(names = "--samples", paramLabel = "F.csv", description = "Write every replicate to this file.")
    @Nullable
    public Path samples;

    public boolean isOff() {
        return "none".equals(scheme);
    }

    /** No replicates, with the same clusters. */
    ResampleOptions off() {
        ResampleOptions none = new ResampleOptions();
        none.scheme = "none";
        none.cluster = cluster;
        none.intervals = List.of("covariance");
        return none;
    }

    public boolean permutes() {
        return "permutation".equals(scheme);
    }

    /** The analysis of a model with these replicates and limits. {@code labels} gives the label of each point in a named column. */
    public Analysis analysis(
            Model model, Resampling usual, RunOptions run, Execution execution, Function<String, List<String>> labels) {
        Analysis analysis = Analysis.of(model).level(run.level()).intervals(asked());
        return isOff()
                ? analysis.withoutReplicates()
                        .resampling(run.applyTo(Resampling.usual(), execution).clusters(clusters(labels)))
                : analysis.resampling(resampling(usual, run, execution, labels));
    }

    /** The rows that have the labels which are needed. */
    public DataTable labelled(DataTable table) {
        return table.complete(labelColumns().stream()
                .map(name -> table.find("--cluster or --strata", name))
                .toList());
    }

    private List<String> labelColumns() {
        return Stream.of(cluster, strata).filter(Objects::nonNull).toList();
    }

    /** {@code labels} gives the label of each point in a named column. */
    public Resampling resampling(
            Resampling usual, RunOptions run, Execution execution, Function<String, List<String>> labels) {
        Resampling resampling = run.applyTo(scheme(usual), execution);
        if (cluster != null) resampling = resampling.clusters(clusters(labels));
        if (strata != null) resampling = resampling.strata(labels.apply(strata));
        if (precision == null) return resampling;
        return resampling.precision(
                Arguments.share("--precision", precision),
                run.level(),
                asked().stream().filter(IntervalKind::isSimulated).toArray(IntervalKind[]::new));
    }

    /** The scheme with those of its settings that need no data. */
    public Resampling scheme(Resampling usual) {
        Resampling resampling = scheme == null ? usual : Resampling.named(scheme);
        if (noise != null) resampling = resampling.noise(Noise.parse(noise));
        if (blockLength != null) resampling = resampling.blockLength(blockLength);
        if (wildWeights != null) resampling = resampling.wildWeights(wildWeights);
        return inner == null
                ? resampling
                : resampling.innerReplicates(Arguments.smallCount("--inner-replicates", inner));
    }

    public List<IntervalKind> asked() {
        return Arguments.list(intervals).stream()
                .map(IntervalKind::named)
                .distinct()
                .toList();
    }

    /** The cluster of each row; none without the option. */
    private List<String> clusters(Function<String, List<String>> labels) {
        return cluster == null ? List.of() : labels.apply(cluster);
    }

    /** Whether the replicates make neighbouring rows alike. */
    public boolean followsOrder() {
        return "block".equals(scheme) || "stationary".equals(scheme) || (noise != null && noise.startsWith("ar1"));
    }
}
