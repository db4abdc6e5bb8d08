package dev.bootfit.internal.syntax;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.graph.Op;
import dev.bootfit.internal.support.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a formula by recursive descent.
 *
 * <pre>
 * sum     = product { ("+" | "-") product }
 * product = signed { ("*" | "/") signed }
 * signed  = ("+" | "-") signed | atom [ ("^" | "**") signed ]
 * atom    = number | name | "`" any name "`" | name "(" sum { "," sum } ")" | "(" sum ")"
 * </pre>
 */
public final class Parser {
    public static final int MOST_CHARACTERS = 10_000;
    public static final int MOST_LEVELS = 200;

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
        Node root = parser.sum();
        if (parser.skipSpace()) throw parser.unexpected();
        return new Expression(
                text.substring(from, to).strip(),
                root,
                List.copyOf(parser.inputs.keySet()),
                List.copyOf(parser.inputs.values()));
    }

    /** The place of the first {@code =} outside backquotes, or −1. */
    public static int equalsSign(String text) {
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '`') quoted = !quoted;
            else if (text.charAt(i) == '=' && !quoted) return i;
        }
        return -1;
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
            if (take("*") || take("·") || take("×")) product = product.times(signed());
            else if (take("/")) product = product.over(signed());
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
            if (take("^") || take("**")) result = Node.of(Op.POW, result, signed());
        }
        depth--;
        return result;
    }

    private Node atom() {
        if (!skipSpace()) throw fault(at, "the formula ends where a number, a name or '(' should follow");
        int start = at;
        if (take("(")) {
            Node inner = sum();
            close(start);
            return inner;
        }
        if (take("`")) {
            int closing = text.indexOf('`', at);
            if (closing < 0 || closing >= end) throw fault(start, "this backquote is never closed");
            at = closing + 1;
            return input(text.substring(start + 1, closing));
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
        while (at < end && continuesName(text.charAt(at))) at++;
        String name = text.substring(start, at);
        if (take("(")) return call(name, start);
        return name.equals("pi") || name.equals("π") ? Node.of(Math.PI) : input(name);
    }

    private Node input(String name) {
        return inputs.computeIfAbsent(name, unused -> Node.input());
    }

    private Node call(String name, int start) {
        int opening = at - 1;
        Functions.Definition function = functions.get(name);
        if (function == null) {
            throw fault(
                    start,
                    "unknown function '" + name + "'; "
                            + (name.length() == 1
                                    ? "to multiply, write " + name + "*(...)"
                                    : Spelling.hint(name, functions.keySet())));
        }
        List<Node> args = new ArrayList<>();
        do {
            args.add(sum());
        } while (take(","));
        close(opening);
        if (args.size() < function.least() || args.size() > function.most()) {
            throw fault(
                    start,
                    name + " takes " + (function.most() > function.least() ? "at least " : "") + function.least()
                            + (function.least() == 1 ? " argument" : " arguments") + ", not " + args.size());
        }
        return function.graph().apply(args);
    }

    private void close(int opening) {
        if (!take(")")) throw at == end ? fault(opening, "this '(' is never closed") : unexpected();
    }

    private InputException unexpected() {
        char found = text.charAt(at);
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
