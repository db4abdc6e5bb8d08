package dev.bootfit.fit;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.limits.check.Advice;
import dev.bootfit.internal.limits.check.Finding;
import dev.bootfit.internal.limits.check.Options;
import dev.bootfit.internal.limits.profile.Limits;
import dev.bootfit.internal.limits.residual.Sandwich;
import dev.bootfit.internal.model.noise.NoisePosterior;
import dev.bootfit.internal.model.noise.NoiseSpec;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.SigmaRule;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.procedure.Quote;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.solve.estimator.RankMethod;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts into words what the checks of a converged fit found, and what that does to its limits. Thread-safe. */
final class CheckReport {
    private final SingleFit data;
    private final SolvedProblem fitted;
    private final Centre centre;

    CheckReport(SingleFit data) {
        this.data = data;
        fitted = data.fitted;
        centre = data.centre();
    }

    List<Check> checks() {
        if (!data.checked) return List.of();
        return Objects.requireNonNullElse(data.sounder(), data).assessment().findings().stream()
                .map(found -> new Check(found.name, found.pValue, found.hasPassed(), found.note()))
                .toList();
    }

    /** The checks that count against anything. */
    List<Finding> objections() {
        return IntStream.range(0, data.checked ? centre.estimates.length : 0)
                .mapToObj(q -> data.quote(q, 0.95, null).advice)
                .flatMap(advice -> advice.reasons().stream().limit(advice.shapeIsWrong() ? 1 : Long.MAX_VALUE))
                .distinct()
                .toList();
    }

    Recommendation recommend(int quantity, double level, int @Nullable [] clusters) {
        Quote quote = data.quote(quantity, level, clusters);
        Interval limits = Fit.interval(quote.limits());
        if (quote.restsOnOneCluster()) return new Recommendation(limits, "none", List.of(), limits, "");
        Advice advice = quote.advice;
        SolvedProblem source = quote.source.fitted;
        List<String> reasons = new ArrayList<>(
                advice.reasons().stream().map(found -> found.name).toList());
        String causes = advice.shapeIsWrong()
                ? "for the misfit"
                : reasons.isEmpty() ? "in case y are counts" : "for " + String.join(", ", reasons);
        String basis = basis(source)
                + (quote.moved ? " of " + describe(source) : "")
                + (data.checked ? "" : ", with no checks")
                + (quote.isWidened() ? ", widened " + causes : "")
                + (quote.limits().equals(quote.plain()) ? "" : ", widened to the sandwich by cluster");
        if (advice.shapeIsWrong()) {
            if (quote.moved) reasons.add("bias");
            return new Recommendation(
                    noted(limits, "no interval can be trusted, since the model has the wrong shape"),
                    basis,
                    reasons,
                    new Interval(Double.NaN, Double.NaN, 0, 0, ""),
                    words(advice.reasons().get(0)));
        }
        Limits ends = quote.allowed();
        Interval allowed = new Interval(ends.lower(), ends.upper(), 0, 0, "");
        if (!quote.moved)
            return new Recommendation(
                    limits,
                    basis,
                    reasons,
                    allowed,
                    reasons.isEmpty() ? "" : words(advice.reasons().get(0)));
        reasons.add(0, "bias");
        return new Recommendation(
                noted(limits, "they lie about the estimate of " + describe(source)),
                basis,
                reasons,
                allowed,
                biasWords(source));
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

    private String biasWords(SolvedProblem other) {
        SigmaRule rule = fitted.design().noise.y();
        String cause = (rule == null ? "the uncertainties seem to be worked out from y, and " : "")
                + "weights from the observed y favour the points that fell low; ";
        if (!other.method.likelihood().equals(fitted.method.likelihood()))
            return cause + "refit these counts with --estimator poisson";
        if (!followsFit(other))
            return fitted.method.name + " is biased on these data; refit with --estimator " + other.method.name;
        return rule != null && rule.ofTransform()
                ? "the transform makes each weight depend on the observed y; write the model as y = ... and fit it as it is"
                : cause
                        + (rule == null
                                ? "give --sy the formula that made them, with fit in place of y"
                                : "write fit in place of y in --sy, as in '0.05*fit' for 5%");
    }

    private String words(Finding found) {
        // Counts are told to use their likelihood, so a cure must go with that.
        SingleFit other = data.sounder();
        boolean counts = other != null && other.fitted.method.likelihood().isDiscrete();
        return found.note() + "; "
                + found.cure(new Options(other != null && counts ? other.fitted.method : fitted.method));
    }

    private static Interval noted(Interval limits, String note) {
        return new Interval(
                limits.lower(),
                limits.upper(),
                limits.lowerMcse(),
                limits.upperMcse(),
                limits.note().isEmpty() ? note : limits.note() + "; " + note);
    }

    /** The estimated parameters of the noise. Their errors are standard deviations under the restricted likelihood. */
    List<Estimate> noiseParameters() {
        if (!fitted.method.estimatesNoise()) return List.of();
        NoiseSpec spec = fitted.design().noise;
        NoisePosterior posterior = data.assessment().posterior();
        List<Estimate> found = new ArrayList<>();
        if (spec.has(NoiseTerm.POWER))
            found.add(estimate("q", centre.noise[NoiseStep.Q], posterior.sd(NoisePosterior.Scenario::q)));
        if (spec.has(NoiseTerm.AR1))
            found.add(estimate("phi", centre.noise[NoiseStep.PHI], posterior.sd(NoisePosterior.Scenario::phi)));
        FittedPoints points = new FittedPoints(fitted.method.problem, false).at(centre.sample, centre.parameters);
        Uncertainties noise =
                fitted.method.drawn(points, centre.sample, centre.noise).noise();
        Uncertainties stated = points.noise();
        int[] sets = fitted.design().sets();
        double[] dofs = spec.has(NoiseTerm.PER_SET) ? data.assessment().setDofs() : new double[] {fitted.dof};
        for (int set = 0; set < dofs.length; set++) {
            int own = set;
            int i = IntStream.range(0, sets.length)
                    .filter(k -> sets[k] == own)
                    .reduce((a, b) -> Math.abs(points.y[b]) > Math.abs(points.y[a]) ? b : a)
                    .orElseThrow();
            double s = Math.sqrt(fitted.variance)
                    * noise.sy(i)
                    / StrictMath.pow(Math.abs(points.y[i]), centre.noise[NoiseStep.Q])
                    / (stated.any() ? stated.sy(i) : 1);
            boolean plain = !spec.has(NoiseTerm.POWER) && !spec.has(NoiseTerm.AR1);
            found.add(estimate(
                    dofs.length == 1 ? "s" : "s" + (set + 1), s, plain ? s / Math.sqrt(2 * dofs[set]) : Double.NaN));
        }
        return List.copyOf(found);
    }

    private static Estimate estimate(String name, double value, double error) {
        return new Estimate(name, value, error, Double.NaN, Estimate.State.FITTED);
    }

    int @Nullable [] numbered(List<?> clusters) {
        if (clusters.isEmpty()) return null;
        if (clusters.size() != fitted.design().measured())
            throw new InputException("there are " + clusters.size() + " labels for clusters, but "
                    + fitted.design().measured() + " rows");
        Map<Object, Integer> numbers = new HashMap<>();
        return clusters.stream()
                .mapToInt(label -> numbers.computeIfAbsent(label, unused -> numbers.size()))
                .toArray();
    }

    SandwichLimits sandwichLimits(int quantity, double level, List<?> clusters, boolean isFitted) {
        int[] numbered = numbered(clusters);
        if (!isFitted || !data.hasSandwich())
            return new SandwichLimits(Fit.interval(FittedData.NO_SANDWICH), Double.NaN, Double.NaN);
        Sandwich sandwich = data.assessment().sandwich(quantity, numbered);
        return new SandwichLimits(
                Fit.interval(sandwich.limits(centre.estimates[quantity], level)), sandwich.error(), sandwich.dof());
    }
}
