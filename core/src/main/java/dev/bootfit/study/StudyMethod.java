package dev.bootfit.study;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.simulate.methods.MethodSpec;
import dev.bootfit.internal.simulate.methods.Reply;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.simulate.scoring.Nesting;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Resampling;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * One way of analysing the tables of a {@link Study}, under a name of yours: a fit, some statistics, or your own code. Immutable and thread-safe: each
 * method returns a changed copy. It is judged on those of its quantities that have a target.
 */
public final class StudyMethod {
    private static final List<String> ROLES = List.of("x", "y", "sx", "sy", "rho", "cluster", "strata");

    final MethodSpec spec;

    private StudyMethod(MethodSpec spec) {
        this.spec = spec;
    }

    /**
     * A fit, with the estimator {@code auto} and covariance limits. The model's names that are columns are its predictors. The response is its left side or
     * else {@code y}, and the columns {@code sx}, {@code sy} and {@code rho} are the uncertainties if there are such.
     */
    public static StudyMethod fit(String name, Model model) {
        Objects.requireNonNull(model, "model");
        return new StudyMethod(new MethodSpec(name)).with(s -> s.model = model);
    }

    /** A statistic of the columns, written as for {@code Statistics}, with its recommended limits from a bootstrap of cases. */
    public static StudyMethod statistic(String name, String quantity, String formula) {
        return new StudyMethod(new MethodSpec(name)).andStatistic(quantity, formula);
    }

    /**
     * Your own function, from a copy of a table and that repetition's own random numbers to an answer for each quantity. It is called from several threads. If it
     * throws, or leaves a quantity out, that repetition fails and the run goes on. Its first result shows which quantities and limits it gives.
     */
    public static StudyMethod of(
            String name, BiFunction<Map<String, double[]>, RandomGenerator, Map<String, Answer>> function) {
        Objects.requireNonNull(function, "function");
        return new StudyMethod(new MethodSpec(name))
                .with(s -> s.function = (table, random) -> {
                    Map<String, Reply> replies = new HashMap<>();
                    function.apply(table, random).forEach((quantity, answer) -> replies.put(quantity, answer.reply));
                    return replies;
                });
    }

    /** These statistics with one more, from the same replicates. */
    public StudyMethod andStatistic(String quantity, String formula) {
        need(spec.model == null && spec.function == null, "a statistic");
        Map<String, String> more = new LinkedHashMap<>(spec.statistics);
        if (more.put(quantity, formula) != null)
            throw new InputException("the statistic '" + quantity + "' is given twice");
        return with(s -> s.statistics = more);
    }

    /** This fit with another estimator, which also holds its errors, its sandwich and its checks. */
    public StudyMethod estimator(Estimator estimator) {
        need(spec.model != null, "an estimator");
        return with(s -> s.estimator = Objects.requireNonNull(estimator, "estimator"));
    }

    /**
     * With another column for {@code x}, {@code y}, {@code sx}, {@code sy} or {@code rho} of a fit, or with one for the labels {@code cluster} or {@code strata}.
     * An uncertainty may also be a number, a percentage, a formula of the columns and {@code fit}, or {@code none}.
     */
    public StudyMethod using(String role, String column) {
        if (!ROLES.contains(role))
            throw new InputException("there is no role '" + role + "'; " + Spelling.hint(role, ROLES));
        need(
                spec.model != null
                        || (spec.function == null
                                && List.of("cluster", "strata").contains(role)),
                role);
        Map<String, String> more = new HashMap<>(spec.roles);
        more.put(role, column);
        return with(s -> s.roles = more);
    }

    /** Measuring these intervals, which may be none. Simulated and recommended ones have a bootstrap within every repetition. */
    public StudyMethod intervals(List<IntervalKind> kinds) {
        return with(s -> s.kinds = kinds.stream().distinct().toList());
    }

    /** With that bootstrap made by this scheme, from so many replicates. The default is 1,000 of the {@linkplain Resampling#usual() usual} scheme. */
    public StudyMethod nested(Resampling scheme, int replicates) {
        need(spec.function == null, "a bootstrap");
        Nesting nesting = new Nesting(Backing.of(scheme, Scheme.class), replicates);
        return with(s -> s.nesting = nesting);
    }

    /** With no such bootstrap. The recommended limits of a fit then rest on its checks alone, and a statistic has no limits. */
    public StudyMethod withoutReplicates() {
        return with(s -> s.nesting = null);
    }

    /** At this confidence level, in the place of the study's. */
    public StudyMethod level(double level) {
        return with(s -> s.level = Distributions.checkedLevel(level));
    }

    private void need(boolean isTaken, String what) {
        if (!isTaken) throw new InputException("the method " + spec.name + " is not of a kind that takes " + what);
    }

    private StudyMethod with(Consumer<MethodSpec> change) {
        MethodSpec copy = spec.copy();
        change.accept(copy);
        return new StudyMethod(copy);
    }

    /** Its name. */
    @Override
    public String toString() {
        return spec.name;
    }
}
