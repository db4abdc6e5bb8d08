package dev.bootfit.spark;

import dev.bootfit.internal.engine.run.Mapper;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.resample.Execution;
import java.util.function.BooleanSupplier;

/** Gives an execution a mapper of this module's, which the library does not offer to users. */
final class Executions {
    private Executions() {}

    static Execution with(Execution execution, Mapper mapper) {
        Runner runner = Backing.of(execution, Runner.class);
        return Backing.face(runner.on(mapper, runner.threads()), Execution.class);
    }

    static BooleanSupplier cancelled(Execution execution) {
        return Backing.of(execution, Runner.class).cancelled();
    }
}
