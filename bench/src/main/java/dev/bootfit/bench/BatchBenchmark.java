package dev.bootfit.bench;

import dev.bootfit.data.DataSets;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Batch;
import dev.bootfit.resample.BatchFitting;
import dev.bootfit.resample.Execution;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Many decays that each have their own amplitude and rate, with no starts, against Hipparchus from the truth of one. */
public class BatchBenchmark extends Defaults {
    private static final int SETS = 50_000;

    private final Workload workload = Workload.named("decay");
    private final HipparchusPeer peer = new HipparchusPeer(workload);
    private final BatchFitting fitting = BatchFitting.of(Model.parse("a*exp(-k*x)+c"))
            .execution(Execution.parallel().threads(1));
    private final DataSets sets = decays(workload.data().x());

    private static DataSets decays(double[] x) {
        Random random = new Random(1);
        double[][] y = new double[SETS][];
        for (int set = 0; set < SETS; set++) {
            double amplitude = random.nextDouble(50, 500), rate = random.nextDouble(0.2, 2);
            y[set] = Arrays.stream(x)
                    .map(at -> random.nextGaussian(amplitude * Math.exp(-rate * at) + 10, 2))
                    .toArray();
        }
        return DataSets.of(x, y).withSigmaY(2);
    }

    @Benchmark
    @OperationsPerInvocation(SETS)
    public Batch bootfit() {
        return fitting.run(sets);
    }

    @Benchmark
    public double[] baseline() {
        return peer.fit(workload.data().x(), workload.data().y(), workload.truth());
    }
}
