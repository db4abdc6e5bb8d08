package dev.bootfit.bench;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Model;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Parametric replicates a second for York, the ratio and ODR, against Hipparchus on the decay workload as a yardstick. */
@SuppressWarnings("NullAway.Init")
public class BothErrorsBenchmark extends Defaults {

    @Param({"line", "ratio", "exp"})
    public String model;

    private final HipparchusPeer peer = new HipparchusPeer(Workload.named("decay"));
    private Refits refits;

    /** The points of Pearson (1901) with the weights of York (1966). */
    static Data pearson() {
        double[] x = {0, 0.9, 1.8, 2.6, 3.3, 4.4, 5.2, 6.1, 6.5, 7.4};
        double[] y = {5.9, 5.4, 4.4, 4.6, 3.5, 3.7, 2.8, 2.8, 2.4, 1.5};
        return Data.of(x, y)
                .withSigmaX(sigmas(1000, 1000, 500, 800, 200, 80, 60, 20, 1.8, 1))
                .withSigmaY(sigmas(1, 1.8, 4, 8, 20, 20, 70, 70, 100, 500));
    }

    private static double[] sigmas(double... weights) {
        return Arrays.stream(weights).map(w -> 1 / Math.sqrt(w)).toArray();
    }

    @Setup
    public void prepare(BenchmarkParams benchmark) {
        refits = new Refits(Model.parse(model).fit(pearson()), "parametric");
        warm(benchmark, refits::run);
    }

    @Benchmark
    @OperationsPerInvocation(Refits.REPLICATES)
    public Object bootfit() {
        return refits.run();
    }

    @Benchmark
    public double[] baseline() {
        return peer.refit();
    }
}
