package dev.bootfit.internal.solve.estimator;

import static dev.bootfit.internal.solve.estimator.EstimatorKind.Takes.ANY_CURVE;
import static dev.bootfit.internal.solve.estimator.EstimatorKind.Takes.CONSTRAINTS;
import static dev.bootfit.internal.solve.estimator.EstimatorKind.Takes.COVARIANCE;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.model.likelihood.BinomialLikelihood;
import dev.bootfit.internal.model.likelihood.Likelihood;
import dev.bootfit.internal.model.likelihood.PoissonLikelihood;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.solve.line.LineFrame;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The estimators that have names. */
public final class Estimators {
    public static final EstimatorKind AUTO =
            EstimatorKind.of("auto", Estimators::auto, ANY_CURVE, CONSTRAINTS, COVARIANCE);
    public static final EstimatorKind OLS = EstimatorKind.of("ols", OlsMethod::new, ANY_CURVE);
    public static final EstimatorKind WLS = EstimatorKind.of("wls", WlsMethod::of, ANY_CURVE, CONSTRAINTS, COVARIANCE);
    public static final EstimatorKind HUBER = EstimatorKind.of("huber", HuberMethod::of, ANY_CURVE);
    public static final EstimatorKind POISSON = ofCounts("poisson", CountMethod::poisson);

    private static final EstimatorKind BINOMIAL = new EstimatorKind(
            "binomial", CountMethod::binomial, BinomialLikelihood.BINOMIAL, Set.of(ANY_CURVE, CONSTRAINTS));

    private static final List<EstimatorKind> KNOWN = List.of(
            AUTO,
            OLS,
            WLS,
            deming(Double.NaN),
            weightedDeming(Double.NaN),
            EstimatorKind.of("york", YorkMethod::of, CONSTRAINTS),
            EstimatorKind.of("odr", OdrMethod::of, ANY_CURVE, CONSTRAINTS),
            EstimatorKind.of("effective-variance", EffectiveVarianceMethod::of, ANY_CURVE, CONSTRAINTS),
            EstimatorKind.of("summed-variance", SummedVarianceMethod::of, ANY_CURVE, CONSTRAINTS),
            EstimatorKind.of("quotient-mean", QuotientMeanMethod::of),
            EstimatorKind.of("log-linear", LogLinearMethod::of, ANY_CURVE),
            EstimatorKind.of("theil-sen", RankMethod::theilSen),
            EstimatorKind.of("passing-bablok", RankMethod::passingBablok),
            HUBER,
            POISSON,
            ofCounts("pearson", CountMethod::pearson),
            ofCounts("neyman", CountMethod::neyman),
            BINOMIAL);

    private Estimators() {}

    private static EstimatorKind ofCounts(String name, Function<Design, Method> binder) {
        return new EstimatorKind(name, binder, PoissonLikelihood.POISSON, Set.of(ANY_CURVE, CONSTRAINTS));
    }

    /** The ratio is NaN if it is to be taken from the stated uncertainties. */
    public static EstimatorKind deming(double varianceRatio) {
        return EstimatorKind.of("deming", design -> DemingMethod.of(design, varianceRatio));
    }

    public static EstimatorKind weightedDeming(double varianceRatio) {
        return EstimatorKind.of("weighted-deming", design -> WeightedDemingMethod.of(design, varianceRatio));
    }

    public static List<String> names() {
        return KNOWN.stream().map(EstimatorKind::name).toList();
    }

    public static EstimatorKind named(String name) {
        for (EstimatorKind kind : KNOWN) if (kind.name().equals(name)) return kind;
        throw new InputException("there is no estimator '" + name + "'; " + Spelling.hint(name, names()));
    }

    /** The estimator that maximises a likelihood. It is the first that is listed with it. */
    public static EstimatorKind maximising(Likelihood likelihood) {
        return KNOWN.stream()
                .filter(kind -> kind.likelihood().equals(likelihood))
                .findFirst()
                .orElseThrow();
    }

    /** Of several estimators, the place of the one that is to estimate a noise model. */
    public static int forNoiseModel(List<EstimatorKind> kinds) {
        return Stream.of(AUTO, WLS, OLS)
                .mapToInt(kinds::indexOf)
                .filter(place -> place >= 0)
                .findFirst()
                .orElse(0);
    }

    /** That of the counts which data with these predictors hold by their nature: successes, or a histogram with no uncertainties. Else {@link #AUTO}. */
    public static EstimatorKind implied(List<String> predictors, boolean hasUncertainties) {
        if (predictors.contains(Data.TRIALS)) return BINOMIAL;
        return predictors.contains(Data.WIDTH) && !hasUncertainties ? POISSON : AUTO;
    }

    /** The same for a design, whose outside measurements do not count. */
    static EstimatorKind implied(Design design) {
        return implied(
                design.curve.predictorNames,
                design.stated.any()
                        && IntStream.range(0, design.measured())
                                .anyMatch(i -> design.stated.sx(i) + design.stated.sy(i) > 0));
    }

    /** The estimator that uses all the stated uncertainties. */
    public static Method auto(Design design) {
        EstimatorKind implied = implied(design);
        if (implied.likelihood().isDiscrete()) return implied.binder().apply(design);
        if (design.stated.sx == null) return design.stated.any() ? WlsMethod.of(design) : new OlsMethod(design);
        return LineFrame.isStraight(design) ? YorkMethod.of(design) : OdrMethod.of(design);
    }
}
