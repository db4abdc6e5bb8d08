package dev.bootfit.fit;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.binding.Binding;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.binding.NamedModels;
import dev.bootfit.internal.model.binding.NoiseText;
import dev.bootfit.internal.model.binding.SeparateSets;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.estimator.EstimatorKind;
import dev.bootfit.internal.solve.search.SearchSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Starts for a model with separate parameters, from fits of its sets one by one. A search in all the parameters at once would be lost. */
final class SetStarts {
    private SetStarts() {}

    /** Fills in those of the binding's starts that are missing, as far as it can. */
    static double[] of(ModelSpec spec, SeparateSets sets, Binding binding, Data data, EstimatorKind kind) {
        ModelSpec one = sets.pooled(spec);
        one.constraints.clear();
        one.noise = new NoiseText(spec.noise.x(), spec.noise.y(), Set.of());
        double[] numbers = data.predictor(Data.SET);
        List<Data> parts = IntStream.range(0, sets.suffixes().size())
                .mapToObj(set -> rows(
                        data,
                        IntStream.range(0, numbers.length)
                                .filter(i -> numbers[i] == set)
                                .toArray()))
                .toList();
        List<Map<String, Double>> alone =
                parts.stream().map(part -> fit(one, part, kind)).toList();
        Map<String, Double> usual =
                medians(alone.stream().allMatch(Map::isEmpty) ? List.of(fit(one, data, kind)) : alone);
        // A set that shows only a part of the curve may run wild by itself, so each is fitted again with the shared
        // ones held.
        ModelSpec held = one.copy();
        usual.forEach((name, value) -> {
            if (!sets.parameters().contains(name)) held.fixed.put(name, value);
        });
        List<String> names = binding.design.curve.names;
        double[] start = binding.start.clone();
        for (int set = 0; set < parts.size(); set++) {
            Map<String, Double> found = new HashMap<>(usual);
            found.putAll(held.fixed.equals(one.fixed) ? alone.get(set) : fit(held, parts.get(set), kind));
            for (Map.Entry<String, Double> value : found.entrySet()) {
                int j = names.indexOf(sets.name(value.getKey(), set));
                if (j >= 0 && Double.isNaN(start[j])) start[j] = value.getValue();
            }
        }
        return start;
    }

    /** Empty if there is no fit. */
    private static Map<String, Double> fit(ModelSpec spec, Data data, EstimatorKind kind) {
        try {
            Binding binding = new Binding(spec, data);
            List<String> names = binding.design.curve.names;
            if (data.size() < names.size()) return Map.of();
            Solution found = kind.binder()
                    .apply(binding.design)
                    .fit(binding.start, SearchSettings.USUAL)
                    .best();
            double[] values = NamedModels.upright(spec, names, found.values);
            return found.outcome.usable
                    ? IntStream.range(0, values.length).boxed().collect(Collectors.toMap(names::get, j -> values[j]))
                    : Map.of();
        } catch (InputException leftToTheJointFit) {
            return Map.of();
        }
    }

    private static Map<String, Double> medians(List<Map<String, Double>> fits) {
        return fits.stream()
                .flatMap(fit -> fit.entrySet().stream())
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey,
                        Collectors.mapping(
                                Map.Entry::getValue,
                                Collectors.collectingAndThen(
                                        Collectors.toList(),
                                        values -> values.stream()
                                                .sorted()
                                                .toList()
                                                .get(values.size() / 2)))));
    }

    private static Data rows(Data data, int[] rows) {
        if (rows.length == 0) throw new InputException("there are more labels than sets of data; give one for each");
        Data part = Data.of(data.predictors().get(0), Doubles.pick(data.x(), rows), Doubles.pick(data.y(), rows));
        for (String name : data.predictors()) part = part.withPredictor(name, Doubles.pick(data.predictor(name), rows));
        if (data.sigmaX().isPresent())
            part = part.withSigmaX(Doubles.pick(data.sigmaX().orElseThrow(), rows));
        return data.sigmaY().isPresent()
                ? part.withSigmaY(Doubles.pick(data.sigmaY().orElseThrow(), rows))
                : part;
    }
}
