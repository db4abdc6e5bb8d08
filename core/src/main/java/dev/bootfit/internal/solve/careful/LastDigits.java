package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;

/** The rounding of the parameters, below which no tolerance can be met. It matters far from x = 0, where a huge intercept cancels a huge product. */
public final class LastDigits {
    private LastDigits() {}

    /** The length by which a few units in the last place of every parameter can move the residuals. */
    public static double reach(Problem problem, Sample sample, double[] values) {
        double[][] jacobian = problem.evaluate(problem.criterion().jacobian(), sample, values);
        double sum = 0;
        for (int j = 0; j < values.length; j++) sum += 4 * Math.ulp(values[j]) * Doubles.norm(jacobian[j]);
        return sum;
    }
}
