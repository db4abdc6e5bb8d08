package dev.bootfit.cli.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of each label of a table, in order of first appearance. It holds a few numbers for each group, and one for each row only if their rows are mixed. Immutable. */
public final class Groups {
    private final DataTable table;
    private final Column by;

    /** Where each group begins in the {@link #order}, and then where the last ends. */
    private final int[] starts;

    /** The rows, group by group; null if they stand so in the table. */
    private final int @Nullable [] order;

    /** The rows that the user left out, by their labels. */
    private final Map<String, List<Integer>> omitted;

    public Groups(DataTable whole, Column by) {
        this.by = by;
        table = whole.complete(List.of(by));
        Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
        IntArrayList runStarts = new IntArrayList(), runGroups = new IntArrayList();
        for (int row = 0; row < table.size(); row++) {
            if (row > 0 && by.isSame(table.index(row), table.index(row - 1))) continue;
            runStarts.add(row);
            runGroups.add(
                    numbers.computeIfAbsent(DataTable.label(by, table.index(row)), (String unused) -> numbers.size()));
        }
        runStarts.add(table.size());
        if (numbers.size() == table.size() && 2 * table.size() <= whole.size() && !by.isMissing(whole.index(0)))
            throw whole.fault(
                    IntStream.range(0, whole.size())
                            .filter(row -> by.isMissing(whole.index(row)))
                            .findFirst()
                            .orElse(0),
                    by.describe(),
                    "only the first row of each group has its label; copy it down to the others");

        starts = new int[numbers.size() + 1];
        for (int run = 0; run < runGroups.size(); run++)
            starts[runGroups.getInt(run) + 1] += runStarts.getInt(run + 1) - runStarts.getInt(run);
        Arrays.parallelPrefix(starts, Integer::sum);
        order = runGroups.size() == numbers.size() ? null : sorted(runStarts, runGroups, starts);
        omitted = Arrays.stream(whole.omitted)
                .boxed()
                .collect(Collectors.groupingBy(index -> DataTable.label(by, index)));
    }

    private static int[] sorted(IntArrayList runStarts, IntArrayList runGroups, int[] starts) {
        int[] order = new int[starts[starts.length - 1]], next = starts.clone();
        for (int run = 0; run < runGroups.size(); run++)
            for (int row = runStarts.getInt(run); row < runStarts.getInt(run + 1); row++)
                order[next[runGroups.getInt(run)]++] = row;
        return order;
    }

    public int size() {
        return starts.length - 1;
    }

    /** All the rows that have a label. */
    public DataTable table() {
        return table;
    }

    private int row(int place) {
        return order == null ? place : order[place];
    }

    public String label(int group) {
        return DataTable.label(by, table.index(row(starts[group])));
    }

    public DataTable rows(int group) {
        DataTable own = rows(new int[] {group});
        own.omitted = omitted.getOrDefault(label(group), List.of()).stream()
                .mapToInt(index -> index)
                .toArray();
        return own;
    }

    /** Those of several groups, one after another. */
    public DataTable rows(int[] groups) {
        int[] rows = new int
                [IntStream.of(groups)
                        .map(group -> starts[group + 1] - starts[group])
                        .sum()];
        int at = 0;
        for (int group : groups)
            for (int place = starts[group]; place < starts[group + 1]; place++) rows[at++] = row(place);
        return table.only(rows);
    }

    /** Where each of these groups ends among the rows that were {@code kept} of theirs. A group may have none. */
    public int[] ends(int[] groups, DataTable kept) {
        int[] ends = new int[groups.length];
        for (int k = 0, at = 0; k < groups.length; k++) {
            for (int place = starts[groups[k]]; place < starts[groups[k] + 1]; place++)
                if (at < kept.size() && kept.index(at) == table.index(row(place))) at++;
            ends[k] = at;
        }
        return ends;
    }
}
