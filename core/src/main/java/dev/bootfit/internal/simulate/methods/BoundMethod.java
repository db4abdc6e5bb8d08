package dev.bootfit.internal.simulate.methods;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.simulate.generate.Recipe;
import dev.bootfit.internal.simulate.generate.Tables;
import dev.bootfit.internal.simulate.scoring.Scorecard;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.resample.IntervalKind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One method of a study, bound to the study's tables. Immutable. */
abstract class BoundMethod {
    /** The repetitions in which a first result is looked for. That shows what the method gives. */
    private static final int ATTEMPTS = 256;

    /** Runs a method on one repetition after another. It serves one thread. */
    interface Trial {
        /** Does what is best done for all the first so many tables of the block at once. */
        default void begin(int count) {}

        /** Scores the table of a lane, at which the card stands. Returns why it failed, if it did and more can be said than its outcome does. */
        String score(int lane, long repetition);
    }

    final MethodSpec spec;
    final Recipe recipe;

    BoundMethod(MethodSpec spec, Recipe recipe) {
        this.spec = spec;
        this.recipe = recipe;
    }

    static BoundMethod of(MethodSpec spec, Recipe recipe, TableSetup setup) {
        try {
            if (spec.model != null) return new BoundFit(spec, spec.model, recipe, setup);
            return spec.function != null
                    ? new BoundJava(spec, spec.function, recipe)
                    : new BoundStatistics(spec, recipe);
        } catch (InputException e) {
            throw e.note().named("definition").isEmpty() ? spec.fault(e.note()) : e;
        }
    }

    /** The names of all that it estimates. */
    abstract List<String> quantities();

    abstract List<IntervalKind> kinds();

    abstract Trial trial(Tables tables, Scorecard card, List<IntervalKind> kinds);

    /** Its estimates on a whole population; none if it cannot be had. */
    abstract Map<String, Double> estimates(Map<String, double[]> population);

    /** Whether a repetition takes about as long as one fit in lanes. */
    abstract boolean isQuick();

    /** Whether it runs the user's code, whose exceptions are failures of a repetition. */
    boolean callsJava() {
        return false;
    }

    /** Whether a quantity is the same whatever the data. */
    boolean isFixed(int quantity) {
        return false;
    }

    boolean hasOwnError(int quantity) {
        return false;
    }

    int chiSquareDof() {
        return 0;
    }

    /** Its fit of one repetition, which shows how its quantities follow from its parameters; empty unless it is a fit. */
    Optional<SolvedProblem> fitted() {
        return Optional.empty();
    }

    /** What one repetition gives; null if it fails. */
    interface Attempt<T> {
        @Nullable
        T of(Tables tables, int lane, long repetition);
    }

    /** The first result that any of the first repetitions gives. */
    final <T> T first(Attempt<T> attempt) {
        Tables tables = new Tables(recipe);
        RuntimeException earliest = null;
        for (int repetition = 0; repetition < ATTEMPTS; repetition++) {
            tables.fill(repetition, 1);
            try {
                T found = tables.failure(0) == null ? attempt.of(tables, 0, repetition) : null;
                if (found != null) return found;
            } catch (RuntimeException e) {
                if (!(e instanceof InputException) && !callsJava()) throw e;
                if (earliest == null) earliest = e;
            }
        }
        if (earliest instanceof InputException refusal) throw refusal;
        throw new InputException("it gave no estimate in any of the first " + ATTEMPTS + " repetitions"
                + (earliest == null ? "; try it on the data of one" : "; in the first it threw " + earliest));
    }

    /** The intervals that were asked for, or else these. */
    final List<IntervalKind> kindsOr(IntervalKind... usual) {
        List<IntervalKind> kinds = spec.kinds == null ? List.of(usual) : spec.kinds;
        if (spec.nesting != null) spec.nesting.check(kinds);
        return kinds;
    }
}
