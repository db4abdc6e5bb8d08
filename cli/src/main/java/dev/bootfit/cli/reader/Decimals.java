package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.ReadOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells each column's decimal mark from its own cells, or else from the other columns'. */
final class Decimals {

    private Decimals() {}

    /** The mark that the user gave. */
    static @Nullable Character chosen(ReadOptions options) {
        return ReadOptions.choose("--decimal", options.decimal, Map.of("point", '.', ".", '.', "comma", ',', ",", ','));
    }

    /** The rows {@code above} the data count only where no cell of the data tells. */
    static char[] of(List<Row> above, List<Row> sample, int width, Delimiter delimiter, ReadOptions options) {
        Character chosen = chosen(options);
        int[] votes = new int[width];
        boolean[] commas = new boolean[width];
        for (Row row : sample) {
            for (int k = 0; k < width && !row.isComment(); k++) {
                String cell = row.cell(k);
                // A workbook holds its numbers with a point, whatever its text has.
                if (delimiter == Delimiter.CELLS && !cell.contains(",")) continue;
                votes[k] += vote(cell);
                commas[k] |= cell.contains(",");
            }
        }
        int all = Arrays.stream(votes).sum();
        if (all == 0 && delimiter != Delimiter.CELLS && haveDecimalCommas(above)) all = -1;
        char[] marks = new char[width];
        for (int k = 0; k < width; k++) {
            int vote = votes[k] != 0 ? votes[k] : all;
            // Semicolons are what spreadsheets use where the decimal mark is a comma.
            char usual = delimiter == Delimiter.SEMICOLON
                    ? (commas[k] ? ',' : Column.UNKNOWN_MARK)
                    : commas[k] ? Column.UNKNOWN_MARK : '.';
            marks[k] = chosen != null ? chosen : vote > 0 ? '.' : vote < 0 ? ',' : usual;
        }
        return marks;
    }

    /** 1 if it is a number only with a decimal point, and −1 if only with a comma. */
    private static int vote(String cell) {
        return (Cells.measured(cell, '.').length > 0 ? 1 : 0) - (Cells.measured(cell, ',').length > 0 ? 1 : 0);
    }

    /** A point among the settings proves nothing, since a version has one in any locale. */
    private static boolean haveDecimalCommas(List<Row> settings) {
        return settings.stream()
                        .flatMap(row -> row.cells().stream())
                        .mapToInt(Decimals::vote)
                        .sum()
                < 0;
    }
}
