package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Model;
import dev.bootfit.formula.Label;
import dev.bootfit.resample.Statistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that the library has for the columns of a fit. {@code isJoint} is whether the points are of several sets. */
record LibraryNames(DataTable table, Model model, ColumnUses uses, boolean isJoint) {
    /**
     * A formula of statistics, with the file's columns under the names that the library has for them. Columns that play no part
     * yet join the data. The model's own names, and those that the file does not have, stay as they are.
     */
    String in(String formula) {
        Map<String, String> known = new HashMap<>();
        for (String name : Statistics.columnsOf(formula)) {
            if (model.names().contains(name)
                    || List.of("x", "y", "sx", "sy", "rho", "n", "dof", "chi2").contains(name)) continue;
            table.named(name).filter(unused -> !isParameter(name)).ifPresent(column -> {
                String as = Stream.of("sx", "sy", "rho")
                        .filter(role ->
                                column.describe().equals(uses.places.get(role)) && !table.hasErrorsInCells(column))
                        .findFirst()
                        .orElse(uses.libraryName(column));
                if (as.startsWith("(") || Label.of(as).isPresent()) take(name, column);
                else known.put(name, as);
            });
        }
        return known.isEmpty() ? formula : ColumnUses.renamed(formula, known);
    }

    /** A named model lists no parameters among its names, but its formula has them. */
    private boolean isParameter(String name) {
        return Pattern.compile("(?<![\\w`])" + Pattern.quote(name) + "(?![\\w`])")
                .matcher(model.leftSide()
                        .map(left -> model.toString().replace(left + " = ", ""))
                        .orElse(model.toString()))
                .find();
    }

    /** Adds a column to the data, under a name that the model does not use. */
    private void take(String name, Column column) {
        if (isJoint)
            throw new InputException(
                    "a formula for several sets may use only x, y and their uncertainties, not " + name);
        uses.ruleColumns.put(name, table.numbers(column));
        uses.warnings.removeIf(warning -> warning.code().equals(UnusedColumns.UNCERTAINTIES)
                && warning.named("column").contains(Integer.toString(column.number)));
    }
}
