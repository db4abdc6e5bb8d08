package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SameBitsTest {
    private static final String JOB =
            "fit examples/decay.csv --model 'a*exp(-k*x)*cos(x/50)+c' --derive 'h=ln(k)' --replicates 1e5 --json";

    private static String rowLoops;

    @ParameterizedTest
    @CsvSource({"-XX:-UseSuperWord, 1", "-XX:UseAVX=2, 7", "-Duser.language=tr -Duser.country=TR, 2"})
    @Tag("slow")
    void neitherTheJitNorThreadsChangeABit(String jvmOptions, int threads) throws Exception {
        assertThat(Run.forked(jvmOptions, JOB + " --threads " + threads).repeatable())
                .isEqualTo(Run.of(JOB).repeatable());
    }

    /** Long enough for vector code to take over part of the way through. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"-XX:+UseFMA, 8|4|2", "-XX:UseAVX=2, 4|2"})
    void vectorCodeChangesNoBit(String jvmOptions, String widths) throws Exception {
        String job = "fit examples/decay.csv --model 'a*exp(-k*x)+c' --replicates 1e7 --threads 1 --json --verbose";
        Run run = Run.forked(
                jvmOptions
                        + " -Dbootfit.vector.after=100000000 --add-exports java.base/jdk.internal.module=ALL-UNNAMED",
                job);
        assertThat(run.err())
                .containsPattern("Vector API, (" + widths + ") lanes")
                .doesNotContain("WARNING");
        if (rowLoops == null) rowLoops = Run.of(job.replace("--threads 1", "")).repeatable();
        assertThat(run.repeatable()).isEqualTo(rowLoops);
    }

    @Test
    void anotherJdkGivesTheSameBits() throws Exception {
        String other = System.getProperty("bootfit.otherJdk", "");
        assumeFalse(other.isEmpty(), "no second JDK; pass -Dbootfit.otherJdk=JAVA_HOME");
        for (String job : List.of(
                JOB, "compare examples/geiger.csv --model line --estimators york,huber --replicates 5000 --json")) {
            assertThat(Run.finish(Run.process(other, "", job)).repeatable())
                    .isEqualTo(Run.of(job).repeatable());
        }
    }

    @Test
    void withoutFusedMultiplyAddOnlyTheLastBitsChange() throws Exception {
        Run run = Run.forked("-XX:-UseFMA", JOB);
        assertThat(run.text("/run/fusedMultiplyAdd")).isEqualTo("false");
        String limit = "/derived/0/intervals/percentile/upper";
        assertThat(run.number(limit)).isCloseTo(Run.of(JOB).number(limit), within(1e-8));
    }
}
