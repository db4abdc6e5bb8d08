package dev.bootfit.internal.estimator;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.line.LineFrame;
import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.support.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The estimators that have names. Each binds to a design, or refuses one that it cannot serve. */
public final class Estimators {
    private static final Map<String, Function<Design, Method>> KNOWN = new LinkedHashMap<>();

    static {
        KNOWN.put("auto", Estimators::auto);
        KNOWN.put("ols", OlsMethod::new);
        KNOWN.put("wls", WlsMethod::of);
        KNOWN.put("deming", design -> DemingMethod.of(design, Double.NaN));
        KNOWN.put("weighted-deming", design -> WeightedDemingMethod.of(design, Double.NaN));
        KNOWN.put("york", YorkMethod::of);
        KNOWN.put("odr", OdrMethod::of);
        KNOWN.put("effective-variance", EffectiveVarianceMethod::of);
        KNOWN.put("summed-variance", SummedVarianceMethod::of);
        KNOWN.put("quotient-mean", QuotientMeanMethod::of);
        KNOWN.put("log-linear", LogLinearMethod::of);
        KNOWN.put("theil-sen", design -> RankMethod.of("theil-sen", design));
        KNOWN.put("passing-bablok", design -> RankMethod.of("passing-bablok", design));
        KNOWN.put("huber", HuberMethod::of);
        for (String name : CountMethod.NAMES) KNOWN.put(name, design -> CountMethod.of(name, design));
    }

    private Estimators() {}

    public static List<String> names() {
        return List.copyOf(KNOWN.keySet());
    }

    public static Function<Design, Method> named(String name) {
        Function<Design, Method> binder = KNOWN.get(name);
        if (binder == null)
            throw new InputException("there is no estimator '" + name + "'; " + Spelling.hint(name, names()));
        return binder;
    }

    /** The estimator that uses all the stated uncertainties. */
    public static Method auto(Design design) {
        if (design.stated.sx == null) return design.stated.any() ? WlsMethod.of(design) : new OlsMethod(design);
        return LineFrame.isStraight(design) ? YorkMethod.of(design) : OdrMethod.of(design);
    }
}
