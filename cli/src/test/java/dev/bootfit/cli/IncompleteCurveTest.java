package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A dose response whose lower plateau lies beyond the data, so that many fits have no finite minimum. */
class IncompleteCurveTest {
    private static int failures(String model) {
        Run run = Run.of(
                "validate src/test/resources/faults/slow-validate.csv --replicates 20 --interval covariance --json --model "
                        + model);
        return run.json().findValue("failed").asInt();
    }

    @Test
    @Tag("slow")
    void theNamedModelFailsAsOftenAsItsFormulaWithoutTheCondition() {
        assertThat(failures("dose-response")).isPositive().isEqualTo(failures("bottom+(top-bottom)/(1+(ec50/x)^hill)"));
    }
}
