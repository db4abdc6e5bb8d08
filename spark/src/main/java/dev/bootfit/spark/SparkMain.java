package dev.bootfit.spark;

import dev.bootfit.cli.Main;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.cli.terminal.HeapWatch;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The command line under {@code spark-submit}. */
public final class SparkMain {
    private static final String JAVA_OPTIONS = "spark.executor.extraJavaOptions";

    private SparkMain() {}

    /** Takes the arguments of {@code bootfit}. Input files must have the same absolute paths on every executor. */
    public static void main(String[] args) {
        SparkConf settings = new SparkConf().setAppName("bootfit");
        // The user's options come last, so that they prevail.
        settings.set(JAVA_OPTIONS, tuning() + " " + settings.get(JAVA_OPTIONS, ""));
        HeapWatch.start(Console.system());
        int status;
        try (JavaSparkContext context = new JavaSparkContext(settings)) {
            OnSpark.Program<Integer> program = execution -> Main.runQuietly(unused -> execution, args);
            status = Main.run(
                    execution -> Executions.with(
                            execution,
                            new SparkMapper(context, program, execution.threads(), Executions.cancelled(execution))),
                    args);
        }
        // YARN takes an application that exits, even with 0, for one that has failed.
        if (status != 0) System.exit(status);
    }

    /**
     * The launchers' options for the compiler, without which the kernels would wait behind Spark's own classes for many seconds. The export
     * lets vector code be loaded where there is any.
     */
    private static String tuning() {
        try (InputStream options = Objects.requireNonNull(SparkMain.class.getResourceAsStream("jvm.options"))) {
            return new String(options.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("-"))
                    .collect(Collectors.joining(" ", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED ", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
