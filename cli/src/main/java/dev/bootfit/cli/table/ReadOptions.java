package dev.bootfit.cli.table;

import dev.bootfit.data.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file leaves open. */
public final class ReadOptions {
    @Option(
            names = "--sheet",
            paramLabel = "S",
            description =
                    "The sheet of an .xlsx file, by name or number. Default: the first visible one that has cells.")
    public @Nullable String sheet;

    @Option(
            names = "--delimiter",
            paramLabel = "D",
            description = "comma, semicolon, tab, bar or space. Default: detected.")
    public @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "D", description = "point or comma. Default: detected.")
    public @Nullable String decimal;

    @Option(
            names = "--encoding",
            paramLabel = "E",
            description = "Such as windows-1250. Default: UTF-8 or UTF-16, else windows-1252.")
    public @Nullable String encoding;

    @Option(names = "--date-order", paramLabel = "O", description = "dmy, mdy or ymd, for dates such as 01/02/24.")
    @Nullable
    String dateOrder;

    @Option(
            names = "--time-unit",
            paramLabel = "U",
            description = "s, min, h, d or yr, for dates and times. Default: d for dates, s for times.")
    @Nullable
    String timeUnit;

    @Option(
            names = "--time-zone",
            paramLabel = "Z",
            description = "Such as Europe/Berlin, for local times across a change of the clocks.")
    @Nullable
    String timeZone;

    @Option(
            names = "--lines",
            paramLabel = "12..1035",
            description = "The lines that hold the table. Default: detected.")
    public @Nullable String lines;

    @Option(
            names = "--header",
            paramLabel = "LINE",
            description = "The line that names the columns, or none. Default: detected.")
    public @Nullable String header;

    @Option(
            names = "--block",
            paramLabel = "N",
            description = "Which of several tables, one below the other, to read. The first is 1.")
    public @Nullable Integer block;

    @Option(
            names = "--na",
            paramLabel = "CODE",
            description = "A code for a missing value, such as -99.99. It may be repeated.")
    public List<String> missing = new ArrayList<>();

    /** For a second file of the same command: how numbers and text are written, but not where the table is. */
    public ReadOptions conventions() {
        ReadOptions same = new ReadOptions();
        same.decimal = decimal;
        same.encoding = encoding;
        return same;
    }

    /** The value that a word stands for; null if the option was not given. */
    public static <T> @Nullable T choose(String option, @Nullable String word, Map<String, T> choices) {
        if (word != null && !choices.containsKey(word))
            throw new InputException(
                    option + " takes one of " + new TreeSet<>(choices.keySet()) + ", not '" + word + "'");
        return word == null ? null : choices.get(word);
    }

    /** The first and last of {@code 12}, {@code 12..40}, {@code 12..} or {@code ..40}. */
    public static int[] lines(String option, String text) {
        Matcher range = Pattern.compile("([0-9]{1,9})?(\\.\\.|-)?([0-9]{1,9})?").matcher(text.strip());
        if (range.matches()
                && (range.group(1) != null || range.group(3) != null)
                && (range.group(2) != null || range.group(3) == null)) {
            int first = range.group(1) == null ? 1 : Integer.parseInt(range.group(1));
            int last = range.group(3) != null
                    ? Integer.parseInt(range.group(3))
                    : range.group(2) == null ? first : Integer.MAX_VALUE;
            if (first >= 1 && first <= last) return new int[] {first, last};
        }
        throw new InputException(option + " needs numbers of lines, as in 17 or 12..40, not '" + text + "'");
    }
}
