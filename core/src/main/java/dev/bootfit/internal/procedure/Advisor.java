package dev.bootfit.internal.procedure;

import dev.bootfit.internal.limits.check.Advice;
import dev.bootfit.internal.limits.check.Finding;
import dev.bootfit.internal.limits.check.Options;
import dev.bootfit.internal.model.noise.NoiseSpec;
import dev.bootfit.internal.model.noise.SigmaRule;
import dev.bootfit.internal.model.problem.Cures;
import dev.bootfit.internal.solve.estimator.RankMethod;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.List;

/** Says where the limits of a {@link Quote} come from, what counts against the error bar, and what to do about it. */
final class Advisor {
    private final SingleFit data;
    private final SolvedProblem fitted;

    Advisor(SingleFit data) {
        this.data = data;
        fitted = data.fitted;
    }

    Advised recommend(Quote quote) {
        Limits limits = quote.limits();
        if (quote.unfounded != null)
            return new Advised(
                    limits,
                    "opened, since the search found nothing significant",
                    quote.reasons(),
                    new Limits(Double.NaN, Double.NaN, 0, 0, List.of()),
                    quote.unfounded.note());
        if (quote.restsOnOneCluster()) return new Advised(limits, "none", List.of(), limits, null);
        Advice advice = quote.advice;
        SolvedProblem source = quote.source.fitted;
        List<String> reasons = quote.reasons();
        String causes = advice.shapeIsWrong()
                ? "for the misfit"
                : (advice.reasons().isEmpty() ? "in case of " : "for ") + String.join(", ", advice.causes());
        String basis = basis(source)
                + (quote.moved ? " of " + describe(source) : "")
                + (data.checked ? "" : ", with no checks")
                + (quote.isWidened() ? ", widened " + causes : "")
                + (limits.equals(quote.plain()) ? "" : ", widened to the sandwich by cluster");
        if (advice.shapeIsWrong()) {

            return new Advised(
                    quote.noted(),
                    basis,
                    reasons,
                    new Limits(Double.NaN, Double.NaN, 0, 0, List.of()),
                    withCure(advice.reasons().get(0)));
        }
        Limits ends = quote.allowed();
        Limits allowed = new Limits(ends.lower(), ends.upper(), 0, 0, List.of());
        if (!quote.moved)
            return new Advised(
                    limits,
                    basis,
                    reasons,
                    allowed,
                    reasons.isEmpty() ? null : withCure(advice.reasons().get(0)));

        return new Advised(
                limits.with(Note.of("about-other-estimate", "they lie about the estimate of " + describe(source))),
                basis,
                reasons,
                allowed,
                Note.of("bias", biasAndCure(source)));
    }

    private static String basis(SolvedProblem source) {
        if (source.method.hasCriterion()) return "profile";
        return source.method instanceof RankMethod ? "rank" : "covariance";
    }

    private boolean followsFit(SolvedProblem other) {
        NoiseSpec own = fitted.design().noise;
        return (own.usesY() || !own.hasRule())
                && other.design().noise.usesFit()
                && !other.design().noise.usesY();
    }

    private String describe(SolvedProblem other) {
        return followsFit(other) ? "a fit with weights from the curve" : other.method.name;
    }

    private List<Object> biasAndCure(SolvedProblem other) {
        SigmaRule rule = fitted.design().noise.y();
        String cause = (rule == null ? "the uncertainties seem to be worked out from y, and " : "")
                + "weights from the observed y favour the points that fell low; ";
        if (!other.method.likelihood().equals(fitted.method.likelihood()))
            return List.of(cause, "refit these counts with ", Cures.estimator(other.method.name));
        if (!followsFit(other))
            return List.of(
                    fitted.method.name + " is biased on these data; refit with ", Cures.estimator(other.method.name));
        if (rule == null)
            return List.of(cause, "give ", Cures.SIGMA_Y, " the formula that made them, with fit in place of y");
        return rule.ofTransform()
                ? List.of(
                        "the transform makes each weight depend on the observed y; write the model as y = ... and fit it as it is")
                : List.of(cause, "write fit in place of y in ", Cures.SIGMA_Y, ", as in '0.05*fit' for 5%");
    }

    private Note withCure(Finding found) {
        // Counts are told to use their likelihood, so a cure must go with that.
        SingleFit other = data.sounder();
        boolean counts = other != null && other.fitted.method.likelihood().isDiscrete();
        Note seen = found.note();
        return Note.of(
                seen.code(),
                seen,
                "; ",
                found.cure(new Options(other != null && counts ? other.fitted.method : fitted.method)));
    }
}
