package dev.bootfit.cli.findings;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.bootfit.cli.output.Csv;
import dev.bootfit.cli.output.Latex;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.Sheet;
import dev.bootfit.fit.Interval;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.study.Findings;
import dev.bootfit.study.Measure;
import dev.bootfit.study.Performance;
import dev.bootfit.study.Repetition;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A study's measures and estimates, as CSV and LaTeX. */
record StudyTables(List<StudyPlan> plans, List<Findings> findings) implements Sheet {
    /** A row for each measure. */
    @Override
    public void csv(Writer out) throws IOException {
        List<String> keys = plans.stream()
                .flatMap(plan -> plan.settings().keySet().stream())
                .distinct()
                .toList();
        CsvWriter csv = Csv.writer(out);
        csv.writeRecord(Stream.of(
                        List.of("scenario"),
                        keys,
                        List.of("estimator", "parameter", "truth", "interval", "measure", "value", "mcse"))
                .flatMap(List::stream)
                .map(Csv::text)
                .toList());
        for (int i = 0; i < plans.size(); i++) {
            List<String> scenario = new ArrayList<>(List.of(Integer.toString(i + 1)));
            for (String key : keys) {
                Object setting = plans.get(i).settings().getOrDefault(key, "");
                scenario.add(setting instanceof Number ? StudyResult.show(setting) : Csv.text(setting.toString()));
            }
            Findings found = findings.get(i);
            for (String estimator : found.estimators()) {
                rows(
                        csv,
                        scenario,
                        List.of(Csv.text(estimator), "", "", ""),
                        "",
                        Map.of("failed", new Measure((double) found.failed(estimator), Double.NaN)));
                rows(csv, scenario, List.of(Csv.text(estimator), "", "", ""), "chi2.", found.chiSquare(estimator));
                found.regions(estimator)
                        .forEach((kind, measure) -> rows(
                                csv,
                                scenario,
                                List.of(Csv.text(estimator), "", "", kind.toString()),
                                "",
                                Map.of("region", measure)));
                for (String quantity : found.quantities(estimator)) {
                    Performance p = found.of(estimator, quantity);
                    rows(
                            csv,
                            scenario,
                            List.of(Csv.text(estimator), Csv.text(quantity), Csv.number(p.truth()), ""),
                            "",
                            p.measures());
                    p.intervals()
                            .forEach((kind, measures) -> rows(
                                    csv,
                                    scenario,
                                    List.of(
                                            Csv.text(estimator),
                                            Csv.text(quantity),
                                            Csv.number(p.truth()),
                                            kind.toString()),
                                    "",
                                    measures));
                }
            }
        }
        csv.flush();
    }

    /** A row for each estimate, in the long form that rsimsum and pandas read. Own errors add a column, and each interval two. */
    void samples(Writer out) throws IOException {
        boolean own = findings.stream().anyMatch(FindingsText::hasOwnErrors);
        List<IntervalKind> kinds = findings.stream()
                .flatMap(found -> found.intervals().stream())
                .distinct()
                .toList();
        CsvWriter csv = Csv.writer(out);
        List<String> header =
                new ArrayList<>(List.of("scenario", "repetition", "estimator", "parameter", "truth", "estimate", "se"));
        if (own) header.add("ownSe");
        kinds.forEach(kind -> header.addAll(List.of(kind + ".lower", kind + ".upper")));
        boolean tests = findings.stream()
                .anyMatch(found -> found.estimators().stream()
                        .anyMatch(e -> found.quantities(e).stream()
                                .anyMatch(q -> found.of(e, q).measures().containsKey("rejects"))));
        if (tests) header.add("p");
        header.add("status");
        csv.writeRecord(header);
        for (int i = 0; i < findings.size(); i++) {
            String scenario = Integer.toString(i + 1);
            findings.get(i).forEachInFull(full -> {
                Repetition one = full.repetition();
                List<String> cells = new ArrayList<>(List.of(
                        scenario,
                        Long.toString(one.number()),
                        Csv.text(one.estimator()),
                        Csv.text(one.quantity()),
                        Csv.number(one.truth()),
                        Csv.number(one.estimate()),
                        Csv.number(one.standardError())));
                if (own) cells.add(Csv.number(one.ownError()));
                for (IntervalKind kind : kinds) {
                    Interval limits = full.limits().get(kind);
                    cells.addAll(
                            limits == null
                                    ? List.of("NaN", "NaN")
                                    : List.of(Csv.limit(limits.lower()), Csv.limit(limits.upper())));
                }
                if (tests) cells.add(Csv.number(full.pValue()));
                cells.add(full.status());
                csv.writeRecord(cells);
            });
        }
        csv.flush();
    }

    private static void rows(
            CsvWriter csv, List<String> scenario, List<String> subject, String prefix, Map<String, Measure> measures) {
        measures.forEach((name, m) -> csv.writeRecord(
                Stream.of(scenario, subject, List.of(prefix + name, Csv.number(m.value()), Csv.number(m.mcse())))
                        .flatMap(List::stream)
                        .toList()));
    }

    /** The estimates, and below them the intervals. Each measure is rounded to its Monte Carlo error, which stands in brackets. */
    @Override
    public Latex latex(Rounding rounding) {
        boolean own = findings.stream().anyMatch(FindingsText::hasOwnErrors);
        boolean tested = findings.stream()
                .anyMatch(found -> found.quantities().stream()
                        .anyMatch(quantity -> !Double.isNaN(
                                found.of(found.estimators(quantity).get(0), quantity)
                                        .nullValue())));
        Latex estimates = new Latex(
                List.of("estimator", "quantity", "bias", "spread", "analytic\nerror", "own\nerror")
                        .subList(0, own ? 6 : 5),
                2);
        Latex intervals = new Latex(
                List.of("estimator", "quantity", "interval", "covers, %", "power, %")
                        .subList(0, tested ? 5 : 4),
                2);
        Rounding brief = new Rounding(Math.max(1, rounding.digits() - 1), true);
        for (int i = 0; i < plans.size(); i++) {
            Findings found = findings.get(i);
            for (Latex table : plans.size() > 1 ? List.of(estimates, intervals) : List.<Latex>of())
                table.heading(plans.get(i).label());
            for (String estimator : found.estimators()) {
                for (String quantity : found.quantities(estimator)) {
                    Performance p = found.of(estimator, quantity);
                    List<String> cells = new ArrayList<>(List.of(
                            Latex.text(estimator),
                            Latex.text(quantity)
                                    + estimates.note(
                                            p.isHeavyTailed() ? "heavy tails, so by medians and quantiles" : "")));
                    for (String measure : (p.isHeavyTailed()
                                    ? List.of("medianBias", "spread", "medianModelSe", "medianOwnSe")
                                    : List.of("bias", "empiricalSe", "modelSe", "ownSe"))
                            .subList(0, own ? 4 : 3))
                        cells.add(cell(
                                brief, p.measures().getOrDefault(measure, new Measure(Double.NaN, Double.NaN)), 1));
                    estimates.add(cells);
                    for (IntervalKind kind : p.intervals().keySet())
                        intervals.add(List.of(
                                        Latex.text(estimator),
                                        Latex.text(quantity),
                                        kind.toString(),
                                        cell(brief, p.coverage(kind), 100),
                                        cell(brief, p.power(kind), 100))
                                .subList(0, tested ? 5 : 4));
                }
            }
        }
        return estimates.over(intervals);
    }

    private static String cell(Rounding brief, Measure measure, int times) {
        return Latex.numbers(
                measure.mcse() > 1e-6 * Math.abs(measure.value())
                        ? brief.measured(times * measure.value(), times * measure.mcse())
                        : Rounding.significant(times * measure.value(), 4));
    }
}
