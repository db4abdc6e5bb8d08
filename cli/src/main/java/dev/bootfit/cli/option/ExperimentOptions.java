package dev.bootfit.cli.option;

import dev.bootfit.cli.findings.StudyPlan;
import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.propagate.Input;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Noise;
import dev.bootfit.resample.Resampling;
import dev.bootfit.study.Experiment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what an experiment's truth is, and what is measured of it. */
public final class ExperimentOptions {

    @Option(
            names = "--truth",
            paramLabel = "a=1,k=2",
            description = "The true values, with the file's x as the true x. Default: the fit and its fitted points.")
    public List<String> truth = new ArrayList<>();

    @Option(
            names = "--true-model",
            paramLabel = "M",
            description =
                    "What makes the data, if it is not the model that is fitted. --truth then gives its parameters.")
    @Nullable
    public String trueModel;

    @Option(
            names = "--true-x",
            paramLabel = "LAW",
            description =
                    "A new x in every repetition, from a distribution such as 'uniform(0,10)'; any of propagate's.")
    @Nullable
    public String trueX;

    @Option(
            names = "--cluster",
            paramLabel = "COLUMN",
            description =
                    "Rows with the same label belong together: in clustered noise, and for sandwich, recommended and nested limits.")
    @Nullable
    public String cluster;

    @Option(
            names = "--null",
            paramLabel = "k=0",
            description = "Count how often each interval leaves out this value: its power.")
    public List<String> nulls = new ArrayList<>();

    @Option(
            names = "--true-sy",
            paramLabel = "SIGMA",
            description = "The true noise of y, if it is not the one that the fit assumes.")
    @Nullable
    public String trueSy;

    @Option(names = "--true-sx", paramLabel = "SIGMA", description = "The same for x.")
    @Nullable
    public String trueSx;

    @Option(names = "--true-rho", paramLabel = "R", description = "The same for their correlation.")
    @Nullable
    public String trueRho;

    @Option(
            names = "--noise",
            paramLabel = "SHAPE",
            description =
                    "Its shape: normal (default), uniform, t(5), laplace, lognormal(0.5), outliers(0.05,5), poisson, ar1(0.8) or clustered(0.5).")
    public String noise = "normal";

    @Option(
            names = "--interval",
            paramLabel = "KINDS",
            description =
                    "The intervals to test, named as for fit. Default: covariance, and for one estimator recommended and profile too.")
    public List<String> intervals = new ArrayList<>();

    @Option(
            names = "--resample",
            paramLabel = "SCHEME",
            description =
                    "The scheme of the intervals nested in each repetition. Default: parametric, or with --cluster cases.")
    @Nullable
    public String scheme;

    @Option(
            names = "--wild-weights",
            paramLabel = "KIND",
            description = "For wild: rademacher (default), mammen or webb.")
    @Nullable
    String wildWeights;

    @Option(
            names = "--inner-replicates",
            paramLabel = "N",
            description =
                    "Their replicates. Default: 1000. A double bootstrap has a quarter as many within each of those.")
    public String inner = "1000";

    @Option(
            names = "--refit-from",
            paramLabel = "truth|search",
            description =
                    "Where each repetition's fit starts. truth (default) is far faster; search is just what fit does.")
    @Nullable
    public String refitFrom;

    @Option(names = "--regions", description = "Also measure how often the joint regions hold all the true parameters.")
    public boolean regions;

    /** An experiment that has been checked, with what is said of it. */
    public record Built(Experiment experiment, StudyPlan.About about, long seed, boolean checks) {
        public StudyPlan plan(Map<String, Object> settings) {
            return new StudyPlan(experiment::run, experiment::repetition, about, seed, settings, checks);
        }
    }

    /** The roles whose assumed uncertainties are the true ones themselves, and not a formula that each repetition works out. */
    public Set<String> settled = Set.of();

    /** The experiment, checked but not run. */
    public Built build(
            DataTable table,
            ModelOptions modelOptions,
            Points.Choice assumed,
            List<String> estimators,
            RunOptions run) {
        Model model = modelOptions.model();
        Map<String, Double> values = Arguments.numbers("--truth", truth);
        Model source = trueModel == null ? model : modelOptions.parse(trueModel);
        DataTable rows = cluster == null ? table : table.complete(List.of(table.find("--cluster", cluster)));
        Points points = new Points(rows, model, source, assumed, values);
        List<Estimator> chosen = modelOptions.estimators(estimators, points::inLibraryNames);

        int replicates = Arguments.smallCount("--inner-replicates", inner);
        Resampling nested = scheme == null ? modelOptions.usualScheme() : Resampling.named(scheme);
        if (wildWeights != null) nested = nested.wildWeights(wildWeights);
        Experiment experiment = Experiment.usual(
                        points.overAllChannels(model)
                                .withNoise(modelOptions.estimating(points.noise(trueX == null ? settled : Set.of()))),
                        points.data())
                .truth(values)
                .noise(Noise.parse(noise))
                .estimators(chosen)
                .intervals(Arguments.list(intervals).stream()
                        .map(IntervalKind::named)
                        .toList())
                .nullValues(nullValues())
                .nested(nested.innerReplicates(Math.max(2, replicates / 4)), replicates)
                .refitFrom(refitFrom())
                .level(run.level())
                .seed(run.seed());
        if (regions) experiment = experiment.withRegions();
        if (trueModel != null) experiment = experiment.trueModel(points.overAllChannels(source));
        if (trueX != null) experiment = experiment.trueX(Input.parse(trueX));
        if (trueX != null && points.hasTwoNamesForX())
            throw new InputException("with --true-x, both models must call x by one name");
        if (cluster != null) experiment = experiment.clusters(points.labels(cluster));
        if (trueSx != null || trueSy != null || trueRho != null) {
            Points.Choice noisy = new Points.Choice(
                    assumed.x(),
                    assumed.y(),
                    trueSx != null ? trueSx : assumed.sx(),
                    trueSy != null ? trueSy : assumed.sy(),
                    trueRho != null ? trueRho : assumed.rho(),
                    assumed.counting());
            Points actual = new Points(rows, model, source, noisy, values);
            experiment = experiment.trueUncertainties(actual.data());
            if (!actual.isOnTruth() || trueX != null) experiment = experiment.trueNoise(actual.noise(Set.of()));
        }

        if (run.replicates().isPresent())
            experiment = experiment.repetitions(run.replicates().getAsLong());
        Experiment ready = experiment;
        return points.locating(() -> {
            ready.check();
            return new Built(
                    ready,
                    StudyPlan.About.ofCurve(model, points, trueModel == null ? null : source, trueX),
                    run.seed(),
                    modelOptions.checks());
        });
    }

    public Map<String, Double> nullValues() {
        return Arguments.numbers("--null", nulls);
    }

    public Experiment.RefitFrom refitFrom() {
        return Experiment.RefitFrom.valueOf(
                Arguments.choice("--refit-from", refitFrom, "truth", "search").toUpperCase(Locale.ROOT));
    }
}
