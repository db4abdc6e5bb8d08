package dev.bootfit.internal.solve.careful;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/** The steps of the minimisers that are offered for comparison. The solver's loop halves each until it lowers the loss. */
final class StepRules {
    private final Residuals residuals;
    private final JacobianQr triangle;
    private final double[] values;
    private final double loss;
    private final double[] scales;
    private final int[] free;

    /** At {@code values}, where the jacobian's factor is {@code triangle}. */
    StepRules(Residuals residuals, JacobianQr triangle, double[] values, double loss, int[] free) {
        this.residuals = residuals;
        this.triangle = triangle;
        this.values = values;
        this.loss = loss;
        this.scales = triangle.scales();
        this.free = free;
    }

    double[] step(String minimiser, LinearStep steps) {
        return switch (minimiser) {
            case "newton" -> newton(steps);
            case "gradient" -> gradient();
            case "grid" -> grid();
            default -> steps.step(0);
        };
    }

    /** With the full Hessian, from differences of the exact gradient; Gauss–Newton where that is not positive. */
    private double[] newton(LinearStep steps) {
        double[][] hessian = new double[free.length][free.length];
        JacobianQr there = new JacobianQr(values.length, Integer.MAX_VALUE);
        double nudge = 1e-5 * Math.sqrt(loss);
        for (int a = 0; a < free.length; a++) {
            residuals.evaluate(moved(values, free[a], nudge / scales[free[a]]));
            residuals.factor(there);
            if (!there.isFinite()) return steps.step(0);
            for (int b = 0; b <= a; b++) {
                hessian[a][b] = (triangle.descent(free[b]) - there.descent(free[b])) / nudge / scales[free[b]];
                hessian[b][a] = hessian[a][b];
            }
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(hessian, false));
        if (!(Arrays.stream(eigen.getEigenvalues()).min().orElse(0) > 1e-9)) return steps.step(0);
        double[] scaled = eigen.getSolver()
                .solve(new ArrayRealVector(Arrays.stream(free)
                        .mapToDouble(j -> triangle.descent(j) / scales[j])
                        .toArray()))
                .toArray();
        double[] step = new double[values.length];
        for (int a = 0; a < free.length; a++) step[free[a]] = scaled[a] / scales[free[a]];
        return step;
    }

    /** Steepest descent in scaled parameters, as far as the linearised model falls. */
    private double[] gradient() {
        double[] step = new double[values.length];
        double slope = 0;
        for (int j : free) {
            step[j] = triangle.descent(j) / (scales[j] * scales[j]);
            slope += step[j] * triangle.descent(j);
        }
        double bend = Arrays.stream(triangle.r)
                .mapToDouble(row ->
                        Arrays.stream(free).mapToDouble(j -> row[j] * step[j]).sum())
                .map(v -> v * v)
                .sum();
        for (int j : free) step[j] *= slope / bend;
        return step;
    }

    /** One parameter at a time, each to the lowest point of a parabola through three values of the loss. */
    private double[] grid() {
        double[] point = values;
        double here = loss;
        for (int j : free) {
            double reach = 1e-3 * Math.sqrt(loss) / scales[j];
            double below = residuals.evaluate(moved(point, j, -reach));
            double above = residuals.evaluate(moved(point, j, reach));
            double bend = below + above - 2 * here;
            double shift = bend > 0 ? reach * (below - above) / (2 * bend) : Math.copySign(100 * reach, below - above);
            for (int halving = 0; halving < 20; halving++, shift /= 2) {
                double there = residuals.evaluate(moved(point, j, shift));
                if (!(there < here)) continue;
                point = moved(point, j, shift);
                here = there;
                break;
            }
        }
        double[] end = point;
        return IntStream.range(0, values.length)
                .mapToDouble(j -> end[j] - values[j])
                .toArray();
    }

    private static double[] moved(double[] point, int j, double by) {
        double[] moved = point.clone();
        moved[j] += by;
        return moved;
    }
}
