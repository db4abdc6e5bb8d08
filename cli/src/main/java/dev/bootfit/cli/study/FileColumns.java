package dev.bootfit.cli.study;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The columns of a population or a design that a scenario uses, as numbers under the names by which it calls them. */
final class FileColumns {
    private static final String NAME = "`([^`]++)`|([\\p{L}_][\\p{L}\\p{N}_]*+)";

    /** A name that is no function's, with any label that it is compared with. */
    private static final Pattern USE = Pattern.compile(
            "(?<![\\p{L}\\p{N}_.])(?:" + NAME + ")(?!\\s*\\()(?:\\s*(?:==|!=|≠)\\s*(?:\"([^\"]*+)\"|'([^']*+)'))?");

    private final DataTable table;
    private final Map<String, Column> used = new TreeMap<>();

    FileColumns(DataTable table) {
        this.table = table;
    }

    /** Takes whatever columns a formula or an option names. */
    void takeFrom(String text) {
        table.named(text).ifPresent(column -> used.put(text, column));
        for (MatchResult use : USE.matcher(text).results().toList()) {
            String column = use.group(1) != null ? use.group(1) : use.group(2);
            String label = use.group(3) != null ? use.group(3) : use.group(4);
            String name = label == null ? column : column + "==\"" + label + '"';
            if (table.named(column).isPresent())
                used.put(name, table.named(name).orElseThrow());
        }
    }

    /** The rows that have a value in every such column. Labels become their numbers from 1, in order of appearance. */
    DataTable rows() {
        return table.complete(used.values());
    }

    Map<String, double[]> numbers() {
        if (used.isEmpty())
            throw new InputException("nothing uses a column of " + table.source() + ", which has " + table.headers());
        DataTable whole = rows();
        Map<String, double[]> numbers = new LinkedHashMap<>();
        used.entrySet().stream()
                .sorted(Comparator.comparingInt(one -> one.getValue().number))
                .forEach(one -> {
                    String name = one.getKey();
                    Column column = one.getValue();
                    Map<String, Integer> codes = new HashMap<>();
                    numbers.put(
                            name,
                            column.hasValues()
                                    ? whole.numbers(column)
                                    : whole.labels(column).stream()
                                            .mapToDouble(
                                                    label -> codes.computeIfAbsent(label, unused -> codes.size() + 1))
                                            .toArray());
                });
        return numbers;
    }
}
