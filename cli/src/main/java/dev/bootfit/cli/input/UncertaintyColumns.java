package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns that the uncertainties will be taken from, so that a gap in one leaves out its row like any other. */
final class UncertaintyColumns {
    private UncertaintyColumns() {}

    static List<Column> of(DataTable table, Roles roles, Points.Choice choice) {
        List<Column> found = new ArrayList<>();
        Column x = roles.predictors.getOrDefault(
                "x", roles.predictors.values().stream().findFirst().orElse(null));
        found.addAll(
                choice.sy() != null ? named(table, choice.sy()) : detected(table, "y", roles.response, roles.all()));
        List<Column> taken = Stream.concat(roles.all().stream(), found.stream()).toList();
        if (choice.sx() != null) found.addAll(named(table, choice.sx()));
        else if (x != null) found.addAll(detected(table, "x", x, taken));
        if (choice.rho() != null) found.addAll(named(table, choice.rho()));
        else if (found.size() > 1)
            CorrelationColumn.of(
                            table, Stream.concat(taken.stream(), found.stream()).toList())
                    .ifPresent(found::add);
        return found;
    }

    private static List<Column> detected(DataTable table, String axis, @Nullable Column owner, List<Column> taken) {
        return owner != null && table.hasErrorsInCells(owner)
                ? List.of()
                : ErrorColumns.of(table, axis, owner, taken).stream().toList();
    }

    private static List<Column> named(DataTable table, String text) {
        if (text.equals("none")) return List.of();
        Optional<Column> whole = table.namedLoosely(text);
        if (whole.isPresent()) return List.of(whole.get());
        return Formula.parse(text.replaceFirst("%$", "")).names().stream()
                .filter(name -> !name.equals("x") && !name.equals("y"))
                .flatMap(name -> table.namedLoosely(name).stream())
                .toList();
    }
}
