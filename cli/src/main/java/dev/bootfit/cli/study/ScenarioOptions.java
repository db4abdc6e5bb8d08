package dev.bootfit.cli.study;

import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.option.ColumnOptions;
import dev.bootfit.cli.option.ExperimentOptions;
import dev.bootfit.cli.option.ModelOptions;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.option.RunOptions;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A scenario of one curve with noise, which is a request of {@code compare} written another way. */
final class ScenarioOptions {
    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    ColumnOptions columns = new ColumnOptions();

    @Mixin
    ExperimentOptions experiment = new ExperimentOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Option(names = "--estimators")
    List<String> estimators = new ArrayList<>();

    private ScenarioOptions() {}

    /** The experiment of a scenario on its design. */
    static ExperimentOptions.Built experiment(Scenario scenario, Request request, Function<String, DataTable> read) {
        if (!request.has("--model")) throw new InputException("there is no model; add model = \"...\"");
        ScenarioOptions options = request.fill(new ScenarioOptions());
        options.model.readTables(read);
        ExperimentOptions experiment = options.experiment;
        if (experiment.cluster == null && scenario.has("design.clusters")) experiment.cluster = "cluster";
        // What is not said to be assumed is the truth.
        Points.Choice said = options.columns.choice();
        String sx = said.sx() != null ? said.sx() : experiment.trueSx;
        String sy = said.sy() != null ? said.sy() : experiment.trueSy;
        String rho =
                said.rho() != null ? said.rho() : "none".equals(sx) || "none".equals(sy) ? "none" : experiment.trueRho;
        experiment.settled = Stream.of("sx", "sy")
                .filter(role -> !scenario.has("assumed." + role))
                .collect(Collectors.toSet());
        return experiment.build(
                new Designs(read, options.model::parse).of(scenario),
                options.model,
                new Points.Choice(null, null, sx, sy, rho, said.counting()),
                options.estimators.isEmpty() ? List.of("auto") : options.estimators,
                options.run);
    }
}
