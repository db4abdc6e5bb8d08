package dev.bootfit.internal.model.syntax;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.support.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a formula by recursive descent.
 *
 * <pre>
 * either  = both { "or" both }
 * both    = negated { "and" negated }
 * negated = "not" negated | sum { comparison sum }
 * sum     = product { ("+" | "-") product }
 * product = signed { ("*" | "/") signed }
 * signed  = ("+" | "-") signed | atom [ ("^" | "**") signed ]
 * atom    = number | name | "`" any name "`" | '"' label '"' | name "(" either { "," either } ")" | "(" either ")"
 * </pre>
 */
public final class Parser {
    public static final int MOST_CHARACTERS = 10_000;
    public static final int MOST_LEVELS = 200;
    private static final Pattern QUOTED = Pattern.compile("`[^`]*`|\"[^\"]*\"|'[^']*'");

    /** What Python, Java and JavaScript put before a function. */
    private static final Pattern MODULE =
            Pattern.compile("(?:np|numpy|math|Math|(?:(?:scipy|sp)\\.)?special)\\.(?=\\p{L})");

    /** Before an operator, "not" is an ordinary name. */
    private static final Pattern NOT = Pattern.compile("not(?:\\s*[(`\"']|\\s+[\\p{L}\\p{N}_.])");

    /** Stands between a column and a label in the name of their comparison. */
    public static final String LABEL = "==\"";

    private static final Pattern NUMBER = Pattern.compile("([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?");

    /** Makes the exception for a fault at a place in a text. */
    public interface Faults {
        InputException at(String text, int position, String problem);
    }

    private final String text;
    private final int end;
    private final Map<String, Functions.Definition> functions;
    private final Map<String, Node> inputs = new LinkedHashMap<>();
    private final Faults faults;
    private int at;
    private int depth;

    /** Where each name first stands, and each operation that can be undefined. */
    private final Map<Node, Integer> places = new LinkedHashMap<>();

    /** The labels that have been read and not yet compared. */
    private final Map<Node, String> labels = new LinkedHashMap<>();

    private final Map<String, Integer> uses = new HashMap<>();

    private Parser(String text, int from, int to, Map<String, Functions.Definition> functions, Faults faults) {
        this.faults = faults;
        this.text = text;
        this.at = from;
        this.end = to;
        this.functions = functions;
    }

    public static Expression parse(String text, Faults faults) {
        return parse(text, 0, text.length(), Functions.STANDARD, faults);
    }

    /** Reads a part of a text, so that a fault is shown in the whole. */
    public static Expression parse(
            String text, int from, int to, Map<String, Functions.Definition> functions, Faults faults) {
        if (text.length() > MOST_CHARACTERS) {
            throw faults.at(text, MOST_CHARACTERS, "a formula may have at most " + MOST_CHARACTERS + " characters");
        }
        Parser parser = new Parser(text, from, to, functions, faults);
        Node root = parser.either();
        if (parser.skipSpace()) throw parser.unexpected();
        if (!parser.labels.isEmpty())
            throw parser.fault(
                    Node.at(parser.places, parser.labels.keySet().iterator().next()),
                    "a label in quotes can only be compared with a column, by == or !=");
        return new Expression(
                text.substring(from, to).strip(),
                root,
                List.copyOf(parser.inputs.keySet()),
                List.copyOf(parser.inputs.values()),
                parser.places);
    }

    /** The place of the first {@code =}, or else of R's {@code ~}, that is outside quotes and no part of a comparison, or −1. */
    public static int equalsSign(String text) {
        String bare = unquoted(text).replaceAll("[<>!=]=", "  ");
        return bare.contains("=") ? bare.indexOf('=') : bare.indexOf('~');
    }

    /** The text with blanks in the place of all that stands in quotes or backquotes. */
    public static String unquoted(String text) {
        return QUOTED.matcher(text)
                .replaceAll(quoted -> " ".repeat(quoted.group().length()));
    }

    private Node either() {
        Node any = both();
        while (takeWord("or")) any = Conditions.or(any, both());
        return any;
    }

    private Node both() {
        Node all = negated();
        while (takeWord("and")) all = Conditions.and(all, negated());
        return all;
    }

    /** A chain such as {@code 0 < x < 1} holds where every link does. */
    private Node negated() {
        int negations = 0;
        for (; skipSpace() && NOT.matcher(text).region(at, end).lookingAt(); at += "not".length()) negations++;
        Node left = sum();
        Node all = null;
        for (String how = comparison(); how != null; how = comparison()) {
            Node right = sum();
            Node link = labels.containsKey(left)
                    ? hasLabel(right, how, left)
                    : labels.containsKey(right) ? hasLabel(left, how, right) : Conditions.compare(left, how, right);
            all = all == null ? link : Conditions.and(all, link);
            left = right;
        }
        Node result = all == null ? left : all;
        for (int i = 0; i < negations; i++) result = Conditions.not(result);
        return result;
    }

    private @Nullable String comparison() {
        for (String how : Conditions.COMPARISONS) if (take(how)) return how;
        return null;
    }

    /** The column holds no numbers, so the comparison takes its place among the names. */
    private Node hasLabel(Node column, String how, Node label) {
        String name = inputs.entrySet().stream()
                .filter(entry -> entry.getValue().equals(column))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        if (name == null || !List.of("==", "!=", "≠").contains(how)) return label;
        if (uses.merge(name, -1, Integer::sum) == 0) inputs.remove(name);
        Node has = input(name + LABEL + labels.remove(label) + '"', Node.at(places, column));
        places.remove(label);
        if (!inputs.containsKey(name)) places.remove(column);
        return how.equals("==") ? has : Conditions.not(has);
    }

    private Node placed(int position, Node node) {
        places.putIfAbsent(node, position);
        return node;
    }

    private boolean takeWord(String word) {
        if (!skipSpace() || (at + word.length() < end && continuesName(text.charAt(at + word.length())))) return false;
        return take(word);
    }

    private Node sum() {
        Node sum = product();
        while (true) {
            if (take("+")) sum = sum.plus(product());
            else if (take("-") || take("−")) sum = sum.minus(product());
            else return sum;
        }
    }

    private Node product() {
        Node product = signed();
        while (true) {
            if (take("*") || take(".*") || take("·") || take("×")) product = product.times(signed());
            else if (take("/") || take("./")) product = placed(at - 1, product.over(signed()));
            else return product;
        }
    }

    private Node signed() {
        if (depth++ > MOST_LEVELS) throw fault(at, "a formula may be nested at most " + MOST_LEVELS + " levels deep");
        Node result;
        if (take("-") || take("−")) {
            result = signed().negate();
        } else if (take("+")) {
            result = signed();
        } else {
            result = atom();
            if (take("²")) result = result.squared();
            else if (take("³")) result = result.squared().times(result);
            else if (take("^") || take("**") || take(".^")) result = placed(at - 1, Node.of(Op.POW, result, signed()));
        }
        depth--;
        return result;
    }

    private Node atom() {
        if (!skipSpace()) throw fault(at, "the formula ends where a number, a name or '(' should follow");
        int start = at;
        if (take("(")) {
            Node inner = either();
            close(start);
            return inner;
        }
        if (take("`")) {
            int closing = text.indexOf('`', at);
            if (closing < 0 || closing >= end) throw fault(start, "this backquote is never closed");
            at = closing + 1;
            return input(text.substring(start + 1, closing), start);
        }
        if (take("\"") || take("'")) {
            int closing = text.indexOf(text.charAt(start), at);
            if (closing < 0 || closing >= end) throw fault(start, "this quote is never closed");
            at = closing + 1;
            Node label = placed(start, Node.input());
            labels.put(label, text.substring(start + 1, closing));
            return label;
        }
        Matcher number = NUMBER.matcher(text).region(at, end);
        if (number.lookingAt()) {
            at = number.end();
            double value = Double.parseDouble(number.group());
            if (Double.isInfinite(value)) throw fault(start, "this number is too large");
            return Node.of(value);
        }
        if (!startsName(text.charAt(at)))
            throw fault(at, "expected a number, a name or '(' but found '" + text.charAt(at) + "'");
        Matcher module = MODULE.matcher(text).region(at, end);
        int first = module.lookingAt() ? module.end() : at;
        at = first;
        while (at < end && continuesName(text.charAt(at))) at++;
        String name = text.substring(first, at);
        if (first > start && name.equalsIgnoreCase("e")) return Node.of(Math.E);
        if (first > start && name.equals("PI")) return Node.of(Math.PI);
        if (take("(")) return placed(start, call(name, start));
        return name.equals("pi") || name.equals("π") ? Node.of(Math.PI) : input(name, start);
    }

    private Node input(String name, int position) {
        uses.merge(name, 1, Integer::sum);
        return placed(position, inputs.computeIfAbsent(name, unused -> Node.input()));
    }

    private Node call(String name, int start) {
        int opening = at - 1;
        Functions.Definition function = functions.get(name);
        if (function != null && at - start > name.length() + 1 && name.equals("sinc") && text.startsWith("n", start))
            throw fault(start, "NumPy's sinc(x) is sinc(pi*x) here, since sinc is sin(x)/x; write that");
        if (function == null) {
            if (name.equals("I"))
                throw fault(
                        start,
                        "unknown function 'I'; write each term with its parameter, as in a + b*x^2, or to multiply, I*(...)");
            throw fault(
                    start,
                    "unknown function '" + name + "'; "
                            + (name.length() == 1
                                    ? "to multiply, write " + name + "*(...)"
                                    : Spelling.hint(name, functions.keySet())));
        }
        List<Node> args = new ArrayList<>();
        do {
            args.add(either());
        } while (take(","));
        close(opening);
        if (args.size() < function.least() || args.size() > function.most()) {
            throw fault(
                    start,
                    name + " takes " + (function.most() == Integer.MAX_VALUE ? "at least " : "") + function.least()
                            + (function.most() == function.least() + 1 ? " or " + function.most() : "")
                            + (function.most() == 1 ? " argument" : " arguments") + ", not " + args.size());
        }
        return function.graph().apply(args);
    }

    private void close(int opening) {
        if (!take(")")) throw at == end ? fault(opening, "this '(' is never closed") : unexpected();
    }

    private InputException unexpected() {
        char found = text.charAt(at);
        if (found == '=') return fault(at, "unexpected '='; to compare, write ==");
        if (found == '&' || found == '|') return fault(at, "unexpected '" + found + "'; join conditions by and or or");
        if (found == '[')
            return fault(
                    at,
                    "unexpected '['; a function takes round brackets, as in exp(x), and a parameter a plain name, as in p0");
        if (found == ')') return fault(at, "this ')' closes nothing");
        if (found == '(' || found == '`' || continuesName(found)) {
            return fault(at, "an operator is missing here; to multiply, write '*'");
        }
        return fault(at, "unexpected '" + found + "'" + (found == ',' ? "; decimals take a point" : ""));
    }

    public static boolean startsName(char c) {
        return Character.isLetter(c) || c == '_';
    }

    public static boolean continuesName(char c) {
        return startsName(c) || Character.isDigit(c);
    }

    private boolean take(String token) {
        if (!skipSpace() || at + token.length() > end || !text.startsWith(token, at)) return false;
        at += token.length();
        return true;
    }

    /** Whether anything is left. */
    private boolean skipSpace() {
        while (at < end && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) at++;
        return at < end;
    }

    private InputException fault(int position, String problem) {
        return faults.at(text, position, problem);
    }
}
