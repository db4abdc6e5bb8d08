package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises columns of uncertainties by their usual names. */
public final class ErrorColumns {
    private static final String WORD = "(?:errors?|err|sigma|sig|σ|uncertainty|unc|sd|std|stdev|stddev|stderr|se|sem)";

    private static final Pattern NEITHER_LETTER_NOR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern SHORT_NAME = Pattern.compile("[dseuδ][xy]|rho|" + WORD + "[xy]?|[xy]" + WORD);
    private static final Pattern LONG_NAME = Pattern.compile("(.*[^\\p{L}])?" + WORD + "([^\\p{L}].*)?|.*(err|error)");
    private static final Pattern BEFORE = Pattern.compile(WORD + "(?:in|of)?|[dseuδ]");
    private static final Pattern ALONE = Pattern.compile(WORD);

    private ErrorColumns() {}

    /** The column that holds the uncertainties of another, which plays x or y. A bare name such as "error" belongs to the values on its left. */
    public static Optional<Column> of(DataTable table, String role, @Nullable Column owner, Collection<Column> taken) {
        return table.chooseOnce(
                List.of(role, Optional.ofNullable(owner), List.copyOf(taken)), () -> find(table, role, owner, taken));
    }

    private static Optional<Column> find(
            DataTable table, String role, @Nullable Column owner, Collection<Column> taken) {
        Optional<Column> plain = table.namedLoosely("s" + role).filter(column -> !taken.contains(column));
        if (plain.isPresent()) return plain;
        List<String> names = owner == null ? List.of(role) : List.of(role, key(withoutUnit(owner)));
        Predicate<String> ofOwner = key -> names.stream().anyMatch(name -> isErrorOf(name, key));
        Predicate<Column> named = column -> ofOwner.test(key(column.bareName()))
                || ofOwner.test(key(column.name()))
                || ofOwner.test(key(withoutUnit(column)));
        Predicate<Column> bare =
                column -> ALONE.matcher(key(withoutUnit(column))).matches() && standsBy(table, column, role, owner);
        for (Predicate<Column> suits : List.of(named, bare)) {
            List<Column> found = table.columns().stream()
                    .filter(c -> !taken.contains(c) && suits.test(c) && c.hasValues())
                    .toList();
            if (found.size() > 1) {
                throw new InputException(table.source() + ": the uncertainty of " + role + " could be any of "
                        + found.stream().map(Column::name).toList() + "; choose with --s" + role);
            }
            if (found.size() == 1
                    && found.get(0).name().contains("%")
                    && (owner == null || !owner.name().contains("%"))) {
                throw new InputException(
                        table.source() + ": '" + found.get(0).name() + "' seems to be a percentage; give --s" + role
                                + " '`" + found.get(0).name() + "`%'");
            }
            if (found.size() == 1) return Optional.of(found.get(0));
        }
        return Optional.empty();
    }

    /** Whether a column's name suggests uncertainties or their correlation. */
    public static boolean looksLikeOne(Column column) {
        return SHORT_NAME.matcher(key(column.bareName())).matches()
                || LONG_NAME.matcher(column.name().toLowerCase(Locale.ROOT)).matches();
    }

    private static boolean isErrorOf(String name, String key) {
        return (key.endsWith(name)
                        && BEFORE.matcher(key.substring(0, key.length() - name.length()))
                                .matches())
                || (key.startsWith(name)
                        && ALONE.matcher(key.substring(name.length())).matches());
    }

    private static String key(String name) {
        return NEITHER_LETTER_NOR_DIGIT.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    private static String withoutUnit(Column column) {
        return column.unit().isEmpty() ? column.bareName() : column.bareName().replaceFirst("/.*", "");
    }

    /** Where there are no values to its left, or only a count, a bare name is y's. */
    private static boolean standsBy(DataTable table, Column errors, String role, @Nullable Column owner) {
        Optional<Column> left = table.columnsWithValues().stream()
                .filter(column -> column.number < errors.number
                        && !looksLikeOne(column)
                        && (column.equals(owner) || !column.name().matches("(?i)n|count")))
                .reduce((a, b) -> b);
        return (owner == null || left.isEmpty()) ? role.equals("y") : left.get().equals(owner);
    }
}
