package dev.bootfit.internal.procedure;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.model.noise.SandwichKind;
import dev.bootfit.internal.solve.estimator.EstimatorSpec;
import dev.bootfit.internal.solve.estimator.Estimators;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.internal.solve.total.OwnErrors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the error bars of all data sets of one design share: the user's formulas for them, and the multiples at which limits lie. Thread-safe. */
public final class ErrorBars {
    public final SolvedProblem fitted;
    public final OwnErrors formulas;
    final SandwichKind sandwich;

    /** By quantity, the place of its error among the formulas' results, or −1. */
    private final int[] places;

    private final boolean hasNoAnalytic;

    /** A study asks for the same level in every repetition. */
    private volatile @Nullable Factors last;

    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Factors(double level, double usual, double[] own) {}

    /** Those of a method that the user did not choose. */
    public ErrorBars(SolvedProblem fitted) {
        this(fitted, EstimatorSpec.of(Estimators.AUTO));
    }

    public ErrorBars(SolvedProblem fitted, EstimatorSpec estimator) {
        this.fitted = fitted;
        sandwich = estimator.sandwich();
        formulas =
                new OwnErrors(estimator.errors(), fitted.method, fitted.quantities.names(), fitted.quantities.graphs());
        places = fitted.quantities.names().stream().mapToInt(formulas::indexOf).toArray();
        hasNoAnalytic = fitted.reportsNoErrors();
    }

    public int place(int quantity) {
        return places[quantity];
    }

    /** Whether the user's formula is the only error that a quantity has. */
    boolean isOnlyOwn(int quantity) {
        return hasNoAnalytic && places[quantity] >= 0;
    }

    double usualFactor(double level) {
        return factors(level).usual;
    }

    double ownFactor(int quantity, double level) {
        return factors(level).own[quantity];
    }

    private Factors factors(double level) {
        Factors known = last;
        if (known != null && known.level == level) return known;
        known = new Factors(
                Distributions.checkedLevel(level),
                fitted.coverageFactor(level),
                Arrays.stream(places)
                        .mapToDouble(place -> place < 0 ? Double.NaN : formulas.factor(place, level))
                        .toArray());
        last = known;
        return known;
    }
}
