package dev.bootfit.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Replicates a second, drawing included, against Hipparchus. */
@SuppressWarnings("NullAway.Init")
public class RefitBenchmark extends Defaults {

    @Param({"decay", "lorentzian", "cosine", "spot"})
    public String workload;

    private Refits refits;

    private HipparchusPeer peer;

    @Setup
    public void prepare(BenchmarkParams benchmark) {
        Workload chosen = Workload.named(workload);
        refits = new Refits(chosen.fit(), chosen.scheme());
        peer = new HipparchusPeer(chosen);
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
