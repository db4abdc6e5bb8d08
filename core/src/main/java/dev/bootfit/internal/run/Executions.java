package dev.bootfit.internal.run;

import dev.bootfit.internal.support.Backing;
import dev.bootfit.resample.Execution;
import java.util.function.Function;

/** Lets the Spark module give an {@link Execution} its own mapper, without that being public to users. */
public final class Executions {
    private static volatile Function<Runner, Execution> maker = runner -> Execution.parallel();

    private Executions() {}

    public static void register(Function<Runner, Execution> constructor) {
        maker = constructor;
    }

    public static Execution with(Execution execution, Mapper mapper) {
        Runner runner = Backing.of(execution);
        return maker.apply(
                new Runner(mapper, runner.threads(), runner.progress(), runner.cancelled(), runner.checkpoint()));
    }
}
