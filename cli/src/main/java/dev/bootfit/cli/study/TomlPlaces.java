package dev.bootfit.cli.study;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where each key stands in a TOML text, which its parser does not keep. The tables of an array are numbered from 0, as in {@code method.1.model}. */
final class TomlPlaces {
    private static final String KEY = "(?:[\\w-]++|\"[^\"]*+\"|'[^']*+')";
    private static final Pattern HEADER = Pattern.compile("\\s*(\\[\\[?)\\s*([^\\]=,]++)]]?\\s*(#.*)?");

    /** A key with any dots, at the start of a line or within an inline table. */
    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?:^|[{,])\\s*+(" + KEY + "(?:\\s*+\\.\\s*+" + KEY + "){0,8}+)\\s*+=(?!=)");

    private final Map<String, String> places = new HashMap<>();

    TomlPlaces(String text) {
        Map<String, Integer> counts = new HashMap<>();
        String table = "";
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            Matcher header = HEADER.matcher(line);
            if (header.matches()) {
                table = "";
                String[] parts = plain(header.group(2)).split("\\.", -1);
                for (int k = 0; k < parts.length; k++) {
                    table += parts[k];
                    note(table, number, header.start(2));
                    if (k == parts.length - 1 && header.group(1).length() == 2)
                        counts.merge(table, 0, (before, none) -> before + 1);
                    if (counts.containsKey(table)) note(table += "." + counts.get(table), number, header.start(2));
                    table += ".";
                }
                continue;
            }
            String outer = table;
            for (Matcher key = ASSIGNMENT.matcher(line); key.find() && (key.start() == 0 || !outer.equals(table)); ) {
                String path = outer + plain(key.group(1));
                note(path, number, key.start(1) + key.group(1).lastIndexOf('.') + 1);
                for (int dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1))
                    note(path.substring(0, dot), number, key.start(1));
                if (key.start() == 0) outer = path + ".";
            }
        }
    }

    private static String plain(String key) {
        return key.strip().replaceAll("\\s*\\.\\s*", ".").replaceAll("[\"']", "");
    }

    private void note(String key, int line, int offset) {
        places.putIfAbsent(key, ", line " + line + ", column " + (offset + 1));
    }

    /** As it follows a file's name in a message; empty if the text does not have the key. */
    Optional<String> of(String key) {
        return Optional.ofNullable(places.get(key));
    }
}
