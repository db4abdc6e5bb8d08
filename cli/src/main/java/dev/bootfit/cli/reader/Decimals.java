package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.ReadOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Tells each column's decimal mark from its own cells, or else from the other columns'. */
final class Decimals {

    private Decimals() {}

    static char[] of(List<Row> sample, int width, Delimiter delimiter, ReadOptions options) {
        Character chosen = ReadOptions.choose(
                "--decimal", options.decimal, Map.of("point", '.', ".", '.', "comma", ',', ",", ','));
        int[] votes = new int[width];
        boolean[] commas = new boolean[width];
        for (Row row : sample) {
            for (int k = 0; k < width && !row.isComment(); k++) {
                String cell = row.cell(k);
                // A workbook holds its numbers with a point, whatever its text has.
                if (delimiter == Delimiter.CELLS && !cell.contains(",")) continue;
                votes[k] +=
                        (Cells.measured(cell, '.').length > 0 ? 1 : 0) - (Cells.measured(cell, ',').length > 0 ? 1 : 0);
                commas[k] |= cell.contains(",");
            }
        }
        int all = Arrays.stream(votes).sum();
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
}
