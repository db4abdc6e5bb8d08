package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TooFewBlocksTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "boot examples/decay.csv --statistic mean(y) --resample block",
                "boot examples/decay.csv --statistic mean(y) --resample stationary",
                "fit examples/decay.csv --model decay --resample block",
                "fit examples/decay.csv --model decay --resample stationary"
            })
    void longBlocksGetAWarningAndShortOnesNone(String command) {
        assertThat(Run.of(command + " --replicates 200 --block-length 30").err())
                .contains("too few blocks");
        assertThat(Run.of(command + " --replicates 200 --block-length 4").err()).doesNotContain("too few blocks");
    }
}
