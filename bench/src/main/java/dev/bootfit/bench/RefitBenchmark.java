package dev.bootfit.bench;

import dev.bootfit.fit.Fit;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Replicates a second, drawing and summarising included. */
@SuppressWarnings("NullAway.Init")
public class RefitBenchmark extends Defaults {
    private static final int REPLICATES = 16_384;

    @Param({"decay", "lorentzian", "cosine", "spot"})
    public String workload;

    private Fit fit;
    private Resampling resampling;
    private HipparchusPeer peer;

    @Setup
    public void prepare() {
        Workload chosen = Workload.named(workload);
        fit = chosen.fit();
        resampling = chosen.resampling(REPLICATES);
        peer = new HipparchusPeer(chosen);
    }

    @Benchmark
    @OperationsPerInvocation(REPLICATES)
    public Simulation bootfit() {
        return fit.simulate(resampling);
    }

    @Benchmark
    public double[] baseline() {
        return peer.refit();
    }
}
