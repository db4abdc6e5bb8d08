package dev.bootfit.spark;

import dev.bootfit.cli.Main;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The command line under {@code spark-submit}. */
public final class SparkMain {
    private SparkMain() {}

    /** Takes the arguments of {@code bootfit}. Input files must have the same absolute paths on every executor. */
    public static void main(String[] args) {
        try (JavaSparkContext context = new JavaSparkContext(new SparkConf().setAppName("bootfit"))) {
            OnSpark.Program<Integer> program = execution -> Main.runQuietly(unused -> execution, args);
            Main.exit(execution -> Executions.with(execution, new SparkMapper(context, program)), args);
        }
    }
}
