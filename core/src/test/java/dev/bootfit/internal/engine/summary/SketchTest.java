package dev.bootfit.internal.engine.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SketchTest {
    private static double[] drawn(DoubleUnaryOperator ofNormal) {
        return DoubleStream.generate(new Random(1)::nextGaussian)
                .limit(300_000)
                .map(ofNormal)
                .toArray();
    }

    private static Sketch sketch(double[] values) {
        Sketch sketch = new Sketch();
        for (int from = 0; from < values.length; from += 1000)
            sketch.add(Arrays.copyOfRange(values, from, from + 1000));
        return sketch;
    }

    @Test
    void valuesThatCrowdAgainstAnEdgeKeepTheirQuantiles() {
        List<DoubleUnaryOperator> laws = List.of(
                z -> Math.exp(z),
                z -> Math.exp(2 * z),
                z -> Math.exp(5 * z),
                z -> -Math.exp(30 * z),
                z -> 7 - Math.exp(4 * z),
                z -> z * z,
                z -> Math.pow(z, 8),
                z -> Math.max(-1, z));
        for (int law = 0; law < laws.size(); law++) {
            double[] values = drawn(laws.get(law));
            Sketch sketch = sketch(values);
            Ranks exact = new StoredRanks(values, values.length);
            for (double p : new double[] {0.005, 0.025, 0.16, 0.5, 0.84, 0.975, 0.995})
                assertThat(Quantiles.at(sketch, p))
                        .as("law %d at %s", law, p)
                        .isCloseTo(Quantiles.at(exact, p), within(0.2 * Quantiles.error(exact, p)));
        }
    }

    @Test
    void whereBothEndsAreCrowdedTheErrorCoversTheBlur() {
        double[] values = drawn(z -> 1 / (1 + Math.exp(10 * z)));
        Sketch sketch = sketch(values);
        Ranks exact = new StoredRanks(values, values.length);
        for (double p : new double[] {1e-4, 0.025, 0.16, 0.84, 0.975, 0.9999})
            assertThat(Quantiles.at(sketch, p))
                    .as("at %s", p)
                    .isCloseTo(Quantiles.at(exact, p), within(1.1 * Quantiles.error(sketch, p) + 1e-15));
    }
}
