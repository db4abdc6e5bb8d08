package dev.bootfit.cli.option;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The kinds of row in a table that lists one after another, such as species or doses. Neighbours are then alike because of how the table was laid out. */
final class RowKinds {
    /** A column with more labels is likelier to name days or subjects, whose rows do share an error. */
    private static final int MOST_LABELS = 6;

    /** Labels in a random order seldom run for so many rows on average. */
    private static final int LEAST_RUN = 4;

    /** Larger tables are not laid out by hand, and reading all their columns would take long. */
    private static final int MOST_ROWS = 100_000;

    private RowKinds() {}

    /** The labels of each row in all such columns but those that are used; empty if there is none. */
    static Optional<List<List<String>>> of(DataTable table, Collection<Column> used) {
        List<List<String>> found = new ArrayList<>();
        for (Column column : table.size() > MOST_ROWS ? List.<Column>of() : table.columns()) {
            if (used.contains(column)) continue;
            List<String> labels = table.texts(column);
            long runs = 1
                    + IntStream.range(1, labels.size())
                            .filter(i -> !labels.get(i).equals(labels.get(i - 1)))
                            .count();
            if (runs > 1
                    && LEAST_RUN * runs <= labels.size()
                    && labels.stream().distinct().count() <= MOST_LABELS) found.add(labels);
        }
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(IntStream.range(0, table.size())
                        .mapToObj(row ->
                                found.stream().map(labels -> labels.get(row)).toList())
                        .toList());
    }
}
