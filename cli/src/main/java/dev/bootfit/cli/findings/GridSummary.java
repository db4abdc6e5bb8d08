package dev.bootfit.cli.findings;

import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.result.QuantityText;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.study.Findings;
import dev.bootfit.study.Performance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a study's scenarios show together: the size that gives enough power, and where the user's own error stops holding. */
final class GridSummary {
    private static final List<Integer> POWERS = List.of(80, 90);

    private final List<StudyPlan> plans;
    private final List<Findings> findings;
    private final List<String> sentences = new ArrayList<>();
    private final List<Json> sizes = new ArrayList<>();
    private final List<Json> ranges = new ArrayList<>();

    /** One estimator and quantity along scenarios that differ in one thing alone, in the order of that. */
    private record Line(Map<String, Object> settings, String estimator, String quantity, List<Integer> scenarios) {}

    GridSummary(List<StudyPlan> plans, List<Findings> findings) {
        this.plans = plans;
        this.findings = findings;
        lines(key -> key.startsWith("design."), this::size).forEach(this::power);
        for (String key : plans.stream()
                .flatMap(plan -> plan.settings().keySet().stream())
                .distinct()
                .toList()) {
            for (Line line : lines(
                    key::equals,
                    scenario -> setting(scenario, key) instanceof Number number ? number.doubleValue() : scenario))
                own(line, key);
        }
    }

    private int size(int scenario) {
        return plans.get(scenario).about().rows();
    }

    private Object setting(int scenario, String key) {
        return plans.get(scenario).settings().getOrDefault(key, "");
    }

    private List<Line> lines(Predicate<String> varies, ToDoubleFunction<Integer> order) {
        Map<List<Object>, Line> lines = new LinkedHashMap<>();
        for (int scenario : IntStream.range(0, plans.size())
                .boxed()
                .sorted(Comparator.comparingDouble(order))
                .toList()) {
            Map<String, Object> rest = new LinkedHashMap<>(plans.get(scenario).settings());
            if (!rest.keySet().removeIf(varies)) continue;
            for (String estimator : findings.get(scenario).estimators()) {
                for (String quantity : findings.get(scenario).quantities(estimator))
                    lines.computeIfAbsent(
                                    List.of(rest, estimator, quantity),
                                    unused -> new Line(rest, estimator, quantity, new ArrayList<>()))
                            .scenarios
                            .add(scenario);
            }
        }
        return lines.values().stream().filter(line -> line.scenarios.size() > 1).toList();
    }

    private Performance at(Line line, int scenario) {
        return findings.get(scenario).of(line.estimator, line.quantity);
    }

    private void power(Line line) {
        Performance first = at(line, line.scenarios.get(0));
        int largest = size(line.scenarios.get(line.scenarios.size() - 1));
        if (Double.isNaN(first.nullValue()) || size(line.scenarios.get(0)) == largest) return;
        for (IntervalKind kind : first.intervals().keySet()) {
            if (line.scenarios.stream()
                    .noneMatch(scenario -> at(line, scenario).coverage(kind).value()
                                    + at(line, scenario).power(kind).value()
                            > 0)) continue;
            Json json = json(line).put("interval", kind.toString()).put("null", first.nullValue());
            List<String> parts = new ArrayList<>();
            for (int power : POWERS) {
                Optional<Integer> smallest = line.scenarios.stream()
                        .filter(scenario -> 100 * at(line, scenario).power(kind).value() >= power)
                        .map(this::size)
                        .findFirst();
                if (smallest.isPresent()) json.put("n" + power, smallest.get());
                else json.put("n" + power, Double.NaN, "no n of the grid reaches this power");
                parts.add(smallest.map(n -> "first reaches " + power + " % at n = " + n)
                        .orElse("does not reach " + power + " % by n = " + largest));
            }
            sizes.add(json);
            sentences.add("The power of the " + kind + " interval against " + line.quantity + " = "
                    + StudyResult.show(first.nullValue()) + context(line) + " " + String.join(", and ", parts) + ".");
        }
    }

    private void own(Line line, String key) {
        if (!line.scenarios.stream()
                .allMatch(scenario -> at(line, scenario).measures().containsKey("ownSe"))) return;
        Map<Boolean, List<Object>> holds = line.scenarios.stream()
                .collect(Collectors.partitioningBy(
                        scenario -> at(line, scenario).ownErrorHolds(),
                        Collectors.mapping(scenario -> setting(scenario, key), Collectors.toList())));
        List<Object> good = holds.getOrDefault(true, List.of());
        List<Object> bad = holds.getOrDefault(false, List.of());
        ranges.add(json(line).put("key", key).put("holds", good).put("fails", bad));
        String where = bad.isEmpty()
                ? "holds at every " + key
                : good.isEmpty()
                        ? "holds at no " + key
                        : "holds at " + key + " = " + listed(good) + ", and stops holding at " + listed(bad);
        sentences.add("Your error for " + line.quantity + context(line) + " " + where + ".");
    }

    private static String listed(List<Object> values) {
        return QuantityText.list(values.stream().map(StudyResult::show).toList());
    }

    private String context(Line line) {
        List<String> parts = new ArrayList<>();
        if (findings.get(line.scenarios.get(0)).estimators().size() > 1) parts.add(line.estimator);
        line.settings.forEach(
                (key, value) -> parts.add((key.equals("name") ? "" : key + " = ") + StudyResult.show(value)));
        return parts.isEmpty() ? "" : " (" + String.join(", ", parts) + ")";
    }

    private static Json json(Line line) {
        return new Json()
                .put("settings", line.settings)
                .put("estimator", line.estimator)
                .put("parameter", line.quantity);
    }

    List<String> sentences() {
        return sentences;
    }

    void json(Json json) {
        if (!sizes.isEmpty()) json.put("sampleSizes", sizes);
        if (!ranges.isEmpty()) json.put("ownErrors", ranges);
        if (!sentences.isEmpty()) json.put("verdicts", sentences);
    }
}
