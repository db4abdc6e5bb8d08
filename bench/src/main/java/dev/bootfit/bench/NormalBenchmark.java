package dev.bootfit.bench;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.simulate.draw.Perturbation;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Normal variates a second, a stream to each replicate, against the JDK's ziggurat on one stream. */
public class NormalBenchmark extends Defaults {
    private static final int POINTS = 64;
    private static final int VARIATES = POINTS * Layout.WIDTH;

    private final Block block = new Block(Layout.of(POINTS), Block.Varying.Y);
    private final Perturbation noise = new Perturbation(block.layout, NoiseShape.NORMAL, false);
    private final SplittableRandom random = new SplittableRandom(1);

    @Setup
    public void prepare(BenchmarkParams benchmark) {
        noise.about(new double[POINTS], new double[POINTS], Uncertainties.NONE);
        warm(benchmark, this::bootfit);
    }

    @Benchmark
    @OperationsPerInvocation(VARIATES)
    public double[] bootfit() {
        noise.fill(1, 0, Layout.WIDTH, block);
        return block.y;
    }

    @Benchmark
    @OperationsPerInvocation(VARIATES)
    public double[] baseline() {
        for (int i = 0; i < VARIATES; i++) block.y[i] = random.nextGaussian();
        return block.y;
    }
}
