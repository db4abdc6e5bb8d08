package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognises columns of uncertainties by their usual names. */
public final class ErrorColumns {
    /** How far from its values a column of errors is looked for by default. It spares a wide table the comparison of every pair. */
    private static final int MOST_COLUMNS_APART = 8;

    /** These only happen to be "se" or "sig" with another letter. */
    private static final Pattern ORDINARY_WORD = Pattern.compile("[Ss](e[acqtx]|ign)");

    private ErrorColumns() {}

    /** The column that holds the uncertainties of another, which plays x or y. A bare name such as "error" belongs to the values on its left. */
    public static Optional<Column> of(DataTable table, String role, @Nullable Column owner, Collection<Column> taken) {
        return table.chooseOnce(
                List.of(role, Optional.ofNullable(owner), List.copyOf(taken)), () -> find(table, role, owner, taken));
    }

    private static Optional<Column> find(
            DataTable table, String role, @Nullable Column owner, Collection<Column> taken) {
        Optional<Column> plain =
                table.namedLoosely("s" + role).filter(column -> !taken.contains(column) && !column.isEmpty());
        if (plain.isPresent()) return plain;
        List<String> names = Stream.concat(
                        Stream.of(role), Stream.ofNullable(owner).flatMap(ErrorNames::keys))
                .toList();
        Predicate<Column> named = column -> ErrorNames.isBuiltOn(column, names)
                && !isOrdinaryWord(table, column)
                && !isOfAnother(table, column, owner);
        Predicate<Column> bare = column -> (ErrorNames.isBare(column) || isMultiple(table, column, 1))
                && !namesAnother(table, column)
                && standsBy(table, column, role, owner);
        for (Predicate<Column> suits : List.of(named, bare)) {
            List<Column> found = table.columns().stream()
                    .filter(c -> !taken.contains(c) && suits.test(c) && c.hasValues())
                    .toList();
            if (found.size() > 1) {
                throw new InputException(table.source() + ": the uncertainty of " + role + " could be any of "
                        + found.stream().map(Column::name).toList() + "; choose with --s" + role);
            }
            if (found.size() == 1 && seemsPercentage(found.get(0), owner))
                throw new InputException(table.source() + ": " + percentageAdvice(found.get(0), role));
            if (found.size() == 1) return Optional.of(found.get(0));
        }
        return Optional.empty();
    }

    static boolean seemsPercentage(Column column, @Nullable Column owner) {
        return column.name().contains("%") && (owner == null || !owner.name().contains("%"));
    }

    static String percentageAdvice(Column column, String role) {
        return "'" + column.name() + "' seems to be a percentage; give --s" + role + " '`" + column.name() + "`%'";
    }

    /** Whether a column's name suggests uncertainties or their correlation. */
    public static boolean looksLikeOne(Column column) {
        return ErrorNames.isSure(column);
    }

    /** The same, or whether its name does so among those of the other columns, as dU does beside U. */
    static boolean looksLikeOne(DataTable table, Column column) {
        return table.chooseOnce(
                        List.of("errors", column),
                        () -> Optional.of(column)
                                .filter(unused -> !isOrdinaryWord(table, column)
                                        && (looksLikeOne(column)
                                                || ErrorNames.isLikely(column)
                                                || isMultiple(table, column, ErrorNames.multiple(column))
                                                || ownerByName(table, column).isPresent())))
                .isPresent();
    }

    private static boolean isOrdinaryWord(DataTable table, Column column) {
        return ORDINARY_WORD.matcher(column.bareName()).matches()
                && table.namedLoosely("sey").isEmpty();
    }

    /** Case is all that tells dt from dT, where there are both a t and a T. */
    private static boolean isOfAnother(DataTable table, Column errors, @Nullable Column owner) {
        return owner != null
                && !ErrorNames.hasLetter(errors, owner)
                && ownerByName(table, errors)
                        .filter(other -> ErrorNames.hasLetter(errors, other) && !other.equals(owner))
                        .isPresent();
    }

    /** The column that this one's name is built on. Errors follow their values, so in Flow, ΔP, P the second column is a measurement. */
    static Optional<Column> ownerByName(DataTable table, Column errors) {
        return table.chooseOnce(
                List.of("owner of", errors),
                () -> !ErrorNames.mayBeBuilt(errors)
                        ? Optional.empty()
                        : table.columns().stream()
                                .filter(owner -> owner.number < errors.number
                                        && errors.number - owner.number <= MOST_COLUMNS_APART
                                        && owner.hasValues()
                                        && owner.hasHeader()
                                        && (ErrorNames.hasWord(errors, owner) || ErrorNames.hasLetter(errors, owner)))
                                .findFirst());
    }

    /** Once, 2s may be a time or an orbital. */
    private static boolean isMultiple(DataTable table, Column column, int times) {
        return times > 0
                && ErrorNames.multiple(column) == times
                && (!column.bareName().endsWith("s")
                        || table.columns().stream()
                                        .filter(other -> other.name().equals(column.name()))
                                        .count()
                                > 1);
    }

    /** Error(t) is no bare name with a unit, if t is a column. */
    private static boolean namesAnother(DataTable table, Column errors) {
        return !errors.unit().isEmpty()
                && ownerByName(table, errors)
                        .filter(owner -> ErrorNames.unit(errors, owner).isEmpty())
                        .isPresent();
    }

    /** Where there are no values to its left, or only a count, a bare name is y's. */
    private static boolean standsBy(DataTable table, Column errors, String role, @Nullable Column owner) {
        Optional<Column> left = table.columnsWithValues().stream()
                .filter(column -> column.number < errors.number
                        && !looksLikeOne(column)
                        && (column.equals(owner)
                                || !(looksLikeOne(table, column)
                                        || column.name().matches("(?i)n|count"))))
                .reduce((a, b) -> b);
        return (owner == null || left.isEmpty()) ? role.equals("y") : left.get().equals(owner);
    }
}
