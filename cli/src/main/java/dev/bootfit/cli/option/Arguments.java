package dev.bootfit.cli.option;

import dev.bootfit.data.InputException;
import dev.bootfit.formula.Formula;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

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
    public static long count(String option, String text) {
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
