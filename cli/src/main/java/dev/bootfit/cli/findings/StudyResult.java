package dev.bootfit.cli.findings;

import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.figure.RepetitionPlots;
import dev.bootfit.cli.figure.StudyPlots;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.result.Note;
import dev.bootfit.study.Experiment;
import dev.bootfit.study.Findings;
import dev.bootfit.study.Measure;
import dev.bootfit.study.Performance;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The result of {@code validate}, {@code compare} and {@code study}. */
public final class StudyResult implements Result {

    private static final int MOST_PLOTTED = 8;

    final String title;
    final List<StudyPlan> plans;
    final List<Findings> findings;

    public StudyResult(String title, List<StudyPlan> plans, List<Findings> findings) {
        this.title = title;
        this.plans = plans;
        this.findings = findings;
    }

    static String show(Object setting) {
        return setting instanceof Double number ? Rounding.significant(number, 15) : setting.toString();
    }

    @Override
    public void describe(Page page) {
        page.sentences(title.isEmpty() ? List.of() : List.of(title));
        for (int i = 0; i < plans.size(); i++) {
            StudyPlan plan = plans.get(i);
            page.gap();
            if (page.isFull())
                page.heading("Scenario " + (i + 1) + (plan.settings().isEmpty() ? "" : ": " + plan.label()));
            else if (plans.size() > 1) page.heading(plan.label());
            new FindingsText(plan, findings.get(i)).describe(page, page.isFull() || plans.size() == 1);
        }
        page.gap().sentences(new GridSummary(plans, findings).sentences()).sentences(shortcuts());
        if (page.isFull()) {
            StudyPlots plots = new StudyPlots(settings(), findings, page.axes);
            for (String quantity : plots.quantities()) page.plots("Plots of " + quantity, () -> plots(plots, quantity));
        }
        page.essentials(() -> new StudyTables(plans, findings), () -> plots(page.axes), this::tally);
    }

    private List<String> tally() {
        long fits = findings.stream()
                .mapToLong(found -> found.repetitions() * found.estimators().size())
                .sum();
        long failed = findings.stream()
                .flatMapToLong(found -> found.estimators().stream().mapToLong(found::failed))
                .sum();
        return List.of(Rounding.count(fits) + " fits; " + (failed == 0 ? "none" : Rounding.count(failed)) + " failed.");
    }

    /** Which shortcuts were taken for speed, and how to turn them off. */
    private List<String> shortcuts() {
        List<String> sentences = new ArrayList<>();
        boolean hasFits = plans.stream().anyMatch(plan -> plan.about().hasFits());
        if (hasFits && findings.stream().anyMatch(found -> found.refitFrom() == Experiment.RefitFrom.TRUTH))
            sentences.add("Each fit started at the truth. To search as fit does, give --refit-from search.");
        if (hasFits && findings.stream().anyMatch(found -> found.refitFrom() == Experiment.RefitFrom.SEARCH))
            sentences.add("Fits searched for their starts, as fit does.");
        if (!plans.stream().allMatch(StudyPlan::checks))
            sentences.add(
                    "No checks were made. Without them fit recommends the usual limits, which are the profile's where there is one.");
        return sentences;
    }

    @Override
    public void json(Json json) {
        if (!title.isEmpty()) json.put("title", title);
        json.put(
                "scenarios",
                IntStream.range(0, plans.size())
                        .mapToObj(i -> scenario(plans.get(i), findings.get(i)))
                        .toList());
        new GridSummary(plans, findings).json(json);
    }

    private static Json scenario(StudyPlan plan, Findings found) {
        Json json = new Json().put("settings", plan.settings());
        plan.about().json().forEach(json::put);
        json.put("n", plan.about().rows())
                .put("level", found.level())
                .put("seed", plan.seed())
                .put("replicates", found.repetitions())
                .put("checkedReplicates", found.checkedRepetitions())
                .put("refitFrom", found.refitFrom().name().toLowerCase(Locale.ROOT))
                .put(
                        "estimators",
                        found.estimators().stream()
                                .map(name -> estimator(plan, found, name))
                                .toList());

        if (found.estimators().size() > 1) {
            Json ranking = new Json();
            found.quantities().forEach(quantity -> ranking.put(quantity, found.ranking(quantity)));
            json.put("ranking", ranking)
                    .put(
                            "differences",
                            found.differences().stream()
                                    .map(d -> new Json()
                                            .put("parameter", d.quantity())
                                            .put("better", d.better())
                                            .put("worse", d.worse())
                                            .put("margin", json(d.margin()))
                                            .put("real", d.isReal()))
                                    .toList());
        }
        return json.put("verdicts", found.verdicts());
    }

    private static Json estimator(StudyPlan plan, Findings found, String name) {
        Json json = new Json().put("name", name).put("failed", found.failed(name));
        if (!plan.about().methods().isEmpty())
            json.put("options", plan.about().options(name))
                    .put("level", found.of(name, found.quantities(name).get(0)).level());
        found.firstFailure(name)
                .ifPresent(first -> json.put(
                        "firstFailure",
                        new Json().put("repetition", first.number()).put("cause", first.cause())));
        if (!found.chiSquare(name).isEmpty()) json.put("chi2", fill(new Json(), found.chiSquare(name)));
        Json regions = new Json();
        found.regions(name).forEach((kind, measure) -> regions.put(kind.toString(), json(measure)));
        if (!found.regions(name).isEmpty()) json.put("region", regions);
        return json.put(
                "parameters",
                found.quantities(name).stream()
                        .map(quantity -> parameter(found.of(name, quantity)))
                        .toList());
    }

    private static Json parameter(Performance performance) {
        Json coverage = new Json();
        Json intervals = new Json();
        performance.intervals().forEach((kind, measures) -> {
            coverage.put(kind.toString(), json(performance.coverage(kind)));
            intervals.put(kind.toString(), fill(new Json(), measures));
        });
        Json json = new Json()
                .put("name", performance.name())
                .put("truth", performance.truth(), "it is drawn anew in each repetition")
                .put("target", performance.target())
                .put("heavyTailed", performance.isHeavyTailed());
        if (!Double.isNaN(performance.nullValue())) {
            Json power = new Json();
            performance.intervals().keySet().forEach(kind -> power.put(kind.toString(), json(performance.power(kind))));
            json.put("null", performance.nullValue()).put("power", power);
        }
        if (performance.measures().containsKey("ownSe")) json.put("ownSeHolds", performance.ownErrorHolds());
        return fill(json, performance.measures()).put("coverage", coverage).put("intervals", intervals);
    }

    private static Json fill(Json json, Map<String, Measure> measures) {
        measures.forEach((name, measure) -> json.put(name, json(measure)));
        return json;
    }

    private static Json json(Measure measure) {
        return new Json().put("value", measure.value()).put("mcse", measure.mcse());
    }

    public void samples(Writer out) throws IOException {
        new StudyTables(plans, findings).samples(out);
    }

    @Override
    public List<Note> warnings() {
        Set<Note> warnings = new LinkedHashSet<>();
        for (int i = 0; i < plans.size(); i++) {
            warnings.addAll(plans.get(i).about().warnings());
            Findings found = findings.get(i);
            for (String estimator : found.estimators()) {
                if (found.failed(estimator) == 0) continue;
                warnings.add(Note.of(
                        "failed-repetitions",
                        estimator + " failed in " + found.failed(estimator) + " of " + found.repetitions()
                                + " repetitions" + (plans.size() > 1 ? " of scenario " + (i + 1) : "")
                                + "; they count as misses"
                                + (found.estimators().size() > 1
                                        ? ", and the bias and spread of every estimator are of the other repetitions alone"
                                        : "")
                                + firstFailure(found, estimator, plans.size() > 1 ? " --scenario " + (i + 1) : "")));
            }
        }
        return List.copyOf(warnings);
    }

    private static String firstFailure(Findings found, String estimator, String scenario) {
        return found.firstFailure(estimator)
                .map(first -> ". In the first, " + first.cause() + "; --repetition " + first.number() + scenario
                        + " gives its data")
                .orElse("");
    }

    /** All the plots of the first quantity, and the coverage for a few more. */
    private List<Plot> plots(View axes) {
        StudyPlots plots = new StudyPlots(settings(), findings, axes);
        List<Plot> all = new ArrayList<>(plots(plots, plots.quantities().get(0)));
        plots.quantities().stream()
                .skip(1)
                .flatMap(quantity -> plots.coverage(quantity).stream())
                .limit(Math.max(1, MOST_PLOTTED - all.size()))
                .forEach(all::add);
        return all;
    }

    private List<Map<String, Object>> settings() {
        return plans.stream().map(StudyPlan::settings).toList();
    }

    /** Single repetitions are shown for the scenario whose coverage is furthest from its level. */
    private List<Plot> plots(StudyPlots measures, String quantity) {
        int worst = IntStream.range(0, plans.size())
                .filter(i -> findings.get(i).quantities().contains(quantity))
                .boxed()
                .max(Comparator.comparingDouble(i -> miscoverage(findings.get(i), quantity)))
                .orElseThrow();
        RepetitionPlots single = new RepetitionPlots(
                findings.get(worst),
                plans.size() > 1 ? plans.get(worst).label() : "",
                quantity,
                !plans.get(worst).about().methods().isEmpty());
        return Stream.of(
                        measures.coverage(quantity),
                        measures.others(quantity),
                        List.of(single.distributions(quantity)),
                        single.zips(quantity))
                .flatMap(List::stream)
                .toList();
    }

    private static double miscoverage(Findings found, String quantity) {
        return found.estimators(quantity).stream()
                .map(estimator -> found.of(estimator, quantity))
                .flatMap(p -> p.intervals().keySet().stream().map(p::coverage))
                .mapToDouble(coverage -> Math.abs(coverage.value() - found.level()))
                .filter(Double::isFinite)
                .sum();
    }
}
