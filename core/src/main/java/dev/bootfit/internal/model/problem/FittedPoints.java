package dev.bootfit.internal.model.problem;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.Uncertainties;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The points on the curve that a data set's points are taken to measure. It serves one thread. */
public final class FittedPoints {
    public final double[] x;
    public final double[] y;

    /** The curve's slope there, if x has errors. */
    public final double[] slope;

    /** The normalised residuals, if the jacobian is wanted. */
    public final double[] residuals;

    private final Design design;
    private double[] parameters = new double[0];

    /** What the rules give for sx and sy at these points; empty without rules. */
    private final double[][] ruled;

    private final ProblemSweep pass;
    private final double[][] jacobian;

    private final double[][] columns;

    public FittedPoints(Problem problem, boolean withJacobian) {
        this(problem, withJacobian, new double[0][]);
    }

    /** Those of another problem on as many points, written over the arrays of these. */
    public FittedPoints overwrittenBy(Problem problem) {
        return new FittedPoints(problem, true, columns);
    }

    private FittedPoints(Problem problem, boolean withJacobian, double[][] lent) {
        Curve curve = problem.curve();
        Map<Node, Node> moved = problem.criterion().fittedX().equals(curve.x())
                ? Map.of()
                : Map.of(curve.x(), problem.criterion().fittedX());
        List<Node> graphs = new ArrayList<>(List.of(problem.criterion().fittedX(), curve.value.substitute(moved)));
        boolean withSlope = problem.design().stated.sx != null;
        if (withSlope) graphs.add(curve.slope().substitute(moved));
        design = problem.design();
        int firstRule = graphs.size();
        if (design.noise.hasRule()) {
            for (Node sigma : List.of(design.sx, design.sy))
                graphs.add(sigma.substitute(Map.of(design.y, curve.value))
                        .substitute(moved)
                        .abs());
        }
        int firstColumn = graphs.size();
        if (withJacobian) graphs.addAll(problem.criterion().columns());
        pass = new ProblemSweep(
                problem,
                Layout.along(problem.design().size()),
                Block.Varying.NOTHING,
                true,
                b -> graphs.forEach(b::output));
        columns = new double[graphs.size()][];
        Arrays.setAll(
                columns,
                i -> i < lent.length ? lent[i] : new double[problem.design().size()]);
        for (int i = 0; i < columns.length; i++) pass.sweep.into(i, columns[i]);
        ruled = Arrays.copyOfRange(columns, firstRule, firstColumn);
        x = columns[0];
        y = columns[1];
        slope = withSlope ? columns[2] : new double[0];
        residuals = withJacobian ? columns[firstColumn] : new double[0];
        jacobian = Arrays.copyOfRange(columns, withJacobian ? firstColumn + 1 : firstColumn, columns.length);
    }

    public FittedPoints at(Sample sample, double[] parameters) {
        pass.base(sample);
        pass.run(parameters, 1);
        this.parameters = parameters;
        return this;
    }

    /** Those at which it was last evaluated. */
    public double[] parameters() {
        return parameters;
    }

    /** The noise of points that lie on the curve. Where a rule is undefined there, the observed point's uncertainty stands in. */
    public Uncertainties noise() {
        Uncertainties stated = design.stated;
        return ruled.length == 0
                ? stated
                : new Uncertainties(defined(ruled[0], stated.sx), defined(ruled[1], stated.sy), stated.rho);
    }

    private static double @Nullable [] defined(double[] values, double @Nullable [] stated) {
        return stated == null
                ? null
                : IntStream.range(0, values.length)
                        .mapToDouble(i -> Double.isFinite(values[i]) ? values[i] : stated[i])
                        .toArray();
    }

    /** Puts in an array the jacobian along one column of the covariance root. */
    public double[] direction(int column, double[][] root, double[] direction) {
        Arrays.fill(direction, 0);
        for (int j = 0; j < jacobian.length; j++) Doubles.addMultiple(direction, root[j][column], jacobian[j]);
        return direction;
    }

    /** A point's jacobian along one column of the covariance root. */
    private double whitened(int point, int column, double[][] root) {
        double sum = 0;
        for (int j = 0; j < jacobian.length; j++) sum += jacobian[j][point] * root[j][column];
        return sum;
    }

    /** The diagonal of the hat matrix. */
    public double leverage(int point, double[][] root) {
        double sum = 0;
        for (int k = 0; k < root[0].length; k++) sum += whitened(point, k, root) * whitened(point, k, root);
        return sum;
    }

    /** The change in a quantity with this gradient when each point in turn moves by one standard deviation. */
    public void influence(double[] gradient, double[][] root, double[] out) {
        Arrays.fill(out, 0);
        for (int k = 0; k < root[0].length; k++) {
            double along = CovarianceRoot.of(root).along(gradient, k);
            for (int i = 0; i < out.length; i++) out[i] += along * whitened(i, k, root);
        }
    }
}
