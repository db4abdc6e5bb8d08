package dev.bootfit.internal.model.binding;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.model.syntax.Parser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes out the models that have names, and sums of them such as {@code gaussian:3 + line}. */
public final class NamedModels {
    private static final int HIGHEST_DEGREE = 50;
    private static final int MOST_COPIES = 60;
    private static final Pattern TERM = Pattern.compile("([A-Za-z][A-Za-z_-]*)(?:\\s*:\\s*(\\S*))?");
    private static final Pattern PARAMETER = Pattern.compile("\\b(?!x\\b|pi\\b)[A-Za-z_]\\w*+(?!\\()");

    /**
     * A model written out.
     *
     * @param quoted the formulas of the quantities that people quote, by name
     * @param whole whether all its terms have names, so that x is its only predictor
     * @param takesDoses whether x is a dose, and so cannot be negative
     */
    public record Written(String formula, Map<String, String> quoted, boolean whole, boolean takesDoses) {}

    private NamedModels() {}

    /** Empty for an ordinary formula. Beside terms that have no name, only a peak or a name with a count is taken for a model. */
    public static Optional<Written> write(String text) {
        List<String> terms = terms(text);
        boolean whole = terms.stream().allMatch(NamedModels::isNamed);
        if (!whole) checkSpelling(terms);
        List<Component> parts = new ArrayList<>();
        List<String> rest = new ArrayList<>();
        for (String term : terms) {
            if (whole
                    || (isNamed(term)
                            && (term.contains(":") || components(term).get(0).isPeak())))
                parts.addAll(components(term));
            else rest.add(term);
        }
        if (parts.isEmpty()) return Optional.empty();
        boolean alone = terms.size() == 1 && !text.contains(":");
        Map<String, String> quoted = new LinkedHashMap<>();
        List<String> written = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            Component part = parts.get(i);
            String number = alone ? "" : number(parts, i);
            UnaryOperator<String> numbered =
                    formula -> PARAMETER.matcher(formula).replaceAll("$0" + number);
            written.add(numbered.apply(part.shape()) + (alone && part.offset() ? " + offset" : ""));
            for (String quantity : part.quoted())
                quoted.put(numbered.apply(quantity.split("=", 2)[0]), numbered.apply(quantity.split("=", 2)[1]));
        }
        written.addAll(rest);
        return Optional.of(new Written(
                String.join(" + ", written), quoted, whole, parts.stream().anyMatch(Component::takesDoses)));
    }

    /** Peaks are numbered first, and always. Another part is numbered only if it shares a name with a third. */
    private static String number(List<Component> parts, int index) {
        IntPredicate needsOne = i -> parts.get(i).isPeak()
                || IntStream.range(0, parts.size())
                        .anyMatch(other -> other != i
                                && !parts.get(other).isPeak()
                                && !Collections.disjoint(parameters(parts.get(i)), parameters(parts.get(other))));
        List<Integer> order = IntStream.range(0, parts.size())
                .filter(needsOne)
                .boxed()
                .sorted(Comparator.comparing(i -> !parts.get(i).isPeak()))
                .toList();
        return order.contains(index) ? Integer.toString(order.indexOf(index) + 1) : "";
    }

    private static List<String> parameters(Component part) {
        return PARAMETER.matcher(part.shape()).results().map(MatchResult::group).toList();
    }

    private static List<String> terms(String text) {
        List<String> terms = new ArrayList<>();
        String bare = Parser.unquoted(text) + "+";
        for (int at = 0, from = 0, depth = 0; at < bare.length(); at++) {
            depth += bare.charAt(at) == '(' ? 1 : bare.charAt(at) == ')' ? -1 : 0;
            boolean inNumber = at > 1 && bare.substring(at - 2, at).matches("[0-9.][eE]");
            if (at < text.length() && (bare.charAt(at) != '+' || depth != 0 || inNumber)) continue;
            terms.add(text.substring(from, at).strip());
            from = at + 1;
        }
        return terms;
    }

    private static boolean isNamed(String term) {
        Matcher named = TERM.matcher(term);
        return named.matches()
                && (Component.KNOWN.containsKey(named.group(1))
                        || (named.group(1).equals("poly") && named.group(2) != null));
    }

    private static List<Component> components(String term) {
        String[] parts = term.split("\\s*:\\s*", 2);
        int count = parts.length == 1 ? 1 : parts[1].matches("[0-9]{1,2}") ? Integer.parseInt(parts[1]) : -1;
        if (parts[0].equals("poly")) return List.of(polynomial(count));
        if (count < 1 || count > MOST_COPIES)
            throw new InputException(
                    parts[0] + ":N needs a whole number N from 1 to " + MOST_COPIES + ", as in " + parts[0] + ":2");
        return Collections.nCopies(count, Objects.requireNonNull(Component.KNOWN.get(parts[0])));
    }

    private static Component polynomial(int degree) {
        if (degree < 0 || degree > HIGHEST_DEGREE)
            throw new InputException("poly:N needs a whole degree N from 0 to " + HIGHEST_DEGREE + ", as in poly:2");
        StringBuilder formula = new StringBuilder("c0");
        for (int power = 1; power <= degree; power++)
            formula.append(" + c").append(power).append(power == 1 ? "*x" : "*x^" + power);
        return new Component(formula.toString(), false, List.of());
    }

    /** Bare words alone would be fitted as constants, so one that is near the name of a model is a slip. */
    private static void checkSpelling(List<String> terms) {
        boolean bareWords = terms.stream().allMatch(term -> TERM.matcher(term).matches());
        for (String term : terms) {
            Matcher word = TERM.matcher(term);
            if (!word.matches() || isNamed(term)) continue;
            String hint = Spelling.hint(word.group(1), Component.KNOWN.keySet());
            boolean suspect = bareWords
                    && word.group(1).length() >= 4
                    && hint.startsWith("did")
                    && (terms.size() == 1 || terms.stream().allMatch(other -> other.length() >= 3));
            if (suspect || word.group(2) != null)
                throw new InputException("there is no model named '" + word.group(1) + "'; " + hint);
        }
    }

    /** The same dose response with its top above its bottom, so that the sign of {@code hill} tells whether it rises. Other solutions stay as they are. */
    public static double[] upright(ModelSpec spec, List<String> names, double[] values) {
        List<String> three = List.of("top", "bottom", "hill");
        if (!spec.named
                || !names.containsAll(three)
                || three.stream()
                        .anyMatch(name -> spec.starts.containsKey(name)
                                || spec.bounds.containsKey(name)
                                || spec.constraints.containsKey(name))) return values;
        int top = names.indexOf("top");
        int bottom = names.indexOf("bottom");
        double[] turned = values.clone();
        turned[top] = values[bottom];
        turned[bottom] = values[top];
        turned[names.indexOf("hill")] *= -1;
        return values[top] < values[bottom] ? turned : values;
    }
}
