package dev.bootfit.internal.refit;

import dev.bootfit.internal.problem.Sample;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.sweep.Mapping;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A data set with its fit, about which replicates are drawn: the user's own, or in a nested run a replicate. */
public final class Centre {
    public final Sample sample;

    /** Every quantity. */
    public final double[] estimates;

    public final double[] parameters;

    /** The root of the parameters' covariance, for normalised residuals of unit variance. */
    public final double[][] root;

    public final double loss;

    /** The estimated parameters of the noise. */
    public final double[] noise;

    /** What has been worked out about it, kept for the other quantities and threads that will ask. */
    public final Map<Object, Object> known = new ConcurrentHashMap<>(2);

    public Centre(
            Sample sample, double[] estimates, double[] parameters, double[][] root, double loss, double[] noise) {
        this.noise = noise;
        this.sample = sample;
        this.estimates = estimates;
        this.parameters = parameters;
        this.root = root;
        this.loss = loss;
    }

    public static Centre of(SolvedProblem fitted) {
        return fitted.centre();
    }

    /** A replicate that was fitted with its errors. */
    public static Centre of(Sample sample, double[][] quantities, LaneFits fits, int lane) {
        int p = fits.values.length;
        double[][] root = new double[p][p];
        for (int i = 0; i < fits.root.length; i++) root[i / p][i % p] = fits.root[i][lane];
        return new Centre(
                sample,
                Mapping.lane(quantities, lane),
                Mapping.lane(fits.values, lane),
                root,
                fits.loss[lane],
                Mapping.lane(fits.noise, lane));
    }
}
