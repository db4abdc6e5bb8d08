package dev.bootfit.propagate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JointTrialsTest {
    /** Two sums that share a term. The large offset must cost no digits. */
    @ParameterizedTest
    @ValueSource(longs = {5000, 200_000})
    void outputsThatShareAnInputHaveItsVarianceInCommon(long trials) {
        List<Output> outputs = Propagation.of("p", "1e9 + a + c")
                .output("q", "b - 2*c")
                .output("same", "7 + 0*a")
                .input("a", Input.normal(0, 1))
                .input("b", Input.normal(0, 1))
                .input("c", Input.parse("uniform(-3,3)"))
                .trials(trials)
                .run();
        Output p = outputs.get(0);
        assertThat(p.covariance("q")).isCloseTo(-6, within(4 * Math.sqrt(88.0 / (double) trials)));
        assertThat(p.correlation("q"))
                .isEqualTo(outputs.get(1).correlation("p"), within(1e-15))
                .isCloseTo(-6 / Math.sqrt(52), within(1.3 / Math.sqrt((double) trials)));
        assertThat(Math.sqrt(p.covariance("p"))).isCloseTo(p.distribution().sd(), within(1e-6));
        assertThat(p.correlation("same")).isNaN();
    }
}
