package dev.bootfit.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A block keeps the factor of JᵀJ from the one before, which must change nothing. */
class KeptFactorTest {
    @ParameterizedTest
    @ValueSource(strings = {"poly:8", "poly:6 + gaussian"})
    void aReplicateIsTheSameWhateverItsThreadRanBefore(String model) {
        Random random = new Random(2);
        double[] x = IntStream.range(0, 80).mapToDouble(i -> i / 40.0 - 1).toArray();
        double[] y = Arrays.stream(x)
                .map(at -> at + Math.exp(-200 * at * at) + 0.02 * random.nextGaussian())
                .toArray();
        Fit fit = Model.parse(model)
                .fit(Data.of(x, y).withSigmaY(Arrays.stream(x).map(at -> 0.02).toArray()));
        Simulation alone = fit.simulate(Resampling.parametric().replicates(9000).threads(1));
        Simulation shared =
                fit.simulate(Resampling.parametric().replicates(9000).threads(3));
        assertThat(alone.samples("c1")).isEqualTo(shared.samples("c1"));
        assertThat(alone.distribution("c1").sd()).isCloseTo(fit.estimate("c1").standardError(), withinPercentage(3));
    }
}
