package dev.bootfit.internal.solve.refit;

import dev.bootfit.internal.model.problem.Sample;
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
}
