package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Json;
import dev.bootfit.fit.OwnError;
import dev.bootfit.fit.Recommendation;
import dev.bootfit.fit.SandwichLimits;
import dev.bootfit.resample.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is said of a quantity's error bar, and which limits to quote. Each part is null where there is none.
 *
 * @param halfWidth that of the covariance limits
 */
record Judgement(
        @Nullable Verdict verdict,
        @Nullable Recommendation recommendation,
        double halfWidth,
        @Nullable SandwichLimits sandwich,
        @Nullable OwnError own) {
    static final Judgement NONE = new Judgement(null, null, Double.NaN, null, null);

    List<String> reasons() {
        return recommendation == null ? List.of() : recommendation.reasons();
    }

    /** Whether the noise that was weighed has widened the limits. */
    boolean isWiderThanUsual() {
        return recommendation != null
                && recommendation.allowed().upper() - recommendation.allowed().lower() > 2.1 * halfWidth;
    }

    /** Adds what is known of one kind of limits besides their ends. */
    void describe(String kind, Json limits) {
        if (recommendation != null && kind.equals("recommended")) limits.put("basis", recommendation.basis());
        if (own != null && kind.equals("own")) limits.put("standardError", own.standardError());
        if (sandwich != null && kind.equals("sandwich"))
            limits.put("standardError", sandwich.standardError()).put("dof", sandwich.degreesOfFreedom());
    }

    void json(Json json) {
        if (own != null) json.put("ownSe", own.standardError());
        if (verdict != null) json.put("verdict", verdict.toString());
        if (recommendation == null) return;
        json.put("reasons", recommendation.reasons());
        if (!recommendation.advice().isEmpty()) json.put("advice", recommendation.advice());
    }
}
