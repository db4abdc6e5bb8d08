package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.data.InputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the first row of data among the first rows of a file. The columns that most rows have values in are the table's. */
final class DataStart {
    /** The columns that most rows have values in. */
    final int[] valued;

    private final List<Row> sample;

    /** For each row, the columns that it has values in. */
    private final List<List<Integer>> patterns;

    private final List<Integer> usual;

    DataStart(String source, List<Row> sample) {
        this.sample = sample;
        patterns = sample.stream()
                .map(row -> row.isComment()
                        ? List.<Integer>of()
                        : IntStream.range(0, row.size())
                                .filter(k -> Cells.isValue(row.cell(k)))
                                .boxed()
                                .toList())
                .toList();
        Map<List<Integer>, Integer> votes = new LinkedHashMap<>();
        for (List<Integer> pattern : patterns)
            if (!pattern.isEmpty()) votes.merge(pattern, pattern.size(), Integer::sum);
        usual = votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow(
                        () -> new InputException(
                                source
                                        + " has no rows of numbers; move any units from the cells to the header, or give --delimiter or --lines"))
                .getKey();
        valued = usual.stream().mapToInt(k -> k).toArray();
    }

    /** The place of the first row of data. Faulty rows at the top are data too, so that their faults are reported. */
    int first() {
        int first = firstWhole();
        for (int i = first - 1; i >= 0; i--) {
            if (sample.get(i).isComment()) continue;
            boolean gaps =
                    sample.get(i).cells().stream().allMatch(cell -> Cells.isMissing(cell) || Cells.isValue(cell));
            boolean faulty = !Collections.disjoint(patterns.get(i), usual)
                    && (sample.get(i).size() == sample.get(first).size()
                            || patterns.get(i).contains(valued[0]));
            if (!gaps && !(faulty && !sample.get(i).cell(0).endsWith(":")) && !isLabelledData(i, first)) break;
            first = i;
        }
        return first;
    }

    /**
     * Settings with a value for each channel look like data. They are known by their labels, which stand in a column that the data
     * below the header leave empty.
     */
    private int firstWhole() {
        int first = patterns.indexOf(usual);
        boolean headed = false;
        for (int i = first; i < sample.size() && valued[0] > 0; i++) {
            boolean labelled = !sample.get(i).cell(0).isEmpty();
            if (!patterns.get(i).equals(usual)) headed |= labelled && isHeader(i);
            else if (!labelled) return headed && !(first > 0 && isHeader(first - 1)) ? i : first;
            else headed = false;
        }
        return first;
    }

    /** Whether a row with words is data all the same: it stands below a header, and has gaps for values or a label that the data have. */
    private boolean isLabelledData(int index, int first) {
        int above = index - 1;
        while (above >= 0 && (sample.get(above).isComment() || hasGapsForValues(above) || sharesLabel(above, first)))
            above--;
        return above >= 0 && isHeader(above) && (hasGapsForValues(index) || sharesLabel(index, first));
    }

    /** Na is sodium, and so a name. */
    private boolean hasGapsForValues(int index) {
        Row row = sample.get(index);
        // A title has no gaps, but just ends. Only a label that the data have tells it from a row that does the same.
        return row.fields() > valued[0]
                && Arrays.stream(valued)
                        .mapToObj(row::cell)
                        .allMatch(cell -> Cells.isMissing(cell) && !cell.equals("Na"));
    }

    private boolean sharesLabel(int index, int first) {
        String label = sample.get(index).cell(0);
        return valued[0] > 0
                && !Cells.isMissing(label)
                && IntStream.range(first, sample.size())
                        .anyMatch(i -> patterns.get(i).equals(usual)
                                && sample.get(i).cell(0).equals(label));
    }

    /** Whether a row has a different word over each column of values. */
    private boolean isHeader(int index) {
        Row row = sample.get(index);
        return patterns.get(index).isEmpty()
                && !row.isComment()
                && Arrays.stream(valued)
                                .mapToObj(row::cell)
                                .filter(cell -> !Cells.isMissing(cell))
                                .distinct()
                                .count()
                        == valued.length;
    }
}
