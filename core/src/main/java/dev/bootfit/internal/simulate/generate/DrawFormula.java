package dev.bootfit.internal.simulate.generate;

import dev.bootfit.data.InputException;
import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Functions;
import dev.bootfit.internal.model.syntax.Parser;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A formula of a column or a true value, which may hold draws. Immutable. */
final class DrawFormula {
    /** What a call does that is no plain function of one cell. */
    enum Kind {
        DRAW,
        /** A series along the rows, of unit variance. */
        SERIES,
        /** The first row's value, in every row. */
        ONCE,
        /** The value of the first row that has the same label. */
        PER
    }

    /** A call, for which {@code stand} stands in the graph. The law is normal unless it is a draw. */
    record Call(Node stand, Kind kind, Law law, List<Node> arguments) {
        /** 1 where the arguments are possible. */
        Node allowed() {
            return kind == Kind.DRAW
                    ? law.allows(arguments)
                    : kind == Kind.SERIES
                            ? Node.ONE.minus(arguments.get(0).abs()).select(Node.ONE, Node.ZERO)
                            : Node.ONE;
        }

        String needs() {
            return kind == Kind.SERIES
                    ? "ar1(phi) needs -1 < phi < 1"
                    : law + "(" + law.arguments + ") needs " + law.needs();
        }
    }

    final String name;
    final boolean isTruth;
    final Expression expression;

    /** Inner ones come first. */
    final List<Call> calls = new ArrayList<>();

    DrawFormula(String name, boolean isTruth, String text) {
        this.name = name;
        this.isTruth = isTruth;
        Map<String, Functions.Definition> functions = new LinkedHashMap<>(Functions.STANDARD);
        for (Law law : Law.values()) {
            // The gamma function takes one argument, and the gamma distribution two.
            Functions.Definition plain = Functions.STANDARD.get(law.toString());
            functions.put(
                    law.toString(),
                    new Functions.Definition(
                            plain == null ? law.leastArguments() : plain.least(),
                            law.argumentNames().size(),
                            given -> plain != null && given.size() <= plain.most()
                                    ? plain.graph().apply(given)
                                    : call(Kind.DRAW, law, law.completed(given))));
        }
        functions.put("ar1", new Functions.Definition(1, 1, given -> call(Kind.SERIES, Law.NORMAL, given)));
        functions.put("once", new Functions.Definition(1, 1, given -> call(Kind.ONCE, Law.NORMAL, given)));
        functions.put("per", new Functions.Definition(2, 2, given -> call(Kind.PER, Law.NORMAL, given)));
        try {
            expression = Parser.parse(text, 0, text.length(), functions, FormulaException::new);
        } catch (InputException e) {
            throw fault(String.valueOf(e.getMessage()));
        }
    }

    private Node call(Kind kind, Law law, List<Node> arguments) {
        calls.add(new Call(Node.input(), kind, law, List.copyOf(arguments)));
        return calls.get(calls.size() - 1).stand;
    }

    /** The key of its streams. It rests on the name alone, so that other columns, and other values of the arguments, leave its random numbers as they are. */
    long key(long seed) {
        long key = Xoshiro.child(seed, -20);
        for (int i = 0; i < name.length(); i++) key = Xoshiro.child(key, name.charAt(i));
        return key;
    }

    /** The names that a graph of this formula rests on, also through calls. Those within {@code once} are left out. */
    Set<String> rowwiseNames(Node graph) {
        Set<String> found = new LinkedHashSet<>();
        for (String used : expression.names()) if (graph.dependsOn(List.of(expression.input(used)))) found.add(used);
        for (Call call : calls)
            if (call.kind != Kind.ONCE && graph.dependsOn(List.of(call.stand)))
                call.arguments.forEach(argument -> found.addAll(rowwiseNames(argument)));
        return found;
    }

    /** Whether it draws anew in each row. */
    boolean drawsByRow() {
        return calls.stream()
                .anyMatch(call -> call.kind != Kind.ONCE && expression.root().dependsOn(List.of(call.stand)));
    }

    InputException fault(String problem) {
        return new InputException(Note.of(
                "bad-input",
                new Note.Term(
                        "definition",
                        (isTruth ? "truth." : "generate.") + name,
                        (isTruth ? "the true value " : "the column ") + name),
                ": " + problem));
    }

    /** The same at the place of a name or a call. */
    InputException fault(Node at, String problem) {
        return fault(String.valueOf(
                new FormulaException(expression.text(), expression.places().getOrDefault(at, 0), problem)
                        .getMessage()));
    }
}
