package dev.bootfit.fit;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.check.Advice;
import dev.bootfit.internal.check.Assessment;
import dev.bootfit.internal.check.Examiner;
import dev.bootfit.internal.check.Finding;
import dev.bootfit.internal.check.Options;
import dev.bootfit.internal.check.RankLimits;
import dev.bootfit.internal.check.Ruling;
import dev.bootfit.internal.estimator.RankMethod;
import dev.bootfit.internal.likelihood.Limits;
import dev.bootfit.internal.likelihood.Profile;
import dev.bootfit.internal.noise.NoisePosterior;
import dev.bootfit.internal.noise.NoiseSpec;
import dev.bootfit.internal.noise.NoiseStep;
import dev.bootfit.internal.noise.NoiseTerm;
import dev.bootfit.internal.noise.SigmaRule;
import dev.bootfit.internal.noise.Uncertainties;
import dev.bootfit.internal.problem.FittedPoints;
import dev.bootfit.internal.random.Distributions;
import dev.bootfit.internal.refit.Centre;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.residual.Sandwich;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The checks of a converged fit, and the limits that follow from them. Thread-safe; all is worked out when first asked for. */
final class Review {
    private final SolvedProblem fitted;
    private final Centre centre;
    private final Supplier<Optional<SolvedProblem>> findSounder;
    private final Map<List<Number>, Recommendation> recommendations = new HashMap<>();
    private final Map<List<Object>, Ruling> rulings = new HashMap<>();
    private @Nullable Assessment own;
    private boolean soughtSounder;
    private @Nullable Sounder sounder;

    /** The fit by a method that lacks the bias of the user's. */
    private record Sounder(SolvedProblem fitted, Centre centre, Assessment assessment) {}

    Review(SolvedProblem fitted, Supplier<Optional<SolvedProblem>> findSounder) {
        this.fitted = fitted;
        this.centre = Centre.of(fitted);
        this.findSounder = findSounder;
    }

    private Assessment own() {
        if (own == null) own = new Examiner(fitted).assess(centre);
        return own;
    }

    private @Nullable Sounder sounder() {
        if (!soughtSounder)
            sounder = findSounder
                    .get()
                    .map(other -> new Sounder(other, Centre.of(other), new Examiner(other).assess(Centre.of(other))))
                    .orElse(null);
        soughtSounder = true;
        return sounder;
    }

    synchronized List<Check> checks() {
        Sounder other = sounder();
        return (other == null ? own() : other.assessment)
                .findings().stream()
                        .map(found -> new Check(found.name, found.pValue, found.hasPassed(), found.note()))
                        .toList();
    }

    synchronized double factor(int quantity, double level) {
        if (fitted.rescaled && fitted.design().measured() < fitted.design().size())
            return Distributions.twoSided(level, own().dof(quantity));
        return fitted.method.estimatesNoise()
                ? own().factor(quantity, Distributions.checkedLevel(level))
                : fitted.coverageFactor(level);
    }

    synchronized Sandwich sandwich(int quantity, int @Nullable [] clusters) {
        return own().sandwich(quantity, clusters);
    }

    /** The checks that count against anything. */
    synchronized List<Finding> objections() {
        return IntStream.range(0, centre.estimates.length)
                .mapToObj(q -> ruling(q, 0.95, null))
                .flatMap(ruling ->
                        ruling.advice().reasons().stream().limit(ruling.advice().shapeIsWrong() ? 1 : Long.MAX_VALUE))
                .distinct()
                .toList();
    }

    private Ruling ruling(int quantity, double level, int @Nullable [] clusters) {
        return clusters != null
                ? rule(quantity, level, clusters)
                : rulings.computeIfAbsent(List.of(quantity, level), unused -> rule(quantity, level, null));
    }

    private Ruling rule(int quantity, double level, int @Nullable [] clusters) {
        Sounder other = sounder();
        return Ruling.of(
                own(),
                centre.estimates[quantity],
                fitted.standardError(quantity),
                other == null ? null : other.assessment,
                other == null ? Double.NaN : other.centre.estimates[quantity],
                quantity,
                level,
                clusters);
    }

    synchronized Recommendation recommend(
            int quantity, double level, int @Nullable [] clusters, Supplier<Interval> usual) {
        return recommendations.computeIfAbsent(
                List.of(quantity, level, Arrays.hashCode(clusters)),
                unused -> withSandwich(decide(quantity, level, clusters, usual), quantity, level, clusters));
    }

    /** Clusters that the user has named are allowed for, whether or not a check has noticed them. Where that cannot be done there are no limits. */
    private Recommendation withSandwich(Recommendation found, int quantity, double level, int @Nullable [] clusters) {
        if (clusters == null || !fitted.method.hasCriterion() || fitted.dof < 1) return found;
        Limits sandwich = sandwich(quantity, clusters).limits(centre.estimates[quantity], level);
        if (Double.isNaN(sandwich.lower())) {
            Interval none = Fit.interval(
                    new Limits(
                            Double.NaN,
                            Double.NaN,
                            "withheld: it rests on one cluster, whose shared error its residuals cannot show; fit the means of the clusters"));
            return new Recommendation(none, "none", List.of(), none, "");
        }
        Interval own = found.limits();
        int j = fitted.quantities.parameter(quantity);
        double lower = j < 0 ? sandwich.lower() : fitted.curve().clip(j, sandwich.lower());
        double upper = j < 0 ? sandwich.upper() : fitted.curve().clip(j, sandwich.upper());
        if (!(lower < own.lower() || upper > own.upper())) return found;
        return new Recommendation(
                new Interval(
                        Math.min(lower, own.lower()), Math.max(upper, own.upper()), Double.NaN, Double.NaN, own.note()),
                found.basis() + ", widened to the sandwich by cluster",
                found.reasons(),
                found.allowed(),
                found.advice());
    }

    private Recommendation decide(int quantity, double level, int @Nullable [] clusters, Supplier<Interval> usual) {
        Ruling ruling = ruling(quantity, level, clusters);
        Advice advice = ruling.advice();
        Sounder other = ruling.moved() ? sounder() : null;
        SolvedProblem source = other == null ? fitted : other.fitted;
        boolean widened = advice.widening(true) > 1 || advice.widening(false) > 1;
        List<String> reasons = new ArrayList<>(
                advice.reasons().stream().map(found -> found.name).toList());
        String causes = advice.shapeIsWrong()
                ? "for the misfit"
                : reasons.isEmpty() ? "in case y are counts" : "for " + String.join(", ", reasons);
        String basis = basis(source)
                + (other == null ? "" : " of " + describe(source))
                + (widened ? ", widened " + causes : "");
        Interval limits = other == null && !widened && source.method.hasCriterion()
                ? usual.get()
                : Fit.interval(limits(source, ruling, quantity, level));
        double half = source.method.hasCriterion()
                ? advice.halfWidth() * (other == null ? factor(quantity, level) / advice.factor() : 1)
                : advice.factor() * source.standardError(quantity);
        Interval allowed = new Interval(
                ruling.centre() - advice.below() * half, ruling.centre() + advice.above() * half, 0, 0, "");
        if (advice.shapeIsWrong()) {
            if (other != null) reasons.add("bias");
            return new Recommendation(
                    noted(limits, "no interval can be trusted, since the model has the wrong shape"),
                    basis,
                    reasons,
                    new Interval(Double.NaN, Double.NaN, 0, 0, ""),
                    words(advice.reasons().get(0)));
        }
        if (other == null)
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

    private static Limits limits(SolvedProblem source, Ruling ruling, int quantity, double level) {
        Advice advice = ruling.advice();
        double error = source.standardError(quantity);
        if (source.method.hasCriterion())
            return new Profile(source, quantity)
                    .limits(Centre.of(source), error, advice.threshold(true), advice.threshold(false));
        Limits covariance = new Limits(
                ruling.centre() - advice.factor() * error,
                ruling.centre() + advice.factor() * error,
                Double.isNaN(error) ? "there is no standard error" : "");
        Limits found = ruling.stretch(RankLimits.of(source, Centre.of(source), level)
                .map(ranks -> ranks.toQuote(quantity, covariance))
                .orElse(covariance));
        int j = source.quantities.parameter(quantity);
        return j < 0
                ? found
                : new Limits(
                        source.curve().clip(j, found.lower()), source.curve().clip(j, found.upper()), found.note());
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
        if (other.method.drawsCounts() && !fitted.method.drawsCounts())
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
        Sounder other = sounder();
        boolean counts = other != null && other.fitted.method.drawsCounts();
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
    synchronized List<Estimate> noiseParameters() {
        if (!fitted.method.estimatesNoise()) return List.of();
        NoiseSpec spec = fitted.design().noise;
        NoisePosterior posterior = own().posterior();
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
        double[] dofs = spec.has(NoiseTerm.PER_SET) ? own().setDofs() : new double[] {fitted.dof};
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
        if (!isFitted || !fitted.method.hasCriterion() || fitted.dof < 1)
            return new SandwichLimits(
                    Fit.interval(
                            new Limits(
                                    Double.NaN,
                                    Double.NaN,
                                    "withheld: a sandwich needs the residuals of a converged fit by least squares or likelihood")),
                    Double.NaN,
                    Double.NaN);
        Sandwich sandwich = sandwich(quantity, numbered);
        return new SandwichLimits(
                Fit.interval(sandwich.limits(centre.estimates[quantity], level)), sandwich.error(), sandwich.dof());
    }
}
