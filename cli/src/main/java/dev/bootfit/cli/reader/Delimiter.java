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
    /** Commas, but for those between two digits, which belong to a number. */
    COMMA_AND_SPACE(','),
    /** A workbook. */
    CELLS('\0');

    private static final Pattern WORD = Pattern.compile(
            "\"[^\"]*+\"|[^\\s\"]++(?: *+(?:±|\\+/-) *+[^\\s\"]++)?+(?: [(\\[][^)\\]\\d][^)\\]]{0,30}+[)\\]])?+|\\S++");

    private static final Pattern OUTER_COMMA = Pattern.compile("(?<!\\d),|,(?!\\d)");

    final char character;

    Delimiter(char character) {
        this.character = character;
    }

    Iterator<Row> rows(BufferedReader text) {
        if (this == SPACE || this == COMMA_AND_SPACE) {
            int[] line = {0};
            return text.lines()
                    .map(content -> new Row(
                            ++line[0], this == SPACE ? words(content) : List.of(OUTER_COMMA.split(content, -1))))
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
                .map(record -> QuotedLines.row((int) record.getStartingLineNumber(), record.getFields(), character))
                .iterator();
    }

    /** Words, keeping together a quoted one, a value with its ±, and a name with its bracketed unit. */
    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(line); word.find(); ) words.add(word.group());
        return words;
    }
}
