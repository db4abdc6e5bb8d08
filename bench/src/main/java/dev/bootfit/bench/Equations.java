package dev.bootfit.bench;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Resampling;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/** Refits of a Java model that integrates an equation, beside a Hipparchus loop. Both call the same function, and take forward differences of it. */
final class Equations {
    private static final double[] TIMES =
            IntStream.rangeClosed(1, 24).mapToDouble(i -> i / 2.0).toArray();
    private static final double[] TRUTH = {10, 2, 4};
    private static final double SIGMA = 0.05;
    private static final int REFITS = 1000, STEPS = 20;

    private Equations() {}

    /** Saturating elimination, y' = −V·y/(K + y), by Runge and Kutta's fourth-order rule. The parameters are the dose, V and K. */
    private static double[] eliminate(double[] times, double[] p) {
        double[] values = new double[times.length];
        double y = p[0];
        for (int i = 0; i < times.length; i++) {
            double h = (times[i] - (i == 0 ? 0 : times[i - 1])) / STEPS;
            for (int step = 0; step < STEPS; step++) {
                double a = rate(y, p), b = rate(y + h * a / 2, p), c = rate(y + h * b / 2, p);
                y += h * (a + 2 * b + 2 * c + rate(y + h * c, p)) / 6;
            }
            values[i] = y;
        }
        return values;
    }

    private static double rate(double y, double[] p) {
        return -p[1] * y / (p[2] + y);
    }

    private static Pair<RealVector, RealMatrix> withDifferences(RealVector point) {
        double[] values = eliminate(TIMES, point.toArray());
        double[][] jacobian = new double[TIMES.length][TRUTH.length];
        for (int j = 0; j < TRUTH.length; j++) {
            double[] moved = point.toArray();
            double step = 1e-6 * moved[j];
            moved[j] += step;
            double[] there = eliminate(TIMES, moved);
            for (int i = 0; i < there.length; i++) jacobian[i][j] = (there[i] - values[i]) / step;
        }
        return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
    }

    /** The spread of K. */
    private static double peer(int refits) {
        double[] curve = eliminate(TIMES, TRUTH);
        SplittableRandom random = new SplittableRandom(1);
        LevenbergMarquardtOptimizer optimizer = HipparchusPeer.optimizer(TIMES.length);
        double[] found = new double[refits];
        for (int r = 0; r < refits; r++)
            found[r] = optimizer
                    .optimize(new LeastSquaresBuilder()
                            .start(TRUTH)
                            .target(Arrays.stream(curve)
                                    .map(y -> random.nextGaussian(y, SIGMA))
                                    .toArray())
                            .model(Equations::withDifferences)
                            .maxEvaluations(1000)
                            .maxIterations(1000)
                            .build())
                    .getPoint()
                    .getEntry(2);
        double mean = Arrays.stream(found).average().orElseThrow();
        return Math.sqrt(Arrays.stream(found).map(k -> (k - mean) * (k - mean)).sum() / (refits - 1));
    }

    /** Whether the two spreads agree. */
    static boolean print(double effort) {
        Fit fit = Model.ofCurve(List.of("dose", "V", "K"), Equations::eliminate)
                .withStart("dose", 9)
                .withStart("V", 1)
                .withStart("K", 3)
                .fit(Data.of(TIMES, eliminate(TIMES, TRUTH)).withSigmaY(SIGMA));
        Resampling refits = Resampling.parametric().replicates(REFITS).threads(1);
        double[] spreads = new double[2];
        Stopwatch watch = new Stopwatch(effort);
        double ours = watch.rate(
                REFITS,
                () -> spreads[0] = fit.simulate(refits).distribution("K").sd());
        double theirs = watch.rate(REFITS, () -> spreads[1] = peer(REFITS));
        System.out.println("| refits a second | Hipparchus | ratio |\n|---|---|---|\n| " + PeerTable.round(ours) + " | "
                + PeerTable.round(theirs) + " | " + PeerTable.round(ours / theirs) + " |");
        return Math.abs(spreads[0] / spreads[1] - 1) < 4 / Math.sqrt(REFITS);
    }
}
