package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.fit.Model;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Warnings about a name in a formula that may not be what the user meant: a parameter in the place of a column, or the reverse. */
final class NameHints {
    private NameHints() {}

    static List<Note> of(Model model, DataTable table, Roles roles, Collection<Column> taken) {
        List<Note> hints = new ArrayList<>();
        for (String name : model.names()) {
            Column column = roles.predictors.get(name);
            if (column == null && name.length() >= 3) {
                table.columns().stream()
                        .filter(other -> other.hasHeader()
                                && !taken.contains(other)
                                && isSlip(name, other.spellings().get(2))
                                && other.hasValues())
                        .findFirst()
                        .ifPresent(other -> hints.add(Note.of(
                                "name-like-column",
                                name + " is fitted as a parameter; if you meant the column " + other.name() + ", write "
                                        + other.spellings().get(2))));
            } else if (column != null
                    && isUsualParameter(name)
                    && roles.predictors.keySet().stream().anyMatch(other -> !isUsualParameter(other))) {
                hints.add(Note.of(
                        "name-is-column",
                        name + " is taken from " + column.describe()
                                + ", and is not fitted; if you meant a parameter, give it another name"));
            }
        }
        return hints;
    }

    private static boolean isUsualParameter(String name) {
        return name.length() == 1 && "abcdkABCK".contains(name);
    }

    /** Whether two words differ by one letter or one exchange. Names such as c1 and c2 differ on purpose. */
    private static boolean isSlip(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int head = 0;
        int tail = 0;
        int shorter = Math.min(a.length(), b.length());
        while (head < shorter && a.charAt(head) == b.charAt(head)) head++;
        while (head + tail < shorter && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) tail++;
        String ours = a.substring(head, a.length() - tail);
        String theirs = b.substring(head, b.length() - tail);
        boolean exchanged = ours.length() == 2 && ours.contentEquals(new StringBuilder(theirs).reverse());
        return b.length() >= 3
                && !(ours + theirs).matches("[0-9]+")
                && (exchanged || (ours.length() <= 1 && theirs.length() <= 1));
    }
}
