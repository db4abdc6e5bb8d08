package dev.bootfit.bench;

import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** The JMH settings that all benchmarks inherit. Scores are operations a second. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
public abstract class Defaults {
    static final String EFFORT = "bootfit.bench.effort";

    /** For the benchmarks of bootfit, waits for the vector code that a long run would get. */
    static void warm(BenchmarkParams benchmark, Runnable work) {
        if (benchmark.getBenchmark().endsWith("bootfit"))
            new Stopwatch(Double.parseDouble(System.getProperty(EFFORT, "1"))).warm(work);
    }
}
