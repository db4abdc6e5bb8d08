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

    /** The stiffness of the wall. The curve sinks into it by about the reciprocal of this. */
    private static final double WALL = 1e6;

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

    /**
     * An empty bin adds {@code 2·share·f} to the loss, which pulls the curve down until it would be negative, and there the best fit may lie. A steep
     * wall below zero stands in for that edge, so that the solvers can rest on it and move along it.
     */
    public static Criterion walled(Design design, Criterion plain, double share) {
        Node f = design.curve.value;
        if (keepsItsSign(f, design) && Arrays.stream(design.observed.y).sum() >= FEW) return plain;
        double root = Math.sqrt(WALL);
        Node depth = Node.of(Op.MIN, f, Node.ZERO);
        Criterion wall = new Criterion(
                depth.times(WALL).plus(1).times(-1 / root),
                design.curve.gradient.stream().map(d -> d.times(share * root)).toList(),
                f.times(2).plus(depth.squared().times(WALL)).times(share),
                true,
                design.curve.x(),
                null);
        return Criterion.select(design.y.select(Node.ZERO, Node.of(1 / WALL).minus(f)), wall, plain);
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
    public double skewness(double mean, double ofNoise) {
        return mean > 1e-6 ? 1 / Math.sqrt(mean) : 0;
    }

    /** The randomised quantile residuals of Dunn and Smyth (1996). The counts themselves are the seed. */
    @Override
    public Optional<double[]> normalScores(double[] counts, double[] means) {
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
