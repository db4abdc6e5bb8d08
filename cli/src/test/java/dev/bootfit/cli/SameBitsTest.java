package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SameBitsTest {
    private static final String JOB =
            "fit examples/decay.csv --model 'a*exp(-k*x)*cos(x/50)+c' --derive 'h=ln(k)' --replicates 1e5 --json";

    @ParameterizedTest
    @CsvSource({"-XX:-UseSuperWord, 1", "-XX:UseAVX=2, 7", "-Duser.language=tr -Duser.country=TR, 2"})
    void neitherTheJitNorThreadsChangeABit(String jvmOptions, int threads) throws Exception {
        assertThat(Run.forked(jvmOptions, JOB + " --threads " + threads).repeatable())
                .isEqualTo(Run.of(JOB).repeatable());
    }
}
