package dev.bootfit.internal.engine.support;

import java.util.Collection;
import java.util.Locale;

/** Suggestions for misspelt names. */
public final class Spelling {
    private Spelling() {}

    /** The end of a message about an unknown name: the nearest known one if any is near, else all of them. */
    public static String hint(String unknown, Collection<String> known) {
        String nearest = null;
        int least = Math.max(2, unknown.length() / 3 + 2);
        for (String name : known) {
            int distance = distance(unknown.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
            if (distance < least && distance < Math.max(unknown.length(), name.length())) {
                least = distance;
                nearest = name;
            }
        }
        if (nearest != null) return "did you mean '" + nearest + "'?";
        return known.isEmpty() ? "there are none" : "choose from " + String.join(", ", known);
    }

    /** Insertions, deletions, changes and exchanges of neighbours that turn one word into the other. */
    private static int distance(String a, String b) {
        if (Math.abs(a.length() - b.length()) > 20 || a.length() > 200) return Integer.MAX_VALUE;
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
