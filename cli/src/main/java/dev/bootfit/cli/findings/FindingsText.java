package dev.bootfit.cli.findings;

import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.cli.result.QuantityText;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.study.Findings;
import dev.bootfit.study.Measure;
import dev.bootfit.study.Performance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The findings of one scenario as tables. Each figure has its Monte Carlo error in brackets. */
final class FindingsText {
    private static final Rounding BRIEF = new Rounding(1, true);

    private final StudyPlan plan;
    private final Findings found;
    private final boolean several;

    FindingsText(StudyPlan plan, Findings found) {
        this.plan = plan;
        this.found = found;
        several = found.estimators().size() > 1;
    }

    /** Unless it is in full, the misses and χ² are left to the JSON and CSV. */
    void describe(Page page, boolean inFull) {
        if (inFull) page.facts(overview()).gap();
        page.table(estimates(!inFull));
        if (inFull) page.gap();
        if (inFull && !kinds().isEmpty()) page.table(coverage()).gap();
        if (inFull && found.checkedRepetitions() > 0) page.table(checks()).gap();
        if (!inFull && hasNulls()) page.table(power());
        page.sentences(sentences());
    }

    private TextTable overview() {
        TextTable table = new TextTable();
        plan.about().facts().forEach((label, fact) -> {
            if (label.equals("Columns") || label.equals("Truth")) table.add(label, fact);
            else table.addWhole(label, fact);
        });
        table.add(
                "Run",
                Rounding.count(found.repetitions()) + " repetitions"
                        + (found.checkedRepetitions() > 0 && found.checkedRepetitions() < found.repetitions()
                                ? " (" + Rounding.count(found.checkedRepetitions()) + " with checks)"
                                : "")
                        + ", seed " + plan.seed() + "; Monte Carlo errors in brackets");
        plan.about().laterFacts().forEach(table::add);
        for (String estimator : found.estimators()) {
            Map<String, Measure> chi = found.chiSquare(estimator);
            String options = plan.about().options(estimator).entrySet().stream()
                    .filter(option -> !option.getKey().equals("interval"))
                    .map(option -> (option.getKey().matches("model|statistic") ? "" : option.getKey() + " ")
                            + option.getValue() + "; ")
                    .collect(Collectors.joining());
            table.add(
                    estimator,
                    options + (found.failed(estimator) == 0 ? "none" : Rounding.count(found.failed(estimator)))
                            + " failed"
                            + (chi.isEmpty()
                                    ? ""
                                    : "; χ² has mean " + show(chi, "mean") + " and sd " + show(chi, "sd") + " (theory: "
                                            + show(chi, "expectedMean") + ", " + show(chi, "expectedSd")
                                            + "), and P < 0.05 in " + percent(chi, "rejectedAt5Percent") + " %"));
        }
        return table;
    }

    private TextTable estimates(boolean withCoverage) {
        boolean propagated = all(found).anyMatch(p -> p.measures().containsKey("propagatedSe"));
        List<String> header = new ArrayList<>(List.of(
                "",
                !several ? "truth" : plan.about().methods().isEmpty() ? "estimator" : "method",
                "bias",
                "spread",
                "RMSE",
                "analytic SE"));
        if (propagated) header.add("propagated");
        if (hasOwnErrors(found)) header.add("your SE");
        if (withCoverage) kinds().forEach(kind -> header.add(kind + " %"));
        else header.addAll(List.of("pull mean", "pull sd"));
        TextTable table = new TextTable().add(header);
        for (String quantity : found.quantities()) {
            for (String estimator : order(quantity)) {
                Performance p = found.of(estimator, quantity);
                Map<String, Measure> m = p.measures();
                boolean heavy = p.isHeavyTailed();
                List<String> row = new ArrayList<>(List.of(
                        quantity + (heavy ? " *" : ""),
                        several ? estimator : Double.isNaN(p.truth()) ? "drawn" : Rounding.significant(p.truth(), 6),
                        show(m, heavy ? "medianBias" : "bias"),
                        show(m, heavy ? "spread" : "empiricalSe"),
                        heavy ? "unstable" : show(m, "rmse"),
                        show(m, heavy ? "medianModelSe" : "modelSe")));
                if (propagated) row.add(show(m, heavy ? "medianPropagatedSe" : "propagatedSe"));
                if (hasOwnErrors(found)) row.add(show(m, heavy ? "medianOwnSe" : "ownSe"));
                if (withCoverage) kinds().forEach(kind -> row.add(ifGiven(p, kind, "coverage")));
                else row.addAll(List.of(show(m, "pullMean"), show(m, "pullSd")));
                table.add(row);
            }
        }
        return table;
    }

    private TextTable coverage() {
        List<String> header = new ArrayList<>(List.of(
                "",
                Rounding.percent(found.level()) + " interval",
                "covers %",
                "misses low %",
                "misses high %",
                "median width"));
        if (hasNulls()) header.addAll(List.of("null", "power %"));
        TextTable table = new TextTable().add(header);
        for (String quantity : found.quantities()) {
            for (String estimator : order(quantity)) {
                Performance p = found.of(estimator, quantity);
                p.intervals().forEach((kind, m) -> {
                    List<String> row = new ArrayList<>(List.of(
                            quantity,
                            (several ? estimator + ", " : "")
                                    + (p.level() == found.level() ? "" : Rounding.percent(p.level()) + " ")
                                    + kind));
                    row.addAll(
                            isGiven(p, kind)
                                    ? List.of(
                                            percent(m, "coverage"),
                                            percent(m, "missLow"),
                                            percent(m, "missHigh"),
                                            show(m, "medianWidth"))
                                    : List.of("not given"));
                    if (m.containsKey("power") && isGiven(p, kind))
                        row.addAll(List.of(StudyResult.show(p.nullValue()), percent(m, "power")));
                    table.add(row);
                });
            }
        }
        return table;
    }

    private TextTable power() {
        TextTable table = new TextTable()
                .add(Stream.concat(Stream.of("power against"), kinds().stream().map(kind -> kind + " %"))
                        .toList());
        for (String quantity : found.quantities()) {
            for (String estimator : order(quantity)) {
                Performance p = found.of(estimator, quantity);
                String subject = quantity + " = " + StudyResult.show(p.nullValue()) + (several ? ", " + estimator : "");
                if (!Double.isNaN(p.nullValue()))
                    table.add(Stream.concat(Stream.of(subject), kinds().stream().map(kind -> ifGiven(p, kind, "power")))
                            .toList());
            }
        }
        return table;
    }

    private static boolean isGiven(Performance p, IntervalKind kind) {
        Measure withheld = p.intervals().getOrDefault(kind, Map.of()).get("withheld");
        return withheld != null && withheld.value() < 1;
    }

    private static String ifGiven(Performance p, IntervalKind kind, String measure) {
        return isGiven(p, kind) ? percent(p.intervals().getOrDefault(kind, Map.of()), measure) : "";
    }

    private static Stream<Performance> all(Findings found) {
        return found.estimators().stream()
                .flatMap(estimator ->
                        found.quantities(estimator).stream().map(quantity -> found.of(estimator, quantity)));
    }

    static boolean hasOwnErrors(Findings found) {
        return all(found).anyMatch(p -> p.measures().containsKey("ownSe"));
    }

    private boolean hasNulls() {
        return all(found).anyMatch(p -> !Double.isNaN(p.nullValue()));
    }

    private TextTable checks() {
        TextTable table =
                new TextTable().add("", "checks count against it %", "false assurance %", "width of recommended");
        for (String quantity : found.quantities()) {
            for (String estimator : order(quantity)) {
                Map<String, Measure> m = found.of(estimator, quantity).measures();
                if (m.containsKey("counted"))
                    table.add(
                            quantity + (several ? ", " + estimator : ""),
                            percent(m, "counted"),
                            percent(m, "falseAssurance"),
                            show(m, "recommendedWidth"));
            }
        }
        return table;
    }

    private List<IntervalKind> kinds() {
        return all(found)
                .flatMap(p -> p.intervals().keySet().stream())
                .distinct()
                .toList();
    }

    private static String show(Map<String, Measure> measures, String name) {
        return show(measures.get(name), 1);
    }

    private static String percent(Map<String, Measure> measures, String name) {
        return show(measures.get(name), 100);
    }

    private static String show(@Nullable Measure measure, double factor) {
        if (measure == null) return "";
        double value = factor * measure.value();
        return Double.isFinite(measure.mcse()) && measure.mcse() > 1e-9 * Math.abs(measure.value())
                ? BRIEF.measured(value, factor * measure.mcse())
                : Rounding.significant(value, 4);
    }

    private List<String> sentences() {
        List<String> sentences = new ArrayList<>(found.verdicts());

        if (plan.about().json().containsKey("trueModel") || plan.about().json().containsKey("population"))
            sentences.add(
                    0,
                    found.quantities().stream()
                            .flatMap(this::targets)
                            .collect(Collectors.joining("; ", "Targets: ", ".")));
        if (all(found).anyMatch(Performance::isHeavyTailed)) {
            sentences.add(
                    0, "* Heavy tails: medians and the half-width of the middle 68 % stand in for means and the sd.");
        }
        return sentences;
    }

    /** On a population each method has a target of its own. */
    private Stream<String> targets(String quantity) {
        Map<String, List<String>> methods = found.estimators(quantity).stream()
                .collect(Collectors.groupingBy(
                        estimator -> {
                            Performance p = found.of(estimator, quantity);
                            return (Double.isNaN(p.truth()) ? "" : Rounding.significant(p.truth(), 6) + ", ")
                                    + p.target();
                        },
                        LinkedHashMap::new,
                        Collectors.toList()));
        return methods.entrySet().stream()
                .map(aim -> quantity + (methods.size() > 1 ? " by " + QuantityText.list(aim.getValue()) : "")
                        + " aims at " + aim.getKey());
    }

    /** Estimators stand by their rank, and the user's own methods as they were given. */
    private List<String> order(String quantity) {
        return plan.about().methods().isEmpty() ? found.ranking(quantity) : found.estimators(quantity);
    }
}
