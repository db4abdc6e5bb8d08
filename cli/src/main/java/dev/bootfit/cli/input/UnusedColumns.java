package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.result.Note;
import dev.bootfit.result.Note.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hints at columns that were not used, and may hold uncertainties or their correlation. */
final class UnusedColumns {
    private static final int MOST_HINTS = 3;

    static final String UNCERTAINTIES = "unused-uncertainties";

    private UnusedColumns() {}

    static List<Note> hints(DataTable table, Roles roles, Collection<Column> taken, Points.Choice choice, Data data) {
        List<Note> hints = new ArrayList<>();
        boolean open = (choice.sy() == null || choice.sx() == null)
                && !"none".equals(choice.sy())
                && !"none".equals(choice.sx());
        boolean uncorrelated = choice.rho() == null
                && data.sigmaX().isPresent()
                && data.sigmaY().isPresent()
                && data.correlation().isEmpty();
        // A column that would have been used has been passed over on purpose.
        List<Column> replaced =
                choice.sy() == null && choice.sx() == null ? List.of() : usedUnasked(table, roles, choice);
        for (Column column : table.columnsWithValues()) {
            if (taken.contains(column)) continue;
            Optional<Note> numbered = asConstant("--sx", choice.sx(), table, column, choice)
                    .or(() -> asConstant("--sy", choice.sy(), table, column, choice));
            if (numbered.isPresent()) hints.add(numbered.get());
            else if (uncorrelated && CorrelationColumn.isLikely(table, column))
                hints.add(
                        Note.of(
                                "unused-correlation",
                                column.describe()
                                        + " may tell how the errors are correlated, and was not used; give --rho the column or a formula for the correlation, or none"));
            else if (open && !replaced.contains(column) && isSuspect(table, column, taken, data))
                hints.add(Note.of(
                        UNCERTAINTIES,
                        new Term("column", Integer.toString(column.number), column.describe()),
                        " may hold uncertainties, and was not used; to use it give --sy or --sx '"
                                + formula(table, column) + "'"));
        }
        return hints.stream().limit(MOST_HINTS).toList();
    }

    /** None where the headers are in doubt, which the user's choice has settled. */
    private static List<Column> usedUnasked(DataTable table, Roles roles, Points.Choice choice) {
        try {
            return UncertaintyColumns.of(table, roles, new Points.Choice(choice.x(), choice.y(), null, null, "none"));
        } catch (InputException doubtful) {
            return List.of();
        }
    }

    /** A number is a column to --x and --y, but a constant here. It is doubtful only if that column could hold uncertainties. */
    private static Optional<Note> asConstant(
            String option, @Nullable String text, DataTable table, Column column, Points.Choice choice) {
        if (!Integer.toString(column.number).equals(text)) return Optional.empty();
        boolean byNumbers = Stream.of(choice.x(), choice.y()).anyMatch(name -> name != null && name.matches("[0-9]+"));
        boolean likely = byNumbers || !column.hasHeader() || ErrorColumns.looksLikeOne(table, column);
        return likely && Arrays.stream(table.numbersOrNaN(column)).noneMatch(value -> value < 0)
                ? Optional.of(Note.of(
                        "constant-uncertainty",
                        option + " " + text + " is a constant uncertainty of " + text + "; for "
                                + column.describe() + " give " + option + " column" + text + ", or write " + text
                                + ".0 if the constant is meant"))
                : Optional.empty();
    }

    private static boolean isSuspect(DataTable table, Column column, Collection<Column> taken, Data data) {
        if (!column.hasHeader()) return data.sigmaY().isEmpty() && column.number > 2;
        // A name such as dw is no reason for a hint if w is not fitted.
        boolean ofOther = ErrorColumns.ownerByName(table, column)
                .filter(owner -> !taken.contains(owner))
                .isPresent();
        return ErrorColumns.looksLikeOne(table, column)
                && (!ofOther || ErrorColumns.looksLikeOne(column))
                && taken.stream().noneMatch(other -> other.name().equals(column.name()));
    }

    private static String formula(DataTable table, Column column) {
        int multiple = ErrorNames.multiple(column);
        if (multiple > 1) return "column" + column.number + "/" + multiple;
        boolean shared = table.columns().stream()
                .anyMatch(other -> !other.equals(column) && other.name().equals(column.name()));
        return shared ? "column" + column.number : column.name();
    }
}
