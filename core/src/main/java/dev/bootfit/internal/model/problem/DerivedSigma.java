package dev.bootfit.internal.model.problem;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.LagSums;
import dev.bootfit.internal.model.noise.SigmaRule;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Recognises a column of uncertainties that was worked out from the observed y. The usual recipes (√y, a percentage, a percentage with a floor)
 * all make σ² a quadratic in y. A column that follows the true values fits that too, but misses it by as much as the noise in y moves σ.
 */
public final class DerivedSigma {
    /** So many rows settle the question. */
    private static final int MOST_ROWS = 400;

    private DerivedSigma() {}

    /** The recipe, if the column follows the observed y at least twice as closely as it could follow the true values. */
    public static Optional<SigmaRule> rule(double[] y, double[] sigma) {
        int stride = 1 + y.length / MOST_ROWS;
        // A recipe gives no σ at y = 0, so people put another there.
        int[] rows = IntStream.range(0, y.length)
                .filter(i -> i % stride == 0 && y[i] != 0 && sigma[i] > 0)
                .toArray();
        int dof = rows.length - 3;
        if (dof < 3 || Doubles.isConstant(Doubles.pick(sigma, rows))) return Optional.empty();
        double[] c = quadratic(Doubles.pick(y, rows), Doubles.pick(sigma, rows));
        double misfit = 0;
        double moved = 0;
        for (int i : rows) {
            double share = (c[0] + y[i] * (c[1] + y[i] * c[2])) / (sigma[i] * sigma[i]) - 1;
            double byNoise = (c[1] + 2 * c[2] * y[i]) / sigma[i];
            misfit += share * share;
            moved += byNoise * byNoise / rows.length;
        }
        double chiSquare = misfit / moved;
        if (!(chiSquare < dof / 4.0 && Distributions.chiSquareTail(chiSquare, dof) > 0.999)) return Optional.empty();
        double least = IntStream.of(rows).mapToDouble(i -> sigma[i]).min().orElseThrow();
        Node variance = SigmaRule.Y.times(c[2]).plus(c[1]).times(SigmaRule.Y).plus(c[0]);
        return Optional.of(new SigmaRule(
                Node.of(Op.MAX, variance, Node.of(least * least / 4)).sqrt()));
    }

    /** Whether y are whole numbers, and their only uncertainties are their roots, to within rounding. */
    public static boolean isOfCounts(Design design) {
        double[] y = design.observed.y;
        return design.stated.sx == null
                && IntStream.range(0, design.measured())
                        .allMatch(i -> y[i] >= 0
                                && y[i] == Math.rint(y[i])
                                && (y[i] == 0
                                        || Math.abs(design.stated.sy(i) - Math.sqrt(y[i]))
                                                <= Math.max(0.5, 0.05 * Math.sqrt(y[i]))));
    }

    /** The coefficients that fit σ² best in proportion, the constant first. */
    private static double[] quadratic(double[] y, double[] sigma) {
        double[][] columns = new double[4][y.length];
        for (int i = 0; i < y.length; i++) {
            columns[0][i] = 1 / (sigma[i] * sigma[i]);
            columns[1][i] = y[i] * columns[0][i];
            columns[2][i] = y[i] * columns[1][i];
        }
        Arrays.fill(columns[3], 1);
        double[][] factor = new LagSums(columns, null).factor(0);
        double[] c = Arrays.copyOf(factor[3], 3);
        for (int a = 2; a >= 0; a--) {
            for (int b = a + 1; b < 3; b++) c[a] -= factor[b][a] * c[b];
            c[a] /= factor[a][a];
        }
        return c;
    }
}
