package dev.bootfit.internal.model.noise;

import dev.bootfit.internal.engine.support.Doubles;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * One step of the noise parameters towards their restricted maximum likelihood (Patterson and Thompson 1971), with the curve taken as linear
 * and its values as fixed. The parameters are q, φ, two places for the figures of a named noise, and then the logarithm of each set's σ.
 */
public final class NoiseStep {
    public static final int Q = 0;
    public static final int PHI = 1;
    public static final int NAMED = 2;
    public static final int FIRST_SET = 4;
    public static final double LEAST_POWER = -4;
    public static final double MOST_POWER = 4;

    private final NoiseSpec spec;
    private final double[][] columns;
    private final double[] logLevel;
    private final int[] sets;
    private final boolean[] linked;
    private final int dof;

    /* By point: its share of the sum of squares, which is near 1 − leverage if σ is right there, and its leverage. */
    private final double[] squares;
    private final double[] leverages;

    /** The columns are the jacobian and then the residual, over each point's present σ. */
    public NoiseStep(NoiseSpec spec, double[][] columns, double[] logLevel, int[] sets, boolean[] linked) {
        this.spec = spec;
        this.columns = columns;
        this.logLevel = logLevel;
        this.sets = sets;
        this.linked = linked;
        dof = sets.length - columns.length + 1;
        squares = new double[sets.length];
        leverages = new double[sets.length];
    }

    /** Each point follows the one before, unless it starts a series. */
    public static boolean[] links(int[] series) {
        boolean[] linked = new boolean[series.length];
        for (int i = 1; i < series.length; i++) linked[i] = series[i] == series[i - 1];
        return linked;
    }

    /** Improves the parameters in place, using up the columns. Returns how far they moved, in squared standard errors. */
    public double improve(double[] noise) {
        LagSums sums = new LagSums(columns, spec.has(NoiseTerm.AR1) ? linked : null);
        double moved = 0;
        if (spec.has(NoiseTerm.AR1)) {
            double phi = StrictMath.tanh(sums.bestCorrelation(noise[PHI], 1e-5).place());
            moved = dof * (phi - noise[PHI]) * (phi - noise[PHI]) / (1 - phi * phi);
            noise[PHI] = phi;
        }
        if (!hasSpread()) return moved;
        apportion(sums.factor(noise[PHI]), series -> weighted(series, noise[PHI]));
        return moved + rescale(noise);
    }

    /** The same for q and the sets alone, under another correlation. */
    public double improve(double[] noise, Correlation correlation) {
        apportion(
                Restricted.of(columns, Doubles.constant(sets.length, 1), correlation)
                        .factor(),
                correlation.innovations()::weighted);
        return rescale(noise);
    }

    public boolean hasSpread() {
        return spec.has(NoiseTerm.POWER) || spec.has(NoiseTerm.PER_SET);
    }

    /** The figures of the named noise among the parameters. */
    public static double[] figures(double[] noise) {
        return Arrays.copyOfRange(noise, NAMED, FIRST_SET);
    }

    /** {@code weighted} multiplies a series by the inverse of the correlation. */
    private void apportion(double[][] factor, UnaryOperator<double[]> weighted) {
        int n = sets.length;
        for (int a = 0; a < columns.length; a++) {
            double[] u = columns[a];
            for (int b = 0; b < a; b++) Doubles.addMultiple(u, -factor[a][b], columns[b]);
            double inverse = 1 / factor[a][a];
            for (int i = 0; i < n; i++) u[i] *= inverse;
            boolean residual = a == columns.length - 1;
            double[] shares = residual ? squares : leverages;
            double unit = residual ? dof : 1;
            double[] pulls = weighted.apply(u);
            for (int i = 0; i < n; i++) shares[i] += unit * pulls[i] * u[i];
        }
    }

    private double[] weighted(double[] u, double phi) {
        double gain = 1 / (1 - phi * phi);
        double[] pulls = new double[u.length];
        for (int i = 0; i < u.length; i++) {
            pulls[i] = linked[i] ? gain * (u[i] - phi * u[i - 1]) : u[i];
            if (i + 1 < u.length && linked[i + 1]) pulls[i] -= gain * phi * (u[i + 1] - phi * u[i]);
        }
        return pulls;
    }

    /** The levels are measured from their mean in each set, so that a step in q hardly disturbs the sets' own scales. */
    private double rescale(double[] noise) {
        int count = Math.max(1, noise.length - FIRST_SET);
        double[] observed = new double[count];
        double[] expected = new double[count];
        double[] middles = new double[count];
        for (int i = 0; i < sets.length; i++) {
            int set = count == 1 ? 0 : sets[i];
            observed[set] += squares[i];
            expected[set] += 1 - leverages[i];
            middles[set] += (1 - leverages[i]) * logLevel[i];
        }
        double score = 0;
        double information = 0;
        double reach = 0;
        for (int i = 0; spec.has(NoiseTerm.POWER) && i < sets.length; i++) {
            int set = count == 1 ? 0 : sets[i];
            double z = logLevel[i] - middles[set] / expected[set];
            score += z * (squares[i] + leverages[i] - 1);
            information += z * z * (Math.abs(squares[i]) + Math.abs(1 - leverages[i]));
            reach = Math.max(reach, Math.abs(z));
        }
        double step = information > 0 ? Math.max(-2 / reach, Math.min(2 / reach, score / information)) : 0;
        step = Math.max(LEAST_POWER, Math.min(MOST_POWER, noise[Q] + step)) - noise[Q];
        noise[Q] += step;
        double moved = step * step * information;
        double mean = 0;
        for (int set = 0; count > 1 && set < count; set++) {
            if (!(expected[set] > 1e-6)) continue;
            double change = StrictMath.log(Math.max(1e-8, observed[set] / expected[set])) / 2;
            noise[FIRST_SET + set] += change - step * middles[set] / expected[set];
            moved += 2 * expected[set] * change * change;
        }
        for (int k = FIRST_SET; k < noise.length; k++) mean += noise[k] / count;
        for (int k = FIRST_SET; k < noise.length; k++) noise[k] -= mean;
        return moved;
    }
}
