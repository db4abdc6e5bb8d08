package dev.bootfit.spark;

import dev.bootfit.resample.Execution;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs a program's replicates on a cluster. */
public final class OnSpark {
    /**
     * Builds its models and data, and runs them with the given execution. Executors run it too, as far as the job that they
     * are to work on, so it must be repeatable and have no side effects. They see only the first replicates of earlier jobs, so no job may be
     * built from another's result, or be asked for because of it: give such a job a program of its own. Jobs that it asks for on other threads
     * are run on the driver.
     */
    public interface Program<R> extends Serializable {
        /** Runs it. */
        R run(Execution execution);
    }

    private OnSpark() {}

    /** Runs a program here, and its replicates on the cluster. The context is left running. */
    public static <R> R run(JavaSparkContext context, Program<R> program) {
        return run(context, Execution.parallel(), program);
    }

    /** The same, with the progress, cancellation and checkpoint of {@code settings}. */
    public static <R> R run(JavaSparkContext context, Execution settings, Program<R> program) {

        return program.run(Executions.with(
                settings, new SparkMapper(context, program, settings.threads(), Executions.cancelled(settings))));
    }
}
