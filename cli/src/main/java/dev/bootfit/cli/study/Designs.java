package dev.bootfit.cli.study;

import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Model;
import dev.bootfit.propagate.Input;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The points that a scenario's {@code [design]} gives.
 *
 * @param read reads a file that the study names
 * @param parse reads its model
 */
record Designs(Function<String, DataTable> read, Function<String, Model> parse) {
    DataTable of(Scenario scenario) {
        DataTable points = points(scenario);
        Optional<String> clusters = scenario.text("design.clusters");
        return clusters.isEmpty()
                ? points
                : points.withClusters(Arguments.smallCount("design.clusters", clusters.get()));
    }

    DataTable points(Scenario scenario) {
        Optional<String> name = scenario.text("design.file");
        List<String> listed = scenario.list("design.x");
        Optional<String> count = scenario.text("design.n");
        if ((name.isPresent() ? 1 : 0) + (listed.isEmpty() ? 0 : 1) + (count.isPresent() ? 1 : 0) != 1) {
            throw new InputException("[design] needs exactly one of: file; x; or n with from and to");
        }
        if (name.isPresent()) return read.apply(name.get());
        if (count.isEmpty())
            return DataTable.of(
                    "the design",
                    predictor(scenario),
                    listed.stream()
                            .mapToDouble(text -> Arguments.number("design.x", text))
                            .toArray());
        int n = Arguments.smallCount("design.n", count.get());
        if (n < 2 || n > 10_000_000) throw new InputException("design.n must be from 2 to 1e7");
        Optional<Input> law = scenario.text("true_x").map(Input::parse);
        double from = end(scenario, "design.from", law.map(x -> x.value() - x.uncertainty() / 2));
        double to = end(scenario, "design.to", law.map(x -> x.value() + x.uncertainty() / 2));
        return DataTable.of(
                "the design",
                predictor(scenario),
                IntStream.range(0, n)
                        .mapToDouble(i -> from + (to - from) * i / (n - 1))
                        .toArray());
    }

    /** With a true x the design's own is never used, and any values in its range will do. */
    private static double end(Scenario scenario, String key, Optional<Double> otherwise) {
        return scenario.text(key).isEmpty() && otherwise.isPresent()
                ? otherwise.get()
                : Arguments.number(key, scenario.text(key).orElse(""));
    }

    /** What the formula that makes the data calls its predictor: x, or else its one name that has no value. */
    private String predictor(Scenario scenario) {
        List<String> names = parse.apply(scenario.text("true_model")
                        .or(() -> scenario.text("model"))
                        .orElse("x"))
                .names();
        List<String> open = names.stream()
                .filter(name -> Stream.of("truth.", "fix.", "tie.")
                        .noneMatch(table -> scenario.text(table + name).isPresent()))
                .toList();
        return open.size() == 1 && names.size() > 1 && !names.contains("x") ? open.get(0) : "x";
    }
}
