package dev.bootfit.internal.model.curves;

import dev.bootfit.internal.model.syntax.Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What stands between two semicolons of a model.
 *
 * @param name that of the part or the species; empty for a response
 * @param at the variable of an equation, or the place of a starting value
 * @param from where it begins in the whole text; {@code right} and {@code to} are where its right side begins and ends
 */
record Statement(Kind kind, String name, String at, String text, int from, int right, int to) {
    enum Kind {
        PART,
        EQUATION,
        START,
        RESPONSE
    }

    private static final String NAME = "([\\p{L}_][\\p{L}\\p{N}_]*)";
    private static final Pattern PART = Pattern.compile("\\s*" + NAME + "()\\s*:=");
    private static final Pattern EQUATION = Pattern.compile("\\s*d" + NAME + "\\s*/\\s*d" + NAME + "\\s*=(?!=)");
    private static final Pattern START = Pattern.compile(
            "\\s*" + NAME + "\\s*\\(\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*\\)\\s*=(?!=)");
    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}\\p{N}_])" + NAME);

    /** Those of a text, but for blank ones. */
    static List<Statement> all(String text) {
        String bare = Parser.unquoted(text);
        List<Statement> all = new ArrayList<>();
        boolean hasEquations = EQUATION.matcher(bare).find();
        for (int from = 0, to; from < text.length(); from = to + 1) {
            to = bare.indexOf(';', from) < 0 ? text.length() : bare.indexOf(';', from);
            if (!text.substring(from, to).isBlank()) all.add(read(text, from, to, hasEquations));
        }
        return all;
    }

    private static Statement read(String text, int from, int to, boolean hasEquations) {
        String own = text.substring(from, to);
        for (Kind kind : List.of(Kind.PART, Kind.EQUATION, Kind.START)) {
            Matcher left = (kind == Kind.PART ? PART : kind == Kind.EQUATION ? EQUATION : START).matcher(own);
            if (left.lookingAt() && (kind != Kind.START || hasEquations))
                return new Statement(
                        kind, left.group(1), left.group(2), own.strip(), from + left.start(1), from + left.end(), to);
        }
        return new Statement(Kind.RESPONSE, "", "", own.strip(), from, from + Parser.equalsSign(own) + 1, to);
    }

    boolean isOfSystem() {
        return kind == Kind.EQUATION || kind == Kind.START;
    }

    /** The names on its right side, given the whole text. */
    Set<String> words(String whole) {
        return WORD.matcher(whole.substring(right, to))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }
}
