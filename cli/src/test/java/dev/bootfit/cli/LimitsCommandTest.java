package dev.bootfit.cli;

import static dev.bootfit.cli.Run.A;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsCommandTest {
    @Test
    void everyKindOfIntervalComesFromOneCommand() {
        String kinds = "covariance,profile,percentile,basic,normal,bca,studentized,shortest,calibrated-profile,double";
        Run run = Run.of(
                "fit - --model line --sy 1 --predict 2.5 --invert 3+-0.5 --replicates 2e4 --json --interval " + kinds,
                A);
        for (String kind : kinds.split(",", -1))
            assertThat(run.number("/derived/0/intervals/" + kind + "/upper"))
                    .as(kind)
                    .isCloseTo(3.98, within(0.09));
        assertThat(run.number("/parameters/1/intervals/calibrated-profile/threshold"))
                .isCloseTo(3.84, within(0.2));
        assertThat(run.number("/derived/2/standardError")).isCloseTo(Math.sqrt(0.5) / 1.4, within(1e-12));
    }

    @Test
    void bootTakesSeveralStatisticsAndLabels() {
        Run run = Run.of(
                "boot - --statistic 'm=mean(v)' --statistic 'quantile(v,0.5)' --strata day --json",
                "day,v\nMon,1\nMon,3\nTue,11\nTue,13\n");
        assertThat(run.number("/statistics/0/standardError")).isCloseTo(0.5, within(0.005));
        assertThat(run.text("/statistics/1/name")).isEqualTo("quantile(v,0.5)");
        assertThat(run.json().at("/statistics/0/intervals").has("bca")).isTrue();
    }

    @Test
    @Tag("slow")
    void aMillionRowsWithBcaFitInASmallHeap(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("big.csv");
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("x,y\n");
            for (int i = 0; i < 1_000_000; i++) out.write(i + "," + (2 * i + random.nextInt(2001) - 1000) + "\n");
        }
        Run run = Run.forked(
                "-Xmx256m", "fit " + file + " --model line --resample cases --replicates 1000 --threads 2 --json");
        double error = 2001 / Math.sqrt(12) / Math.sqrt(1e18 / 12);
        assertThat(run.number("/parameters/1/intervals/bca/upper"))
                .isCloseTo(run.number("/parameters/1/estimate") + 1.96 * error, within(0.4 * error));
    }
}
