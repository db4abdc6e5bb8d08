package dev.bootfit.internal.model.likelihood;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Design;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/** Counts, whose variance is the curve's own value. */
public enum PoissonLikelihood implements Likelihood {
    POISSON;

    /** With fewer counts in all, a replicate may have none, and then any curve falls to zero. */
    private static final double FEW = 12;

    /** Above this mean, the two-thirds power of a count is as good as normal. */
    private static final double LARGE = 40;

    @Override
    public Criterion criterion(Design design) {
        Node f = design.curve.value;
        Node y = design.y;
        Criterion pearson = Criterion.weighted(design, f.sqrt().reciprocal());
        Node deviance =
                f.minus(y).plus(y.times(y.select(y, Node.ONE).over(f).log())).times(2);
        return walled(
                design,
                new Criterion(pearson.residual(), pearson.jacobian(), deviance, true, design.curve.x(), null),
                1);
    }

    /** The criterion with a {@link CountWall} at empty bins, if the curve could reach zero. */
    public static Criterion walled(Design design, Criterion plain, double share) {
        Node f = design.curve.value;
        return keepsItsSign(f, design) && Arrays.stream(design.observed.y).sum() >= FEW
                ? plain
                : CountWall.under(design, design.y, f, 1, share, plain);
    }

    /** Whether a curve is a product of exponentials and of factors that are the same at every point, and so cannot touch zero at some points only. */
    private static boolean keepsItsSign(Node f, Design design) {
        if (f.op() == Op.EXP || !f.dependsOn(design.curve.predictors)) return true;
        return (f.op() == Op.MUL || f.op() == Op.DIV)
                && f.args().stream().allMatch(factor -> keepsItsSign(factor, design));
    }

    @Override
    public NoiseShape shape() {
        return NoiseShape.POISSON;
    }

    @Override
    public Uncertainties noise(Design design, double[] means) {
        int measured = design.measured();
        return new Uncertainties(
                null,
                IntStream.range(0, means.length)
                        .mapToDouble(i -> i < measured ? Math.sqrt(Math.max(0, means[i])) : design.stated.sy(i))
                        .toArray(),
                null);
    }

    @Override
    public double skewness(double mean, double trials, double ofNoise) {
        return mean > 1e-6 ? 1 / Math.sqrt(mean) : 0;
    }

    /** The randomised quantile residuals of Dunn and Smyth (1996). The counts themselves are the seed. */
    @Override
    public Optional<double[]> normalScores(double[] counts, double[] means, double[] trials) {
        Xoshiro random = new Xoshiro(Arrays.hashCode(counts));
        double[] scores = new double[means.length];
        for (int i = 0; i < scores.length; i++) scores[i] = score(counts[i], means[i], random.uniform());
        return Optional.of(scores);
    }

    private static double score(double count, double mean, double uniform) {
        if (!(mean > 1e-12)) return Distributions.normalQuantile(uniform);
        if (mean > LARGE) {
            double root = StrictMath.cbrt(Math.max(0, count + uniform - 0.5) / mean);
            return 1.5 * (root * root - 1) * Math.sqrt(mean) + 1 / (6 * Math.sqrt(mean));
        }
        double below = count < 1 ? 0 : Gamma.regularizedGammaQ(count, mean);
        double share = below + uniform * (Gamma.regularizedGammaQ(count + 1, mean) - below);
        return Distributions.normalQuantile(Math.max(1e-15, Math.min(1 - 1e-15, share)));
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }
}
