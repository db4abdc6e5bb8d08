package dev.bootfit.bench;

import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import org.openjdk.jmh.annotations.Benchmark;

/** One careful fit of the decay data, the graphs' compilation and the covariance included, against Hipparchus. */
public class OneFitBenchmark extends Defaults {
    private final Workload workload = Workload.named("decay");
    private final Model model = workload.model();
    private final HipparchusPeer peer = new HipparchusPeer(workload);

    @Benchmark
    public Fit bootfit() {
        return model.fit(workload.data());
    }

    @Benchmark
    public double[] baseline() {
        return peer.fit(workload.data().x(), workload.data().y(), workload.truth());
    }
}
