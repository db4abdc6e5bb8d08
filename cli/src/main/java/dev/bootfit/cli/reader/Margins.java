package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.result.Note;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the settings and side calculations that stand beside a table, parted from it by an empty column. */
final class Margins {
    private final BitSet aside = new BitSet();

    Margins(List<Row> sample) {
        List<Row> rows = sample.stream()
                .filter(row -> !row.isComment() && row.hasNumber())
                .toList();
        int width = rows.stream().mapToInt(Row::size).max().orElse(0);
        int[] filled = new int[width + 1];
        int[] values = new int[width + 1];
        for (Row row : rows)
            for (int k = 0; k < row.size(); k++) if (!row.cell(k).isEmpty()) filled[k]++;
        if (Arrays.stream(filled, 0, width).allMatch(count -> count > 0)) return;
        for (Row row : rows) for (int k = 0; k < row.size(); k++) if (Cells.isValue(row.cell(k))) values[k]++;
        int most = Arrays.stream(values).max().orElse(0);
        boolean hasPair = IntStream.range(0, width).anyMatch(k -> values[k] == most && values[k + 1] == most);
        for (int from = 0, to; from < width; from = to + 1) {
            for (to = from; filled[to] > 0; ) to++;
            boolean isTable = Arrays.stream(values, from, to).anyMatch(count -> count == most)
                    || (2 * values[from] > filled[from] && values[from] > 2);
            boolean isLabels = to == from + 1 && filled[from] >= most;
            boolean isNamed = (from > 0 && hasHeaders(sample, from - 1, to)) || hasHeaders(sample, from, to + 1);
            boolean isSettings = hasPair && to == from + 2 && values[from] == 0;
            if ((!isTable || isSettings) && !isLabels && !isNamed) aside.set(from, to);
        }
    }

    /** A column that has a name is part of the table, even if it is empty. */
    private static boolean hasHeaders(List<Row> sample, int from, int to) {
        return sample.stream()
                .anyMatch(row -> !row.hasNumber()
                        && !row.isComment()
                        && IntStream.range(from, to).noneMatch(k -> row.cell(k).isEmpty()));
    }

    Row cut(Row row) {
        return aside.isEmpty()
                ? row
                : row.with(IntStream.range(0, row.size())
                        .mapToObj(k -> aside.get(k) ? "" : row.cell(k))
                        .toList());
    }

    Optional<Note> warning() {
        return aside.isEmpty()
                ? Optional.empty()
                : Optional.of(Note.of(
                        "notes-left-out",
                        "the notes beside the table, in " + (aside.cardinality() == 1 ? "column " : "columns ")
                                + aside.stream()
                                        .mapToObj(k -> Integer.toString(k + 1))
                                        .collect(Collectors.joining(", "))
                                + ", were left out"));
    }
}
