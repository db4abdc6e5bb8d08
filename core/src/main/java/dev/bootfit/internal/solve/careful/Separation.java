package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** Successes and failures that a curve can part perfectly, so that the likelihood has no maximum at finite parameters. */
public final class Separation {
    public static final Note NOTE = Note.of(
            "separated",
            "the data are separated: the curve can part successes from failures perfectly, so a steeper one always fits better and there is no finite estimate. Add rows with mixed outcomes, or fix, bound or constrain the slope");

    /** A row whose other outcome is expected less often than this has been fitted perfectly. */
    private static final double CERTAIN = 1e-4;

    private Separation() {}

    /** Whether the rows that are left in doubt are too few to fix the parameters. A mean below zero is at an edge that finite parameters reach. */
    public static boolean holds(Design design, Solution reached) {
        Curve curve = design.curve;
        List<Node> graphs = new ArrayList<>(curve.gradient);
        graphs.add(curve.value);
        double[][] columns = Problem.unweighted(design).evaluate(graphs, design.observed, reached.values);
        double[] means = columns[curve.size()], y = design.observed.y, trials = design.trials();
        int measured = design.measured();
        int[] doubtful = IntStream.range(0, y.length)
                .filter(i -> {
                    double other = y[i] == 0 ? means[i] : y[i] == trials[i] ? trials[i] - means[i] : 1;
                    return i >= measured || !(other >= 0 && other < CERTAIN);
                })
                .toArray();
        if (doubtful.length == y.length || Double.isNaN(reached.loss)) return false;
        double[][] free = IntStream.range(0, curve.size())
                .filter(j -> reached.values[j] > curve.lower[j] && reached.values[j] < curve.upper[j])
                .mapToObj(j -> columns[j])
                .toArray(double[][]::new);
        return rank(free, doubtful) < free.length;
    }

    private static int rank(double[][] columns, int[] rows) {
        double[][] units = Arrays.stream(columns)
                .map(column -> Doubles.pick(column, rows))
                .filter(column -> Doubles.norm(column) > 0 && Double.isFinite(Doubles.norm(column)))
                .map(column -> new ArrayRealVector(column).unitVector().toArray())
                .toArray(double[][]::new);
        if (units.length == 0) return 0;
        return (int) Arrays.stream(
                        new SingularValueDecomposition(new Array2DRowRealMatrix(units, false)).getSingularValues())
                .filter(size -> size > 1e-9)
                .count();
    }
}
