package dev.bootfit.cli.terminal;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Text for a terminal that cannot show UTF-8. */
public final class Ascii {
    private static final String SIGNS = "±χ²³ν√Δσ–−—×·°µ▁▂▃▄▅▆▇█≥≤";
    private static final List<String> WORDS = List.of(
            "+/-", "chi", "2", "3", "nu", "sqrt", "delta-", "sigma", "-", "-", "-", "x", "*", "deg", "u", "_", ".", ":",
            "-", "=", "+", "*", "#", ">=", "<=");

    private Ascii() {}

    /** A word longer than its sign takes room from the next gap, so that tables stay aligned. */
    public static String of(String text) {
        StringBuilder out = new StringBuilder();
        int owed = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            String word = c < 128 ? String.valueOf(c) : word(c);
            owed = c == '\n' ? 0 : owed + word.length() - 1;
            if (owed > 0 && text.startsWith("  ", i)) owed--;
            else out.append(word);
        }
        return out.toString();
    }

    private static String word(char c) {
        if (SIGNS.indexOf(c) >= 0) return WORDS.get(SIGNS.indexOf(c));
        String name = Objects.requireNonNullElse(Character.getName(c), "");
        if (name.matches("GREEK (SMALL|CAPITAL) LETTER \\w+"))
            return name.substring(name.lastIndexOf(' ') + 1).toLowerCase(Locale.ROOT);
        char base =
                Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKD).charAt(0);
        return base < 128 ? String.valueOf(base) : "?";
    }
}
