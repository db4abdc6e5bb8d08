package dev.bootfit.cli.findings;

import dev.bootfit.cli.figure.StudyPlots;
import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.result.FitResult;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Execution;
import dev.bootfit.result.Note;
import dev.bootfit.study.Findings;
import dev.bootfit.study.GeneratedTable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A scenario, ready to run.
 *
 * @param data gives that of a repetition, counted from 1
 * @param settings the values that set it apart from the others
 * @param checks false if the user turned the checks off
 */
public record StudyPlan(
        Function<Execution, Findings> run,
        LongFunction<GeneratedTable> data,
        About about,
        long seed,
        Map<String, Object> settings,
        boolean checks) {
    /**
     * What is said of it.
     *
     * @param facts by their labels, for the text before its line on the run; and those for after it
     * @param methods the options of each method that the user named; none where there are only estimators
     */
    public record About(
            int rows,
            Map<String, String> facts,
            Map<String, String> laterFacts,
            Map<String, Object> json,
            Map<String, Map<String, List<String>>> methods,
            List<Note> warnings) {
        /** Of one curve with noise. The true model and the true x are null where there are none. */
        public static About ofCurve(Model model, Points points, @Nullable Model trueModel, @Nullable String trueX) {
            Map<String, String> facts = new LinkedHashMap<>(Map.of("Model", FitResult.equation(model)));
            facts.put("Design", points.describe());
            Map<String, String> later = new LinkedHashMap<>();
            Map<String, Object> json = new LinkedHashMap<>(Map.of("model", model.toString()));
            json.put("columns", points.used());
            if (trueModel != null) {
                later.put("True model", trueModel.toString());
                json.put("trueModel", trueModel.toString());
            }
            if (trueX != null) {
                later.put("True x", trueX);
                json.put("trueX", trueX);
            }
            return new About(points.data().size(), facts, later, json, Map.of(), points.warnings());
        }

        boolean hasFits() {
            return methods.isEmpty() || methods.values().stream().anyMatch(options -> options.containsKey("--model"));
        }

        /** A method's options by their keys in a study file, with the model or the statistic first. */
        Map<String, String> options(String method) {
            Map<String, String> keyed = new LinkedHashMap<>();
            methods.getOrDefault(method, Map.of()).entrySet().stream()
                    .sorted(Comparator.comparing(option -> !option.getKey().matches("--model|--statistic")))
                    .forEach(option -> keyed.put(
                            option.getKey().substring(2).replace('-', '_'),
                            option.getValue().isEmpty() ? "true" : String.join(", ", option.getValue())));
            return keyed;
        }
    }

    String label() {
        return StudyPlots.label(settings, "");
    }
}
