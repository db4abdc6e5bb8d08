package dev.bootfit.cli.table;

import dev.bootfit.data.InputException;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file leaves open. */
public final class ReadOptions {
    @Option(
            names = "--sheet",
            paramLabel = "S",
            description = "The sheet of an .xlsx file, by name or number. Default: the first.")
    @Nullable
    String sheet;

    @Option(
            names = "--delimiter",
            paramLabel = "D",
            description = "comma, semicolon, tab, bar or space. Default: detected.")
    @Nullable
    String delimiter;

    @Option(names = "--decimal", paramLabel = "D", description = "point or comma. Default: detected.")
    @Nullable
    String decimal;

    @Option(
            names = "--encoding",
            paramLabel = "E",
            description = "Such as windows-1250. Default: UTF-8 or UTF-16, else windows-1252.")
    @Nullable
    String encoding;

    @Option(names = "--date-order", paramLabel = "O", description = "dmy or mdy, for dates such as 01/02/2024.")
    @Nullable
    String dateOrder;

    @Option(
            names = "--time-unit",
            paramLabel = "U",
            description = "s, min, h, d or yr, for dates and times. Default: d for dates, s for times.")
    @Nullable
    String timeUnit;

    /** The value that a word stands for; null if the option was not given. */
    static <T> @Nullable T choose(String option, @Nullable String word, Map<String, T> choices) {
        if (word != null && !choices.containsKey(word))
            throw new InputException(
                    option + " takes one of " + new TreeSet<>(choices.keySet()) + ", not '" + word + "'");
        return word == null ? null : choices.get(word);
    }
}
