package dev.bootfit.internal.solve.newton;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import java.util.ArrayList;
import java.util.List;

/** The linear fit of a residual to some columns, as graphs of their sums of products. It is L·D·Lᵀ, written out. */
final class SummedFit {
    /** A pivot that has lost this much to cancellation marks the lane as too ill-conditioned. */
    private static final double LEAST_PIVOT = 1e-10;

    /** Those of the columns, whose product is their determinant, and then the sum of squares that is left. */
    final List<Node> pivots = new ArrayList<>();

    final List<Node> coefficients;

    /** The sum of squares that the columns explain; NaN where they are nearly dependent. */
    final Node explained;

    /** The sums are a lower triangle, row by row, and its last row is the residual's. */
    SummedFit(List<Node> sums, int columns) {
        Node[][] lower = new Node[columns + 1][columns];
        Node[] scaled = new Node[columns];
        Node[] inverses = new Node[columns];
        Node margin = Node.ONE;
        Node sum = Node.ZERO;
        for (int i = 0, at = 0; i <= columns; i++, at++) {
            Node pivot = sums.get(at + i);
            for (int j = 0; j < i; j++, at++) {
                scaled[j] = sums.get(at);
                for (int k = 0; k < j; k++) scaled[j] = scaled[j].minus(scaled[k].times(lower[j][k]));
                lower[i][j] = scaled[j].times(inverses[j]);
                pivot = pivot.minus(scaled[j].times(lower[i][j]));
                if (i == columns) sum = sum.plus(scaled[j].times(lower[i][j]));
            }
            pivots.add(pivot);
            if (i == columns) break;
            inverses[i] = pivot.reciprocal();
            margin = Node.of(Op.MIN, margin, pivot.minus(sums.get(at).times(LEAST_PIVOT)));
        }
        Node[] solution = lower[columns];
        for (int i = columns - 1; i >= 0; i--)
            for (int k = i + 1; k < columns; k++) solution[i] = solution[i].minus(lower[k][i].times(solution[k]));
        coefficients = List.of(solution);
        explained = margin.select(sum, Node.of(Double.NaN));
    }

    /** The sums that so many columns need, with the residual. */
    static int sums(int columns) {
        return (columns + 1) * (columns + 2) / 2;
    }

    Node sumOfSquares() {
        return pivots.get(pivots.size() - 1);
    }
}
