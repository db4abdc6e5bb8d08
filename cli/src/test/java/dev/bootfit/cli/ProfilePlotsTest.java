package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfilePlotsTest {
    @Test
    void aReadingThatTheCurveNeverReachesHasNoProfileAndTheOthersHave(@TempDir Path folder) throws IOException {
        Path report = folder.resolve("r.html");
        Run run = Run.of(
                "fit examples/decay.csv --model decay --invert 5 --invert 40 --resample none --report " + report);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readString(report))
                .contains("Profile of rate", "Profile of x(40)")
                .doesNotContain("Profile of x(5)");
    }
}
