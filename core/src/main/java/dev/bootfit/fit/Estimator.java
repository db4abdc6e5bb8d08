package dev.bootfit.fit;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.estimator.CountMethod;
import dev.bootfit.internal.estimator.CustomMethod;
import dev.bootfit.internal.estimator.HuberMethod;
import dev.bootfit.internal.estimator.Method;
import dev.bootfit.internal.estimator.Methods;
import dev.bootfit.internal.estimator.RankMethod;
import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.search.SearchSettings;
import dev.bootfit.internal.support.Backed;
import dev.bootfit.internal.support.Backing;
import dev.bootfit.internal.support.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A rule that turns data into parameters. Immutable and thread-safe. The manual says which suits which data. */
public final class Estimator extends Backed<Function<Design, Method>> {
    private static final Map<String, Function<Design, Method>> KNOWN = new LinkedHashMap<>();

    static {
        KNOWN.put("auto", Methods::auto);
        KNOWN.put("ols", Methods::ols);
        KNOWN.put("wls", Methods::wls);
        KNOWN.put("deming", design -> Methods.deming(design, Double.NaN));
        KNOWN.put("york", Methods::york);
        KNOWN.put("odr", Methods::odr);
        KNOWN.put("effective-variance", Methods::effectiveVariance);
        KNOWN.put("summed-variance", Methods::summedVariance);
        KNOWN.put("quotient-mean", Methods::quotientMean);
        KNOWN.put("log-linear", Methods::logLinear);
        KNOWN.put("theil-sen", design -> RankMethod.of("theil-sen", design));
        KNOWN.put("passing-bablok", design -> RankMethod.of("passing-bablok", design));
        KNOWN.put("huber", HuberMethod::of);
        for (String name : CountMethod.NAMES) KNOWN.put(name, design -> CountMethod.of(name, design));
    }

    private final String name;
    private final boolean scalesErrors;
    final SearchSettings tuning;

    private Estimator(String name, Function<Design, Method> method, boolean scalesErrors) {
        this(name, method, scalesErrors, SearchSettings.USUAL);
    }

    private Estimator(String name, Function<Design, Method> method, boolean scalesErrors, SearchSettings tuning) {
        super(method);
        this.tuning = tuning;
        this.name = name;
        this.scalesErrors = scalesErrors;
    }

    /** {@code ols} with no uncertainties, {@code wls} with sy, {@code york} with sx on a line or ratio, else {@code odr}. */
    public static Estimator auto() {
        return named("auto");
    }

    /** One of {@link #names()}. */
    public static Estimator named(String name) {
        Function<Design, Method> method = KNOWN.get(name);
        if (method == null)
            throw new InputException("there is no estimator '" + name + "'; " + Spelling.hint(name, names()));
        return new Estimator(name, method, false);
    }

    /** Deming regression with this var(y error)/var(x error). Some programs ask for the reciprocal. */
    public static Estimator deming(double varianceRatio) {
        if (!(varianceRatio > 0 && Double.isFinite(varianceRatio)))
            throw new InputException("the variance ratio must be a positive number; got " + varianceRatio);
        return new Estimator("deming", design -> Methods.deming(design, varianceRatio), false);
    }

    /**
     * Your own estimator: a function from data to the value of every free parameter, or to an empty map where it fails. It is
     * called from several threads. It has simulated limits, but no analytic ones.
     */
    public static Estimator of(String name, Function<Data, Map<String, Double>> estimator) {
        return new Estimator(name, design -> new CustomMethod(name, design, estimator), false);
    }

    /** The names of the estimators. */
    public static List<String> names() {
        return List.copyOf(KNOWN.keySet());
    }

    /** This estimator with its errors multiplied by √(χ²/ν), for uncertainties known only in proportion. */
    public Estimator withScaledErrors() {
        return new Estimator(name, Backing.of(this), true, tuning);
    }

    /** This estimator with a seeded global search, {@code multistart}, {@code anneal} or {@code evolve}, which also finds {@link Fit#rivals()}. */
    public Estimator withSearch(String search, long seed) {
        return new Estimator(name, Backing.of(this), scalesErrors, new SearchSettings(tuning.minimiser(), search, seed));
    }

    /** This estimator with another minimiser for the data: {@code lm}, {@code gauss-newton}, {@code newton}, {@code gradient} or {@code grid}. */
    public Estimator withMinimiser(String minimiser) {
        return new Estimator(
                name, Backing.of(this), scalesErrors, new SearchSettings(minimiser, tuning.search(), tuning.seed()));
    }

    /** Whether errors are multiplied by √(χ²/ν). */
    public boolean scalesErrors() {
        return scalesErrors;
    }

    /** Its name. */
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
