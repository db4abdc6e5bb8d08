package dev.bootfit.internal.procedure;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.internal.solve.total.OwnErrors;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the error bars of all data sets of one design share: the user's formulas for them, and the multiples at which limits lie. Thread-safe. */
public final class ErrorBars {
    public final SolvedProblem fitted;
    public final OwnErrors formulas;

    /** By quantity, the place of its error among the formulas' results, or −1. */
    private final int[] places;

    private final boolean hasNoAnalytic;

    /** A study asks for the same level in every repetition. */
    private volatile @Nullable Factors last;

    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Factors(double level, double usual, double[] own) {}

    /** {@code given} holds the formulas by the names of their quantities. */
    public ErrorBars(SolvedProblem fitted, Map<String, String> given) {
        this.fitted = fitted;
        formulas = new OwnErrors(given, fitted.method, fitted.quantities.names(), fitted.quantities.graphs());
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
