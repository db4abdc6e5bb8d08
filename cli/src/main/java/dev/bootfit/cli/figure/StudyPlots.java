package dev.bootfit.cli.figure;

import dev.bootfit.cli.drawing.Mark;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.Style;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.study.Findings;
import dev.bootfit.study.Measure;
import dev.bootfit.study.Performance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The measures of a study, with bars of two Monte Carlo errors: as curves over a setting that is a number, and else as a row for each scenario. */
public final class StudyPlots {
    private static final int MOST_SERIES = 7;
    private static final int MOST_ROWS = 24;
    private static final int MOST_PLOTS = 12;

    /** One measure of one scenario. */
    private record Value(int scenario, String series, Measure measure) {}

    private final List<Map<String, Object>> settings;
    private final List<Findings> findings;
    private final View axes;

    /** The setting that the curves run along; empty if there is none. */
    private final String key;

    /** The settings are those that set each scenario apart. */
    public StudyPlots(List<Map<String, Object>> settings, List<Findings> findings, View axes) {
        this.settings = settings;
        this.findings = findings;
        this.axes = axes;
        key = settings.get(0).keySet().stream()
                .filter(name -> settings.stream().allMatch(one -> one.get(name) instanceof Number) && levels(name) > 2)
                .max(Comparator.comparingLong(this::levels))
                .orElse("");
    }

    private long levels(String name) {
        return settings.stream().map(one -> one.get(name)).distinct().count();
    }

    /** Those that have a null value or an error formula come first, since the study is about them, and an intercept comes last. */
    public List<String> quantities() {
        return findings.stream()
                .flatMap(found -> found.estimators().stream()
                        .flatMap(estimator ->
                                found.quantities(estimator).stream().map(quantity -> found.of(estimator, quantity))))
                .sorted(Comparator.comparing((Performance p) ->
                                Double.isNaN(p.nullValue()) && !p.measures().containsKey("ownSe"))
                        .thenComparing(p -> p.name().equals("intercept")))
                .map(Performance::name)
                .distinct()
                .toList();
    }

    /** Against the nominal level. */
    public List<Plot> coverage(String quantity) {
        double[] nominal = findings.stream()
                .mapToDouble(found -> 100 * found.level())
                .distinct()
                .toArray();
        return plots(
                "Coverage for " + quantity,
                "coverage (%)",
                collect(quantity, p -> byKind(p, p::coverage)),
                "nominal",
                nominal);
    }

    /** Power, if there is a null value; the bias; and the true spread beside the errors that stand for it. */
    public List<Plot> others(String quantity) {
        List<Plot> plots = new ArrayList<>(plots(
                "Power for " + quantity,
                "power (%)",
                collect(quantity, p -> Double.isNaN(p.nullValue()) ? Map.of() : byKind(p, p::power)),
                "80 and 90 %",
                new double[] {80, 90}));
        boolean heavy = !collect(quantity, p -> p.isHeavyTailed() ? Map.of("", p.measure("spread")) : Map.of())
                .isEmpty();
        plots.addAll(plots(
                "Errors of " + quantity + (heavy ? ", by medians" : ""),
                "standard error",
                collect(quantity, p -> errors(p, heavy)),
                "",
                new double[0]));
        plots.addAll(plots(
                (heavy ? "Median bias of " : "Bias of ") + quantity,
                "bias",
                collect(quantity, p -> Map.of("", p.measure(heavy ? "medianBias" : "bias"))),
                "",
                new double[] {0}));
        return plots;
    }

    private static Map<String, Measure> errors(Performance p, boolean heavy) {
        Map<String, Measure> errors = new LinkedHashMap<>();
        errors.put("true spread", p.measure(heavy ? "spread" : "empiricalSe"));
        errors.put("analytic", p.measure(heavy ? "medianModelSe" : "modelSe"));
        if (p.measures().containsKey("ownSe")) errors.put("own formula", p.measure(heavy ? "medianOwnSe" : "ownSe"));
        return errors;
    }

    private static Map<String, Measure> byKind(Performance p, Function<IntervalKind, Measure> share) {
        Map<String, Measure> percents = new LinkedHashMap<>();
        for (IntervalKind kind : p.intervals().keySet())
            if (p.intervals()
                            .getOrDefault(kind, Map.of())
                            .getOrDefault("withheld", new Measure(0, 0))
                            .value()
                    < 1)
                percents.put(
                        kind.toString(),
                        new Measure(
                                100 * share.apply(kind).value(),
                                100 * share.apply(kind).mcse()));
        return percents;
    }

    private List<Value> collect(String quantity, Function<Performance, Map<String, Measure>> measures) {
        boolean several = findings.stream()
                        .flatMap(found -> found.estimators().stream())
                        .distinct()
                        .count()
                > 1;
        List<Value> values = new ArrayList<>();
        for (int i = 0; i < findings.size(); i++) {
            Findings found = findings.get(i);
            for (String estimator : found.estimators(quantity))
                for (Map.Entry<String, Measure> one :
                        measures.apply(found.of(estimator, quantity)).entrySet())
                    if (Double.isFinite(one.getValue().value()))
                        values.add(new Value(i, Series.joined(several ? estimator : "", one.getKey()), one.getValue()));
        }
        return values;
    }

    /** A scenario's settings in words, without one of them. */
    public static String label(Map<String, Object> settings, String without) {
        return settings.entrySet().stream()
                .filter(one -> !one.getKey().equals(without))
                .map(one -> (one.getKey().equals("name") ? "" : one.getKey() + " = ")
                        + (one.getValue() instanceof Double number ? Rounding.significant(number, 15) : one.getValue()))
                .collect(Collectors.joining(", "));
    }

    private String label(Value value) {
        String label = label(settings.get(value.scenario), key);
        return label.isEmpty() && key.isEmpty() ? "scenario " + (value.scenario + 1) : label;
    }

    private static <K> Map<K, List<Value>> grouped(List<Value> values, Function<Value, K> by) {
        return values.stream().collect(Collectors.groupingBy(by, LinkedHashMap::new, Collectors.toList()));
    }

    private List<Plot> plots(String title, String axis, List<Value> values, String guide, double[] guides) {
        if (values.isEmpty()) return List.of();
        List<Plot> plots = new ArrayList<>();
        Function<Value, String> whole = value -> Series.joined(label(value), value.series);
        if (!key.isEmpty()) {
            boolean few = grouped(values, whole).size() <= MOST_SERIES;
            grouped(values, value -> few ? "" : label(value))
                    .forEach((facet, some) -> plots.add(curves(
                            new Plot(title + (facet.isEmpty() ? "" : ": " + facet), key, axis)
                                    .add(Mark.HORIZONTALS, guide, Style.GUIDE, guides),
                            some,
                            few ? whole : Value::series,
                            guides.length == 0 && axes.forY(reach(values, 0)))));
        } else {
            boolean one = findings.size() == 1;
            grouped(values, value -> value.scenario / MOST_ROWS)
                    .values()
                    .forEach(some -> plots.add(rows(
                            new Plot(title, axis, "").add(Mark.VERTICALS, guide, Style.GUIDE, guides),
                            some,
                            one ? Value::series : this::label,
                            one ? value -> "" : Value::series)));
        }
        return plots.stream().limit(MOST_PLOTS).toList();
    }

    private double place(Value value) {
        return ((Number) settings.get(value.scenario).getOrDefault(key, 0)).doubleValue();
    }

    private Plot curves(Plot plot, List<Value> values, Function<Value, String> series, boolean logY) {
        plot.logarithmic(axes.forX(values.stream().mapToDouble(this::place).toArray()), logY);
        int index = 0;
        for (Map.Entry<String, List<Value>> one : grouped(values, series).entrySet()) {
            List<Value> sorted = one.getValue().stream()
                    .sorted(Comparator.comparingDouble(this::place))
                    .toList();
            double[] x = sorted.stream().mapToDouble(this::place).toArray();
            Style style = Style.of(index++);
            plot.add(Mark.Y_BARS, "", style, x, reach(sorted, -2), reach(sorted, 2))
                    .add(Mark.LINE, one.getKey(), style, x, reach(sorted, 0))
                    .add(Mark.POINTS, one.getKey(), style, x, reach(sorted, 0));
        }
        return plot;
    }

    private static Plot rows(
            Plot plot, List<Value> values, Function<Value, String> row, Function<Value, String> series) {
        List<String> rows = List.copyOf(grouped(values, row).keySet());
        Map<String, List<Value>> all = grouped(values, series);
        int index = 0;
        for (Map.Entry<String, List<Value>> one : all.entrySet()) {
            double shift = 0.7 * ((index + 0.5) / all.size() - 0.5);
            double[] y = one.getValue().stream()
                    .mapToDouble(value -> rows.indexOf(row.apply(value)) + shift)
                    .toArray();
            Style style = Style.of(index++);
            plot.add(Mark.X_BARS, "", style, y, reach(one.getValue(), -2), reach(one.getValue(), 2))
                    .add(Mark.POINTS, one.getKey(), style, reach(one.getValue(), 0), y);
        }
        return (all.size() > 3 || rows.stream().anyMatch(name -> name.length() > 36) ? plot.wide() : plot).rows(rows);
    }

    private static double[] reach(List<Value> values, int errors) {
        return values.stream()
                .mapToDouble(value -> value.measure.value() + (errors == 0 ? 0 : errors * value.measure.mcse()))
                .toArray();
    }
}
