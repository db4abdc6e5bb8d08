package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises columns of uncertainties by their usual names. */
public final class ErrorColumns {
    private static final String WORD = "(?:errors?|err|sigma|sig|σ|uncertainty|unc|sd|std|stdev|stddev|stderr|se|sem)";

    private ErrorColumns() {}

    /** The column that holds the uncertainties of another, which plays x or y. A bare name such as "error" belongs to y. */
    public static Optional<Column> of(DataTable table, String role, @Nullable Column owner, Collection<Column> taken) {
        Optional<Column> plain = table.namedLoosely("s" + role).filter(column -> !taken.contains(column));
        if (plain.isPresent()) return plain;
        String names = "(?:" + role + (owner == null ? "" : "|" + Pattern.quote(key(owner.bareName()))) + ")";
        for (String pattern : List.of(
                "(?:" + WORD + "(?:in|of)?|[dseuδ])" + names + "|" + names + WORD, role.equals("y") ? WORD : "(?!)")) {
            List<Column> found = table.columns().stream()
                    .filter(c -> !taken.contains(c)
                            && (key(c.bareName()).matches(pattern)
                                    || key(c.name()).matches(pattern))
                            && c.hasValues())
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
        return key(column.bareName()).matches("[dseuδ][xy]|rho|" + WORD + "[xy]?|[xy]" + WORD)
                || column.name()
                        .toLowerCase(Locale.ROOT)
                        .matches("(.*[^\\p{L}])?" + WORD + "([^\\p{L}].*)?|.*(err|error)");
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
