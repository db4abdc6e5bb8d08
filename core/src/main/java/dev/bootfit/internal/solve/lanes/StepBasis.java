package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Strips;
import dev.bootfit.internal.model.problem.CovarianceRoot;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.solve.careful.Restraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The directions in which lanes step: the free parameters themselves or, where normal equations would lose too many
 * digits, combinations of them that the central fit shows to be uncorrelated.
 */
public final class StepBasis {
    private static final double MOST_CONDITION = 1e3;

    /** The parameter of each direction; empty if they are combinations. */
    final int[] parameters;

    public final int size;

    private final double[][] matrix;

    private StepBasis(int[] parameters, double[][] matrix, int size) {
        this.parameters = parameters;
        this.matrix = matrix;
        this.size = size;
    }

    public static StepBasis plain(Curve curve, Restraint restraint) {
        int[] free = IntStream.range(0, curve.size())
                .filter(j -> !restraint.held().contains(j))
                .toArray();
        double[][] matrix = new double[curve.size()][free.length];
        for (int k = 0; k < free.length; k++) matrix[free[k]][k] = 1;
        return new StepBasis(free, matrix, free.length);
    }

    public static StepBasis about(CovarianceRoot centre, Curve curve, Restraint restraint) {
        if (centre.condition < MOST_CONDITION || centre.isSingular()) return plain(curve, restraint);
        return new StepBasis(new int[0], centre.root, centre.root[0].length);
    }

    /** Derivatives along the directions, from those by the parameters. */
    public List<Node> project(List<Node> gradient) {
        List<Node> projected = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            Node sum = Node.ZERO;
            for (int j = 0; j < matrix.length; j++)
                sum = sum.plus(gradient.get(j).times(matrix[j][k]));
            projected.add(sum);
        }
        return projected;
    }

    /** The change of one parameter under these steps. */
    public Node change(int parameter, List<Node> steps) {
        Node sum = Node.ZERO;
        for (int k = 0; k < size; k++) sum = sum.plus(steps.get(k).times(matrix[parameter][k]));
        return sum;
    }

    /** Adds to a strip the change of one parameter under these steps. */
    void addChange(int parameter, double[][] steps, double[] strip, int n) {
        for (int k = 0; k < size; k++)
            if (matrix[parameter][k] != 0) Strips.fma(steps[k], matrix[parameter][k], strip, strip, n);
    }

    /** Writes the derivative along one direction, from strips of those by the parameters. */
    void project(int direction, IntFunction<double[]> gradient, double[] strip, int n) {
        Arrays.fill(strip, 0, n, 0);
        for (int j = 0; j < matrix.length; j++)
            if (matrix[j][direction] != 0) Strips.fma(gradient.apply(j), matrix[j][direction], strip, strip, n);
    }

    /** The products that a point adds to JᵀJ, with those that turn its derivatives into these directions. */
    int productsPerPoint() {
        return size * (size + 1) / 2 + (parameters.length == 0 ? size * matrix.length : 0);
    }
}
