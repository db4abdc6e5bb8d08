package dev.bootfit.cli.result;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.bootfit.cli.output.Csv;
import dev.bootfit.cli.output.Latex;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.study.Findings;
import dev.bootfit.study.Measure;
import dev.bootfit.study.Performance;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A study's measures and estimates, as CSV and LaTeX. */
record StudyTables(List<StudyResult.Plan> plans, List<Findings> findings) {
    /** A row for each measure. */
    void csv(Writer out) throws IOException {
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
                for (String quantity : found.quantities()) {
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

    /** A row for each estimate, in the long form that rsimsum and pandas read. Own errors add a last column. */
    void samples(Writer out) throws IOException {
        boolean own = findings.stream().anyMatch(FindingsText::hasOwnErrors);
        CsvWriter csv = Csv.writer(out);
        List<String> header =
                List.of("scenario", "repetition", "estimator", "parameter", "truth", "estimate", "se", "ownSe");
        int width = header.size() - (own ? 0 : 1);
        csv.writeRecord(header.subList(0, width));
        for (int i = 0; i < findings.size(); i++) {
            String scenario = Integer.toString(i + 1);
            findings.get(i)
                    .forEachRepetition(one -> csv.writeRecord(List.of(
                                    scenario,
                                    Long.toString(one.number()),
                                    Csv.text(one.estimator()),
                                    Csv.text(one.quantity()),
                                    Csv.number(one.truth()),
                                    Csv.number(one.estimate()),
                                    Csv.number(one.standardError()),
                                    Csv.number(one.ownError()))
                            .subList(0, width)));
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

    /** A row for each scenario, estimator and quantity. Each measure is rounded to its Monte Carlo error, which stands in brackets. */
    Latex latex(Rounding rounding) {
        List<Performance> all = findings.stream()
                .flatMap(found -> found.estimators().stream()
                        .flatMap(estimator ->
                                found.quantities().stream().map(quantity -> found.of(estimator, quantity))))
                .toList();
        List<IntervalKind> kinds = all.stream()
                .flatMap(p -> p.intervals().keySet().stream())
                .distinct()
                .toList();
        List<IntervalKind> tested = all.stream().allMatch(p -> Double.isNaN(p.nullValue())) ? List.of() : kinds;
        boolean own = all.stream().anyMatch(p -> p.measures().containsKey("ownSe"));
        int first = plans.size() > 1 ? 0 : 1;
        List<String> header =
                new ArrayList<>(List.of("scenario", "estimator", "quantity", "bias", "spread", "analytic\nerror"));
        if (own) header.add("own\nerror");
        kinds.forEach(kind -> header.add(kind + "\ncovers, %"));
        tested.forEach(kind -> header.add(kind + "\npower, %"));
        Latex table = new Latex(header.subList(first, header.size()), 3 - first);
        Rounding brief = new Rounding(Math.max(1, rounding.digits() - 1), true);
        BiFunction<Measure, Integer, String> show = (measure, times) -> Latex.numbers(
                measure.mcse() > 1e-6 * Math.abs(measure.value())
                        ? brief.measured(times * measure.value(), times * measure.mcse())
                        : Rounding.significant(times * measure.value(), 4));
        for (int i = 0; i < plans.size(); i++) {
            Findings found = findings.get(i);
            for (String estimator : found.estimators()) {
                for (String quantity : found.quantities()) {
                    Performance p = found.of(estimator, quantity);
                    List<String> cells = new ArrayList<>(List.of(
                            Latex.text(plans.get(i).label()),
                            Latex.text(estimator),
                            Latex.text(quantity)
                                    + table.note(p.isHeavyTailed() ? "heavy tails, so by medians and quantiles" : "")));
                    for (String measure : (p.isHeavyTailed()
                                    ? List.of("medianBias", "spread", "medianModelSe", "medianOwnSe")
                                    : List.of("bias", "empiricalSe", "modelSe", "ownSe"))
                            .subList(0, own ? 4 : 3))
                        cells.add(show.apply(
                                p.measures().getOrDefault(measure, new Measure(Double.NaN, Double.NaN)), 1));
                    kinds.forEach(kind -> cells.add(show.apply(p.coverage(kind), 100)));
                    tested.forEach(kind -> cells.add(show.apply(p.power(kind), 100)));
                    table.add(cells.subList(first, cells.size()));
                }
            }
        }
        return table;
    }
}
