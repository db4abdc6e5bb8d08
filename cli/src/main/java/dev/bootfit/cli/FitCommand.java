package dev.bootfit.cli;

import java.util.Map;

import dev.bootfit.cli.input.DataFile;
import dev.bootfit.cli.input.DataTable;
import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.output.Csv;
import dev.bootfit.cli.output.FitResult;
import dev.bootfit.cli.output.OutputFile;
import dev.bootfit.cli.output.Result;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import java.util.List;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bootfit fit}. */
@Command(
        description = "Fit a model to data, and check its error bars against simulation.",
        footer = {
            "",
            "Examples:",
            "  bootfit fit decay.csv --model 'a*exp(-k*x)+c' --derive 'half_life=ln(2)/k'",
            "  bootfit fit decay.csv --model 'a*exp(-k*x)+c' --fix c=10 --resample cases --level 1sigma",
            "  bootfit fit run7.tsv --model 'log(rate) = a - b/T' --sy 3%% --json"
        })
final class FitCommand extends BaseCommand {
    @Parameters(paramLabel = "DATA", description = "A table of numbers, or - for standard input.")
    String file = "";

    @ArgGroup(validate = false, heading = "%nModel:%n")
    ModelOptions model = new ModelOptions();

    @ArgGroup(validate = false, heading = "%nColumns:%n")
    ColumnOptions columns = new ColumnOptions();

    @ArgGroup(validate = false, heading = "%nEstimator:%n")
    FitOptions fitting = new FitOptions();

    @ArgGroup(validate = false, heading = "%nResampling:%n")
    ResampleOptions resample = new ResampleOptions();

    /** The options of this command alone. */
    static final class FitOptions {
        @Option(
                names = "--estimator",
                paramLabel = "E",
                description =
                        "auto (default), ols, wls, deming, york, odr, effective-variance, summed-variance, quotient-mean, log-linear, theil-sen, passing-bablok or huber.")
        String estimator = "auto";
    }

    FitCommand(Console console) {
        super(console);
    }

    @Override
    Result compute(Execution execution) {
        double level = run.level();
        Model curve = model.model();
        Estimator estimator = model.estimators(List.of(fitting.estimator)).get(0);

        if (resample.samples != null && resample.isOff())
            throw new InputException("--samples needs replicates; drop --resample none");
        OutputFile samples = output(resample.samples);
        
        Points points = new Points(resample.labelled(read(file)), curve, columns.choice(), Map.of());
        Resampling resampling = resample.isOff() ? null : resample.resampling("parametric", run, execution, points.table());
        List<IntervalKind> kinds = resample.kinds(List.of(IntervalKind.COVARIANCE, IntervalKind.PROFILE), resampling);
        Fit fit = points.locating(() -> curve.fit(points.data(), estimator));
        Simulation runs = resampling == null || fit.status() != Fit.Status.CONVERGED ? null : fit.simulate(resampling);
        if (samples != null && runs != null) samples.write(out -> Csv.samples(out, runs));
        return new FitResult(curve, points, fit, runs, kinds, level);
    }
}
