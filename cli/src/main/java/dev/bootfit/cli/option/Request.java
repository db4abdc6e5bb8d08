package dev.bootfit.cli.option;

import dev.bootfit.data.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * A job as a value: what is asked of one command, whatever the order of its options. A command line, a scenario of a study file and the heading of a
 * checkpoint are all read into one, and the options of a command are filled from it alone.
 *
 * @param options the values of each option by its long name, in the order given; a switch has none
 */
public record Request(Map<String, List<String>> options, List<String> operands) {
    public static final Request EMPTY = new Request(Map.of(), List.of());

    /** The options whose items name what they set, and so mean the same in any order. */
    private static final Set<String> UNORDERED =
            Set.of("--start", "--fix", "--bound", "--truth", "--null", "--noise-model");

    /** A blank that is not between two words or numbers means nothing. */
    private static final Pattern IDLE_BLANKS =
            Pattern.compile("(`[^`]*`|\"[^\"]*\"|'[^']*')|(?<![\\p{L}\\p{N}_\\s])\\s+|\\s+(?![\\p{L}\\p{N}_\\s])");

    private static final Pattern NUMBER =
            Pattern.compile("(?<![\\p{L}\\p{N}_.])(\\d+(\\.\\d+)?|\\.\\d+)([eE][+-]?\\d{1,3})?(?![\\p{L}\\p{N}_])");

    public Request {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
        operands = List.copyOf(operands);
    }

    public boolean has(String option) {
        return options.containsKey(option);
    }

    /** None if it is not given. */
    public List<String> values(String option) {
        return options.getOrDefault(option, List.of());
    }

    /** With these values in the place of any that the option has. */
    public Request with(String option, List<String> values) {
        return overriddenBy(new Request(Map.of(option, List.copyOf(values)), List.of()));
    }

    public Request overriddenBy(Request other) {
        Map<String, List<String>> all = new TreeMap<>(options);
        all.putAll(other.options);
        return new Request(all, operands);
    }

    public Request without(Set<String> names) {
        return keeping(name -> !names.contains(name));
    }

    public Request keeping(Predicate<String> names) {
        Map<String, List<String>> kept = new TreeMap<>(options);
        kept.keySet().removeIf(names.negate());
        return new Request(kept, operands);
    }

    /** With other words in the place of its values and operands. */
    public Request replacing(UnaryOperator<String> change) {
        Map<String, List<String>> changed = new TreeMap<>();
        options.forEach(
                (name, values) -> changed.put(name, values.stream().map(change).toList()));
        return new Request(changed, operands.stream().map(change).toList());
    }

    /** As a command line that cannot be mistaken, even where a value begins with a minus: the options, then {@code --}, then the operands. */
    public List<String> words() {
        List<String> words = new ArrayList<>();
        options.forEach((name, values) -> {
            if (values.isEmpty()) words.add(name);
            values.forEach(value -> words.addAll(List.of(name, value)));
        });
        if (operands.stream().anyMatch(word -> word.startsWith("-"))) words.add("--");
        words.addAll(operands);
        return words;
    }

    /** Sets the annotated fields of an object. */
    public <T> T fill(T target) {
        if (OptionFields.of(target.getClass()).fill(target, this)) return target;
        try {
            new CommandLine(target)
                    .setExpandAtFiles(false)
                    .setAllowOptionsAsOptionParameters(true)
                    .parseArgs(words().toArray(new String[0]));
            return target;
        } catch (CommandLine.ParameterException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }

    /** The same in one spelling, so that two ways of asking for one job are equal. Options that have their {@code usual} values are left out. */
    public Request normalised(Request usual) {
        Map<String, List<String>> all = new TreeMap<>();
        options.forEach((name, values) -> {
            List<String> items = normalised(name, values);
            if (!usual.has(name) || !items.equals(normalised(name, usual.options.getOrDefault(name, List.of()))))
                all.put(name, items);
        });
        return new Request(all, operands);
    }

    private static List<String> normalised(String option, List<String> values) {
        if (option.equals("--level"))
            return values.stream()
                    .map(text -> Double.toString(Arguments.level(text)))
                    .toList();
        Stream<String> items = Arguments.list(values).stream()
                .map(text -> IDLE_BLANKS.matcher(text).replaceAll("$1"))
                .map(text -> NUMBER.matcher(text)
                        .replaceAll(number -> new BigDecimal(number.group())
                                .stripTrailingZeros()
                                .toString()));
        return (UNORDERED.contains(option) ? items.sorted() : items).toList();
    }
}
