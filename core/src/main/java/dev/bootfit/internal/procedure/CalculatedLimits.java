package dev.bootfit.internal.procedure;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.limits.check.RankLimits;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The limits of one quantity of a user's fit that need no replicates. Unlike a study's, such a fit may have failed, or may not fix the quantity. */
public final class CalculatedLimits {
    static final Limits NOT_FIXED =
            Limits.withheld(Note.of("undetermined", "the data do not fix it, or the fit failed"));

    private final SingleFit data;
    private final int quantity;
    private final double level;
    private final int @Nullable [] clusters;

    /** {@code clusters} holds a label for each point, or is empty. */
    public CalculatedLimits(SingleFit data, String name, double level, List<?> clusters) {
        this.data = data;
        quantity = data.indexOf(name);
        this.level = Distributions.checkedLevel(level);
        this.clusters = data.numbered(clusters);
    }

    public Limits covariance() {
        return data.covariance(quantity, level);
    }

    public Limits profile() {
        return data.profileAt(quantity, data.threshold(quantity, level));
    }

    public Limits sandwich() {
        return data.isDetermined(quantity) ? data.sandwich(quantity, level, clusters) : FittedData.NO_SANDWICH;
    }

    public Limits rank() {
        if (!data.isDetermined(quantity)) return NOT_FIXED;
        return data.ranks(level)
                .orElseThrow(() -> RankLimits.refusal(data.fitted))
                .of(quantity);
    }

    public Limits own() {
        return Double.isNaN(data.ownError(quantity))
                ? Limits.withheld(Note.of("no-own-error", "no formula was given for its error"))
                : data.own(quantity, level);
    }

    public Advised recommended() {
        return data.isDetermined(quantity)
                ? new Advisor(data).recommend(data.quote(quantity, level, clusters))
                : new Advised(NOT_FIXED, "none", List.of(), NOT_FIXED, null);
    }
}
