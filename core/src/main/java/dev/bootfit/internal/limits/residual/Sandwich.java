package dev.bootfit.internal.limits.residual;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.SandwichKind;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.jspecify.annotations.Nullable;

/**
 * A standard error that takes each point's noise from its own residual: by default HC2, or CR2 for clusters, with the degrees of freedom of Bell and McCaffrey (2002). The other kinds have those of the fit. Directions in which the curve must pass through a point or cluster are left out of it.
 *
 * @param blind whether the quantity rests much on such directions, of whose noise the residuals say nothing
 */
public record Sandwich(double error, double dof, boolean blind) {
    /** {@code clusters} numbers each point's cluster from 0; null makes each point its own. {@code variance} serves only for a new reading. */
    public static Sandwich of(Linearised model, Influence influence, int @Nullable [] clusters, double variance) {
        return of(model, influence, clusters, variance, SandwichKind.HC2);
    }

    public static Sandwich of(
            Linearised model, Influence influence, int @Nullable [] clusters, double variance, SandwichKind kind) {
        double[] c = model.components(influence.weights());
        Sums sums = new Sums(c.length, kind);
        if (clusters == null) addPoints(model, influence.weights(), sums);
        else addClusters(model, c, clusters, sums);
        double rest = influence.outside() + variance * influence.reading();
        double total =
                sums.variance * kind.factor(model.size, clusters == null ? model.size : sums.units, model.dof) + rest;
        double gain = sums.variance > 0 ? total / sums.variance : 1;
        return new Sandwich(
                Math.sqrt(total),
                Math.max(1, kind == SandwichKind.HC2 ? sums.dof() * gain * gain : model.dof),
                sums.seen < 0.9 * Doubles.dot(c, c));
    }

    /** The weight of each point's residual in CR2, whose square is the sum over the clusters of their squared weighted sums. */
    public static double[] weightsOfResiduals(Linearised model, Influence influence, int[] clusters) {
        double[] c = model.components(influence.weights());
        double[][] corrected = addClusters(model, c, clusters, new Sums(c.length, SandwichKind.HC2));
        double[] weights = new double[model.size];
        for (int k = 0; k < c.length; k++)
            for (int i = 0; i < weights.length; i++)
                weights[i] += corrected[clusters[i]][k] * model.directions.get(k)[i];
        return weights;
    }

    private static void addPoints(Linearised model, double[] weights, Sums sums) {
        double[] lean = new double[model.directions.size()];
        for (int i = 0; i < model.size; i++) {
            if (!model.isFree(i)) continue;
            double weight = weights[i] / sums.kind.divisor(model.leverages[i]);
            sums.seen += weights[i] * weights[i];
            for (int k = 0; k < lean.length; k++)
                lean[k] = weight * model.directions.get(k)[i];
            sums.add(weight * model.residuals[i], weight * weight, lean);
        }
    }

    /** A cluster's correction (I − H)^−½ acts only along the directions, so it is found from their p × p products. Returns the corrected influence of each along them. */
    private static double[][] addClusters(Linearised model, double[] c, int[] clusters, Sums sums) {
        int p = c.length;
        int count = Arrays.stream(clusters).max().orElse(0) + 1;
        double[][][] products = new double[count][p][p];
        double[][] pulls = new double[count][p];
        double[][] corrected = new double[count][];
        for (int i = 0; i < model.size; i++) {
            for (int a = 0; a < p; a++) {
                pulls[clusters[i]][a] += model.directions.get(a)[i] * model.residuals[i];
                for (int b = 0; b < p; b++)
                    products[clusters[i]][a][b] +=
                            model.directions.get(a)[i] * model.directions.get(b)[i];
            }
        }
        for (int g = 0; g < count; g++) {
            EigenDecompositionSymmetric eigen =
                    new EigenDecompositionSymmetric(new Array2DRowRealMatrix(products[g], false));
            double[] weights = new double[p];
            double[] lean = new double[p];
            for (int k = 0; k < p; k++) {
                double share = eigen.getEigenvalue(k);
                if (share > 1 - 1e-8) continue;
                double[] vector = eigen.getEigenvector(k).toArray();
                double along = Doubles.dot(vector, c);
                double amount = along / sums.kind.divisor(share);
                sums.seen += along * along * share;
                Doubles.addMultiple(weights, amount, vector);
                Doubles.addMultiple(lean, amount * share, vector);
            }
            sums.add(Doubles.dot(weights, pulls[g]), Doubles.dot(weights, lean), lean);
            corrected[g] = weights;
        }
        return corrected;
    }

    /** The estimate is a quadratic form in the noise, whose first two traces give its degrees of freedom. */
    private static final class Sums {
        final SandwichKind kind;
        double variance;

        /** The squared influence of the points that the curve is free to miss. */
        double seen;

        int units;
        private double trace;
        private double diagonal;
        private final double[][] leans;

        Sums(int size, SandwichKind kind) {
            this.kind = kind;
            leans = new double[size][size];
        }

        void add(double term, double length, double[] lean) {
            double lost = Doubles.dot(lean, lean);
            variance += term * term;
            units++;
            trace += length - lost;
            diagonal += length * (length - 2 * lost);
            for (int a = 0; a < lean.length; a++) Doubles.addMultiple(leans[a], lean[a], lean);
        }

        double dof() {
            double squares = diagonal;
            for (double[] row : leans) squares += Doubles.dot(row, row);
            return trace > 0 ? trace * trace / squares : 1;
        }
    }

    /** Whether the error of a quantity that varies is known from one residual at most. */
    public boolean restsOnOne() {
        return blind || (error > 0 && dof < 1.25);
    }

    public Limits limits(double estimate, double level) {
        if (blind)
            return Limits.withheld(Note.of(
                    "rests-on-one", "withheld: it rests on points or clusters that the curve must pass through"));
        double half = Distributions.twoSided(level, dof) * error;
        return new Limits(estimate - half, estimate + half);
    }
}
