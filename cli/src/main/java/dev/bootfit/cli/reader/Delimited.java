package dev.bootfit.cli.reader;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.data.InputException;
import dev.bootfit.result.Note;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what parts the cells of a text file, and reads it. */
final class Delimited {
    private static final int SAMPLE_ROWS = 300;
    private static final Map<String, Delimiter> NAMES = Map.of(
            "comma",
            Delimiter.COMMA,
            ",",
            Delimiter.COMMA,
            "semicolon",
            Delimiter.SEMICOLON,
            ";",
            Delimiter.SEMICOLON,
            "tab",
            Delimiter.TAB,
            "bar",
            Delimiter.BAR,
            "space",
            Delimiter.SPACE);

    private static final Pattern QUOTED_NUMBER = Pattern.compile("(?m)^\"[0-9]+\"[,;\\s][^\"]");

    /** Digits beside a sign that parts cells, or numbers with spaces between them. */
    private static final Pattern BROKEN =
            Pattern.compile("(?s).*\\d.*[,;\\t|].*|.*[,;\\t|].*\\d.*|[-+\\d.]+ +[-+\\d. ]+");

    /** How a line of data starts, or failing that how one with a label goes on. */
    private static final List<Pattern> DATA_LINES =
            List.of(Pattern.compile("^[\\s\"]*+[-+−.]?\\d"), Pattern.compile("\\t[-+−.]?\\d"));

    private Delimited() {}

    static DataTable read(String source, BufferedReader text, ReadOptions options, List<Note> warnings)
            throws IOException {
        char[] buffer = new char[DataFile.SAMPLE];
        text.mark(buffer.length + 1);
        int length = 0;
        for (int read = 0;
                read >= 0 && length < buffer.length;
                read = text.read(buffer, length, buffer.length - length)) length += read;
        text.reset();
        String sample = new String(buffer, 0, length);
        if (length == buffer.length && sample.lines().count() == 1)
            throw new InputException(
                    source + ", line 1: the line is over " + length + " characters long; put one point on each line");
        if (sample.startsWith("##") && sample.contains("(X++(Y..Y))") && options.lines == null)
            throw new InputException(source
                    + " is packed JCAMP-DX, with several scaled points on each line; export it as columns of x and y");
        Delimiter chosen = ReadOptions.choose("--delimiter", options.delimiter, NAMES);
        try {
            if (sample.startsWith("NIST/ITL StRD") || sample.matches("(?s).{0,200}Dataset Name:.*|File Name:.*"))
                return new TableFinder(source, options, Delimiter.SPACE, warnings).read(nist(text, sample));
            int[] range = Selection.range(options);
            String part = sample.lines()
                    .skip(Math.max(0, range[0] - 2))
                    .limit(range[1] - range[0] + 2L)
                    .collect(Collectors.joining("\n"));
            Delimiter delimiter = chosen != null ? chosen : detect(source, part.isBlank() ? sample : part, options);
            if (delimiter == Delimiter.COMMA)
                delimiter = CommaAndSpace.choose(
                        source, part.lines().limit(SAMPLE_ROWS).toList(), options);
            TableFinder finder = new TableFinder(source, options, delimiter, warnings);
            finder.quotedNumbers = QUOTED_NUMBER
                    .matcher(sample.substring(0, Math.min(length, 4096)))
                    .find();
            DataTable table = finder.read(new ReadAhead(delimiter.rows(text)));
            return chosen == null && delimiter == Delimiter.COMMA && options.decimal == null && mayBeOneColumn(sample)
                    ? table.withDoubt(
                            source + ": '" + firstLines(sample).get(0)
                                    + "' could be two numbers, or one with a decimal comma; give --delimiter comma, or --decimal comma")
                    : table;
        } catch (CsvParseException e) {
            throw new InputException(
                    source + ": " + e.getMessage() + "; look there for a quote that is never closed, or a huge cell");
        }
    }

    /** The data of a NIST file follow the last line that starts with "Data:". */
    private static Iterator<Row> nist(BufferedReader text, String sample) {
        List<String> lines = sample.lines().toList();
        int header = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).strip().startsWith("Data:"))
                .max()
                .orElse(0);
        int[] line = {0};
        return text.lines()
                .map(content -> new Row(
                        ++line[0], line[0] <= header ? List.of() : Delimiter.words(content.replace("Data:", ""))))
                .iterator();
    }

    private static Delimiter detect(String source, String sample, ReadOptions options) {
        Delimiter best = Delimiter.SPACE;
        double most = Double.NEGATIVE_INFINITY;
        String table = withoutSettings(sample);
        for (Delimiter delimiter : EnumSet.range(Delimiter.TAB, Delimiter.SPACE)) {
            if (delimiter != Delimiter.SPACE && table.indexOf(delimiter.character) < 0) continue;
            if (delimiter == Delimiter.SPACE
                    && (most >= mostAsWords(table) || (most > 0 && onlySignFitsHeader(best, table)))) continue;
            double score = score(delimiter.rows(new BufferedReader(new StringReader(table))));
            // Spaces part any remark too, so they must do clearly better than a sign that is there to part cells.
            if (score > (delimiter == Delimiter.SPACE && most > 0 ? most + 2 : most)) {
                most = score;
                best = delimiter;
            }
        }
        List<String> lines = firstLines(sample);
        if (best == Delimiter.COMMA
                && "comma".equals(options.decimal)
                && lines.stream().allMatch(line -> line.matches("-?\\d+(,\\d+)?"))) return Delimiter.SEMICOLON;
        boolean lone = best == Delimiter.COMMA
                && lines.size() > 1
                && !lines.get(0).contains(",")
                && lines.stream().skip(1).allMatch(line -> line.matches("-?\\d+(,\\d+)?"));
        if (lone && options.decimal == null) {
            throw new InputException(
                    source + ": '" + lines.get(1)
                            + "' could be two numbers, or one with a decimal comma; give --delimiter comma, or --decimal comma");
        }
        return lone && "comma".equals(options.decimal) ? Delimiter.SEMICOLON : best;
    }

    /**
     * The text from the line above the first three lines of data in a row. Settings above a table may outnumber its rows, and are often
     * laid out in another way.
     */
    private static String withoutSettings(String sample) {
        List<String> lines = sample.lines().filter(line -> !line.isBlank()).toList();
        for (Pattern data : DATA_LINES) {
            for (int i = 0, run = 0; i < lines.size(); i++) {
                run = data.matcher(lines.get(i)).find() ? run + 1 : 0;
                if (run < 3) continue;
                int header = Math.max(0, i - run);
                boolean inQuotes = String.join("", lines.subList(0, header))
                                        .chars()
                                        .filter(c -> c == '"')
                                        .count()
                                % 2
                        > 0;
                // Only spaces can part both a header without tabs and data with them.
                boolean mixed =
                        lines.get(i).contains("\t") && !lines.get(header).contains("\t");
                return header == 0 || inQuotes || mixed
                        ? sample
                        : String.join("\n", lines.subList(header, lines.size()));
            }
        }
        return sample;
    }

    /** Spaces find more numbers in "5 Mai 2024,1" than the comma does, but they leave it with more cells than its header has. */
    private static boolean onlySignFitsHeader(Delimiter sign, String table) {
        boolean isTitle = table.lines().limit(1).anyMatch(line -> line.contains(sign.character + " "));
        return !isTitle && fitsHeader(sign, table) && !fitsHeader(Delimiter.SPACE, table);
    }

    private static boolean fitsHeader(Delimiter delimiter, String table) {
        Iterator<Row> rows = delimiter.rows(new BufferedReader(new StringReader(table)));
        if (!rows.hasNext()) return false;
        Row header = rows.next();
        return !header.hasNumber()
                && header.size() > 1
                && rows.hasNext()
                && rows.next().size() == header.size();
    }

    /** A bound on the score of spaces, which is slow to find: with nothing to part them, lines have one value at most. */
    private static double mostAsWords(String sample) {
        boolean parted = " \t\f\013\"".chars().anyMatch(c -> sample.indexOf(c) >= 0);
        return parted
                ? Double.POSITIVE_INFINITY
                : (double) Math.max(1, sample.lines().limit(SAMPLE_ROWS).count());
    }

    /** Values count for a delimiter, in rows as long as a neighbour. Cells with digits that are no values count against it. */
    private static double score(Iterator<Row> all) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < SAMPLE_ROWS && all.hasNext(); i++) rows.add(all.next());
        rows.removeIf(row -> row.isComment() || row.size() == 0);
        double score = 0;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (row.hasRunaway()) {
                // The rows that it took in still count, so that the quote is reported.
                score += Math.min(SAMPLE_ROWS, row.lastLine() - row.line() + 1);
                continue;
            }
            boolean regular = rows.size() < 3
                    || (i > 0 && rows.get(i - 1).size() == row.size())
                    || (i + 1 < rows.size() && rows.get(i + 1).size() == row.size());
            long values = row.cells().stream().filter(Cells::isValue).count();
            long broken = row.cells().stream()
                    .filter(cell -> !Cells.isValue(cell) && BROKEN.matcher(cell).matches())
                    .count();
            // Splitting a date from its time, or digits from their thousands, must not pass for finding more.
            score += (regular || 2 * values > row.size() ? Math.min(2, values) : 0) - 3.0 * broken;
        }
        return score;
    }

    private static List<String> firstLines(String sample) {
        return sample.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !Row.isComment(line))
                .limit(SAMPLE_ROWS)
                .toList();
    }

    /** Pairs of whole numbers with no header, whose first does not simply rise as an x would. */
    private static boolean mayBeOneColumn(String sample) {
        List<String> lines = firstLines(sample);
        if (!lines.stream().allMatch(line -> line.matches("-?\\d{1,18}(,\\d+)?"))) return false;
        long[] firsts = lines.stream()
                .mapToLong(line -> Long.parseLong(line.split(",", 2)[0]))
                .toArray();
        return IntStream.range(1, firsts.length).anyMatch(i -> firsts[i] <= firsts[i - 1])
                || lines.stream().anyMatch(line -> line.matches(".*,0\\d+"));
    }
}
