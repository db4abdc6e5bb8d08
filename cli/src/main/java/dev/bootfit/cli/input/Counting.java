package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.formula.Formula;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the rows count, if the user said so: successes out of trials, the contents of bins, or nothing yet, since they are raw values.
 *
 * @param edges the two columns of the bins' edges, or none
 * @param bins how many bins raw values are counted into, or 0
 */
public record Counting(@Nullable String trials, List<String> edges, int bins) {
    public static final Counting NONE = new Counting(null, List.of(), 0);

    public Counting {
        if ((trials == null ? 0 : 1) + (edges.isEmpty() ? 0 : 1) + (bins == 0 ? 0 : 1) > 1)
            throw new InputException("--trials, --edges and --histogram each say what the rows are; give one of them");
        if (!edges.isEmpty() && edges.size() != 2)
            throw new InputException("--edges takes the two columns of the bins' edges, as in --edges lo,hi");
    }

    /** The column of the trials, unless they are a number, or those of the edges. */
    List<Column> columns(DataTable table) {
        if (trials == null)
            return edges.stream().map(name -> table.find("--edges", name)).toList();
        return table.named(trials).isEmpty() && trials.matches("[-+]?[0-9.]+([eE][-+]?[0-9]+)?")
                ? List.of()
                : List.of(table.find("--trials", trials));
    }

    /** The points with their trials, if they have any. */
    Data withTrials(Data points, DataTable table, ColumnUses uses) {
        if (trials == null) return points;
        List<Column> column = columns(table);
        if (!column.isEmpty()) return points.withTrials(uses.read("trials", column.get(0)));
        uses.used.put("trials", trials);
        uses.places.put("trials", "--trials " + trials);
        return points.withTrials(Formula.parse(trials).evaluate(Map.of(), points.size()));
    }

    /** Refuses proportions in the place of successes. */
    void checkSuccesses(Data points, DataTable table, Column response) {
        double[] y = points.y();
        if (trials == null || Arrays.stream(y).anyMatch(value -> value > 1)) return;
        for (int row = 0; row < y.length; row++)
            if (y[row] != Math.rint(y[row]))
                throw table.fault(
                        row,
                        response.describe(),
                        y[row]
                                + " looks like a proportion, but with --trials y counts the successes; multiply this column by the trials");
    }

    /** Raw values as a table of bins, with the columns that {@link #ofBins} names. Its lines are the numbers of the bins. */
    DataTable binned(DataTable raw, List<String> names, @Nullable String chosen) {
        Column column = chosen != null
                ? raw.find("--x", chosen)
                : names.stream()
                        .flatMap(name -> raw.named(name).stream())
                        .findFirst()
                        .or(() -> Roles.firstOfValues(raw))
                        .orElseThrow(() -> new InputException(
                                raw.source() + " has no column of numbers to count; it has " + raw.headers()));
        DataTable whole = raw.complete(List.of(column));
        Data counted = Data.histogram(column.name(), whole.numbers(column), bins);
        double[] middles = counted.x(), widths = counted.predictor(Data.WIDTH);
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put(column.name(), middles);
        columns.put(
                "(lower)",
                IntStream.range(0, bins)
                        .mapToDouble(i -> middles[i] - widths[i] / 2)
                        .toArray());
        columns.put(
                "(upper)",
                IntStream.range(0, bins)
                        .mapToDouble(i -> middles[i] + widths[i] / 2)
                        .toArray());
        columns.put("values in the bin", counted.y());
        DataTable table = DataTable.of(
                String.format(Locale.ROOT, "the histogram of the %,d values in %s", whole.size(), raw.source()),
                columns);
        table.warnings().addAll(whole.warnings());
        return table;
    }

    /** The choice of columns in such a table. */
    static Points.Choice ofBins(Points.Choice raw) {
        return new Points.Choice("1", "4", raw.sx(), raw.sy(), raw.rho(), new Counting(null, List.of("2", "3"), 0));
    }
}
