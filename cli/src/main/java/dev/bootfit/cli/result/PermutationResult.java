package dev.bootfit.cli.result;

import dev.bootfit.cli.drawing.Mark;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.Style;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.figure.DistributionPlots;
import dev.bootfit.cli.output.Histogram;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.Rows;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.resample.PermutationTest;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The result of {@code boot} with permutations. */
public record PermutationResult(DataTable table, String sizes, PermutationTest test, Alternative side, long seed)
        implements Result {
    @Override
    public void describe(Page page) {
        page.facts(overview())
                .gap()
                .table(statistics())
                .plots("Under permutation", () -> plots(page.axes))
                .essentials(
                        this::rows,
                        () -> plots(page.axes),
                        () -> List.of(Rounding.count(test.permutations()) + " permutations."));
    }

    private TextTable overview() {
        return new TextTable()
                .add("Data", table.source() + ": " + sizes)
                .add(
                        "Test",
                        test.isExact()
                                ? "exact, over all " + Rounding.count(test.permutations()) + " permutations that differ"
                                : Rounding.count(test.permutations()) + " random permutations, seed " + seed);
    }

    private TextTable statistics() {
        TextTable rows = new TextTable().add("", "value", "P, " + side, "Monte Carlo error", "under permutation");
        for (String name : test.names())
            rows.add(
                    name,
                    Rounding.significant(test.estimate(name), 5),
                    Rounding.significant(side.pValue(test, name), 3),
                    test.isExact() ? "none" : Rounding.significant(side.mcse(test, name), 1),
                    Histogram.line(test.distribution(name)));
        return rows;
    }

    @Override
    public void json(Json json) {
        json.put("n", table.size())
                .put(
                        "statistics",
                        test.names().stream()
                                .map(name -> new Json()
                                        .put("name", name)
                                        .put("estimate", test.estimate(name))
                                        .put("pValue", side.pValue(test, name))
                                        .put("pValueMcse", side.mcse(test, name))
                                        .put("pLess", test.tail(name, false))
                                        .put("pGreater", test.tail(name, true)))
                                .toList())
                .put(
                        "resampling",
                        new Json()
                                .put("scheme", "permutation")
                                .put("alternative", side.toString())
                                .put("exact", test.isExact())
                                .put("seed", seed)
                                .put("used", test.permutations()));
    }

    @Override
    public List<Note> warnings() {
        List<Note> warnings = new ArrayList<>(table.warnings());
        for (String name : test.names()) {
            if (test.undefined(name) > 0)
                warnings.add(Note.of(
                        "undefined-replicates",
                        name + " is undefined in " + test.undefined(name)
                                + " permutations, which count in both tails"));
            else if (test.tail(name, true) == 1 && test.tail(name, false) == 1)
                warnings.add(
                        Note.of(
                                "nothing-varies",
                                name
                                        + " is the same in every permutation, so this tests nothing; permute a column that it pairs with another"));
        }
        return warnings;
    }

    private Rows rows() {
        return new Rows(
                Double.NaN,
                test.names().stream()
                        .map(name -> new Rows.Row(
                                "",
                                name,
                                test.estimate(name),
                                Double.NaN,
                                Map.of(),
                                new TreeMap<>(
                                        Map.of("pValue", side.pValue(test, name), "pValueMcse", side.mcse(test, name))),
                                "",
                                ""))
                        .toList());
    }

    private List<Plot> plots(View axes) {
        return axes.applyTo(test.names().stream()
                .map(name -> DistributionPlots.simulated(
                                name, test.distribution(name), "", Double.NaN, Double.NaN, Map.of())
                        .add(Mark.VERTICALS, "observed", Style.of(1), new double[] {test.estimate(name)}))
                .toList());
    }
}
