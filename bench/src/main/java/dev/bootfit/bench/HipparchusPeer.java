package dev.bootfit.bench;

import dev.bootfit.fit.Fit;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/** A workload as a careful Hipparchus user would write it: an analytic Jacobian, and a start at the fitted values. */
final class HipparchusPeer {
    private final Workload workload;
    private final double[] start;
    private final double[] x;
    private final double[] x2;
    private final double[] y;
    private final double[] fitted;
    private final double[] residuals;
    private final double sigma;
    private final SplittableRandom random = new SplittableRandom(1);
    private final LevenbergMarquardtOptimizer optimizer;

    HipparchusPeer(Workload workload) {
        this.workload = workload;
        Fit fit = workload.fit();
        start = workload.parameters().stream()
                .mapToDouble(name -> fit.estimate(name).value())
                .toArray();
        x = workload.data().x();
        x2 = workload.data().predictor("x2");
        y = workload.data().y();
        fitted = fit.fittedY();
        sigma = workload.data().sigmaY().orElseThrow()[0];
        // The mean leverage stands in for each point's own.
        residuals = Arrays.stream(fit.residuals())
                .map(r -> r * sigma * Math.sqrt((double) y.length / fit.degreesOfFreedom()))
                .toArray();
        optimizer = optimizer(y.length);
    }

    /** A step of 0.001 standard errors lowers χ², which is about the number of points, by 1e-6: the rule that bootfit stops by. */
    static LevenbergMarquardtOptimizer optimizer(int points) {
        return new LevenbergMarquardtOptimizer().withCostRelativeTolerance(1e-6 / points);
    }

    /** Draws one replicate and fits it. */
    double[] refit() {
        int n = y.length;
        double[] target = new double[n];
        double[] where = x;
        switch (workload.scheme()) {
            case "parametric" -> {
                for (int i = 0; i < n; i++) target[i] = fitted[i] + sigma * random.nextGaussian();
            }
            case "residuals" -> {
                for (int i = 0; i < n; i++) target[i] = fitted[i] + residuals[random.nextInt(n)];
            }
            default -> {
                where = new double[n];
                for (int i = 0; i < n; i++) {
                    int row = random.nextInt(n);
                    where[i] = x[row];
                    target[i] = y[row];
                }
            }
        }
        return fit(where, target, start);
    }

    /** All weights are equal, so none are passed. */
    double[] fit(double[] where, double[] target, double[] from) {
        return optimizer
                .optimize(new LeastSquaresBuilder()
                        .start(from)
                        .target(target)
                        .model(point -> evaluate(where, point.toArray()))
                        .maxEvaluations(1000)
                        .maxIterations(1000)
                        .build())
                .getPoint()
                .toArray();
    }

    private Pair<RealVector, RealMatrix> evaluate(double[] where, double[] parameters) {
        double[] values = new double[where.length];
        double[][] jacobian = new double[where.length][parameters.length];
        for (int i = 0; i < values.length; i++)
            values[i] = workload.curve().at(where[i], x2[i], parameters, jacobian[i]);
        return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
    }
}
