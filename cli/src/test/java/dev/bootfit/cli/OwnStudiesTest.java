package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The user's own formulas, truths and tests on the command line. */
class OwnStudiesTest {
    private static final String OHM =
            "I,U,dU,w,run\n1,2.1,0.1,1,a\n2,3.9,0.1,2,a\n3,6.2,0.2,1,a\n4,7.9,0.2,3,b\n5,10.3,0.3,1,b\n6,11.8,0.3,1,b\n";

    @TempDir
    Path folder;

    @Test
    void formulasUseTheFilesOwnColumns() {
        Run run = Run.of(
                "fit - --model U=R*I --define 'late: R=sum(w*U,run==\"b\")/sum(w*I,run==\"b\")' --estimator late --error 'R=sqrt(sum(dU^2))/sum(I)' --replicates 2000 --json",
                OHM);
        assertThat(run.number("/parameters/0/estimate")).isCloseTo(45.8 / 23, within(1e-14));
        assertThat(run.number("/parameters/0/ownSe")).isCloseTo(Math.sqrt(0.28) / 21, within(1e-15));
        assertThat(run.number("/parameters/0/intervals/own/upper"))
                .isCloseTo(45.8 / 23 + 1.959964 * Math.sqrt(0.28) / 21, within(1e-7));
        assertThat(run.number("/parameters/0/simulation/sd")).isCloseTo(Math.sqrt(0.54) / 23, within(0.002));
    }

    @Test
    void theMeasuresFollowFromTheSamples() throws IOException {
        Path file = folder.resolve("samples.csv");
        Run run = Run.of(
                "compare - --model U=R*I --truth R=2 --define 'totals: R=sum(U)/sum(I)' --estimators wls,totals --replicates 3000 --json --samples "
                        + file,
                OHM);
        List<String> lines = Files.readAllLines(file);
        assertThat(lines)
                .hasSize(6001)
                .startsWith(
                        "scenario,repetition,estimator,parameter,truth,estimate,se,covariance.lower,covariance.upper,status");
        assertThat(lines.get(6000)).startsWith("1,3000,totals,R,2.0,");
        double mean = lines.stream()
                .filter(line -> line.contains("totals"))
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[5]))
                .average()
                .orElseThrow();
        assertThat(run.number("/scenarios/0/estimators/1/parameters/0/bias/value"))
                .isCloseTo(mean - 2, within(1e-13));
    }

    /** The z test of a mean half a σ from the null has 80 % power from n = 32, and 90 % from n = 43. */
    @Test
    void aGridNamesTheSizeThatGivesPowerAndWhereAnErrorStopsHolding() throws IOException {
        Path study = Files.writeString(folder.resolve("s.toml"), """
        version = 1
        model = "c"
        estimators = ["average"]
        replicates = 20000
        truth.c = 0.5
        null.c = 0
        define.average = "c=mean(y)"
        error.average = "c=1/sqrt(min(n, 46))"
        design = { n = [46, 28, 35, 100], from = 0, to = 1 }
        noise.sy = 1
        """);
        Run run = Run.of("study " + study + " --json");
        assertThat(List.of(run.number("/sampleSizes/0/n80"), run.number("/sampleSizes/0/n90")))
                .containsExactly(35.0, 46.0);
        assertThat(run.text("/verdicts/2"))
                .isEqualTo("Your error for c holds at design.n = 28, 35 and 46, and stops holding at 100.");
    }

    @Test
    void anotherEstimatorsFailuresDoNotCountAgainstARightError() {
        Run run = Run.of(
                "compare - --model U=R*I --truth R=0.01 --replicates 4000 --estimators wls,lg --define 'lg: R=exp(log(mean(U)))/mean(I)' --error 'wls: R=1/sqrt(sum(I^2/dU^2))'",
                OHM);
        assertThat(run.out()).contains("Your error for R by wls holds");
        assertThat(run.err()).contains("other repetitions alone");
    }

    @Test
    void bootTestsTwoGroups() {
        Run run = Run.of(
                "boot - --statistic 'mean(U,run==\"a\")-mean(U,run==\"b\")' --resample permutation --permute run --json",
                OHM);
        assertThat(run.number("/statistics/0/pValue")).isEqualTo(0.1);
        assertThat(run.number("/statistics/0/pValueMcse")).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "validate - --model U=R*I --error 'Q=1'|not a parameter",
                        "validate - --model U=R*I --define 'm: R=1'|not among",
                        "validate - --model U=R*I --null Q=1|not a parameter",
                "validate - --model U=R*I --noise clustered(0.5)|--cluster",
                        "validate - --model U=R*I --true-x 3|with a spread",
                        "fit - --model U=a+R*I --define 'm: R=1' --estimator m|must give",
                "fit - --model U=R*I --resample permutation|use boot",
                        "boot - --statistic 'mean(U,run==\"c\")'|no row of run",
                        "boot - --statistic mean(U) --permute I|no statistic uses I",
                "boot - --statistic mean(U) --resample permutation|--permute"
            })
    void whatCannotGoTogetherIsSaid(String command, String words) {
        Run run = Run.of(command, OHM);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(words);
    }
}
