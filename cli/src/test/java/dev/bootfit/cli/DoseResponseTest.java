package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Doses that are logarithms. The right value is from SciPy. */
class DoseResponseTest {
    private static final String FIT = "fit src/test/resources/faults/log-dose.csv --resample none --json --model ";

    @ParameterizedTest
    @ValueSource(strings = {"dose-response", "hill", "hill+constant"})
    void negativeDosesAreRefusedWithACureThatWorks(String model) {
        Run refused = Run.of(FIT + model);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("a dose cannot be negative");
        Run cured = Run.of(
                FIT + refused.err().substring(refused.err().indexOf('\'')).replaceAll("\\s+", " "));
        assertThat(cured.text("/parameters/3/name")).isEqualTo("log_ec50");
        assertThat(cured.number("/parameters/3/estimate")).isCloseTo(1.276, within(5e-4));
        assertThat(cured.number("/parameters/3/standardError")).isCloseTo(0.035, within(5e-4));
    }

    @Test
    void onlyWhatIsADoseAndIsClearlyNegativeIsRefused() {
        String doses = "A,0.1,8\nA,0.3,24\nA,1,49\nA,3,76\nA,10,90\nA,30,97\n";
        String fit = "fit - --x x --y y --resample none --model ";
        assertThat(Run.of(fit + "hill --sx 0.01 --sy 1", "g,x,y\nA,-0.01,1\n" + doses)
                        .status())
                .isZero();
        assertThat(Run.of(fit + "hill --predict=-1", "g,x,y\n" + doses).err()).contains("a dose cannot be negative");
        String sets = "g,x,y\n" + doses + "B,-1,2\nB,0,3.1\nB,1,3.9\n";
        assertThat(Run.of(fit + "hill;line --sets g", sets).status()).isZero();
        assertThat(Run.of(fit + "line;hill --sets g", sets).err()).contains("a dose cannot be negative");
    }
}
