package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.study.Findings;
import dev.bootfit.study.Measure;
import dev.bootfit.study.Performance;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The findings of one scenario as tables. Each figure has its Monte Carlo error in brackets. */
final class FindingsText {
    private static final Rounding BRIEF = new Rounding(1, true);

    private final StudyResult.Plan plan;
    private final Findings found;
    private final boolean several;

    FindingsText(StudyResult.Plan plan, Findings found) {
        this.plan = plan;
        this.found = found;
        several = found.estimators().size() > 1;
    }

    /** In a grid, the misses and χ² of each scenario are left to the JSON and CSV. */
    String text(boolean inFull) {
        List<String> parts = new ArrayList<>();
        parts.add(inFull ? overview().toString() : "");
        parts.add((inFull ? "" : plan.label() + "\n") + estimates(!inFull));
        if (inFull) parts.add(coverage().toString());
        if (inFull && found.checkedRepetitions() > 0) parts.add(checks().toString());
        parts.add(String.join("\n", sentences()) + "\n");
        parts.removeIf(String::isEmpty);
        return String.join(inFull ? "\n" : "", parts);
    }

    TextTable overview() {
        TextTable table = new TextTable()
                .add("Model", FitResult.equation(plan.model()))
                .add("Design", plan.points().describe())
                .add(
                        "Run",
                        Rounding.count(found.repetitions()) + " repetitions"
                                + (found.checkedRepetitions() > 0 && found.checkedRepetitions() < found.repetitions()
                                        ? " (" + Rounding.count(found.checkedRepetitions()) + " with checks)"
                                        : "")
                                + ", seed " + plan.seed() + "; Monte Carlo errors in brackets");
        for (String estimator : found.estimators()) {
            Map<String, Measure> chi = found.chiSquare(estimator);
            table.add(
                    estimator,
                    (found.failed(estimator) == 0 ? "none" : Rounding.count(found.failed(estimator))) + " failed"
                            + (chi.isEmpty()
                                    ? ""
                                    : "; χ² has mean " + show(chi, "mean") + " and sd " + show(chi, "sd") + " (theory: "
                                            + show(chi, "expectedMean") + ", " + show(chi, "expectedSd")
                                            + "), and P < 0.05 in " + percent(chi, "rejectedAt5Percent") + " %"));
        }
        return table;
    }

    TextTable estimates(boolean withCoverage) {
        boolean propagated = found.estimators().stream()
                .anyMatch(e -> found.of(e, found.quantities().get(0)).measures().containsKey("propagatedSe"));
        List<String> header =
                new ArrayList<>(List.of("", several ? "estimator" : "truth", "bias", "spread", "RMSE", "analytic SE"));
        if (propagated) header.add("propagated");
        if (withCoverage) kinds().forEach(kind -> header.add(kind + " %"));
        else header.addAll(List.of("pull mean", "pull sd"));
        TextTable table = new TextTable().add(header);
        for (String quantity : found.quantities()) {
            for (String estimator : found.ranking(quantity)) {
                Performance p = found.of(estimator, quantity);
                Map<String, Measure> m = p.measures();
                boolean heavy = p.isHeavyTailed();
                List<String> row = new ArrayList<>(List.of(
                        quantity + (heavy ? " *" : ""),
                        several ? estimator : Rounding.significant(p.truth(), 6),
                        show(m, heavy ? "medianBias" : "bias"),
                        show(m, heavy ? "spread" : "empiricalSe"),
                        heavy ? "unstable" : show(m, "rmse"),
                        show(m, heavy ? "medianModelSe" : "modelSe")));
                if (propagated) row.add(show(m, heavy ? "medianPropagatedSe" : "propagatedSe"));
                if (withCoverage) p.intervals().values().forEach(measures -> row.add(percent(measures, "coverage")));
                else row.addAll(List.of(show(m, "pullMean"), show(m, "pullSd")));
                table.add(row);
            }
        }
        return table;
    }

    TextTable coverage() {
        TextTable table = new TextTable()
                .add(
                        "",
                        Rounding.percent(found.level()) + " interval",
                        "covers %",
                        "misses low %",
                        "misses high %",
                        "median width");
        for (String quantity : found.quantities()) {
            for (String estimator : found.ranking(quantity)) {
                found.of(estimator, quantity)
                        .intervals()
                        .forEach((kind, m) -> table.add(
                                quantity,
                                (several ? estimator + ", " : "") + kind,
                                percent(m, "coverage"),
                                percent(m, "missLow"),
                                percent(m, "missHigh"),
                                show(m, "medianWidth")));
            }
        }
        return table;
    }

    TextTable checks() {
        TextTable table =
                new TextTable().add("", "checks count against it %", "false assurance %", "width of recommended");
        for (String quantity : found.quantities()) {
            for (String estimator : found.ranking(quantity)) {
                Map<String, Measure> m = found.of(estimator, quantity).measures();
                table.add(
                        quantity + (several ? ", " + estimator : ""),
                        percent(m, "counted"),
                        percent(m, "falseAssurance"),
                        show(m, "recommendedWidth"));
            }
        }
        return table;
    }

    private Set<IntervalKind> kinds() {
        return found.of(found.estimators().get(0), found.quantities().get(0))
                .intervals()
                .keySet();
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
        return measure.mcse() > 1e-9 * Math.abs(measure.value())
                ? BRIEF.measured(value, factor * measure.mcse())
                : Rounding.significant(value, 4);
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>(found.verdicts());
        if (found.estimators().stream()
                .anyMatch(e ->
                        found.quantities().stream().anyMatch(q -> found.of(e, q).isHeavyTailed()))) {
            sentences.add(
                    0, "* Heavy tails: medians and the half-width of the middle 68 % stand in for means and the sd.");
        }
        return sentences;
    }
}
