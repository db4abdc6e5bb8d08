package dev.bootfit.internal.model.curves;

import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Functions;
import dev.bootfit.internal.model.syntax.Parser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text of a model with one response, and the named parts and equations that this needs. */
public final class Script {
    private final String text;
    private final List<Statement> statements;
    private final Statement response;

    /** The text must be one of the {@link #formulas} of a model. */
    public Script(String text) {
        this.text = text;
        statements = Statement.all(text);
        if (statements.isEmpty()) throw new FormulaException(text, text.length(), "the formula is empty");
        response = statements.get(statements.size() - 1);
    }

    /** For each response of a model, a text that holds the definitions that it needs, and then the response. */
    public static List<String> formulas(String text) {
        List<Statement> all = Statement.all(text);
        if (all.size() < 2 && all.stream().allMatch(one -> one.kind() == Statement.Kind.RESPONSE))
            return List.of(all.isEmpty() ? text : text.substring(0, all.get(0).to()));
        List<Statement> responses = ofKind(all, Statement.Kind.RESPONSE);
        if (responses.isEmpty()) {
            List<Statement> equations = ofKind(all, Statement.Kind.EQUATION);
            if (equations.size() == 1)
                return formulas(text + "; " + equations.get(0).name());
            throw new FormulaException(
                    text,
                    text.length(),
                    "nothing says what was measured; end with each column and its formula, as in '; COLUMN = "
                            + all.get(0).name() + "'");
        }
        Set<Statement> used = needed(text, all, responses);
        for (Statement one : all)
            if (!used.contains(one))
                throw new FormulaException(
                        text, one.from(), "no response uses " + one.name() + "; check its spelling, or remove it");
        return responses.stream()
                .map(one -> {
                    Set<Statement> own = needed(text, all, List.of(one));
                    return joined(all.stream().filter(other -> !other.equals(one) && own.contains(other))) + one.text();
                })
                .toList();
    }

    /** The statements of a model in one spelling. */
    public static String tidied(String text) {
        return Statement.all(text).stream().map(Statement::text).collect(Collectors.joining("; "));
    }

    private static String joined(Stream<Statement> some) {
        return some.map(one -> one.text() + "; ").distinct().collect(Collectors.joining());
    }

    private static List<Statement> ofKind(List<Statement> all, Statement.Kind kind) {
        return all.stream().filter(one -> one.kind() == kind).toList();
    }

    /** These statements, and all that they rest on. One species needs the whole system. */
    private static Set<Statement> needed(String text, List<Statement> all, List<Statement> roots) {
        Set<Statement> needed = new HashSet<>(roots);
        for (Deque<Statement> open = new ArrayDeque<>(roots); !open.isEmpty(); ) {
            Statement next = open.remove();
            Set<String> words = next.words(text);
            for (Statement one : all)
                if ((words.contains(one.name()) || (next.isOfSystem() && one.isOfSystem())) && needed.add(one))
                    open.add(one);
        }
        return needed;
    }

    /** All that comes before the response; mostly nothing. */
    public String definitions() {
        return joined(statements.stream().filter(one -> !one.equals(response)));
    }

    /** What stands right of the response's equals sign. */
    public String right() {
        return text.substring(response.right()).strip();
    }

    /** What stands left of it, unless that is nothing or only names the function. */
    public Optional<Expression> left() {
        int equals = response.right() - 1;
        if (equals < response.from()
                || text.substring(response.from(), equals).matches("\\s*[fy]\\s*\\(\\s*\\w+\\s*\\)\\s*"))
            return Optional.empty();
        Expression left = Parser.parse(text, response.from(), equals, Functions.STANDARD, FormulaException::new);
        if (left.names().size() != 1)
            throw new FormulaException(
                    text, response.from(), "the left side must name exactly one column, as in 'log(y) = a + b*x'");
        return Optional.of(left);
    }

    /** The right side, with every part written out and every species a function. */
    public Expression graph(Map<String, Functions.Definition> functions) {
        Map<Statement, Expression> read = new LinkedHashMap<>();
        for (Statement one : statements)
            read.put(one, Parser.parse(text, one.right(), one.to(), functions, FormulaException::new));
        Expression right = Objects.requireNonNull(read.get(response));
        if (statements.size() == 1) return right;
        checkDefinitions();
        Map<String, Node> inputs = new LinkedHashMap<>();
        for (Statement one : ofKind(statements, Statement.Kind.EQUATION)) inputs.putIfAbsent(one.at(), Node.input());
        read.values().forEach(one -> one.names().forEach(name -> inputs.putIfAbsent(name, Node.input())));
        statements.forEach(one -> inputs.remove(one.name()));
        Map<String, Node> known = new HashMap<>(inputs);
        if (statements.stream().anyMatch(Statement::isOfSystem)) known.putAll(species(read, inputs));
        return new Expression(
                right.text(),
                bound(response, read, known, new HashSet<>()),
                List.copyOf(inputs.keySet()),
                List.copyOf(inputs.values()));
    }

    private void checkDefinitions() {
        List<Statement> equations = ofKind(statements, Statement.Kind.EQUATION);
        List<Statement> starts = ofKind(statements, Statement.Kind.START);
        for (Statement one : statements) {
            for (Statement other : statements.subList(0, statements.indexOf(one)))
                if (other.name().equals(one.name())
                        && (other.kind() == one.kind() || !one.isOfSystem() || !other.isOfSystem()))
                    throw fault(one, one.name() + " is defined twice; keep one, or rename the other");
            if (one.name().equals("x") || one.name().equals("pi"))
                throw fault(one, one.name() + " has a meaning already; choose another name");
        }
        for (Statement equation : equations) {
            if (!equation.at().equals(equations.get(0).at()))
                throw fault(
                        equation,
                        "all equations need one variable; write d"
                                + equations.get(0).at() + " here too");
            if (starts.stream().noneMatch(start -> start.name().equals(equation.name())))
                throw fault(
                        equation,
                        equation.name() + " has no starting value; add one, as in '" + equation.name()
                                + "(0) = 0', or '" + equation.name() + "(0) = " + equation.name() + "0' to fit it");
        }
        for (Statement start : starts) {
            if (equations.stream().noneMatch(equation -> equation.name().equals(start.name())))
                throw fault(start, start.name() + " has a starting value but no equation; add one, or remove this");
            if (Double.parseDouble(start.at())
                    != Double.parseDouble(starts.get(0).at()))
                throw fault(
                        start,
                        "all species must start at one place; write " + start.name() + "("
                                + starts.get(0).at() + ")");
        }
    }

    /** Each species as a function of the variable, and of the other names that the system uses. */
    private Map<String, Node> species(Map<Statement, Expression> read, Map<String, Node> inputs) {
        List<Statement> equations = ofKind(statements, Statement.Kind.EQUATION);
        Map<String, Node> known = new HashMap<>(inputs);
        List<Node> states = Node.inputs(equations.size());
        for (int i = 0; i < states.size(); i++) known.put(equations.get(i).name(), states.get(i));
        List<Node> rates = new ArrayList<>(), starts = new ArrayList<>();
        double origin = 0;
        for (Statement equation : equations) {
            rates.add(bound(equation, read, known, new HashSet<>()));
            for (Statement start : ofKind(statements, Statement.Kind.START)) {
                if (!start.name().equals(equation.name())) continue;
                starts.add(bound(start, read, known, new HashSet<>()));
                origin = Double.parseDouble(start.at());
                if (starts.get(starts.size() - 1).dependsOn(states))
                    throw fault(start, "a starting value cannot use a species; use the parameter that it starts from");
            }
        }
        Map<String, Node> arguments = new LinkedHashMap<>();
        arguments.put(
                equations.get(0).at(),
                Objects.requireNonNull(inputs.get(equations.get(0).at())));
        inputs.forEach((name, input) -> {
            if (Stream.concat(rates.stream(), starts.stream()).anyMatch(graph -> graph.dependsOn(List.of(input))))
                arguments.put(name, input);
        });
        Set<Statement> system = needed(text, statements, equations);
        Equations all = new Equations(
                joined(statements.stream().filter(system::contains)),
                equations.stream().map(Statement::name).toList(),
                arguments,
                states,
                rates,
                starts,
                origin);
        return all.species(all.arguments);
    }

    /** The graph of a right side. {@code open} holds the parts that are being written out. */
    private Node bound(Statement one, Map<Statement, Expression> read, Map<String, Node> known, Set<Statement> open) {
        if (!open.add(one)) throw fault(one, one.name() + " is defined by itself; write it with other names");
        Expression formula = Objects.requireNonNull(read.get(one));
        for (Statement part : ofKind(statements, Statement.Kind.PART))
            if (formula.names().contains(part.name()) && !known.containsKey(part.name()))
                known.put(part.name(), bound(part, read, known, open));
        return formula.bind(name -> Objects.requireNonNull(known.get(name)));
    }

    private FormulaException fault(Statement at, String problem) {
        return new FormulaException(text, at.from(), problem);
    }
}
