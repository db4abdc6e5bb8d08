package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.solve.careful.Solution;

/** The fits of a block of data sets, one to a lane. */
public final class LaneFits {
    /** A strip for each parameter. */
    public final double[][] values;

    public final double[] loss;
    public final Outcome[] outcomes;

    /** Entry (j, k) of the root of the covariance, in strip j·parameters + k; no strips if errors are not wanted. */
    public final double[][] root;

    /** A strip for each estimated parameter of the noise. */
    public final double[][] noise;

    public LaneFits(int parameters, int lanes, boolean withErrors) {
        this(parameters, 0, lanes, withErrors);
    }

    public LaneFits(int parameters, int noiseParameters, int lanes, boolean withErrors) {
        noise = new double[noiseParameters][lanes];
        values = new double[parameters][lanes];
        loss = new double[lanes];
        outcomes = new Outcome[lanes];
        root = new double[withErrors ? parameters * parameters : 0][lanes];
    }

    public void set(int lane, Solution solution) {
        for (int j = 0; j < values.length; j++) values[j][lane] = solution.values[j];
        for (int k = 0; k < Math.min(noise.length, solution.noise.length); k++) noise[k][lane] = solution.noise[k];
        loss[lane] = solution.loss;
        outcomes[lane] = solution.outcome;
        setRoot(lane, solution.curvature.root);
    }

    public double[][] rootOf(int lane) {
        int p = values.length;
        double[][] matrix = new double[p][p];
        for (int i = 0; i < root.length; i++) matrix[i / p][i % p] = root[i][lane];
        return matrix;
    }

    public void setRoot(int lane, double[][] matrix) {
        for (int i = 0; i < root.length; i++) {
            double[] row = matrix[i / values.length];
            root[i][lane] = i % values.length < row.length ? row[i % values.length] : 0;
        }
    }

    /** Copies one lane of other fits, without its errors. */
    public void take(LaneFits from, int lane) {
        take(lane, from, lane);
    }

    /** The same, from another lane. */
    public void take(int lane, LaneFits from, int other) {
        for (int j = 0; j < values.length; j++) values[j][lane] = from.values[j][other];
        for (int k = 0; k < noise.length; k++) noise[k][lane] = from.noise[k][other];
        loss[lane] = from.loss[other];
        outcomes[lane] = from.outcomes[other];
    }
}
