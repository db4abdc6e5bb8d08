package dev.bootfit.cli.table;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Units as they are written in headers. */
public final class Units {
    private static final String BASE =
            "(s|sec|m|g|V|A|K|N|J|W|Pa|Hz|eV|L|l|M|mol|C|F|T|H|S|Ω|Ω|[Oo]hms?|Bq|Gy|Sv|rad|bar|Da|Torr|Wb|cal|lx)";
    private static final String PREFIXES = "fpnµμumcdhkMGT";
    private static final int[] POWERS = {-15, -12, -9, -6, -6, -6, -3, -2, -1, 2, 3, 6, 9, 12};
    private static final Pattern PREFIXED = Pattern.compile("([" + PREFIXES + "]?)" + BASE + "((?:[/·* ].*)?)");
    private static final Pattern WORD = Pattern.compile(
            "min|h|hrs?|d|yr|[Dd]eg ?[CF]?|ppm|ppb|cps|cpm|rpm|dBm?|psi|atm|mmHg|Å|OD|RFU|RLU|m?AU|a\\.?u\\.?|(?i:arb\\.?( units?)?|"
                    + "(milli|micro|nano|kilo|centi)?(count|cell|second|minute|hour|unit|day|year|volt|met[er]{2}|amp|ampere|kelvin|celsius|gram|hertz|degree|newton|pascal|ohm|watt|joule|tesla|lit[er]{2}|percent|radian|pixel)s?)");

    private Units() {}

    /** Whether a cell could stand in a row of units. One such as t/s is a name with its unit. */
    public static boolean isUnit(String cell) {
        if (cell.matches("|-+|1|#|[(\\[].*[)\\]]|%|°.{0,2}")) return true;
        String head = cell.split("[/^²³·*⁻]|-?\\d", 2)[0].strip();
        return (head.isEmpty() && cell.startsWith("1/"))
                || WORD.matcher(head).matches()
                || (!head.contains(" ") && PREFIXED.matcher(head).matches());
    }

    /** What a number in one unit is multiplied by to be in the other. Empty unless they differ by a prefix at most. */
    public static OptionalDouble factor(String from, String to) {
        if (from.equals(to) || Set.of("K", "°C").containsAll(List.of(from, to))) return OptionalDouble.of(1);
        Matcher a = PREFIXED.matcher(from);
        Matcher b = PREFIXED.matcher(to);
        if (!a.matches()
                || !b.matches()
                || !a.group(2).equalsIgnoreCase(b.group(2))
                || !a.group(3).equals(b.group(3))) return OptionalDouble.empty();
        return OptionalDouble.of(Double.parseDouble("1e" + (power(a.group(1)) - power(b.group(1)))));
    }

    private static int power(String prefix) {
        return prefix.isEmpty() ? 0 : POWERS[PREFIXES.indexOf(prefix)];
    }
}
