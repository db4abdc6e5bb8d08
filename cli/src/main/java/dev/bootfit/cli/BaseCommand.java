package dev.bootfit.cli;

import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Result;
import dev.bootfit.resample.Execution;
import java.util.concurrent.Callable;
import picocli.CommandLine.ArgGroup;

/** What all commands share: their output options, and the way a result reaches the user. */
abstract class BaseCommand implements Callable<Integer> {
    @ArgGroup(validate = false, order = 90, heading = "%nRun:%n")
    RunOptions run = new RunOptions();

    @ArgGroup(validate = false, order = 91, heading = "%nOutput:%n")
    OutputOptions output = new OutputOptions();

    final Console console;
    private final long started = System.nanoTime();

    BaseCommand(Console console) {
        this.console = console;
    }

    /** Does the work. */
    abstract Result compute(Execution execution);

    @Override
    public final Integer call() {
        Execution execution = run.execution();
        Result result;
        try (Progress progress = new Progress(console)) {
            result = compute(progress.watch(execution));
        }
        if (output.json) console.out().print(json(result, execution).text());
        else console.print(result.text(output.rounding()));
        result.warnings().forEach(console::warn);
        if (!Execution.usesFusedMultiplyAdd())
            console.say(
                    "note: this processor has no fused multiply-add, so the last bits may differ from other machines'");
        if (output.verbose) {
            Execution.kernels().forEach(line -> console.say("kernel: " + line));
            console.say("time: " + seconds() + " s on " + execution.threads() + " threads");
        }
        if (result.failure().isEmpty()) return 0;
        console.error("no trustworthy fit: " + result.failure());
        return Main.NO_FIT;
    }

    private Json json(Result result, Execution execution) {
        Json json = new Json().put("schema", 1);
        result.json(json);
        return json.put("warnings", result.warnings())
                .put(
                        "run",
                        new Json()
                                .put("seconds", seconds())
                                .put("threads", execution.threads())
                                .put("version", Main.Version.text())
                                .put("fusedMultiplyAdd", Execution.usesFusedMultiplyAdd()));
    }

    private double seconds() {
        return Math.rint((System.nanoTime() - started) / 1e6) / 1e3;
    }
}
