package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Takes a square matrix out of a table, leaving the numbers of rows and columns that R and pandas write around it. */
final class CovarianceTable {
    private CovarianceTable() {}

    static double[][] of(DataTable table, int size) {
        List<Column> columns = table.columnsWithValues();
        if (columns.size() == size + 1 && counts(table.numbersOrNaN(columns.get(0)), size))
            columns = columns.subList(1, size + 1);
        boolean numbered = table.size() == size + 1
                && counts(
                        columns.stream()
                                .mapToDouble(column -> table.numbersOrNaN(column)[0])
                                .toArray(),
                        size);
        if (columns.size() != size || (table.size() != size && !numbered))
            throw new InputException(table.source() + " has " + table.size() + " rows and " + columns.size()
                    + " columns of numbers, but the covariance of " + size + " points needs " + size
                    + " of each; correct the file");
        return columns.stream()
                .map(column -> Arrays.copyOfRange(table.numbers(column), numbered ? 1 : 0, table.size()))
                .toArray(double[][]::new);
    }

    /** Whether the last so many values count up from 0 or 1. */
    static boolean counts(double[] values, int size) {
        int first = values.length - size;
        return first >= 0
                && size > 0
                && (values[first] == 0 || values[first] == 1)
                && IntStream.range(1, size).allMatch(i -> values[first + i] == values[first] + i);
    }
}
