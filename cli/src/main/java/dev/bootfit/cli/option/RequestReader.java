package dev.bootfit.cli.option;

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
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Reads a command line into a {@link Request}. Picocli alone would take {@code -V*x/(K+x)} for the option {@code -V}, and at a repeated option would
 * forget all those of its group that came before.
 */
public final class RequestReader {
    /** What an option with one hyphen would look like. Anything else has a sign that only a formula or a file's name has. */
    private static final Pattern LIKE_AN_OPTION = Pattern.compile("(?s)-[A-Za-z][\\w-]*(=.*)?");

    private final CommandSpec command;
    private final boolean takesFormulas;
    private final Map<String, List<String>> options = new HashMap<>();
    private final List<String> operands = new ArrayList<>();
    private final Set<String> overridden = new LinkedHashSet<>();

    /** {@code takesFormulas} is whether the operands are formulas, and not files. */
    public RequestReader(List<String> words, CommandSpec command, boolean takesFormulas) {
        this.command = command;
        this.takesFormulas = takesFormulas;
        Deque<String> rest = new ArrayDeque<>(words);
        while (!rest.isEmpty()) {
            String word = rest.remove();
            if (word.equals("--")) break;
            String[] parts = word.split("=", 2);
            OptionSpec option = command.optionsMap().get(parts[0]);
            if (option == null && isOperand(word)) operands.add(word);
            else if (option == null || option.arity().min() == 0)
                options.put(option == null || parts.length == 2 ? word : option.longestName(), List.of());
            else add(option, parts.length == 2 ? parts[1] : valueAfter(word, rest));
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

    private void add(OptionSpec option, String value) {
        List<String> values = options.computeIfAbsent(option.longestName(), unused -> new ArrayList<>());
        if (!option.isMultiValue() && !values.isEmpty() && !values.remove(0).equals(value))
            overridden.add(option.longestName());
        values.add(value);
    }

    /** Where a long option follows, the value has been forgotten: {@code --report --json} must not write a file of that name. */
    private String valueAfter(String option, Deque<String> rest) {
        String missing = "Missing required parameter for option '" + option + "'";
        if (rest.isEmpty()) throw new ParameterException(command.commandLine(), missing);
        String next = rest.remove();
        if (next.equals("--") || (next.startsWith("--") && command.optionsMap().containsKey(next.split("=", 2)[0])))
            throw new ParameterException(command.commandLine(), missing + ", before '" + next + "'");
        return next;
    }

    /** A bare word such as {@code -T} is a formula where formulas are taken, unless it is a long option that has lost a hyphen. */
    private boolean isOperand(String word) {
        if (word.startsWith("--")) return false;
        if (!LIKE_AN_OPTION.matcher(word).matches()) return true;
        if (!takesFormulas) return new File(word).exists();
        return !word.contains("=") && !command.optionsMap().containsKey("-" + word);
    }
}
