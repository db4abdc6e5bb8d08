package dev.bootfit.cli.option;

import dev.bootfit.data.InputException;
import dev.bootfit.formula.Formula;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Reads the values of options. */
public final class Arguments {
    private static final Pattern SIGMAS = Pattern.compile("(.*?)\\s*(sigma|σ)");

    private static final Pattern QUOTED = Pattern.compile("`[^`]*`|\"[^\"]*\"|'[^']*'");

    private Arguments() {}

    /** A number, or a formula of numbers such as {@code pi/2}. */
    public static double number(String option, String text) {
        try {
            double value = Formula.parse(text).evaluate(Map.of(), 1)[0];
            if (Double.isFinite(value)) return value;
        } catch (InputException notANumber) {
            throw new InputException(option + " needs a number, not '" + text + "'");
        }
        throw new InputException(option + " needs a finite number, not '" + text + "'");
    }

    /** A whole number, which may be written as {@code 1e6}. */
    static long count(String option, String text) {
        double value = number(option, text);
        if (value != Math.rint(value) || value < 1 || value > 1e15)
            throw new InputException(option + " needs a positive whole number, not '" + text + "'");
        return (long) value;
    }

    public static int smallCount(String option, String text) {
        return (int) Math.min(Integer.MAX_VALUE, count(option, text));
    }

    /** A value and its uncertainty, from {@code 2.3+-0.4} or {@code 2.3±0.4}; the uncertainty is 0 if there is none. */
    public static double[] measured(String option, String text) {
        String[] parts = text.split("±|\\+/?-", 2);
        double value = number(option, parts[0]);
        return new double[] {
            value, parts.length == 1 ? 0 : share(option, parts[1].strip()) * (text.endsWith("%") ? Math.abs(value) : 1)
        };
    }

    /** {@code 0.01} or {@code 1%}. */
    static double share(String option, String text) {
        return text.endsWith("%")
                ? new BigDecimal(Double.toString(number(option, text.substring(0, text.length() - 1))))
                        .movePointLeft(2)
                        .doubleValue()
                : number(option, text);
    }

    static double level(String text) {
        Matcher sigmas = SIGMAS.matcher(text.strip());
        double level = sigmas.matches()
                ? Erf.erf(number("--level", sigmas.group(1)) / Math.sqrt(2))
                : share("--level", text.strip());
        if (!(level > 0 && level < 1))
            throw new InputException(
                    "--level must lie between 0 and 1, as 0.95, 95% and 2sigma do; got '" + text + "'");
        return level;
    }

    /** One of a few words, the first of which is the default. */
    public static String choice(String option, @Nullable String given, String... words) {
        if (given == null) return words[0];
        if (List.of(words).contains(given)) return given;
        throw new InputException(option + " takes " + String.join(" or ", words) + ", not '" + given + "'");
    }

    /** A command line without some options and their values. */
    public static List<String> without(List<String> words, Set<String> options) {
        return IntStream.range(0, words.size())
                .filter(i -> !options.contains(words.get(i).split("=", 2)[0])
                        && (i == 0 || !options.contains(words.get(i - 1))))
                .mapToObj(words::get)
                .toList();
    }

    /** A warning for each option that takes one value and is given different ones. The parser keeps the last, so that a script can override its own. */
    public static List<String> overridden(List<String> words, CommandSpec command) {
        Map<String, List<String>> given = new LinkedHashMap<>();
        for (Given one : scan(words, command))
            if (one.option != null
                    && !one.option.isMultiValue()
                    && one.option.arity().min() > 0)
                given.computeIfAbsent(one.option.longestName(), unused -> new ArrayList<>())
                        .add(one.value);
        List<String> warnings = new ArrayList<>();
        given.forEach((name, values) -> {
            if (Set.copyOf(values).size() > 1)
                warnings.add(name + " takes one value, so only the last, '" + values.get(values.size() - 1)
                        + "', is used; give it once");
        });
        return warnings;
    }

    /** An option with its value, which is empty for a switch, and the words that gave it. The option is null for any other words. */
    private record Given(@Nullable OptionSpec option, String value, List<String> words) {}

    private static List<Given> scan(List<String> words, CommandSpec command) {
        List<Given> all = new ArrayList<>();
        int i = 0;
        while (i < words.size() && !words.get(i).equals("--")) {
            String[] parts = words.get(i).split("=", 2);
            OptionSpec option = command.optionsMap().get(parts[0]);
            boolean takesNext =
                    option != null && parts.length == 1 && option.arity().min() > 0 && i + 1 < words.size();
            int end = i + (takesNext ? 2 : 1);
            all.add(new Given(
                    option, takesNext ? words.get(i + 1) : parts.length == 2 ? parts[1] : "", words.subList(i, end)));
            i = end;
        }
        all.add(new Given(null, "", words.subList(i, words.size())));
        return all;
    }

    private static List<Given> lastOfEach(List<Given> all) {
        List<Given> kept = new ArrayList<>();
        for (Given one : all) {
            if (one.option != null && !one.option.isMultiValue())
                kept.removeIf(earlier -> Objects.equals(one.option, earlier.option));
            kept.add(one);
        }
        return kept;
    }

    /** A command line without the options that a later one overrides. At a repeat, picocli would forget all the options that came before it. */
    public static List<String> withoutOverridden(List<String> words, CommandSpec command) {
        return lastOfEach(scan(words, command)).stream()
                .flatMap(one -> one.words.stream())
                .toList();
    }

    /** A command line in a form that does not depend on the order of its options, or on whether = or a space comes before their values. */
    public static List<String> inOrder(List<String> words, CommandSpec command) {
        return lastOfEach(scan(words, command)).stream()
                .sorted(Comparator.comparing(one -> one.option == null ? "" : one.option.longestName()))
                .flatMap(one ->
                        one.option == null ? one.words.stream() : Stream.of(one.option.longestName() + "=" + one.value))
                .toList();
    }

    /** Splits at the commas that stand outside brackets and quotes. */
    public static List<String> list(List<String> texts) {
        List<String> items = new ArrayList<>();
        for (String text : texts) {
            int depth = 0;
            int from = 0;
            String bare = unquoted(text);
            for (int i = 0; i < text.length(); i++) {
                char c = bare.charAt(i);
                depth += c == '(' ? 1 : c == ')' ? -1 : 0;
                if (c == ',' && depth == 0) {
                    items.add(text.substring(from, i).strip());
                    from = i + 1;
                }
            }
            items.add(text.substring(from).strip());
        }
        return items;
    }

    /** Lists of {@code name=text}. */
    public static Map<String, String> assignments(String option, List<String> texts) {
        Map<String, String> found = new LinkedHashMap<>();
        for (String item : list(texts)) {
            int equals = item.indexOf('=');
            if (equals < 1) throw new InputException(option + " needs NAME=VALUE, not '" + item + "'");
            String name = item.substring(0, equals).strip().replace("`", "");
            if (found.put(name, item.substring(equals + 1).strip()) != null)
                throw new InputException(option + " names '" + name + "' twice");
        }
        return found;
    }

    /** Formulas by name; one without {@code name=} is its own. */
    public static Map<String, String> namedFormulas(List<String> texts) {
        Map<String, String> named = new LinkedHashMap<>();
        for (String text : texts) {
            int equals = unquoted(text).replaceAll("[<>!=]=", "  ").indexOf('=');
            String name = (equals < 0 ? text : text.substring(0, equals).replace("`", "")).strip();
            if (named.put(name, text.substring(equals + 1).strip()) != null)
                throw new InputException("'" + name + "' is given twice");
        }
        return named;
    }

    static Map<String, Double> numbers(String option, List<String> texts) {
        Map<String, Double> found = new LinkedHashMap<>();
        assignments(option, texts).forEach((name, text) -> found.put(name, number(option + " " + name, text)));
        return found;
    }

    /** {@code lo..hi}, with either end open. */
    static double[] range(String option, String text) {
        int dots = text.indexOf("..");
        if (dots < 0)
            throw new InputException(option + " needs a range such as 0..10, 0.. or ..10, not '" + text + "'");
        String low = text.substring(0, dots).strip();
        String high = text.substring(dots + 2).strip();
        return new double[] {
            low.isEmpty() ? Double.NEGATIVE_INFINITY : number(option, low),
            high.isEmpty() ? Double.POSITIVE_INFINITY : number(option, high)
        };
    }

    /** The text with blanks in the place of all that stands in quotes or backquotes. */
    static String unquoted(String text) {
        return QUOTED.matcher(text)
                .replaceAll(quoted -> " ".repeat(quoted.group().length()));
    }
}
