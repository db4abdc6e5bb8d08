package dev.bootfit.fit;

import dev.bootfit.data.Data;
import dev.bootfit.internal.model.binding.Binding;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.curves.BinRule;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Note;
import java.util.List;

/** Parts the bins of a fit into more panels, until the error of their integrals is negligible beside the noise. */
final class BinRefinement {
    /** The sum of the squared errors, in variances. No estimate then moves by more than a hundredth of its standard error. */
    private static final double NEGLIGIBLE = 1e-4;

    private BinRefinement() {}

    static Fit of(Fit first, ModelSpec asked, Data data, Estimator estimator) {
        Fit fit = first;
        for (int panels = 1; ; panels *= BinRule.FINER) {
            SingleFit found = SingleFit.of(fit);
            double error = error(found, data, panels * BinRule.FINER);
            if (!(error > NEGLIGIBLE)) return fit;
            ModelSpec finer = asked.copy();
            finer.panels = Math.min(BinRule.MOST_PANELS, panels * BinRule.FINER);
            if (panels < BinRule.MOST_PANELS) fit = Rewritings.fit(finer, data, estimator);
            else if (error < 100 * NEGLIGIBLE) return fit;
            else
                return ModelFitting.fit(
                        finer,
                        data,
                        estimator,
                        List.of(
                                Note.of(
                                        "coarse-bins",
                                        "the density changes too sharply within a bin for its integral to be right, so the estimates may be off; use narrower bins, or leave that bin out")));
        }
    }

    /** Against the integrals on more panels. It is NaN where the fit has no curve. */
    private static double error(SingleFit found, Data data, int panels) {
        SolvedProblem fitted = found.fitted;
        if (Double.isNaN(fitted.solution.loss)) return Double.NaN;
        ModelSpec finer = found.procedure.model().copy();
        finer.panels = panels;
        double[] own = found.procedure.binding().given.curveAt(data.x(), fitted.solution.values);
        double[] better = new Binding(finer, data).given.curveAt(data.x(), fitted.solution.values);
        Uncertainties noise = fitted.drawn(Centre.of(fitted)).noise();
        double sum = 0;
        for (int i = 0; i < own.length; i++) {
            double variance = fitted.toleranceVariance() * (noise.any() ? noise.sy(i) * noise.sy(i) : 1);
            if (fitted.method.likelihood().isDiscrete()) variance = Math.max(1, variance);
            sum += (better[i] - own[i]) * (better[i] - own[i]) / variance;
        }
        return sum;
    }
}
