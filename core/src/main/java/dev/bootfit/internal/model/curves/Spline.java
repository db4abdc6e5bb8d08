package dev.bootfit.internal.model.curves;

import dev.bootfit.data.DataException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Whole;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.syntax.Functions;
import java.util.Arrays;
import java.util.List;

/** The not-a-knot cubic spline through a table (de Boor 1978), constant beyond its ends. Two points give a line, and three a parabola. Immutable. */
public final class Spline implements Whole.Family {
    /** The spline, or one of its derivatives. */
    private record Derivative(Spline family, int order) implements Whole {
        @Override
        public Node slope(Node use, List<Node> argumentSlopes) {
            return order == 3
                    ? Node.ZERO
                    : Node.call(new Derivative(family, order + 1), use.args()).times(argumentSlopes.get(0));
        }

        @Override
        public double apply(double[] arguments) {
            return family.at(arguments[0], order);
        }
    }

    private final double[] x, y;
    /** The coefficients of the first, second and third power in each piece. */
    private final double[] linear, square, cube;

    private final double piecesPerUnit;

    public Spline(double[] x, double[] y) {
        if (x.length < 2) throw new DataException("x", 0, "a table needs at least two rows; add another");
        for (int i = 1; i < x.length; i++)
            if (!(x[i] > x[i - 1]))
                throw new DataException(
                        "x",
                        i,
                        "a table must rise in x, but " + x[i] + " follows " + x[i - 1]
                                + "; sort its rows, and keep one for each x");
        this.x = x;
        this.y = y;
        int pieces = x.length - 1;
        piecesPerUnit = pieces / (x[pieces] - x[0]);
        double[] width = new double[pieces], chord = new double[pieces];
        Arrays.setAll(width, i -> x[i + 1] - x[i]);
        Arrays.setAll(chord, i -> (y[i + 1] - y[i]) / width[i]);
        linear = pieces > 2 ? slopes(width, chord) : slopesOfParabola(width, chord);
        square = new double[pieces];
        cube = new double[pieces];
        Arrays.setAll(square, i -> (3 * chord[i] - 2 * linear[i] - linear[i + 1]) / width[i]);
        Arrays.setAll(cube, i -> (linear[i] + linear[i + 1] - 2 * chord[i]) / width[i] / width[i]);
    }

    private static double[] slopesOfParabola(double[] width, double[] chord) {
        if (width.length == 1) return new double[] {chord[0], chord[0]};
        double bend = (chord[1] - chord[0]) / (width[0] + width[1]);
        return new double[] {chord[0] - bend * width[0], chord[0] + bend * width[0], chord[1] + bend * width[1]};
    }

    /** The slopes at the knots, from a system of three diagonals. */
    private static double[] slopes(double[] width, double[] chord) {
        int last = width.length;
        double[] below = new double[last + 1],
                middle = new double[last + 1],
                above = new double[last + 1],
                slope = new double[last + 1];
        for (int i = 1; i < last; i++) {
            below[i] = width[i];
            middle[i] = 2 * (width[i - 1] + width[i]);
            above[i] = width[i - 1];
            slope[i] = 3 * (width[i] * chord[i - 1] + width[i - 1] * chord[i]);
        }
        middle[0] = width[1];
        above[0] = width[0] + width[1];
        slope[0] = atEnd(width[0], width[1], chord[0], chord[1]);
        middle[last] = width[last - 2];
        below[last] = width[last - 1] + width[last - 2];
        slope[last] = atEnd(width[last - 1], width[last - 2], chord[last - 1], chord[last - 2]);
        for (int i = 1; i <= last; i++) {
            middle[i] -= below[i] / middle[i - 1] * above[i - 1];
            slope[i] -= below[i] / middle[i - 1] * slope[i - 1];
        }
        for (int i = last; i >= 0; i--) slope[i] = (slope[i] - (i < last ? above[i] * slope[i + 1] : 0)) / middle[i];
        return slope;
    }

    /** The right side that makes the outer two pieces one cubic. */
    private static double atEnd(double outer, double inner, double outerChord, double innerChord) {
        return ((3 * outer + 2 * inner) * inner * outerChord + outer * outer * innerChord) / (outer + inner);
    }

    /** As a formula calls it. */
    public Functions.Definition function() {
        return new Functions.Definition(1, 1, arguments -> Node.call(new Derivative(this, 0), arguments));
    }

    private double at(double place, int order) {
        int last = x.length - 1;
        if (!(place >= x[0] && place <= x[last]))
            return Double.isNaN(place) ? place : order > 0 ? 0 : y[place < x[0] ? 0 : last];
        // Most tables are evenly spaced.
        int i = Math.min(last - 1, (int) ((place - x[0]) * piecesPerUnit));
        if (place < x[i] || place > x[i + 1]) {
            int found = Arrays.binarySearch(x, place);
            i = Math.min(last - 1, found >= 0 ? found : -found - 2);
        }
        double way = place - x[i];
        return switch (order) {
            case 0 -> y[i] + way * (linear[i] + way * (square[i] + way * cube[i]));
            case 1 -> linear[i] + way * (2 * square[i] + 3 * way * cube[i]);
            case 2 -> 2 * square[i] + 6 * way * cube[i];
            default -> 6 * cube[i];
        };
    }

    @Override
    public Whole.Evaluator evaluator(Layout layout, List<Whole> wanted) {
        int[] orders = wanted.stream().mapToInt(one -> ((Derivative) one).order).toArray();
        int stride = layout.stride();
        return (arguments, results, lanes) -> {
            for (int r = 0; r < orders.length; r++)
                for (int row = 0; row < layout.points(); row++)
                    for (int cell = row * stride; cell < row * stride + lanes; cell++)
                        results[r][cell] = at(arguments[0][cell], orders[r]);
        };
    }
}
