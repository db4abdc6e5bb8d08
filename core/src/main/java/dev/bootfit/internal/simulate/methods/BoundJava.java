package dev.bootfit.internal.simulate.methods;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.random.JavaStream;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.simulate.generate.Recipe;
import dev.bootfit.internal.simulate.generate.Tables;
import dev.bootfit.internal.simulate.scoring.Scorecard;
import dev.bootfit.resample.IntervalKind;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;

/** The user's own code as a method of a study. Its first result shows which quantities, errors and limits it gives. */
final class BoundJava extends BoundMethod {
    private final BiFunction<Map<String, double[]>, RandomGenerator, Map<String, Reply>> function;
    private final long key;
    private final Map<String, Reply> pilot;
    private final List<String> quantities;
    private final List<IntervalKind> kinds;

    BoundJava(
            MethodSpec spec,
            BiFunction<Map<String, double[]>, RandomGenerator, Map<String, Reply>> function,
            Recipe recipe) {
        super(spec, recipe);
        this.function = function;
        key = Xoshiro.child(recipe.seed, -23);
        pilot = first((tables, lane, repetition) -> {
            Map<String, Reply> found = function.apply(tables.table(lane), new JavaStream(key, repetition));
            return found.isEmpty() ? null : found;
        });
        // A map may have no order of its own, and the columns of a checkpoint must have one.
        List<String> order = List.copyOf(recipe.truth.keySet());
        quantities = pilot.keySet().stream()
                .sorted()
                .sorted(Comparator.comparingInt(name -> order.contains(name) ? order.indexOf(name) : order.size()))
                .toList();
        kinds = spec.kinds != null
                ? spec.kinds
                : quantities.stream()
                        .flatMap(name -> Objects.requireNonNull(pilot.get(name)).limits().keySet().stream())
                        .distinct()
                        .toList();
    }

    @Override
    List<String> quantities() {
        return quantities;
    }

    @Override
    List<IntervalKind> kinds() {
        return kinds;
    }

    @Override
    boolean isQuick() {
        return false;
    }

    @Override
    boolean callsJava() {
        return true;
    }

    @Override
    boolean hasOwnError(int quantity) {
        Reply reply = Objects.requireNonNull(pilot.get(quantities.get(quantity)));
        return kinds.contains(IntervalKind.OWN) && !Double.isNaN(reply.error());
    }

    @Override
    Map<String, Double> estimates(Map<String, double[]> population) {
        Map<String, double[]> copy = new LinkedHashMap<>();
        population.forEach((name, values) -> copy.put(name, values.clone()));
        try {
            return function.apply(copy, new JavaStream(key, -1)).entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, entry -> entry.getValue().estimate()));
        } catch (RuntimeException e) {
            throw new InputException(
                    "it has no value on the whole population, where it threw " + e + "; give its true values");
        }
    }

    @Override
    Trial trial(Tables tables, Scorecard card, List<IntervalKind> wanted) {
        return (lane, repetition) -> {
            Map<String, Reply> found = function.apply(tables.table(lane), new JavaStream(key, repetition));
            card.succeeded(0);
            for (int q : card.quantities) {
                Reply reply = found.get(quantities.get(card.place(q)));
                if (reply == null || !Double.isFinite(reply.estimate())) {
                    card.failed(Outcome.UNDEFINED);
                    return "it gave no estimate of " + quantities.get(card.place(q));
                }
                card.estimate(
                        q, reply.estimate(), reply.error(), hasOwnError(card.place(q)) ? reply.error() : Double.NaN);
                card.pValue(q, reply.pValue());
                reply.limits().forEach((kind, limits) -> {
                    if (wanted.contains(kind)) card.limits(q, kind, limits);
                });
            }
            return "";
        };
    }
}
