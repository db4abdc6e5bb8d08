package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The right value is that of statsmodels' RLM. */
class UnixTimeTest {
    @Test
    void huberFitsSecondsSince1970AndSoDoItsReplicates() {
        Run run = Run.of(
                "fit src/test/resources/faults/unix-time.csv --model line --estimator huber --replicates 500 --json");
        assertThat(run.number("/parameters/1/estimate")).isCloseTo(0.033453, within(5e-7));
        assertThat(run.number("/resampling/failed")).isZero();
    }
}
