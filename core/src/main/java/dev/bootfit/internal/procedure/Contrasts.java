package dev.bootfit.internal.procedure;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.limits.check.Linearisation;
import dev.bootfit.internal.limits.residual.Influence;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The test that some combinations of the parameters are all 0, under the noise that the limits allow for. */
public final class Contrasts {
    /** So many directions show how far the limits are widened. */
    private static final int MOST_WEIGHED = 8;

    /** Below this the mixture's tails say nothing, since light models were left out of it. */
    private static final double LEAST_P = 1e-12;

    private final SingleFit data;
    private final List<Influence> directions = new ArrayList<>();

    /** Wald's statistic, in units of the variance. */
    private double squares;

    /** Each gradient is that of a combination, which is linear. */
    public Contrasts(SingleFit data, List<double[]> gradients) {
        this.data = data;
        Linearisation first = data.linearisation();
        List<Double> values = new ArrayList<>();
        for (double[] gradient : gradients) {
            double[] weights = first.ofGradient().apply(gradient).weights();
            double value = Doubles.dot(gradient, data.fitted.solution.values), before = Doubles.norm(weights);
            for (int k = 0; k < directions.size(); k++) {
                double overlap = Doubles.dot(directions.get(k).weights(), weights);
                Doubles.addMultiple(weights, -overlap, directions.get(k).weights());
                value -= overlap * values.get(k);
            }
            double length = Doubles.norm(weights);
            if (!(length > 1e-8 * before)) continue;
            for (int i = 0; i < weights.length; i++) weights[i] /= length;
            directions.add(new Influence(weights, 0, 0, 0));
            values.add(value / length);
            squares += value / length * value / length / first.variance();
        }
    }

    /** Wald's F test, with any estimated noise parameters taken as known. */
    public double pValueByWald() {
        return tail(squares);
    }

    private double tail(double statistic) {
        return Distributions.ratioTail(
                statistic / directions.size(),
                directions.size(),
                data.fitted.rescaled ? data.fitted.dof : Double.POSITIVE_INFINITY);
    }

    /**
     * The P at which the statistic, shrunk as the limits at the level 1 − P are widened, is just significant. So for one combination it agrees with its recommended
     * limits. NaN if the 95 % limits are not widened.
     */
    public double pValueAllowing(double statistic, int @Nullable [] clusters) {
        if (!data.checked || directions.isEmpty() || !(shrinking(0.95, clusters) > 1.001)) return Double.NaN;
        double low = LEAST_P, high = 1;
        while (high > 1.005 * low) {
            double p = Math.sqrt(low * high);
            if (tail(statistic / shrinking(1 - p, clusters)) < p) high = p;
            else low = p;
        }
        return high;
    }

    public double statistic() {
        return squares;
    }

    /** What the fit's own noise parameters leave uncertain is not in it. */
    private double shrinking(double level, int @Nullable [] clusters) {
        Assessment assessment = data.assessment();
        return directions.stream()
                .limit(MOST_WEIGHED)
                .mapToDouble(one -> assessment.widening(one, level, clusters) / assessment.ownWidening(one, level))
                .map(ratio -> ratio * ratio)
                .average()
                .orElse(1);
    }
}
