package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.data.InputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the table among the rows of a file: what stands above it, its header and units, its data, and its footer. */
final class TableFinder {
    static final long MOST_CELLS = 100_000_000;

    private static final int SAMPLE_ROWS = 2000;
    private static final int MOST_FOOTER_ROWS = 200;
    private static final Pattern TOTAL =
            Pattern.compile("(?i)(grand )?(totals?|sum|summe|mean|average|avg|std|stdev)\\b:?");
    private static final Pattern UNIT = Pattern.compile(
            "|-|[(\\[].*[)\\]]|.*[/°%^²³].*|[fpnµμumcdhkMG]?(s|m|g|V|A|K|N|J|W|Pa|Hz|eV|L|l|M|mol|C|F|T|Ω|Ohm|ohm|Bq|rad|bar)|min|h|d|deg|ppm|cps|cpm|dB|a\\.?u\\.?|(count|second|unit|day|volt|met..)s?");

    private final String source;
    private final ReadOptions options;
    private final Delimiter delimiter;
    private final List<String> warnings;
    private final List<Column> columns = new ArrayList<>();
    private final IntArrayList lines = new IntArrayList();
    private final List<Row> maybeFooter = new ArrayList<>();
    private int[] valued = new int[0];

    TableFinder(String source, ReadOptions options, Delimiter delimiter, List<String> warnings) {
        this.source = source;
        this.options = options;
        this.delimiter = delimiter;
        this.warnings = warnings;
    }

    DataTable read(Iterator<Row> rows) {
        List<Row> sample = new ArrayList<>();
        while (sample.size() < SAMPLE_ROWS && rows.hasNext()) {
            Row row = rows.next();
            if (row.size() > 0 && !String.join("", row.cells()).matches("[-=_+: ]{3,}|\u001a|sep=.?")) sample.add(row);
        }
        int first = findData(sample);
        List<Row> data = sample.subList(first, sample.size());
        int width = data.stream()
                .filter(this::isClean)
                .collect(Collectors.groupingBy(Row::size, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        List<String> headers = headers(sample.subList(0, first), width);
        char[] decimals = Decimals.of(data, headers.size(), delimiter, options);
        for (int k = 0; k < headers.size(); k++) columns.add(new Column(headers.get(k), k + 1, decimals[k]));
        data.forEach(this::add);
        rows.forEachRemaining(this::add);
        if (maybeFooter.stream().anyMatch(row -> row.cells().stream().anyMatch(Cells::isValue))) {
            warnings.add(source + ": from line " + maybeFooter.get(0).line() + " on ('"
                    + maybeFooter.get(0).cell(0) + "') was taken for a footer and left out");
        }
        if (lines.isEmpty()) throw new InputException(source + " has no rows of numbers");
        return new DataTable(source, columns, lines.toIntArray(), options, warnings);
    }

    /** The first row of data. The columns that most rows have values in are the table's. */
    private int findData(List<Row> sample) {
        List<List<Integer>> patterns = sample.stream()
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
        List<Integer> usual = votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow(() ->
                        new InputException(source + " has no rows of numbers; check the file, --delimiter and --sheet"))
                .getKey();
        valued = usual.stream().mapToInt(k -> k).toArray();
        int first = patterns.indexOf(usual);
        // Faulty rows at the top are data too, so that their faults are reported.
        for (int i = first - 1; i >= 0; i--) {
            if (sample.get(i).isComment()) continue;
            boolean gaps =
                    sample.get(i).cells().stream().allMatch(cell -> Cells.isMissing(cell) || Cells.isValue(cell));
            boolean faulty = !Collections.disjoint(patterns.get(i), usual)
                    && (sample.get(i).size() == sample.get(first).size()
                            || patterns.get(i).contains(valued[0]));
            if (!gaps && !(faulty && !sample.get(i).cell(0).endsWith(":"))) break;
            first = i;
        }
        return first;
    }

    private List<String> headers(List<Row> above, int width) {
        List<Row> plain = above.stream().filter(row -> !row.isComment()).toList();
        List<String> last =
                plain.isEmpty() ? List.of() : plain.get(plain.size() - 1).cells();
        List<String> before =
                plain.size() < 2 ? List.of() : plain.get(plain.size() - 2).cells();
        boolean units = before.size() >= width
                && !before.get(valued[0]).isEmpty()
                && (before.contains("y")
                        || (last.stream().allMatch(cell -> UNIT.matcher(cell).matches()) && width > 1));
        List<String> names = units ? before : last;
        if (names.size() < width
                && !above.isEmpty()
                && above.get(above.size() - 1).isComment()) {
            List<String> commented = new ArrayList<>(above.get(above.size() - 1).cells());
            commented.set(0, commented.get(0).replaceFirst("^[#%!/]+\\s*", ""));
            if (commented.size() > width && commented.get(0).isEmpty()) commented.remove(0);
            if (commented.size() == width) names = commented;
        }
        if (names.size() < width
                ? names.size() <= Math.max(1, valued[valued.length - 1] - 1)
                : names.size() > width && delimiter == Delimiter.SPACE) {
            if (names.size() > 1)
                warnings.add(source + ": the line above the data has " + names.size() + " names for " + width
                        + " columns, so it was not used; put quotes round names with spaces");
            names = List.of();
        }
        // R leaves the column of row names without a header.
        int shift = names.size() == width - 1 && valued[valued.length - 1] == width - 1 && delimiter == Delimiter.SPACE
                ? 1
                : 0;
        List<String> headers = new ArrayList<>(Collections.nCopies(shift, ""));
        for (int k = 0; headers.size() < Math.max(width, names.size()); k++) {
            String unit = units && k < last.size() ? last.get(k).replaceAll("^[(\\[]|[)\\]]$|^-$", "") : "";
            headers.add(
                    k >= names.size()
                            ? ""
                            : names.get(k).replaceAll("\\s+", " ") + (unit.isEmpty() ? "" : " (" + unit + ")"));
        }
        return headers;
    }

    private boolean isClean(Row row) {
        return !row.isComment() && Arrays.stream(valued).allMatch(k -> Cells.isValue(row.cell(k)));
    }

    private void add(Row row) {
        if (row.size() == 0 || row.isComment()) return;
        if (isProse(row) && maybeFooter.size() < MOST_FOOTER_ROWS) {
            maybeFooter.add(row);
            return;
        }
        maybeFooter.forEach(this::store);
        maybeFooter.clear();
        store(row);
    }

    /** Whether a row would be a footer, if no data follow it. */
    private boolean isProse(Row row) {
        String key = row.cell(valued[0]);
        if (valued[0] > 0 && (TOTAL.matcher(row.cell(0)).matches() || row.size() <= valued[0])) return true;
        if (key.isEmpty() || Character.isDigit(key.charAt(0)))
            return !key.isEmpty() && row.size() == 1 && valued.length > 1 && key.matches("(?s).*\\d \\p{L}{3}.*");
        return !Cells.isMissing(key)
                && !Cells.isValue(key)
                && (row.size() != columns.size()
                        || TOTAL.matcher(key).lookingAt()
                        || row.cells().stream().noneMatch(Cells::isValue)
                        || key.endsWith(":"));
    }

    private void store(Row row) {
        if (row.size() > columns.size() || (delimiter == Delimiter.SPACE && row.size() < columns.size())) {
            throw new InputException(source + ", line " + row.line() + ", column "
                    + (Math.min(row.size(), columns.size()) + 1) + ": " + row.size() + " cells where the table has "
                    + columns.size() + " columns; correct the row, write NA for a gap, or give --delimiter");
        }
        if ((lines.size() + 1L) * columns.size() > MOST_CELLS)
            throw new InputException(
                    source + ", line " + row.line() + ": more than 1e8 cells; drop the columns that are not needed");
        for (int k = 0; k < columns.size(); k++) columns.get(k).add(row.cell(k));
        lines.add(row.line());
    }
}
