package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs on which a limit was once wrong with no word. The right values are from SciPy, NumPy or exact fractions; {@code simultaneous.csv} is table H.2 of JCGM 100. */
class WrongLimitsTest {
    private static Run run(String command, String input) {
        return Run.of(
                command.replace("@", "src/test/resources/faults/") + " --json"
                        + (command.contains("--replicates") ? "" : " --replicates 10000"),
                input);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fit @sym-peak.csv --model gaussian --sy 0.3|/parameters/1/intervals/percentile/lower|-0.069|0.004",
                "fit @phase.csv --model a*sin(1.3*x)+b*cos(1.3*x) --derive p=atan2(b,a)|/derived/0/intervals/percentile/upper|3.257|0.01",
                "fit @phase.csv --model a*sin(1.3*x)+b*cos(1.3*x) --derive p=atan2(b,a)|/derived/0/intervals/profile/upper|3.257|0.001",
                "propagate atan2(Q,I) --input Q=0.01+-0.05 --input I=-1+-0.05|/outputs/0/monteCarlo/sd|0.05|0.002",
                "boot @median-ties.csv --statistic median(v)|/statistics/0/intervals/bca/upper|4|0",
                "boot @two-groups.csv --statistic mean(a)-mean(b) --independent|/statistics/0/estimate|0.2142857|1e-6",
                "boot @two-groups.csv --statistic mean(a)-mean(b) --independent|/statistics/0/intervals/percentile/upper|1.38|0.06",
                "boot @two-groups.csv --statistic sd(b)/median(a) --independent|/statistics/0/estimate|0.0687452|1e-6",
                "fit @low-counts.csv --model gaussian --estimator poisson --replicates 500|/parameters/1/intervals/profile/upper|4.389|0.002",
                "fit @weak-line.csv --model a+b*x --derive inv=1/b|/derived/0/intervals/profile/lower|0.873|0.001",
                "fit @hinge.csv --model a+b*x+c*max(0,x-k) --replicates 3000|/parameters/3/intervals/percentile/lower|6|0.4",
                "fit @common-scaled.csv --model line --common-scale 10% --scale-errors|/parameters/1/standardError|0.2|0.001",
                "fit @common.csv --model line --common-scale 10% --common-offset 0.5 --predict 4|/derived/1/standardError|1.03|0.01",
                "fit @common.csv --model line --common-scale 10% --resample cases|/parameters/2/simulation/sd|0.1|0.003",
                "fit @two-responses.csv --model u=a*x;v=b*x --derive d=b-a --resample cases --noise-model none|/derived/0/intervals/bca/lower|0.998|0.001",
                "fit @two-responses.csv --model u=a*x;v=b*x --derive d=b-a --cluster g --replicates 1000|/derived/0/intervals/bca/upper|1.012|0.01",
                "fit @one-decimal.csv --model line --estimator passing-bablok --interval rank --resample none|/parameters/1/intervals/rank/upper|1.08333|1e-5",
                "propagate erfc(A)*1e17 --input A=6|/outputs/0/linear/value|2.15197|1e-5",
                "propagate log(A)+0*B --input A=gamma(0.1,1) --input B=0+-1 --correlation A,B=0.01 --replicates 1e5|/outputs/0/monteCarlo/lower|-37.39|0.8",
                "propagate R=V/I*cos(phi) --input V=readings(@simultaneous.csv,V) --input I=readings(@simultaneous.csv,I) --input phi=readings(@simultaneous.csv,phi)|/outputs/0/linear/uncertainty|0.071|0.0005",
                "fit @root.csv --model a*sqrt(x) --sx 0.1 --sy 0.1 --replicates 500|/chi2|3.853|0.001",
                "fit @root.csv --model a*sqrt(x) --sx 0.1 --sy 0.1 --replicates 500|/resampling/failed|0|1",
                "fit @bell.csv --model a*exp(-(log10(x)-m)^2/(2*w^2))+c --invert 500 --invert 50 --invert 50 --resample none|/derived/3/estimate|1.633e-9|1e-12"
            })
    void theRightValue(String command, String pointer, double value, double tolerance) {
        assertThat(run(command, "").number(pointer)).isCloseTo(value, within(tolerance));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "boot @two-groups.csv --statistic mean(a)-mean(b)|--independent",
                "boot @two-groups.csv --statistic cor(a,b) --independent|pairs values",
                "fit @weak-line.csv --model a+b*x --derive inv=1/b|there is no upper limit",
                "fit @ties.csv --model line --estimator huber --resample none|over half the residuals are 0",
                "fit @log-response.csv --model log(y)=log(a)-k*x --predict 3|values of log(y)",
                "fit @falling.csv --model line --estimator passing-bablok|needs data that rise",
                "fit @tailed-peak.csv --model A/(2*t)*exp(s^2/(2*t^2)-(x-m)/t)*erfc((s/t-(x-m)/s)/sqrt(2))+c --start A=100,t=.3,s=.8,m=10,c=2 --resample none|the true one may lie beyond",
                "fit - --model poly:3 --sy 1 --resample cases|failed, enough to fill",
                "fit - --model line --invert 3|taken as exact",
                "fit - --model log(y)=a+b*x --sy 1% --common-scale 5%|acts on y itself",
                "fit @common.csv --model line --common-offset 0.5 --predict 4|same instrument"
            })
    void theTrueReason(String command, String words) {
        Run run = run(command, Run.A);
        assertThat(run.out() + run.err()).contains(words).doesNotContain("one side of the estimate");
    }

    @Test
    void aGapInAnUncertaintyLeavesOutItsRow() {
        for (String option : List.of("", "--sy 2*sy")) {
            Run run = run("fit - --model line " + option, "x,y,sy\n1,1,1\n2,3,NA\n3,2,1\n4,6,1\n");
            assertThat(run.number("/n")).isEqualTo(3);
            assertThat(run.err()).contains("left out, the first on line 3");
        }
    }

    @Test
    void controlCharactersStayInert(@TempDir Path folder) throws IOException {
        String table = "x,y,g\n1,1,a\u001b[2Jb\n2,3,a\u001b[2Jb\n3,2,a\u001b[2Jb\n";
        Run groups = Run.of("fit - --model line --by g --resample none --report " + folder.resolve("r.html"), table);
        Run.of("boot - --statistic a\u0007b=mean(y) --replicates 10 --samples " + folder.resolve("s.csv"), table);
        String page = Files.readString(folder.resolve("r.html"));
        assertThat(List.of(groups.out(), page, Files.readString(folder.resolve("s.csv"))))
                .allSatisfy(text ->
                        assertThat(text).containsPattern("a (\\[2J)?b").doesNotContainPattern("[\u001b\u0007]"));
    }

    @Test
    @Tag("slow")
    void manyGroupsAreStreamedInASmallHeap(@TempDir Path folder) throws Exception {
        String rows = IntStream.range(0, 60_000)
                .mapToObj(i -> i / 10 + "," + i % 10 + "," + (i % 10 + i * 7919 % 13 / 9.0))
                .collect(Collectors.joining("\n", "g,x,y\n", "\n"));
        Run run = Run.forked(
                "-Xmx48m",
                "fit " + Files.writeString(folder.resolve("g.csv"), rows)
                        + " --model line --by g --resample none --interval covariance");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("\n5999 ");
    }

    @Test
    @org.junit.jupiter.api.condition.EnabledOnOs(org.junit.jupiter.api.condition.OS.LINUX)
    void outputGoesWhereTheShellSendsIt(@TempDir Path folder) throws Exception {
        Path log = Files.writeString(folder.resolve("log"), "kept\n");
        String command = "fit examples/decay.csv --model line --replicates 5000 --samples ";
        assertThat(Run.process(System.getProperty("java.home"), "", command + "/dev/stdout")
                        .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                        .start()
                        .waitFor())
                .isZero();
        assertThat(Files.readString(log)).startsWith("kept\nintercept,slope\n").contains("Model");
        Process piped = Run.process(System.getProperty("java.home"), "", command + "/dev/stdout")
                .start();
        piped.getInputStream().close();
        assertThat(piped.waitFor()).isZero();
        Files.setPosixFilePermissions(log, java.nio.file.attribute.PosixFilePermissions.fromString("rw-------"));
        Run.of(command + log);
        assertThat(java.nio.file.attribute.PosixFilePermissions.toString(Files.getPosixFilePermissions(log)))
                .isEqualTo("rw-------");
    }

    @Test
    void digitsDoNotMakeAnotherJob(@TempDir Path folder) {
        String command = "fit examples/decay.csv --model line --replicates 3000 --checkpoint " + folder.resolve("c");
        Run.of(command);
        assertThat(Run.of(command + " --digits 3").status()).isZero();
    }

    @Test
    void aConstraintThatContradictsTheDataIsNamed() {
        for (String option : List.of("", "--scale-errors")) {
            Run run = run("fit @common.csv --model line --constrain slope=2.5+-0.02 --resample none " + option, "");
            assertThat(run.text("/parameters/1/advice")).contains("disagree");
        }
    }

    /** With no count in four bins the deviance is 8c. */
    @Test
    void noCountsAtAllGiveAnUpperLimit() {
        assertThat(run("fit - --model c --estimator poisson --bound c=0.. --resample none", "y\n0\n0\n0\n0\n")
                        .number("/parameters/0/intervals/profile/upper"))
                .isCloseTo(3.841459 / 8, within(1e-5));
    }

    /** Fieller's limits for −a/b, with a = 10 and b = 0.2 uncorrelated, of errors 1/2 and 1/√20, are the roots of (10 + 0.2r)² = 3.8415·(1/4 + r²/20). */
    @Test
    void aLimitIsFoundBeforeAPole() {
        Run run = run(
                "fit - --model a+b*x --sy 1 --derive r=-a/b --resample none", "x,y\n-3,9.4\n-1,9.8\n1,10.2\n3,10.6\n");
        double square = 0.04 - 3.841459 / 20;
        assertThat(run.number("/derived/0/intervals/profile/upper"))
                .isCloseTo((-4 + Math.sqrt(16 - 4 * square * (100 - 3.841459 / 4))) / (2 * square), within(0.05));
    }

    @Test
    void aReadingAboveSaturationHasNoX() {
        assertThat(run(
                                "fit - --model V*x/(K+x) --invert 12 --resample none",
                                "x,y\n1,2.5\n2,4.1\n5,6.2\n10,7.7\n20,8.7\n")
                        .err())
                .contains("never reaches 12");
    }
}
