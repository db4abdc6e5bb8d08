package dev.bootfit.internal.simulate.methods;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.binding.Quantities;
import dev.bootfit.internal.simulate.generate.Recipe;
import dev.bootfit.internal.simulate.generate.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What each quantity of a method aims at: the true value of its name; or else, for a derived one, its formula at the true parameters; or else the
 * method's own value on the whole population. A quantity with none of these is not judged. Immutable.
 */
final class Targets {
    private enum Source {
        NONE(""),
        TRUTH("the true value"),
        FORMULA("its formula at the parameters' targets"),
        POPULATION("its value on the whole population");

        final String words;

        Source(String words) {
            this.words = words;
        }
    }

    private final List<String> names;
    private final Source[] sources;
    private final @Nullable Quantities formulas;

    /** NaN where there is none, or it is drawn. */
    private final double[] constants;

    private final boolean[] drawn;

    Targets(BoundMethod method) {
        Recipe recipe = method.recipe;
        names = method.quantities();
        formulas = method.fitted().map(fitted -> fitted.quantities).orElse(null);
        sources = new Source[names.size()];
        constants = new double[sources.length];
        drawn = new boolean[sources.length];
        Map<String, Double> whole = null;
        for (int q = 0; q < sources.length; q++) {
            String name = names.get(q);
            List<Integer> parameters = parametersOf(q);
            if (method.isFixed(q)) sources[q] = Source.NONE;
            else if (recipe.truth.containsKey(name)) sources[q] = Source.TRUTH;
            else if (!parameters.isEmpty()
                    && parameters.stream().allMatch(other -> other >= 0 && recipe.truth.containsKey(names.get(other))))
                sources[q] = Source.FORMULA;
            else {
                if (whole == null)
                    whole = recipe.origin.population().isEmpty() ? Map.of() : method.estimates(recipe.population());
                constants[q] = whole.getOrDefault(name, Double.NaN);
                sources[q] = Double.isFinite(constants[q]) ? Source.POPULATION : Source.NONE;
            }
            drawn[q] = (sources[q] == Source.FORMULA
                            ? parameters
                            : sources[q] == Source.TRUTH ? List.of(q) : List.<Integer>of())
                    .stream().anyMatch(other -> Double.isNaN(recipe.truth.getOrDefault(names.get(other), 0.0)));
        }
        if (Arrays.stream(sources).allMatch(Source.NONE::equals))
            throw new InputException("it has no target, since it estimates " + String.join(", ", names)
                    + (recipe.truth.isEmpty()
                            ? " and there is no true value"
                            : " and the true values are of " + String.join(", ", recipe.truth.keySet()))
                    + "; give a true value the name of an estimate");
        double[] values = values(name -> recipe.truth.getOrDefault(name, Double.NaN), mapping());
        for (int q = 0; q < sources.length; q++) {
            constants[q] = drawn[q] || sources[q] == Source.NONE ? Double.NaN : values[q];
            if (has(q) && !drawn[q] && !Double.isFinite(constants[q]))
                throw new InputException(
                        names.get(q) + " is undefined at the true parameters; give it a true value, or drop it");
        }
    }

    /** The quantities that are the free parameters on which one rests; −1 for a parameter that is no quantity. */
    private List<Integer> parametersOf(int quantity) {
        Quantities all = formulas;
        return all == null
                ? List.of()
                : all.free().stream()
                        .filter(free -> all.graphs().get(quantity).dependsOn(List.of(free)))
                        .map(all.graphs()::indexOf)
                        .toList();
    }

    private @Nullable Mapping mapping() {
        return formulas == null || !Arrays.asList(sources).contains(Source.FORMULA)
                ? null
                : new Mapping(1, formulas.free(), formulas.graphs());
    }

    private double[] values(ToDoubleFunction<String> truth, @Nullable Mapping derived) {
        double[] values = constants.clone();
        for (int q = 0; q < values.length; q++)
            if (sources[q] == Source.TRUTH) values[q] = truth.applyAsDouble(names.get(q));
        if (formulas == null || derived == null) return values;
        double[] all = derived.apply(formulas.free().stream()
                .mapToInt(formulas.graphs()::indexOf)
                .mapToDouble(q -> q < 0 ? Double.NaN : values[q])
                .toArray());
        for (int q = 0; q < values.length; q++) if (sources[q] == Source.FORMULA) values[q] = all[q];
        return values;
    }

    boolean has(int quantity) {
        return sources[quantity] != Source.NONE;
    }

    /** NaN if it is drawn. */
    double constant(int quantity) {
        return constants[quantity];
    }

    String words(int quantity) {
        return sources[quantity].words + (drawn[quantity] ? ", which is drawn anew in each repetition" : "");
    }

    /** Those of each lane of a block. It serves one thread. */
    IntFunction<double[]> in(Tables tables) {
        if (IntStream.range(0, drawn.length).noneMatch(q -> drawn[q])) return lane -> constants;
        Mapping derived = mapping();
        return lane -> values(name -> tables.truth(name, lane), derived);
    }
}
