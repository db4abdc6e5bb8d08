package dev.bootfit.internal.model.binding;

import dev.bootfit.data.Data;
import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.model.noise.Uncertainties;
import java.util.Set;
import java.util.function.IntPredicate;

/** Refuses negative doses. The named dose responses take all that is not positive as no dose at all, which would hide a column of logarithms. */
final class Doses {
    /** In its own uncertainties: how far below 0 a blank may read if doses are measured with error. */
    private static final double BLANK_REACH = 4;

    private Doses() {}

    /** {@code inSet} says of each set whether its x is a dose. */
    static void check(IntPredicate inSet, Data data, Uncertainties stated, Set<Double> predictions) {
        String column =
                data.predictors().contains("x") ? "x" : data.predictors().get(0);
        double[] doses = data.predictor(column);
        double[] sets = data.predictors().contains(Data.SET) ? data.predictor(Data.SET) : new double[doses.length];
        for (int i = 0; i < doses.length; i++) {
            if (doses[i] < -BLANK_REACH * stated.sx(i) && inSet.test((int) sets[i]))
                throw new DataException(
                        column,
                        i,
                        "a dose cannot be negative; if these are logarithms of doses, fit the model 'bottom + (top - bottom)/(1 + 10^(hill*(log_ec50 - x)))'");
        }
        if (predictions.stream().anyMatch(x -> x < 0))
            throw new InputException("a dose cannot be negative; predict at the dose itself, and not at its logarithm");
    }
}
