package dev.bootfit.internal.simulate.methods;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.simulate.scoring.Nesting;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** All that a user has said of one method of a study, before it meets tables. Changed only while a copy is being made. */
public final class MethodSpec {
    public final String name;

    /** It is a fit if it has a model, the user's own code if it has a function, and else some statistics. */
    public @Nullable Model model;

    public @Nullable BiFunction<Map<String, double[]>, RandomGenerator, Map<String, Reply>> function;
    public Map<String, String> statistics = Map.of();
    public Estimator estimator = Estimator.auto();

    /** For x, y, sx, sy, rho, cluster and strata: the column or formula that plays it, where one was chosen. */
    public Map<String, String> roles = Map.of();

    /** Null for the usual ones. */
    public @Nullable List<IntervalKind> kinds;

    /** Null if there are to be no replicates. */
    public @Nullable Nesting nesting = new Nesting(Scheme.USUAL.withInner(250), 1000);

    /** NaN for that of the study. */
    public double level = Double.NaN;

    public MethodSpec(String name) {
        if (name.isBlank()) throw new InputException("a method needs a name");
        this.name = name;
    }

    public MethodSpec copy() {
        MethodSpec copy = new MethodSpec(name);
        copy.model = model;
        copy.function = function;
        copy.statistics = statistics;
        copy.estimator = estimator;
        copy.roles = roles;
        copy.kinds = kinds;
        copy.nesting = nesting;
        copy.level = level;
        return copy;
    }

    InputException fault(Object problem) {
        return new InputException(Note.of(
                "bad-input", new Note.Term("definition", "method." + name, "the method " + name), ": ", problem));
    }
}
