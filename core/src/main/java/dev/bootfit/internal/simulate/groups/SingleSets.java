package dev.bootfit.internal.simulate.groups;

import dev.bootfit.data.DataSets;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.SetArrays;
import dev.bootfit.internal.model.binding.Binding;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.procedure.Procedure;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.solve.estimator.EstimatorSpec;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fits one set at a time, as a user's own file is fitted. Thread-safe. */
public record SingleSets(Model model, Estimator estimator) {
    /** With a search for whatever has no start. */
    Fit fit(SetArrays page, int set, Map<String, Double> starts) {
        Model started = model;
        for (Map.Entry<String, Double> start : starts.entrySet())
            started = started.withStart(start.getKey(), start.getValue());
        return started.fit(Backing.face(page, DataSets.class).get(set), estimator);
    }

    /** From values near its least minimum. */
    Fit near(SetArrays page, int set, double[] values) {
        ModelSpec spec = Backing.of(model, ModelSpec.class);
        Binding binding = new Binding(spec, Backing.face(page, DataSets.class).get(set));
        return Backing.face(
                new Procedure(spec, Backing.of(estimator, EstimatorSpec.class), binding).near(values), Fit.class);
    }

    Optional<SingleFit> converged(SetArrays page, int set, double @Nullable [] near) {
        try {
            return Optional.of(SingleFit.of(near == null ? fit(page, set, Map.of()) : near(page, set, near)))
                    .filter(fit -> fit.fitted.solution.outcome.usable);
        } catch (InputException refused) {
            return Optional.empty();
        }
    }
}
