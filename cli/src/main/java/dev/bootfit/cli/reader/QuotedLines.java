package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Cells;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells a quoted note of several lines from a stray quote, such as a ditto mark, that has taken in rows of data. Read without the
 * quotes, such rows have their numbers in the same columns.
 */
final class QuotedLines {
    private static final int MOST_LINES = 100;

    /** A quoted cell with lines that look like rows. Unless it is surely stray, it may as well be a note that holds numbers. */
    record Quote(int column, boolean isStray) {}

    private QuotedLines() {}

    /** The row of a record, whose cells are as yet unstripped. */
    static Row row(int line, List<String> cells, char delimiter) {
        Quote quote = null;
        boolean broken = false;
        for (int k = 0; k < cells.size() && (quote == null || !quote.isStray); k++) {
            if (cells.get(k).indexOf('\n') < 0 && cells.get(k).indexOf('\r') < 0) continue;
            broken = true;
            Quote found = judge(cells, k, String.valueOf(delimiter));
            if (found != null) quote = found;
        }
        return new Row(
                line,
                broken ? line + (int) String.join(" ", cells).lines().count() - 1 : line,
                quote,
                cells.size(),
                cells);
    }

    private static @Nullable Quote judge(List<String> cells, int k, String delimiter) {
        Pattern parting = Pattern.compile(delimiter, Pattern.LITERAL);
        String quoted = cells.get(k);
        // What follows belongs to a row only if the quote closes in the column where it opened.
        String end = quoted.substring(Math.max(quoted.lastIndexOf('\n'), quoted.lastIndexOf('\r')) + 1);
        List<String[]> lines = String.join(
                        delimiter, cells.subList(0, parting.split(end, -1).length == k + 1 ? cells.size() : k + 1))
                .lines()
                .limit(MOST_LINES)
                .map(text -> parting.split(text, -1))
                .toList();
        BitSet first = numbers(lines.get(0), false);
        if (first.cardinality() > 1) first.clear(k);
        Set<BitSet> seen = new HashSet<>();
        int rows = 0;
        boolean doubtful = false;
        for (String[] other : lines.subList(1, lines.size())) {
            BitSet numbers = numbers(other, false);
            if (numbers.isEmpty() || other.length < Math.min(2, lines.get(0).length)) continue;
            boolean likeFirst = !first.isEmpty() && first.stream().allMatch(numbers(other, true)::get);
            if (likeFirst || (!seen.add(numbers) && other.length > Math.max(1, k))) rows++;
            doubtful |= numbers.stream()
                            .filter(place -> first.isEmpty() ? place <= k || cells.size() == 1 : first.get(place))
                            .count()
                    >= 2;
        }
        // A note begins with words, and one line of numbers in it proves nothing.
        String opening = quoted.lines().findFirst().orElse("");
        boolean beginsAsNote = opening.chars().anyMatch(Character::isLetter)
                && numbers(parting.split(opening, -1), false).isEmpty();
        return rows > 0 || doubtful ? new Quote(k, rows > (beginsAsNote ? 1 : 0)) : null;
    }

    private static BitSet numbers(String[] cells, boolean orMissing) {
        BitSet places = new BitSet();
        for (int k = 0; k < cells.length; k++)
            places.set(k, Row.looksLikeNumber(cells[k].strip()) || (orMissing && Cells.isMissing(cells[k].strip())));
        return places;
    }

    /** Whether a cell has several numbers between delimiters, as the last row has if a quote opens in it and never closes. */
    static boolean looksLikeRow(String cell) {
        return numbers(cell.split("[,;\\t|]", -1), false).cardinality() > 1;
    }
}
