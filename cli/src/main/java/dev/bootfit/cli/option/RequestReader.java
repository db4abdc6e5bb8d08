package dev.bootfit.cli.option;

import dev.bootfit.data.InputException;
import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads a command line into a {@link Request}. Picocli alone would take {@code -V*x/(K+x)} for the option {@code -V}, and at a repeated option would
 * forget all those of its group that came before.
 */
public final class RequestReader {
    /** What an option with one hyphen would look like. Anything else has a sign that only a formula or a file's name has. */
    private static final Pattern LIKE_AN_OPTION = Pattern.compile("(?s)-[A-Za-z][\\w-]*(=.*)?");

    /** The switches that picocli adds to every command, by each of their names. */
    private static final Map<String, String> HELP =
            Map.of("-h", "--help", "--help", "--help", "-V", "--version", "--version", "--version");

    private final OptionFields command;
    private final boolean takesFormulas;
    private final Map<String, List<String>> options = new HashMap<>();
    private final List<String> operands = new ArrayList<>();
    private final Set<String> overridden = new LinkedHashSet<>();

    /**
     * @param command the class whose fields are the options
     * @param takesFormulas whether the operands are formulas, and not files
     * @throws InputException if an option lacks its value
     */
    public RequestReader(List<String> words, Class<?> command, boolean takesFormulas) {
        this.command = OptionFields.of(command);
        this.takesFormulas = takesFormulas;
        Deque<String> rest = new ArrayDeque<>(words);
        while (!rest.isEmpty()) {
            String word = rest.remove();
            if (word.equals("--")) break;
            String[] parts = word.split("=", 2);
            OptionFields.Slot option = this.command.named(parts[0]);
            if (!isOption(parts[0]) && isOperand(word)) operands.add(word);
            else if (option == null || option.isSwitch()) options.put(HELP.getOrDefault(word, word), List.of());
            else add(parts[0], option.isList(), parts.length == 2 ? parts[1] : valueAfter(word, rest));
        }
        operands.addAll(rest);
    }

    public Request request() {
        return new Request(options, operands);
    }

    /** A warning for each option that takes one value and was given different ones. The last is kept, so that a script can override its own. */
    public List<String> warnings() {
        return overridden.stream()
                .map(name -> name + " takes one value, so only the last, '"
                        + options.getOrDefault(name, List.of()).get(0) + "', is used; give it once")
                .toList();
    }

    private boolean isOption(String word) {
        return command.named(word) != null || HELP.containsKey(word);
    }

    private void add(String option, boolean isList, String value) {
        List<String> values = options.computeIfAbsent(option, unused -> new ArrayList<>());
        if (!isList && !values.isEmpty() && !values.remove(0).equals(value)) overridden.add(option);
        values.add(value);
    }

    /** Where a long option follows, the value has been forgotten: {@code --report --json} must not write a file of that name. */
    private String valueAfter(String option, Deque<String> rest) {
        String missing = "Missing required parameter for option '" + option + "'";
        if (rest.isEmpty()) throw new InputException(missing);
        String next = rest.remove();
        if (next.equals("--") || (next.startsWith("--") && isOption(next.split("=", 2)[0])))
            throw new InputException(missing + ", before '" + next + "'");
        return next;
    }

    /** A bare word such as {@code -T} is a formula where formulas are taken, unless it is a long option that has lost a hyphen. */
    private boolean isOperand(String word) {
        if (word.startsWith("--")) return false;
        if (!LIKE_AN_OPTION.matcher(word).matches()) return true;
        if (!takesFormulas) return new File(word).exists();
        return !word.contains("=") && !isOption("-" + word);
    }
}
