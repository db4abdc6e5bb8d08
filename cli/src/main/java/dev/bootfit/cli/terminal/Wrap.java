package dev.bootfit.cli.terminal;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Breaks sentences into lines that fit the terminal, or 100 columns where there is none. */
public final class Wrap {
    /** The launcher knows the terminal's width; Java does not. */
    public static final int WIDTH = Math.max(40, Integer.getInteger("bootfit.columns", 100));

    /** A word. An option with its value, a short quotation and a name with its figure each count as one, so that they can be copied. */
    private static final Pattern WORD =
            Pattern.compile("(?:--[a-z-]+ (?!--))?(?:'[^' ][^']{0,60}'(?![a-z]))?[^ ]*+(?: = [^ ]{1,20}+(?![^ ]))? *+");

    private Wrap() {}

    /** Each sentence starts a line, and ends with a line end. */
    public static String sentences(List<String> sentences) {
        return sentences.stream().map(sentence -> of(sentence) + "\n").collect(Collectors.joining());
    }

    /** Lines after the first are indented by two. Any line ends in the text stay. */
    public static String of(String text) {
        return text.lines().map(line -> of(line, 0, 2)).collect(Collectors.joining("\n"));
    }

    /** For text that starts in one column, and whose further lines start in another. */
    public static String of(String text, int start, int indent) {
        if (start + width(text) <= WIDTH) return text;
        StringBuilder out = new StringBuilder();
        int column = start;
        for (MatchResult match : WORD.matcher(text).results().toList()) {
            String word = match.group();
            if (column > Math.max(start, indent) && !word.isBlank() && column + width(word.stripTrailing()) > WIDTH) {
                while (out.charAt(out.length() - 1) == ' ') out.setLength(out.length() - 1);
                out.append('\n').append(" ".repeat(indent));
                column = indent;
            }
            out.append(word);
            column += width(word);
        }
        return out.toString();
    }

    /** A terminal without UTF-8 spells some signs out, and the lines must fit there too. */
    private static int width(String text) {
        return text.chars().allMatch(c -> c < 128)
                ? text.length()
                : Math.max(text.length(), Ascii.of(text).length());
    }
}
