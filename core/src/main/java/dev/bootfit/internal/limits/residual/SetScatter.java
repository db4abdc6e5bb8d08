package dev.bootfit.internal.limits.residual;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Doubles;

/** The scatter of each set of a joint fit by itself. */
public final class SetScatter {
    /** By set: its share of the degrees of freedom, and the variance of its residuals. */
    public final double[] dofs;

    public final double[] variances;
    private final Linearised model;
    private final int[] sets;

    public SetScatter(Linearised model, int[] sets) {
        this.model = model;
        this.sets = sets;
        dofs = new double[sets[sets.length - 1] + 1];
        variances = new double[dofs.length];
        for (int i = 0; i < sets.length; i++) {
            dofs[sets[i]] += 1 - model.leverages[i];
            variances[sets[i]] += model.residuals[i] * model.residuals[i];
        }
        for (int set = 0; set < dofs.length; set++) {
            dofs[set] = Math.max(1e-9, dofs[set]);
            variances[set] = dofs[set] > 0.5 ? variances[set] / dofs[set] : model.variance();
        }
    }

    /** Bartlett's (1937) test that the variances are equal. */
    public double pValue() {
        double statistic = 0;
        double inverses = -1.0 / model.dof;
        int count = -1;
        for (int set = 0; set < dofs.length; set++) {
            if (dofs[set] <= 0.5) continue;
            statistic += dofs[set] * StrictMath.log(model.variance() / variances[set]);
            inverses += 1 / dofs[set];
            count++;
        }
        return count < 1
                ? 1
                : Distributions.chiSquareTail(Math.max(0, statistic) / (1 + inverses / (3 * count)), count);
    }

    /** A quantity's variance with each set's own scatter, and Satterthwaite's degrees of freedom for it. */
    public double[] varianceAndDof(Influence influence) {
        double[] parts = new double[dofs.length];
        for (int i = 0; i < sets.length; i++)
            parts[sets[i]] +=
                    variances[sets[i]] * influence.weights()[i] * influence.weights()[i];
        double total = influence.outside();
        double spread = 0;
        for (int set = 0; set < parts.length; set++) {
            total += parts[set];
            spread += parts[set] * parts[set] / Math.max(1, dofs[set]);
        }
        return new double[] {total, spread > 0 ? Math.min(model.dof, total * total / spread) : model.dof};
    }

    /** How much the variance grows because the sets' weights are themselves estimated (Meier 1953; Kenward and Roger 1997). */
    public double inflation(Influence influence) {
        double[] weights = influence.weights();
        double[] lengths = new double[dofs.length];
        double[][] components = new double[dofs.length][model.directions.size()];
        for (int i = 0; i < sets.length; i++) {
            lengths[sets[i]] += weights[i] * weights[i];
            for (int k = 0; k < components[0].length; k++)
                components[sets[i]][k] += weights[i] * model.directions.get(k)[i];
        }
        double sum = 0;
        for (int set = 0; set < dofs.length; set++)
            sum += (lengths[set] - Doubles.dot(components[set], components[set])) / Math.max(1, dofs[set]);
        return 1 + 4 * sum / Doubles.dot(weights, weights);
    }
}
