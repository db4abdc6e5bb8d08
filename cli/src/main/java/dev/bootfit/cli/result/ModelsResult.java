package dev.bootfit.cli.result;

import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.Rows;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Fit;
import dev.bootfit.resample.LikelihoodRatio;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** The result of {@code fit} with several models. */
public final class ModelsResult implements Result {
    private record Nested(int smaller, int larger, LikelihoodRatio test) {}

    private final List<FitResult> results;
    private final List<Nested> tests = new ArrayList<>();

    public ModelsResult(List<FitResult> results, BiFunction<Fit, Fit, Optional<LikelihoodRatio>> test) {
        this.results = results;
        for (int a = 0; a < results.size(); a++) {
            if (!Arrays.equals(
                    results.get(a).fit.data().y(), results.get(0).fit.data().y()))
                throw new InputException(
                        "models can be compared only on the same response and rows; give each the same left side");
            for (int b = 0; b < results.size(); b++) {
                Optional<LikelihoodRatio> found = test.apply(results.get(a).fit, results.get(b).fit);
                if (found.isPresent()) tests.add(new Nested(a + 1, b + 1, found.get()));
            }
        }
    }

    private TextTable table() {
        TextTable table = new TextTable().add("", "model", "χ²", "ν", "P", "AIC", "BIC");
        for (FitResult result : results) {
            Fit fit = result.fit;
            table.add(
                    Integer.toString(results.indexOf(result) + 1),
                    result.model + (result.failure().isEmpty() ? "" : " (no fit)"),
                    Rounding.significant(fit.chiSquare(), 4),
                    Integer.toString(fit.degreesOfFreedom()),
                    Rounding.significant(fit.pValue(), 2),
                    Rounding.fixed(fit.aic(), 1),
                    Rounding.fixed(fit.bic(), 1));
        }
        return table;
    }

    private List<String> sentences() {
        return tests.stream()
                .map(n -> "Model " + n.larger + " contains model " + n.smaller + ", and gains "
                        + Rounding.significant(n.test.statistic(), 3) + " in -2 log likelihood: simulated P = "
                        + new Rounding(1, true).measured(n.test.pValue(), n.test.mcse()) + ".")
                .toList();
    }

    @Override
    public void describe(Page page) {
        StatusCounts counts = new StatusCounts();
        for (FitResult result : results) {
            if (page.isFull()) page.heading("Model " + (results.indexOf(result) + 1));
            result.describe(page.gap());
            counts.add(result.status());
        }
        if (page.isFull()) page.heading("Comparison");
        page.gap()
                .table(table())
                .sentences(sentences())
                .essentials(this::rows, () -> plots(page.axes), counts::sentences);
    }

    @Override
    public void json(Json json) {
        json.put(
                        "models",
                        results.stream()
                                .map(result -> {
                                    Json one = new Json();
                                    result.json(one);
                                    return one;
                                })
                                .toList())
                .put(
                        "likelihoodRatios",
                        tests.stream()
                                .map(n -> new Json()
                                        .put("smaller", n.smaller)
                                        .put("larger", n.larger)
                                        .put("statistic", n.test.statistic())
                                        .put("pValue", n.test.pValue())
                                        .put("pValueMcse", n.test.mcse())
                                        .put("regular", n.test.regular()))
                                .toList());
    }

    private Rows rows() {
        return new Rows(
                results.get(0).level,
                results.stream()
                        .flatMap(result -> result.rows(result.model.toString()).stream())
                        .toList());
    }

    private List<Plot> plots(View axes) {
        return results.stream()
                .flatMap(result -> result.curves(FitResult.equation(result.model), axes).stream())
                .toList();
    }

    @Override
    public List<Note> warnings() {
        return warnings(FitResult::warnings);
    }

    @Override
    public List<Note> warningsBeyondText() {
        return warnings(FitResult::warningsBeyondText);
    }

    private List<Note> warnings(Function<FitResult, List<Note>> ofOne) {
        Stream<Note> own = results.stream()
                .flatMap(r -> Stream.concat(ofOne.apply(r).stream(), r.failureNote().stream())
                        .map(w -> w.after("model " + (results.indexOf(r) + 1) + ": ")));
        return Stream.concat(
                        own,
                        tests.stream()
                                .filter(n -> !n.test.regular())
                                .map(n -> Note.of(
                                        "irregular-test",
                                        "model " + n.larger + " has a parameter that means nothing under model "
                                                + n.smaller + ", so the simulated P is too small")))
                .toList();
    }

    @Override
    public String failure() {
        return results.stream().anyMatch(result -> result.failure().isEmpty())
                ? ""
                : results.get(0).failure();
    }
}
