package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Plot;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.study.Findings;
import dev.bootfit.study.Measure;
import dev.bootfit.study.Performance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Coverage, bias and power across the scenarios of a study, with bars of two Monte Carlo errors. */
final class StudyPlots {
    private final List<Findings> findings;

    StudyPlots(List<Findings> findings) {
        this.findings = findings;
    }

    List<Plot> plots() {
        List<Plot> plots = new ArrayList<>();
        List<String> numbers = IntStream.rangeClosed(1, findings.size())
                .mapToObj(Integer::toString)
                .toList();
        for (String quantity : findings.stream()
                .flatMap(found -> found.quantities().stream())
                .distinct()
                .toList()) {
            Map<String, Measure[]> coverages = new LinkedHashMap<>();
            Map<String, Measure[]> biases = new LinkedHashMap<>();
            Map<String, Measure[]> powers = new LinkedHashMap<>();
            for (int i = 0; i < findings.size(); i++) collect(i, quantity, coverages, biases, powers);
            Plot coverage = new Plot("Coverage for " + quantity, "scenario", "covers %")
                    .categories(numbers)
                    .wide();
            plots.add(draw(coverage, coverages, 100)
                    .add(
                            "horizontals",
                            "",
                            findings.stream()
                                    .mapToDouble(found -> 100 * found.level())
                                    .distinct()
                                    .toArray()));
            plots.add(draw(
                            new Plot("Bias of " + quantity + " (the median, with heavy tails)", "scenario", "bias")
                                    .categories(numbers)
                                    .wide(),
                            biases,
                            1)
                    .add("horizontals", "", new double[] {0}));
            if (!powers.isEmpty())
                plots.add(draw(
                                new Plot("Power for " + quantity, "scenario", "leaves out the null value %")
                                        .categories(numbers)
                                        .wide(),
                                powers,
                                100)
                        .add("horizontals", "", new double[] {80, 90}));
        }
        return plots;
    }

    private void collect(
            int scenario,
            String quantity,
            Map<String, Measure[]> coverages,
            Map<String, Measure[]> biases,
            Map<String, Measure[]> powers) {
        Findings found = findings.get(scenario);
        for (String estimator : found.quantities().contains(quantity) ? found.estimators() : List.<String>of()) {
            Performance performance = found.of(estimator, quantity);
            biases.computeIfAbsent(estimator, unused -> new Measure[findings.size()])[scenario] =
                    performance.measure(performance.isHeavyTailed() ? "medianBias" : "bias");
            for (IntervalKind kind : performance.intervals().keySet()) {
                String series = (found.estimators().size() > 1 ? estimator + ", " : "") + kind;
                coverages.computeIfAbsent(series, unused -> new Measure[findings.size()])[scenario] =
                        performance.coverage(kind);
                if (!Double.isNaN(performance.nullValue()))
                    powers.computeIfAbsent(series, unused -> new Measure[findings.size()])[scenario] =
                            performance.power(kind);
            }
        }
    }

    private static Plot draw(Plot plot, Map<String, Measure[]> series, double factor) {
        int index = 0;
        for (Map.Entry<String, Measure[]> one : series.entrySet()) {
            Measure[] measures = one.getValue();
            int[] present = IntStream.range(0, measures.length)
                    .filter(i -> measures[i] != null)
                    .toArray();
            double shift = 0.6 * ((index++ + 0.5) / series.size() - 0.5);
            double[] x = Arrays.stream(present).mapToDouble(i -> i + shift).toArray();
            double[] y = Arrays.stream(present)
                    .mapToDouble(i -> factor * measures[i].value())
                    .toArray();
            plot.add(
                            "yErrors",
                            "",
                            x,
                            y,
                            Arrays.stream(present)
                                    .mapToDouble(i -> 2 * factor * measures[i].mcse())
                                    .toArray())
                    .add("points", one.getKey(), x, y);
        }
        return plot;
    }
}
