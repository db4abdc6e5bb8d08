package dev.bootfit.internal.limits.check;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.solve.estimator.RankMethod;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.Optional;

/** The rank intervals of one data set: each quantity on the two lines that end the interval of the slope (Passing and Bablok 1983). */
public final class RankLimits {
    private final double[] estimates;
    private final List<double[]> ends;

    private RankLimits(double[] estimates, List<double[]> ends) {
        this.estimates = estimates;
        this.ends = ends;
    }

    /** Empty unless the estimator is one of ranks. */
    public static Optional<RankLimits> of(SolvedProblem fitted, Centre centre, double level) {
        if (!(fitted.method instanceof RankMethod ranks)) return Optional.empty();
        return Optional.of(new RankLimits(
                centre.estimates,
                ranks.extremes(centre.sample, centre.parameters, level).stream()
                        .map(fitted.quantities::values)
                        .toList()));
    }

    public static InputException refusal(SolvedProblem fitted) {
        return new InputException("rank limits are for theil-sen and passing-bablok, not for " + fitted.method.name
                + "; choose one of those, or other limits");
    }

    public Limits of(int quantity) {
        if (ends.isEmpty())
            return Limits.withheld(
                    Note.of("few-points", "withheld: there are too few points for ranks to reach this level"));
        double first = ends.get(0)[quantity];
        double second = ends.get(1)[quantity];
        double slack = 1e-9 * Math.abs(estimates[quantity]);
        if (!(estimates[quantity] >= Math.min(first, second) - slack
                && estimates[quantity] <= Math.max(first, second) + slack))
            return Limits.withheld(
                    Note.of("not-monotonic", "withheld: it does not rise or fall steadily with the slope"));
        return new Limits(Math.min(first, second), Math.max(first, second));
    }

    /** The rank limits of whatever depends on the slope alone. Those of the rest leave out the line's height, so they are joined with the covariance limits. */
    public Limits toQuote(int quantity, Limits covariance) {
        Limits own = of(quantity);
        if (Double.isNaN(own.lower())) return covariance;
        boolean slopeAlone = Math.abs(ends.get(2)[quantity] - ends.get(0)[quantity])
                <= 1e-8 * (Math.abs(own.lower()) + Math.abs(own.upper()));
        return slopeAlone
                ? own
                : new Limits(Math.min(own.lower(), covariance.lower()), Math.max(own.upper(), covariance.upper()));
    }
}
