package dev.bootfit.cli.command;

import dev.bootfit.cli.option.Arguments;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Tells a value that begins with a minus, such as {@code -V*x/(K+x)} or {@code -ln(T)}, from an option. Picocli takes the first
 * for {@code -V} and the second for an unknown option, so such a command line is put into an order that it cannot mistake: the
 * options with their values, then {@code --}, then the operands. Options that a later one overrides are taken out first.
 */
public final class MinusSigns implements IParameterPreprocessor {
    private static final String END_OF_OPTIONS = "--";

    /** What an option with one hyphen would look like. Anything else has a sign that only a formula or a file's name has. */
    private static final Pattern LIKE_AN_OPTION = Pattern.compile("(?s)-[A-Za-z][\\w-]*(=.*)?");

    private MinusSigns() {}

    public static CommandLine readIn(CommandLine command) {
        command.getCommandSpec().preprocessor(new MinusSigns());
        return command;
    }

    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    public boolean preprocess(Stack<String> words, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
        List<String> typed = new ArrayList<>(words);
        Collections.reverse(typed);
        List<String> given = Arguments.withoutOverridden(typed, command);
        replace(words, given);
        List<String> ordered = new ArrayList<>();
        List<String> operands = new ArrayList<>();
        List<String> values = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            String word = given.get(i);
            if (word.equals(END_OF_OPTIONS)) {
                operands.addAll(given.subList(i + 1, given.size()));
                break;
            }
            OptionSpec option = command.optionsMap().get(nameOf(word));
            (option == null && isOperand(word, command) ? operands : ordered).add(word);
            if (option == null || option.arity().min() == 0) continue;
            if (word.contains("=")) values.add(word.substring(word.indexOf('=') + 1));
            else {
                String value = valueAfter(given, i++, command);
                values.add(value);
                ordered.add(value);
            }
        }
        values.addAll(operands);
        if (values.stream().noneMatch(value -> value.matches("(?s)-.+"))) return false;
        ordered.add(END_OF_OPTIONS);
        ordered.addAll(operands);
        replace(words, ordered);
        command.parser().allowOptionsAsOptionParameters(true);
        return false;
    }

    /** The first word is the top of the stack, which is its end. */
    private static void replace(List<String> stack, List<String> words) {
        stack.clear();
        stack.addAll(words);
        Collections.reverse(stack);
    }

    private static String nameOf(String word) {
        return word.split("=", 2)[0];
    }

    /** Where a long option follows, the value has been forgotten: {@code --report --json} must not write a file of that name. */
    private static String valueAfter(List<String> words, int at, CommandSpec command) {
        String missing = "Missing required parameter for option '" + words.get(at) + "'";
        if (at + 1 == words.size()) throw new ParameterException(command.commandLine(), missing);
        String next = words.get(at + 1);
        if (next.equals(END_OF_OPTIONS)
                || (next.startsWith("--") && command.optionsMap().containsKey(nameOf(next))))
            throw new ParameterException(command.commandLine(), missing + ", before '" + next + "'");
        return next;
    }

    /** A bare word such as {@code -T} is a formula where formulas are taken, unless it is a long option that has lost a hyphen. */
    private static boolean isOperand(String word, CommandSpec command) {
        if (word.startsWith("--")) return false;
        if (!LIKE_AN_OPTION.matcher(word).matches()) return true;
        if (!(command.userObject() instanceof PropagateCommand)) return new File(word).exists();
        return !word.contains("=") && !command.optionsMap().containsKey("-" + word);
    }
}
