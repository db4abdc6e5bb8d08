package dev.bootfit.cli.terminal;

import java.util.ArrayList;
import java.util.List;

/**
 * The arguments that the Windows launcher hands over in an environment variable. On its own command line, {@code java.exe} replaces
 * an unquoted {@code k*x} by the names of the files that match it.
 */
public final class WindowsArguments {
    private WindowsArguments() {}

    /** The launcher's arguments if it has named their variable, and otherwise those that Java was given. */
    public static String[] or(String[] given) {
        String variable = System.getProperty("bootfit.arguments");
        return variable == null
                ? given
                : split(System.getenv().getOrDefault(variable, "")).toArray(new String[0]);
    }

    /**
     * Splits as Windows programs do. Blanks part words, except within double quotes. A quote is itself if it is doubled within quotes,
     * or follows an odd number of backslashes. Backslashes before a quote count in pairs, and elsewhere are themselves.
     */
    static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean begun = false;
        boolean quoted = false;
        int backslashes = 0;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            boolean parts = !quoted && (c == ' ' || c == '\t');
            if (parts) {
                if (begun) words.add(word.toString());
                word.setLength(0);
            } else if (c == '"') {
                word.setLength(word.length() - (backslashes + 1) / 2);
                if (backslashes % 2 == 1) word.append(c);
                else if (quoted && line.startsWith("\"", i + 1)) word.append(line.charAt(++i));
                else quoted = !quoted;
            } else word.append(c);
            begun = !parts;
            backslashes = c == '\\' ? backslashes + 1 : 0;
        }
        if (begun) words.add(word.toString());
        return words;
    }
}
