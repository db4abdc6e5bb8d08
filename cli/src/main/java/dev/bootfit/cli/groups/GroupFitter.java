package dev.bootfit.cli.groups;

import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.figure.CurvePlot;
import dev.bootfit.cli.figure.Series;
import dev.bootfit.cli.option.RunOptions;
import dev.bootfit.cli.option.TableFitter;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.cli.result.FitResult;
import dev.bootfit.cli.table.Groups;
import dev.bootfit.data.InputException;
import dev.bootfit.resample.Execution;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits one group at a time, as if it were a file of its own. Thread-safe. */
public record GroupFitter(
        String column, Groups groups, String text, TableFitter fitter, RunOptions run, boolean trace) {
    TableFitter.Fitted fitted(int group, Execution execution) {
        return fitter.fit(text, groups.rows(group), run, execution);
    }

    FitResult result(TableFitter.Fitted fitted) {
        return new FitResult(fitted.model(), fitted.points(), fitted.found(), trace);
    }

    /** {@code kept} is told of the whole result, unless the group is refused. */
    Group fit(int group, Execution execution, boolean withJson, Consumer<FitResult> kept) {
        try {
            FitResult result = result(fitted(group, execution));
            kept.accept(result);
            return Group.of(groups.label(group), result, withJson);
        } catch (InputException e) {
            return Group.refused(groups.label(group), e.note());
        }
    }

    /** The curves of some groups that have a fit. They are fitted again, so that none need be kept for a figure that may not be wanted. */
    List<Plot> curves(String title, int[] some, View axes) {
        TableFitter quick = fitter.withoutReplicates();
        List<FitResult> results = IntStream.of(some)
                .mapToObj(group -> result(quick.fit(text, groups.rows(group), run, Execution.parallel())))
                .toList();
        List<Series> series = IntStream.range(0, some.length)
                .boxed()
                .flatMap(k -> results.get(k).series(Series.name(column, groups.label(some[k]))).stream())
                .toList();
        return results.isEmpty() ? List.of() : CurvePlot.of(title, series, results.get(0).model, run.level(), axes);
    }

    /** What stands above the table, from a group that has a fit. */
    TextTable overview(int group) {
        TextTable overview =
                new TextTable().addWhole("Model", FitResult.equation(fitter.curve(text, groups.rows(group))));
        return fitter.checks() ? overview : overview.add("Checks", FitResult.UNCHECKED);
    }

    /** What is said if every group is refused, as they are for a bad option. */
    InputException refusal(@Nullable Group first) {
        if (first == null) return new InputException("no row has a label in the column " + column + " of --by");
        return new InputException((groups.size() > 1 ? "no group could be fitted; " : "") + "in the group '"
                + first.label() + "': " + first.problem());
    }
}
