package dev.bootfit.internal.model.noise;

import dev.bootfit.internal.engine.support.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the residuals of a linear model say of q and φ: scenarios on a grid, weighted by the restricted likelihood and their priors: flat for q, and the reference prior for φ.
 * The noise is σ·exp(q·z) times a stationary AR(1) series, where z is given for each point. Immutable.
 */
public final class NoisePosterior {
    /** How many standard errors the grids reach from the best values. */
    private static final double REACH = 4;

    private static final int POWERS = 9;
    private static final int CORRELATIONS = 21;

    /** exp(q·z) may span this many e-folds; normal equations cannot bear more. */
    private static final double WIDEST = 13;

    /**
     * One form of the noise.
     *
     * @param sigma exp(q·z) at each point
     * @param explained the residual along each whitened column in turn; the last entry is the root of what is left */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    public record Scenario(double q, double phi, double weight, double[] sigma, double[] explained) {
        public double sumOfSquares() {
            return explained[explained.length - 1] * explained[explained.length - 1];
        }
    }

    public final List<Scenario> scenarios = new ArrayList<>();
    public final int dof;
    private final boolean @Nullable [] linked;

    /** The columns are the jacobian and then the residual. Without {@code z} q is 0, and without {@code linked} φ is. */
    public NoisePosterior(double[][] columns, double @Nullable [] z, boolean @Nullable [] linked) {
        this.linked = linked;
        int n = columns[0].length;
        dof = n - columns.length + 1;
        double[] centred = z == null ? new double[n] : Doubles.centred(z);
        List<Scenario> all = new ArrayList<>();
        for (double q : z == null ? new double[1] : powers(columns, centred)) {
            double[] sigma = sigma(centred, q);
            LagSums sums = new LagSums(over(columns, sigma), linked);
            double[] grid = linked == null ? new double[1] : correlations(sums);
            for (double u : grid) {
                double phi = StrictMath.tanh(u);
                double[][] factor = sums.factor(phi);
                double width = grid.length == 1 ? 1 : (grid[1] - grid[0]) * StrictMath.pow(1 - phi * phi, 0.5);
                all.add(new Scenario(
                        q,
                        phi,
                        StrictMath.log(width) - sums.deviance(factor, phi) / 2,
                        sigma,
                        factor[factor.length - 1]));
            }
        }
        double best = all.stream().mapToDouble(Scenario::weight).max().orElseThrow();
        all.removeIf(scenario -> !(scenario.weight > best - 12));
        double total = all.stream()
                .mapToDouble(scenario -> StrictMath.exp(scenario.weight - best))
                .sum();
        for (Scenario one : all)
            scenarios.add(
                    new Scenario(one.q, one.phi, StrictMath.exp(one.weight - best) / total, one.sigma, one.explained));
    }

    private double[] powers(double[][] columns, double[] z) {
        double phi = linked == null
                ? 0
                : StrictMath.tanh(
                        new LagSums(columns, linked).bestCorrelation(0, 0.05).place());
        Minimum best = bestPower(columns, z, linked, phi);
        double most = mostPower(z);
        double place = Math.max(-most, Math.min(most, best.place()));
        double reach = (REACH - 1) * (best.bend() > 0 ? Math.sqrt(2 / best.bend()) : most);
        return midpoints(Math.max(-most, place - reach), Math.min(most, place + reach), POWERS);
    }

    private static double[] correlations(LagSums sums) {
        Minimum best = sums.bestCorrelation(0, 0.05);
        double most = sums.farthest;
        double place = best.place();
        double reach = REACH * (best.bend() > 0 ? Math.sqrt(2 / best.bend()) : most);
        return midpoints(Math.max(-most, place - reach), Math.min(most, place + 1.5 * reach), CORRELATIONS);
    }

    /** The best q at a given φ, for a z of mean 0, with the deviance there. */
    public static Minimum bestPower(double[][] columns, double[] z, boolean @Nullable [] linked, double phi) {
        double most = mostPower(z);
        return Minimum.near(
                q -> (linked == null
                                ? LagSums.weighted(columns, z, q)
                                : new LagSums(over(columns, sigma(z, q)), linked))
                        .deviance(phi),
                0,
                1 / Math.sqrt(2 * Doubles.dot(z, z)),
                -most,
                most,
                0.01);
    }

    private static double mostPower(double[] z) {
        int[] ends = Doubles.extremes(z);
        return WIDEST / (z[ends[1]] - z[ends[0]]);
    }

    private static double[] sigma(double[] z, double q) {
        double[] sigma = new double[z.length];
        for (int i = 0; i < z.length; i++) sigma[i] = q == 0 ? 1 : StrictMath.exp(q * z[i]);
        return sigma;
    }

    public static double[][] over(double[][] columns, double[] sigma) {
        double[][] scaled = new double[columns.length][sigma.length];
        for (int a = 0; a < columns.length; a++)
            for (int i = 0; i < sigma.length; i++) scaled[a][i] = columns[a][i] / sigma[i];
        return scaled;
    }

    private static double[] midpoints(double from, double to, int count) {
        double[] points = new double[count];
        for (int i = 0; i < count; i++) points[i] = from + (to - from) * (i + 0.5) / count;
        return points;
    }

    /** The variance of Σ aᵢ·noiseᵢ in a scenario, over σ². */
    public double variance(double[] a, Scenario scenario) {
        double carried = 0;
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            double term = a[i] * scenario.sigma[i];
            carried = linked != null && linked[i] ? term + scenario.phi * carried : term;
            sum += term * (2 * carried - term);
        }
        return sum;
    }

    public double mean(ToDoubleFunction<Scenario> figure) {
        double sum = 0;
        for (Scenario scenario : scenarios) sum += scenario.weight * figure.applyAsDouble(scenario);
        return sum;
    }

    public double sd(ToDoubleFunction<Scenario> figure) {
        double mean = mean(figure);
        return Math.sqrt(
                mean(scenario -> (figure.applyAsDouble(scenario) - mean) * (figure.applyAsDouble(scenario) - mean)));
    }
}
