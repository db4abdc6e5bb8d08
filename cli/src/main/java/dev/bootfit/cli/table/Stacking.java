package dev.bootfit.cli.table;

import dev.bootfit.data.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns columns of replicates, given as {@code a,b,c}, into one column of that name with a row for each reading. */
public final class Stacking {
    private Stacking() {}

    /** The table itself unless the response is such a list. The uncertainties may be a list of the same length. A replicate column that is named in {@code kept} also stays as it is, at the end.
     * Columns that are {@code series} each keep their rows together; otherwise the readings of a line do. */
    public static DataTable of(
            DataTable table,
            @Nullable String response,
            @Nullable String uncertainty,
            List<String> kept,
            boolean series) {
        if (response == null || !isList(table, response)) return table;
        Map<String, List<Column>> lists = new LinkedHashMap<>(Map.of(response, columns(table, "--y", response)));
        int copies = columns(table, "--y", response).size();
        if (uncertainty != null
                && isList(table, uncertainty)
                && Arrays.stream(uncertainty.split(",", -1))
                        .allMatch(name -> table.namedLoosely(name.strip()).isPresent()))
            lists.put(uncertainty, columns(table, "--sy", uncertainty));
        if (lists.values().stream()
                .anyMatch(list -> list.size() != copies || Set.copyOf(list).size() < copies))
            throw new InputException(
                    "replicate columns must differ, and their uncertainties must be one column or as many");
        List<Column> stacked = new ArrayList<>();
        for (Column column : table.columns()) {
            if (lists.values().stream().noneMatch(list -> list.contains(column)))
                stacked.add(Column.stacked(
                        column.hasHeader() ? column.name() : "", Collections.nCopies(copies, column), series));
            lists.forEach((name, list) -> {
                if (list.get(0).equals(column)) stacked.add(Column.stacked(name, list, series));
            });
        }
        kept.stream()
                .flatMap(name -> table.named(name).stream())
                .distinct()
                .filter(column -> lists.values().stream().anyMatch(list -> list.contains(column)))
                .forEach(column ->
                        stacked.add(Column.stacked(column.name(), Collections.nCopies(copies, column), series)));
        return table.with(
                stacked,
                IntStream.range(0, table.size() * copies)
                        .map(row -> table.line(series ? row % table.size() : row / copies))
                        .toArray());
    }

    private static boolean isList(DataTable table, String text) {
        return text.contains(",") && table.namedLoosely(text).isEmpty();
    }

    private static List<Column> columns(DataTable table, String option, String text) {
        return Arrays.stream(text.split(",", -1))
                .map(name -> table.find(option, name.strip()))
                .toList();
    }
}
