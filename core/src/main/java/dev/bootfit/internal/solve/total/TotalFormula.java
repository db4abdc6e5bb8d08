package dev.bootfit.internal.solve.total;

import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Functions;
import dev.bootfit.internal.model.syntax.Parser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A formula such as {@code sum(y)/sum(x)}, read but not yet bound. Its statistics may stand inside one another. */
public final class TotalFormula {

    /** One use of a statistic, for which {@code stand} stands in the graph. The condition is 1 if none was given. */
    public record Call(Node stand, Statistic statistic, List<Node> arguments, Node condition) {}

    public final Expression expression;

    /** Inner ones come first. */
    public final List<Call> calls = new ArrayList<>();

    private final String whole;

    /** Reads a part of a text, so that a fault is shown in the whole. */
    public TotalFormula(String text, int from, int to) {
        whole = text;
        Map<String, Functions.Definition> functions = new LinkedHashMap<>(Functions.STANDARD);
        for (Statistic statistic : Statistic.values()) {
            int needed = statistic.arguments;
            functions.put(statistic.toString(), new Functions.Definition(needed, needed + 1, given -> {
                calls.add(new Call(
                        Node.input(),
                        statistic,
                        given.subList(0, needed),
                        given.size() > needed ? given.get(needed) : Node.ONE));
                return calls.get(calls.size() - 1).stand;
            }));
        }
        expression = Parser.parse(text, from, to, functions, FormulaException::new);
        for (Call call : calls) {
            double most = call.statistic.largestShare();
            Node share = call.arguments.get(call.arguments.size() - 1);
            if (!Double.isNaN(most) && !(share.isConstant() && share.value() >= 0 && share.value() <= most))
                throw fault(
                        call.stand, "the second argument of " + call.statistic + " must be a number from 0 to " + most);
        }
    }

    public TotalFormula(String text) {
        this(text, 0, text.length());
    }

    /** Whether a name stands anywhere outside the statistics. */
    public boolean isOutside(String name) {
        return expression.root().dependsOn(List.of(expression.input(name)));
    }

    /** A fault at the place of a name, a call or an operation. */
    public FormulaException fault(Node at, String problem) {
        return new FormulaException(
                whole,
                expression.places().getOrDefault(at, Math.max(0, whole.lastIndexOf(expression.text()))),
                problem);
    }
}
