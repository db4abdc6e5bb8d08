package dev.bootfit.internal.simulate.scheme;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Moments;
import dev.bootfit.internal.simulate.draw.Draw;
import dev.bootfit.internal.simulate.draw.Picker;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Set;

/** One way of making replicates, before the user's settings are added. Immutable. */
public interface SchemeKind {
    /** A setting that only some schemes take. */
    enum Option {
        NOISE,
        CLUSTERS,
        STRATA,
        BLOCK_LENGTH
    }

    String name();

    default Set<Option> options() {
        return Set.of();
    }

    /** The name of the interval that is reported unless another is asked for. */
    default String usualInterval() {
        return "percentile";
    }

    /** Makes data sets about a fit, or refuses one that it cannot serve. */
    Draw draw(Scheme scheme, SolvedProblem fitted, Layout layout);

    /** Whether it draws whole rows of this fit, and not new values of y. */
    default boolean drawsRows(SolvedProblem fitted) {
        return false;
    }

    /** Picks the rows of a table. */
    default Picker picker(Scheme scheme, int rows) {
        throw new InputException(name() + " needs a fitted model; for a statistic use cases, block or jackknife");
    }

    /** The skewness of the noise that it draws, given the fit's normalised residuals. */
    default double skewness(Scheme scheme, double[] residuals) {
        return Moments.of(residuals, residuals.length).skewness();
    }
}
