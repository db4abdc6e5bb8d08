package dev.bootfit.cli.reader;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of cells, stripped of white space and of empty cells at its end.
 *
 * @param lastLine beyond its first line if a quoted cell has several
 * @param quote null unless a quoted cell holds lines that look like rows
 * @param fields how many cells it was written with, counting the empty ones at its end
 */
record Row(int line, int lastLine, QuotedLines.@Nullable Quote quote, int fields, List<String> cells) {
    Row(int line, List<String> cells) {
        this(line, line, null, cells.size(), cells);
    }

    Row {
        List<String> stripped = new ArrayList<>(cells.size());
        for (String cell : cells) stripped.add(strip(cell));
        while (!stripped.isEmpty() && stripped.get(stripped.size() - 1).isEmpty()) stripped.remove(stripped.size() - 1);
        cells = stripped;
    }

    private static String strip(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isBlank(cell.charAt(from))) from++;
        while (to > from && isBlank(cell.charAt(to - 1))) to--;
        // A quote that followed a space was not seen as one.
        boolean quoted = to - from > 1 && cell.charAt(from) == '"' && cell.charAt(to - 1) == '"';
        return quoted ? cell.substring(from + 1, to - 1) : cell.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    /** The same row with as many other cells. */
    Row with(List<String> others) {
        return new Row(line, lastLine, null, fields, others);
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    int size() {
        return cells.size();
    }

    boolean isComment() {
        return isComment(cell(0));
    }

    /** A spreadsheet's #N/A is a value, and a lone # or % heads a column only if what follows does. */
    static boolean isComment(String start) {
        if (start.isEmpty()) return false;
        char first = start.charAt(0);
        return first == '%'
                || first == '!'
                || start.startsWith("//")
                || (first == '#' && !start.matches("(?s)#(N/A|NV|[A-Z/0]+[!?]).*"));
    }

    /** A quick guess, which reads only the ends of a cell. */
    static boolean looksLikeNumber(String cell) {
        if (cell.isEmpty()) return false;
        char first = cell.charAt(0);
        char last = cell.charAt(cell.length() - 1);
        return (isDigit(first) || "+-.−".indexOf(first) >= 0) && (isDigit(last) || last == ')' || last == '%');
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    boolean hasNumber() {
        for (String cell : cells) if (looksLikeNumber(cell)) return true;
        return false;
    }

    int numbers() {
        int numbers = 0;
        for (String cell : cells) if (looksLikeNumber(cell)) numbers++;
        return numbers;
    }

    /** Whether it looks like a row of data, and not like a title, a setting or a header. */
    boolean isNumeric() {
        int numbers = numbers();
        return numbers > 0
                && numbers >= Math.min(2, size())
                && !isComment()
                && !cell(0).endsWith(":")
                && !cell(1).equals("=");
    }

    /** Whether a stray quote has surely taken in further rows. */
    boolean hasRunaway() {
        return quote != null && quote.isStray();
    }
}
