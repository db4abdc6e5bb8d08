package dev.bootfit.cli.reader;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.BufferedReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What parts the cells of a row. Of two that suit a file equally, the earlier wins. */
enum Delimiter {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    SPACE(' '),
    /** A workbook. */
    CELLS('\0');

    private static final Pattern WORD = Pattern.compile(
            "\"[^\"]*+\"|[^\\s\"]++(?: *+(?:±|\\+/-) *+[^\\s\"]++)?+(?: [(\\[][^)\\]\\d][^)\\]]{0,30}+[)\\]])?+|\\S++");

    final char character;

    Delimiter(char character) {
        this.character = character;
    }

    Iterator<Row> rows(BufferedReader text) {
        if (this == SPACE) {
            int[] line = {0};
            return text.lines()
                    .map(content -> new Row(++line[0], words(content)))
                    .iterator();
        }
        return CsvReader.builder()
                .fieldSeparator(character)
                .commentStrategy(CommentStrategy.NONE)
                .allowExtraCharsAfterClosingQuote(true)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(text)
                .stream()
                .map(record -> new Row((int) record.getStartingLineNumber(), record.getFields()))
                .iterator();
    }

    /** The first cell whose quote has taken in further rows, or −1. */
    int runawayQuote(Row row) {
        for (int k = 0; this != CELLS && k < row.size(); k++) {
            String cell = row.cell(k);
            if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) && holdsRows(cell, k + 1)) return k;
        }
        return -1;
    }

    /** Whether the lines of a cell after its first are mostly rows of numbers with at least so many columns, and not a note. */
    private boolean holdsRows(String cell, int columns) {
        Pattern parting = Pattern.compile(String.valueOf(character), Pattern.LITERAL);
        List<String> lines =
                cell.lines().skip(1).filter(line -> !line.isBlank()).limit(100).toList();
        long rows = lines.stream()
                .map(line -> List.of(parting.split(line, -1)))
                .filter(cells -> cells.size() >= Math.max(2, columns) && new Row(0, cells).hasNumber())
                .count();
        return rows > 0 && 2 * rows >= lines.size();
    }

    /** Words, keeping together a quoted one, a value with its ±, and a name with its bracketed unit. */
    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(line); word.find(); ) words.add(word.group());
        return words;
    }
}
