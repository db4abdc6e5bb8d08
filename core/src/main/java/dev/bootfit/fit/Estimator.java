package dev.bootfit.fit;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.noise.SandwichKind;
import dev.bootfit.internal.solve.estimator.CustomMethod;
import dev.bootfit.internal.solve.estimator.EstimatorKind;
import dev.bootfit.internal.solve.estimator.EstimatorSpec;
import dev.bootfit.internal.solve.estimator.Estimators;
import dev.bootfit.internal.solve.search.SearchSettings;
import dev.bootfit.internal.solve.total.DefinedMethod;
import dev.bootfit.internal.solve.total.TotalFormula;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * A rule that turns data into parameters. Immutable and thread-safe.
 *
 * <p>{@code ols} minimises Σ(y − f)², and {@code wls} Σ((y − f)/sy)². {@code york}, {@code deming} and {@code odr}
 * minimise the distances to the curve, each measured in its point's error ellipse. {@code poisson} maximises the
 * likelihood of counts, and {@code binomial} that of successes out of {@linkplain Data#withTrials trials}. {@code huber}, {@code theil-sen} and {@code passing-bablok} resist outliers, and have no
 * profile. The manual describes the rest.
 *
 * <p>An estimator that cannot serve a model or its data throws {@link InputException} when it is used to fit them.
 */
public final class Estimator {

    static {
        Backing.register(Estimator.class, face -> face.spec);
        Backing.registerMaker(EstimatorSpec.class, Estimator::new);
    }

    final EstimatorSpec spec;

    private Estimator(EstimatorSpec spec) {
        this.spec = spec;
    }

    private Estimator(EstimatorKind kind) {
        this(EstimatorSpec.of(kind));
    }

    /** {@code ols} with no uncertainties, {@code wls} with sy, {@code york} with sx on a line or ratio, else {@code odr}. Trials get {@code binomial}, and bins with no uncertainties {@code poisson}. */
    public static Estimator auto() {
        return named("auto");
    }

    /** One of {@link #names()}. */
    public static Estimator named(String name) {
        return new Estimator(Estimators.named(name));
    }

    /** Deming regression with this var(y error)/var(x error). Some programs ask for the reciprocal. */
    public static Estimator deming(double varianceRatio) {
        checkRatio(varianceRatio);
        return new Estimator(Estimators.deming(varianceRatio));
    }

    /** Linnet's weighted Deming regression, for errors that are a share of the value, with this var(y error)/var(x error). */
    public static Estimator weightedDeming(double varianceRatio) {
        checkRatio(varianceRatio);
        return new Estimator(Estimators.weightedDeming(varianceRatio));
    }

    private static void checkRatio(double varianceRatio) {
        if (!(varianceRatio > 0 && Double.isFinite(varianceRatio)))
            throw new InputException("the variance ratio must be a positive number; got " + varianceRatio);
    }

    /**
     * Your own estimator: a function from data to the value of every free parameter, or to an empty map where it fails. It is
     * called from several threads. It has simulated limits, but no analytic ones.
     */
    public static Estimator of(String name, Function<Data, Map<String, Double>> estimator) {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(estimator, "estimator");
        return new Estimator(EstimatorKind.of(
                name,
                design -> new CustomMethod(name, design, estimator),
                EstimatorKind.Takes.OWN_RULE,
                EstimatorKind.Takes.JAVA));
    }

    /**
     * Your own estimator in closed form, such as {@code k=sum(y)/sum(x)}, which runs as fast as the others. {@code ;} parts
     * the parameters, and each may use those before it. A formula takes {@code n} and the statistics of {@code Statistics}
     * over {@code x}, {@code y}, {@code sx}, {@code sy} and any further predictor. A data set for which one is not finite
     * counts as a failed fit.
     */
    public static Estimator defined(String name, String formulas) {
        if (names().contains(name))
            throw new InputException("there is already an estimator " + name + "; give yours another name");
        Map<String, TotalFormula> parameters = DefinedMethod.parse(formulas);
        return new Estimator(EstimatorKind.of(
                name, design -> new DefinedMethod(name, design, parameters), EstimatorKind.Takes.OWN_RULE));
    }

    /**
     * This estimator with your own formula for the standard error of a quantity, which gives the interval {@code own}. It
     * may use what {@link #defined} formulas may, and also the estimates, {@code dof}, {@code chi2} and the column {@code
     * fit}. Where the estimator has no error of its own, this is its standard error.
     */
    public Estimator withError(String quantity, String formula) {
        return new Estimator(spec.withError(quantity, new TotalFormula(formula).expression.text()));
    }

    /** The names of the estimators. */
    public static List<String> names() {
        return Estimators.names();
    }

    /** This estimator with its errors multiplied by √(χ²/ν), for uncertainties known only in proportion. */
    public Estimator withScaledErrors() {
        return new Estimator(spec.withScaledErrors());
    }

    /** This estimator with no {@linkplain Fit#checks() checks} of the residuals or of bias, so that the recommended limits are the usual ones. */
    public Estimator withoutChecks() {
        return new Estimator(spec.withoutChecks());
    }

    /** This estimator with the sandwich {@code hc0}, {@code hc1}, {@code hc2} (the default) or {@code hc3}. All but {@code hc2} use Student's t on the fit's degrees of freedom. */
    public Estimator withSandwich(String kind) {
        return new Estimator(spec.with(SandwichKind.named(kind)));
    }

    /** This estimator with a seeded global search, {@code multistart}, {@code anneal} or {@code evolve}, which also finds {@link Fit#rivals()}. */
    public Estimator withSearch(String search, long seed) {
        return new Estimator(spec.with(new SearchSettings(spec.search().minimiser(), search, seed)));
    }

    /** This estimator with another minimiser for the data: {@code lm}, {@code gauss-newton}, {@code newton}, {@code gradient} or {@code grid}. */
    public Estimator withMinimiser(String minimiser) {
        return new Estimator(spec.with(new SearchSettings(
                minimiser, spec.search().search(), spec.search().seed())));
    }

    /** Whether errors are multiplied by √(χ²/ν). */
    public boolean scalesErrors() {
        return spec.scalesErrors();
    }

    /** Its name. */
    public String name() {
        return spec.kind().name();
    }

    @Override
    public String toString() {
        return spec.kind().name();
    }
}
