package dev.bootfit.cli.output;

import dev.bootfit.fit.Interval;
import dev.bootfit.resample.Distribution;
import dev.bootfit.resample.Simulation;
import dev.bootfit.resample.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.DoubleStream;

/** Tables and sentences about quantities and their limits. */
final class QuantityText {
    private final List<Quantity> quantities;
    private final Rounding rounding;
    private final double level;

    QuantityText(List<Quantity> quantities, Rounding rounding, double level) {
        this.quantities = quantities;
        this.rounding = rounding;
        this.level = level;
    }

    TextTable limits() {
        List<String> kinds = quantities.stream()
                .flatMap(q -> q.intervals().keySet().stream())
                .distinct()
                .toList();
        List<String> header = new ArrayList<>(List.of("", "value"));
        boolean propagated = quantities.stream().anyMatch(q -> !Double.isNaN(q.propagatedError()));
        if (propagated) header.add("propagated error");
        for (String kind : kinds) header.add(Rounding.percent(level) + " " + kind);
        TextTable table = new TextTable().add(header);
        for (Quantity q : quantities) {
            String value = rounding.measured(q.value(), q.standardError());
            List<String> row =
                    new ArrayList<>(List.of(q.name(), q.remark().isEmpty() ? value : value + " (" + q.remark() + ")"));
            if (propagated)
                row.add(q.propagatedError() > 0 ? rounding.to(q.propagatedError(), q.propagatedError()) : "");
            for (String kind : kinds) {
                Interval limits = q.intervals().get(kind);
                row.add(limits == null ? "" : rounding.interval(limits.lower(), limits.upper(), q.standardError()));
            }
            table.add(row);
        }
        return table;
    }

    TextTable distributions() {
        TextTable table = new TextTable().add("", "distribution", "bias", "sd", "skewness", "MC error of limits");
        for (Quantity q : quantities) {
            Distribution d = q.distribution();
            if (d == null) continue;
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

    /** The notes on intervals, each once, with what it applies to. */
    List<String> notes() {
        Map<String, List<String>> names = new LinkedHashMap<>();
        for (Quantity q : quantities) {
            q.intervals().forEach((kind, limits) -> {
                if (!limits.note().isEmpty())
                    names.computeIfAbsent(kind + " limits of %s: " + limits.note(), unused -> new ArrayList<>())
                            .add(q.name());
            });
        }
        List<String> notes = new ArrayList<>();
        names.forEach((note, which) ->
                notes.add("The " + note.replaceFirst("%s", Matcher.quoteReplacement(list(which))) + "."));
        return notes;
    }

    List<String> verdicts() {
        List<String> sentences = new ArrayList<>();
        for (Verdict verdict : Verdict.values()) {
            List<String> names = quantities.stream()
                    .filter(q -> q.verdict() == verdict)
                    .map(Quantity::name)
                    .toList();
            if (names.isEmpty()) continue;
            String holdsNot = "The analytic error bar does not hold for " + list(names) + ": ";
            sentences.add(
                    switch (verdict) {
                        case HOLDS -> "The analytic error bar holds for " + list(names) + ".";
                        case TOO_NARROW -> holdsNot + "it is too narrow. Do not quote it.";
                        case TOO_WIDE -> holdsNot + "it is wider than the simulation gives.";
                        case SKEWED -> holdsNot + "the distribution is skewed. Quote asymmetric limits.";
                        case UNDECIDED ->
                            "These replicates cannot tell whether the analytic error bar holds for " + list(names)
                                    + ".";
                    });
        }
        return sentences;
    }

    static String list(List<String> names) {
        return names.size() < 2
                ? String.join("", names)
                : String.join(", ", names.subList(0, names.size() - 1)) + " and " + names.get(names.size() - 1);
    }

    static String heading(Simulation runs) {
        return Rounding.count(runs.replicates()) + " " + runs.scheme() + " replicates, seed " + runs.seed() + ", "
                + (runs.failed() == 0 ? "none" : Rounding.count(runs.failed())) + " failed";
    }

    static Json json(Simulation runs) {
        return new Json()
                .put("scheme", runs.scheme())
                .put("seed", runs.seed())
                .put("requested", runs.replicates())
                .put("used", runs.replicates() - runs.failed())
                .put("failed", runs.failed())
                .put("failures", runs.failures());
    }
}
