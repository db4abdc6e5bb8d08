package dev.bootfit.cli.command;

import dev.bootfit.cli.drawing.Figure;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.option.OutputOptions;
import dev.bootfit.cli.output.Csv;
import dev.bootfit.cli.output.OutputFile;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.data.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The files that the output options ask for. Their places and options are checked at once, so that no long run is lost to them. */
final class AskedFiles {
    final Rounding rounding;
    final View axes;
    private final OutputOptions output;
    private final Figure.Format format;
    private final @Nullable OutputFile report, csv, latex, plot, curve;

    AskedFiles(OutputOptions output, Function<@Nullable Path, @Nullable OutputFile> place) {
        this.output = output;
        rounding = output.rounding();
        report = place.apply(output.report);
        csv = place.apply(output.csv);
        latex = place.apply(output.latex);
        axes = output.axes();
        format = output.plot == null ? Figure.Format.SVG : Figure.Format.of(output.plot);
        plot = place.apply(output.plot);
        curve = place.apply(output.curve);
    }

    /** Whether any is made from the page, to which the result must then describe itself. */
    boolean needPage() {
        return csv != null || latex != null || plot != null || curve != null;
    }

    /** The files with their contents, waiting to be written. */
    ResultFiles from(Page page, OutputFile.Content reportContent, Console console) {
        // The quick ones come first, so that Ctrl-C in a slow one leaves them.
        ResultFiles results = new ResultFiles(console);
        results.add(csv, file -> file.write(page.sheet()::csv));
        results.add(
                latex,
                file -> file.write(out -> out.write(page.sheet().latex(rounding).toString())));
        results.add(plot, file -> {
            Figure figure = Figure.of(Plot.renamed(axes.shown(page.figure()), output.xLabel, output.yLabel));
            file.writeBytes(out -> figure.write(format, out));
            figure.warnings(format).forEach(console::warn);
        });
        results.add(curve, file -> {
            List<Plot.Curve> curves =
                    page.figure().stream().flatMap(one -> one.curves.stream()).toList();
            if (curves.isEmpty())
                throw new InputException(
                        "there is no fitted curve along one predictor; --curve serves fit, and up to 64 groups");
            file.write(out -> Csv.curves(out, curves));
        });
        results.add(report, file -> file.write(reportContent));
        return results;
    }
}
