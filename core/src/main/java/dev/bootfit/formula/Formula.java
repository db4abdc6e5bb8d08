package dev.bootfit.formula;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Parser;
import java.util.List;
import java.util.Map;

/**
 * An arithmetic expression of named numbers, such as {@code sqrt(y) + 0.01*y}. Immutable and thread-safe.
 *
 * <p>Powers are {@code ^} or {@code **}, {@code log} and {@code ln} are natural, and {@code -x^2} is {@code -(x^2)}.
 * A name with spaces or signs in it stands between backquotes.
 */
public final class Formula {
    private final Expression expression;

    private Formula(Expression expression) {
        this.expression = expression;
    }

    /**
     * Reads a formula.
     *
     * @throws FormulaException if it is not well formed
     */
    public static Formula parse(String text) {
        return new Formula(Parser.parse(text, FormulaException::new));
    }

    /** The names that it uses, in order of first use. */
    public List<String> names() {
        return expression.names();
    }

    /** Its value at each of {@code size} rows, given a column for every name. Where it is undefined, that is NaN. */
    public double[] evaluate(Map<String, double[]> columns, int size) {
        if (size < 0) throw new InputException("the number of rows cannot be negative; got " + size);
        double[] values = new double[size];
        if (size == 0) return values;
        Sweep sweep = new Sweep.Builder(Layout.along(size))
                .points(expression.inputs())
                .output(expression.root())
                .build();
        for (String name : names()) {
            double[] column = columns.get(name);
            if (column == null || column.length != size) {
                throw new InputException("'" + this + "' needs " + size + " values of " + name);
            }
            sweep.bind(expression.input(name), column);
        }
        sweep.into(0, values).run(1);
        return values;
    }

    /** The text that was read. */
    @Override
    public String toString() {
        return expression.text();
    }
}
