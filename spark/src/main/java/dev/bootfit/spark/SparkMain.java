package dev.bootfit.spark;

import dev.bootfit.cli.Main;
import dev.bootfit.cli.terminal.Interruption;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The command line under {@code spark-submit}. */
public final class SparkMain {
    private static final String JAVA_OPTIONS = "spark.executor.extraJavaOptions";

    /**
     * The launcher's options that bear on speed. The export lets vector code be loaded where there is any. The thresholds keep the optimising
     * compiler for what is truly hot, or the kernels would wait behind Spark's own classes for many seconds.
     */
    private static final String TUNING = String.join(
            " ",
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
            "-XX:Tier4InvocationThreshold=100000",
            "-XX:Tier4CompileThreshold=150000",
            "-XX:Tier4BackEdgeThreshold=400000",
            "-XX:LoopMaxUnroll=8",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,dev.bootfit.internal.rows.Rows::*",
            "-XX:CompileCommand=dontinline,dev.bootfit.internal.sweep.Sweep::run",
            "-XX:CompileCommand=dontinline,dev.bootfit.internal.sweep.loops.Tape::run*",
            "-XX:CompileCommand=CompileThresholdScaling,*GeneratedKernel*::run,0.0005",
            "-Dbootfit.vector.calls=60");

    private SparkMain() {}

    /** Takes the arguments of {@code bootfit}. Input files must have the same absolute paths on every executor. */
    public static void main(String[] args) {
        SparkConf settings = new SparkConf().setAppName("bootfit");
        // The user's options come last, so that they prevail.
        settings.set(JAVA_OPTIONS, TUNING + " " + settings.get(JAVA_OPTIONS, ""));
        int status;
        try (JavaSparkContext context = new JavaSparkContext(settings)) {
            OnSpark.Program<Integer> program = execution -> Main.runQuietly(unused -> execution, args);
            status = Main.run(
                    execution -> Executions.with(
                            execution,
                            new SparkMapper(context, program, execution.threads(), Interruption::isRequested)),
                    args);
        }
        // YARN takes an application that exits, even with 0, for one that has failed.
        if (status != 0) System.exit(status);
    }
}
