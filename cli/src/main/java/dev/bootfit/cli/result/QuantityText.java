package dev.bootfit.cli.result;

import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.figure.DistributionPlots;
import dev.bootfit.cli.output.Histogram;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.fit.Check;
import dev.bootfit.fit.OwnError;
import dev.bootfit.resample.Distribution;
import dev.bootfit.resample.Simulation;
import dev.bootfit.result.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tables and sentences about quantities and their limits. */
public final class QuantityText {
    private static final int MOST_COLUMNS = 4;
    private static final int MOST_PLOTS = 30;

    private final List<Quantity> quantities;
    private final Rounding rounding;
    private final double level;
    private final List<Check> checks;

    QuantityText(List<Quantity> quantities, Rounding rounding, double level) {
        this(quantities, rounding, level, List.of());
    }

    QuantityText(List<Quantity> quantities, Rounding rounding, double level, List<Check> checks) {
        this.checks = checks;
        this.quantities = quantities;
        this.rounding = rounding;
        this.level = level;
    }

    private TextTable limits() {
        List<String> kinds = quantities.stream()
                .flatMap(q -> q.intervals().keySet().stream())
                .distinct()
                .toList();
        if (kinds.size() > MOST_COLUMNS) return limitsByRow();
        List<String> header = new ArrayList<>(List.of("", "value"));
        boolean propagated = quantities.stream().anyMatch(q -> !Double.isNaN(q.propagatedError()));
        if (propagated) header.add("propagated error");
        for (String kind : kinds) header.add(Rounding.percent(level) + " " + kind);
        TextTable table = new TextTable().add(header);
        for (Quantity q : quantities) {

            List<String> row = new ArrayList<>(List.of(q.name(), value(q)));
            if (propagated)
                row.add(q.propagatedError() > 0 ? rounding.to(q.propagatedError(), q.propagatedError()) : "");
            for (String kind : kinds) {
                Limits limits = q.intervals().get(kind);
                row.add(limits == null ? "" : marked(rounding, limits, q, Footnotes.isNoted(q, kind, limits)));
            }
            table.add(row);
        }
        return table;
    }

    private TextTable limitsByRow() {
        TextTable table = new TextTable();
        for (Quantity q : quantities) {
            table.add(
                    q.name(),
                    value(q),
                    q.propagatedError() > 0
                            ? "propagated error " + rounding.to(q.propagatedError(), q.propagatedError())
                            : "");
            q.intervals()
                    .forEach((kind, limits) -> table.add(
                            "",
                            Rounding.percent(level) + " " + kind,
                            marked(rounding, limits, q, Footnotes.isNoted(q, kind, limits))));
        }
        return table;
    }

    /** Limits that have a note are not to be read as ordinary numbers. */
    static String marked(Rounding rounding, Limits limits, Quantity q, boolean noted) {
        return marked(rounding, limits, q.standardError(), noted);
    }

    public static String marked(Rounding rounding, Limits limits, double error, boolean noted) {
        boolean shown = !Double.isNaN(limits.lower()) || !Double.isNaN(limits.upper());
        return rounding.interval(limits.lower(), limits.upper(), error) + (shown && noted ? "*" : "");
    }

    private String value(Quantity q) {
        return rounding.measured(q.value(), q.standardError())
                + (q.remarkText().isEmpty() ? "" : " (" + q.remarkText() + ")");
    }

    /** The limits, the distributions if there are any, and the sentences. */
    void describe(Page page, @Nullable Simulation runs) {
        page.gap().foldingTable(limits());
        if (runs != null) page.gap().sentences(List.of(heading(runs))).table(distributions());
        page.gap().sentences(notes()).sentences(verdicts());
    }

    private TextTable distributions() {
        TextTable table = new TextTable().add("", "distribution", "bias", "sd", "skewness", "MC error of limits");
        for (Quantity q : quantities) {
            if (q.simulated() == null) continue;
            Distribution d = q.simulated().distribution();
            double mcse = q.intervals().values().stream()
                    .flatMapToDouble(i -> DoubleStream.of(i.lowerMcse(), i.upperMcse()))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(Double.NaN);
            List<String> row = new ArrayList<>(List.of(q.name(), Histogram.line(d)));
            Rounding brief = new Rounding(1, true);
            row.addAll(
                    d.isUnstable()
                            ? List.of("unstable", "unstable", "unstable")
                            : List.of(
                                    brief.measured(d.bias(), d.meanMcse()),
                                    brief.measured(d.sd(), d.sdMcse()),
                                    Rounding.fixed(d.skewness(), 2)));
            row.add(Rounding.significant(mcse, 1));
            table.add(row);
        }
        return table;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(Footnotes.of(quantities));
        for (Quantity q : quantities) {
            if (q.simulated() != null && !Double.isNaN(q.simulated().threshold())) {
                notes.add("The calibrated profile of " + q.name() + " is cut at Δχ² = "
                        + new Rounding(1, true)
                                .measured(
                                        q.simulated().threshold(), q.simulated().thresholdMcse()) + ".");
            }
        }
        return notes;
    }

    private List<String> verdicts() {
        return Stream.concat(
                        VerdictText.of(quantities, checks).stream(),
                        quantities.stream().flatMap(q -> own(q).stream()))
                .toList();
    }

    private Optional<String> own(Quantity q) {
        OwnError own = q.judgement().own();
        if (own == null) return Optional.empty();
        String sentence = "Your error for " + q.name() + " is " + rounding.to(own.standardError(), own.standardError());
        if (q.simulated() == null) return Optional.of(sentence + ".");
        Distribution d = q.simulated().distribution();
        double spread = d.isUnstable() ? (d.quantile(0.8413) - d.quantile(0.1587)) / 2 : d.sd();
        return Optional.of(sentence + ", which is " + Rounding.fixed(own.standardError() / spread, 2)
                + " times the spread of the replicates; validate measures what it covers.");
    }

    public static String list(List<String> names) {
        return names.size() < 2
                ? String.join("", names)
                : String.join(", ", names.subList(0, names.size() - 1)) + " and " + names.get(names.size() - 1);
    }

    static String heading(Simulation runs) {
        return Rounding.count(runs.replicates()) + " " + runs.scheme() + " replicates"
                + (runs.settings().isEmpty()
                        ? ""
                        : " "
                                + runs.settings()
                                        .toString()
                                        .replace("{", "(")
                                        .replace("}", ")")
                                        .replace("=", " "))
                + ", seed " + runs.seed()
                + (runs.failed() == 0 ? "" : ", " + Rounding.count(runs.failed()) + " failed");
    }

    static Json json(Simulation runs) {
        Json json = new Json().put("scheme", runs.scheme());
        runs.settings().forEach(json::put);
        return json.put("seed", runs.seed())
                .put("requested", runs.replicates())
                .put("used", runs.replicates() - runs.failed())
                .put("failed", runs.failed())
                .put("failures", runs.failures());
    }

    List<Plot> plots(Simulation runs, boolean analytic) {
        return quantities.stream()
                .filter(q -> q.simulated() != null)
                .limit(MOST_PLOTS)
                .map(q -> DistributionPlots.simulated(
                        q.name(),
                        runs.distribution(q.name()),
                        "analytic",
                        q.value(),
                        analytic ? q.standardError() : Double.NaN,
                        q.intervals()))
                .toList();
    }
}
