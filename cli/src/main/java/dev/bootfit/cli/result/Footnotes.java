package dev.bootfit.cli.result;

import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The notes on limits. Each stands once, with all the limits that it applies to. */
final class Footnotes {
    private Footnotes() {}

    static List<String> of(List<Quantity> quantities) {
        Map<String, Map<String, List<String>>> byClause = new LinkedHashMap<>();
        for (Quantity q : quantities) {
            q.intervals().forEach((kind, limits) -> {
                if (!isNoted(q, kind, limits)) return;
                for (Note note : limits.notes())
                    byClause.computeIfAbsent(note.text(), unused -> new LinkedHashMap<>())
                            .computeIfAbsent(kind, unused -> new ArrayList<>())
                            .add(q.name());
            });
        }
        Map<String, String> byLimits = new LinkedHashMap<>();
        byClause.forEach((clause, namesByKind) -> byLimits.merge(which(namesByKind), clause, (a, b) -> a + "; " + b));
        return byLimits.entrySet().stream()
                .map(note -> "* The " + note.getKey() + ": " + note.getValue() + ".")
                .toList();
    }

    /** What a wrong shape or a bias does to the recommended limits is told with the finding. */
    static boolean isNoted(Quantity q, String kind, Limits limits) {
        List<String> reasons = q.judgement().reasons();
        return !limits.notes().isEmpty()
                && !(kind.equals("recommended")
                        && !reasons.isEmpty()
                        && List.of("shape", "bias").contains(reasons.get(0))
                        && Double.isFinite(limits.upper() - limits.lower()));
    }

    private static String which(Map<String, List<String>> namesByKind) {
        Map<List<String>, List<String>> kindsByNames = new LinkedHashMap<>();
        namesByKind.forEach((kind, names) ->
                kindsByNames.computeIfAbsent(names, unused -> new ArrayList<>()).add(kind));
        return kindsByNames.entrySet().stream()
                .map(alike -> QuantityText.list(alike.getValue()) + " limits of " + QuantityText.list(alike.getKey()))
                .collect(Collectors.joining(", and the "));
    }
}
