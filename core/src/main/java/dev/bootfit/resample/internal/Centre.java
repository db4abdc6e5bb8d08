package dev.bootfit.resample.internal;

import dev.bootfit.fit.internal.Estimates;
import dev.bootfit.fit.internal.Fitted;
import dev.bootfit.fit.internal.Sample;
import dev.bootfit.lanes.Mapping;

/** A data set with its fit, about which replicates are drawn: the user's own, or in a nested run a replicate. */
public final class Centre {
    public final Sample sample;
    public final double[] parameters;

    /** The root of the parameters' covariance, for normalised residuals of unit variance. */
    public final double[][] root;

    public final double loss;

    public Centre(Sample sample, double[] parameters, double[][] root, double loss) {
        this.sample = sample;
        this.parameters = parameters;
        this.root = root;
        this.loss = loss;
    }

    public static Centre of(Fitted fitted) {
        return new Centre(
                fitted.design().observed, fitted.solution.values, fitted.solution.curvature.root, fitted.solution.loss);
    }

    /** A replicate that was fitted with its errors. */
    public static Centre of(Sample sample, Estimates estimates, int lane) {
        int p = estimates.values.length;
        double[][] root = new double[p][p];
        for (int i = 0; i < estimates.root.length; i++) root[i / p][i % p] = estimates.root[i][lane];
        return new Centre(sample, Mapping.lane(estimates.values, lane), root, estimates.loss[lane]);
    }
}
