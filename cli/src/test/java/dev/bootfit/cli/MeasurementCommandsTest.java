package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementCommandsTest {
    @TempDir
    Path folder;

    @Test
    void aSavedFitBringsItsCovarianceAndDegreesOfFreedom() throws IOException {
        Path fit = Files.writeString(
                folder.resolve("fit.json"),
                Run.of("fit - --model line --resample none --json", Run.A).out());
        Run run = Run.of("propagate 'm=intercept+2.5*slope' --json --inputs " + fit);
        double upper = 3 + 4.302653 * Math.sqrt(2.1 / 4);
        assertThat(run.number("/outputs/0/linear/upper")).isCloseTo(upper, within(1e-6));
        assertThat(run.number("/outputs/0/monteCarlo/upper"))
                .isCloseTo(upper, within(4 * run.number("/outputs/0/monteCarlo/upperMcse")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A = 1 ± 3 # first\nB = normal(2, 4)\n",
                "name,value,uncertainty\nA,1,3\nB,2,4\n",
                "sep=;\nname;value;uncertainty\n;-;-\nA;10;30%\nB;2;4\n",
                "name,dist,mean,sd,low,high\nA,normal,1,3,,\nB,rectangular,,,-4.92820323,8.92820323\n"
            })
    void inputsComeFromFiles(String text) throws IOException {
        Run run = Run.of("propagate A+B --replicates 1e4 --json --report " + folder.resolve("r.html") + " --inputs "
                + Files.writeString(folder.resolve("in"), text));
        assertThat(run.number("/outputs/0/linear/uncertainty")).isCloseTo(5, within(1e-8));
    }

    @Test
    void anOverflowIsSaidAndNotPrinted() {
        assertThat(Run.of("propagate exp(A) --input A=6130+-900 --replicates 1e4")
                        .out())
                .contains("overflows")
                .doesNotContain("e30", "Infinity");
    }

    @Test
    void summariesByGroupAndChauvenet() {
        Run groups = Run.of(
                "summary - --by day --accepted 1 --systematic 0.5 --json --report " + folder.resolve("r.html"),
                "day,v,error\nMon,1,1\nMon,3,1\nTue,10,1\nTue,20,2\n");
        assertThat(groups.number("/summaries/0/maximalError")).isCloseTo(3.5, within(1e-12));
        assertThat(groups.number("/summaries/0/accepted/pValue")).isCloseTo(0.5, within(1e-9));
        assertThat(groups.number("/summaries/1/weightedMean/value")).isCloseTo(12, within(1e-12));
        assertThat(groups.err()).contains("v, Tue: the results are inconsistent");
        String data = "y\n1\n2\n1\n2\n1\n2\n9\n";
        assertThat(Run.of("summary -", data).out()).contains("9 on line 8").contains("it is kept");
        assertThat(Run.of("summary - --reject --json", data).number("/mean")).isEqualTo(1.5);
        assertThat(Run.of("summary - --counts n --test uniform --json", "face,n\n1,10\n2,20\n")
                        .number("/test/chi2"))
                .isCloseTo(10 / 3.0, within(1e-12));
    }

    @Test
    void aGapInATableOfInputsShiftsNothing() throws IOException {
        String command = "propagate A+B --replicates 1e4 --inputs ";
        assertThat(Run.of(command + Files.writeString(folder.resolve("in"), "name,value,sd\nA,,3\nB,2,4\n"))
                        .err())
                .contains("line 2", "A lacks its value");
        assertThat(Run.of(command + Files.writeString(folder.resolve("in"), "name,value,error\nA,1,3\nB,2,4\n"))
                        .err())
                .contains("line 3: B is taken as exact");
    }
}
