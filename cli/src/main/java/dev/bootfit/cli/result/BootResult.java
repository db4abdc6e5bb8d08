package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rows;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.terminal.Flags;
import dev.bootfit.fit.Recommendation;
import dev.bootfit.resample.Distribution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Simulation;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The result of {@code boot}. A statistic's standard error is the standard deviation of its replicates. */
public final class BootResult implements Result {
    private final DataTable table;
    private final String sizes;
    private final Simulation runs;
    private final double level;
    private final List<Quantity> quantities = new ArrayList<>();

    /** {@code sizes} says how many rows, or values of each sample, there are. */
    public BootResult(DataTable table, String sizes, Simulation runs, List<IntervalKind> kinds, double level) {
        this.sizes = sizes;
        this.table = table;
        this.runs = runs;
        this.level = level;
        for (String name : runs.names()) {
            Map<String, Limits> intervals = new LinkedHashMap<>();
            for (IntervalKind kind : kinds) intervals.put(kind.toString(), runs.limits(name, level, kind));
            Distribution distribution = runs.distribution(name);
            quantities.add(new Quantity(
                    name,
                    runs.estimate(name),
                    distribution.sd(),
                    Double.NaN,
                    distribution.isUnstable() ? Note.of("heavy-tails", "unstable error") : null,
                    intervals,
                    Quantity.Simulated.of(runs, name, kinds, level),
                    new Judgement(
                            null,
                            kinds.contains(IntervalKind.RECOMMENDED) ? recommended(name) : null,
                            Double.NaN,
                            null,
                            null)));
        }
    }

    private Recommendation recommended(String name) {
        Recommendation plain = runs.recommended(name, level);
        return new Recommendation(
                plain.limits(),
                plain.basis(),
                plain.reasons(),
                plain.allowed(),
                runs.advice(name, level).map(note -> Flags.in(note).text()).orElse(""));
    }

    @Override
    public void describe(Page page) {
        QuantityText text = new QuantityText(quantities, page.rounding, level);
        text.describe(page.facts(new TextTable().addWhole("Data", table.source() + ": " + sizes)), runs);
        page.plots("Simulation", () -> text.plots(runs, false))
                .essentials(
                        () -> new Rows(
                                level, quantities.stream().map(q -> q.row("")).toList()),
                        () -> page.axes.applyTo(text.plots(runs, false)),
                        () -> List.of(QuantityText.heading(runs) + "."));
    }

    @Override
    public void json(Json json) {
        json.put("n", table.size())
                .put("level", level)
                .put("statistics", quantities.stream().map(Quantity::json).toList())
                .put("resampling", QuantityText.json(runs));
    }

    @Override
    public List<Note> warnings() {
        return Stream.concat(table.warnings().stream(), runs.notes().stream()).toList();
    }
}
