package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Report;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.fit.Interval;
import dev.bootfit.resample.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The result of {@code fit --by}: one table, with each quantity's recommended limits or else its last kind. */
public record GroupsResult(String column, Map<String, FitResult> groups) implements Result {
    private TextTable table(Rounding rounding) {
        TextTable table = new TextTable().add(column, "points", "χ²/ν", "", "value", "limits", "kind", "error bar");
        groups.forEach((label, result) -> {
            for (Quantity q : result.quantities) {
                boolean first = q.equals(result.quantities.get(0));
                Optional<Map.Entry<String, Interval>> last = q.intervals().entrySet().stream()
                        .reduce((a, b) -> a.getKey().equals("recommended") ? a : b);
                table.add(
                        first ? label : "",
                        first ? Rounding.count(result.fit.size()) : "",
                        first ? Rounding.significant(result.fit.reducedChiSquare(), 3) : "",
                        q.name(),
                        rounding.measured(q.value(), q.standardError()),
                        last.map(e -> rounding.interval(
                                        e.getValue().lower(), e.getValue().upper(), q.standardError()))
                                .orElse(""),
                        last.map(e -> Rounding.percent(result.level) + " " + e.getKey())
                                .orElse(""),
                        verdict(q));
            }
        });
        return table;
    }

    @Override
    public String text(Rounding rounding) {
        return "Model   " + FitResult.equation(groups.values().iterator().next().model) + "\n\n" + table(rounding);
    }

    @Override
    public void json(Json json) {
        json.put("by", column)
                .put(
                        "groups",
                        groups.entrySet().stream()
                                .map(group -> {
                                    Json one = new Json().put("group", group.getKey());
                                    group.getValue().json(one);
                                    return one;
                                })
                                .toList());
    }

    @Override
    public void report(Report report) {
        report.table(table(report.rounding()), true);
        groups.forEach((label, result) -> result.report(report.heading(column + " = " + label)));
    }

    @Override
    public List<String> warnings() {
        return groups.entrySet().stream()
                .flatMap(group -> group.getValue().warnings().stream().map(warning -> group.getKey() + ": " + warning))
                .toList();
    }

    @Override
    public String failure() {
        return groups.entrySet().stream()
                .filter(group -> !group.getValue().failure().isEmpty())
                .map(group -> group.getKey() + ": " + group.getValue().failure())
                .collect(Collectors.joining("; "));
    }

    private static String verdict(Quantity q) {
        Verdict verdict = q.judgement().verdict();
        List<String> reasons = q.judgement().reasons();
        return verdict == null
                ? q.remark()
                : verdict + (reasons.isEmpty() ? "" : " (" + String.join(", ", reasons) + ")");
    }
}
