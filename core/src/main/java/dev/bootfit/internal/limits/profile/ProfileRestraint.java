package dev.bootfit.internal.limits.profile;

import dev.bootfit.internal.model.binding.Quantities;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.List;
import java.util.Optional;

/** How a quantity is kept at a value while the rest are refitted. */
final class ProfileRestraint {

    /** The give in the hold on a derived quantity, in standard errors. It changes Δχ² by its square. */
    private static final double GIVE = 0.01;

    private ProfileRestraint() {}

    /** The restraint that profiles a quantity of a fit. */
    static Restraint of(SolvedProblem fitted, int quantity) {
        Quantities quantities = fitted.quantities;
        if (quantities.parameter(quantity) >= 0) return Restraint.holding(List.of(quantities.parameter(quantity)));
        Optional<Quantities.Reading> reading = quantities.reading(quantity);
        if (reading.isPresent())
            return new Restraint(
                    List.of(), reading.get().misfit().times(reading.get().scaled() ? 1 : Math.sqrt(fitted.variance)));
        return pulling(fitted, quantity, fitted.gradient(quantity));
    }

    /** That of a derived quantity, at a place where it has this gradient. */
    static Restraint pulling(SolvedProblem fitted, int quantity, double[] gradient) {
        double width = GIVE * Math.sqrt(fitted.solution.curvature.covariance(gradient, gradient));
        return new Restraint(
                List.of(),
                Restraint.TARGET.minus(fitted.quantities.graphs().get(quantity)).times(1 / width));
    }
}
