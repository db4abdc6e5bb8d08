package dev.bootfit.internal.model.likelihood;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Design;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.special.Beta;

/** Successes out of a known number of trials. The curve is their mean: the trials times the probability. */
public enum BinomialLikelihood implements Likelihood {
    BINOMIAL;

    /** Above this variance, a count is as good as normal. */
    private static final double LARGE = 1e4;

    @Override
    public Criterion criterion(Design design) {
        Node trials = design.curve.predictors.get(design.curve.predictorNames.indexOf(Data.TRIALS));
        Node f = design.curve.value, y = design.y;
        Node failures = trials.minus(y), expected = trials.minus(f);
        Criterion pearson =
                Criterion.weighted(design, trials.over(f.times(expected)).sqrt());

        Node deviance = part(y, f).plus(part(failures, expected)).times(2);
        Criterion plain = new Criterion(pearson.residual(), pearson.jacobian(), deviance, true, design.curve.x(), null);
        return CountWall.under(design, failures, expected, -1, 1, CountWall.under(design, y, f, 1, 1, plain));
    }

    private static Node part(Node count, Node mean) {
        return count.times(count.select(count, Node.ONE).over(mean).log());
    }

    @Override
    public NoiseShape shape() {
        return NoiseShape.BINOMIAL;
    }

    @Override
    public Uncertainties noise(Design design, double[] means) {
        int measured = design.measured();
        double[] trials = design.trials();
        return new Uncertainties(
                null,
                IntStream.range(0, means.length)
                        .mapToDouble(i -> i < measured ? Math.sqrt(variance(means[i], trials[i])) : design.stated.sy(i))
                        .toArray(),
                null);
    }

    private static double variance(double mean, double trials) {
        return Math.max(0, mean * (1 - mean / trials));
    }

    @Override
    public double skewness(double mean, double trials, double ofNoise) {
        double variance = variance(mean, trials);
        return variance > 1e-6 ? (1 - 2 * mean / trials) / Math.sqrt(variance) : 0;
    }

    /** The randomised quantile residuals of Dunn and Smyth (1996). The counts themselves are the seed. */
    @Override
    public Optional<double[]> normalScores(double[] counts, double[] means, double[] trials) {
        Xoshiro random = new Xoshiro(Arrays.hashCode(counts));
        double[] scores = new double[means.length];
        for (int i = 0; i < scores.length; i++) scores[i] = score(counts[i], means[i], trials[i], random.uniform());
        return Optional.of(scores);
    }

    private static double score(double count, double mean, double trials, double uniform) {
        double variance = variance(mean, trials);
        if (!(variance > 1e-12)) return Distributions.normalQuantile(uniform);
        if (variance > LARGE) return (count + uniform - 0.5 - mean) / Math.sqrt(variance);
        double below = below(count, mean, trials);
        double share = below + uniform * (below(count + 1, mean, trials) - below);
        return Distributions.normalQuantile(Math.max(1e-15, Math.min(1 - 1e-15, share)));
    }

    /** The chance of fewer successes than this. */
    private static double below(double count, double mean, double trials) {
        return count < 1 ? 0 : count > trials ? 1 : Beta.regularizedBeta(1 - mean / trials, trials - count + 1, count);
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }
}
