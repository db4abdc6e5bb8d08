package dev.bootfit.cli;

import static dev.bootfit.cli.FalseAlarmsTest.table;
import static dev.bootfit.cli.VerdictTest.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** Serial noise in files that are not one series in order. Expected figures are from gls in R's nlme. */
class SeriesTest {
    private static final String AR1 = "--model line --noise-model ar1 ";

    private static void checkColumnsAsSeries(Run run) {
        assertThat(run.number("/noiseModel/phi")).isCloseTo(0.861, within(5e-4));
        assertThat(run.number("/parameters/1/estimate")).isCloseTo(0.022, within(5e-4));
        assertThat(run.number("/parameters/1/standardError")).isCloseTo(0.023, within(5e-4));
    }

    @Test
    void eachColumnOfReplicatesIsASeries() {
        Run run = fit("ar1-columns", AR1 + "--y A,B --replicates 4000");
        checkColumnsAsSeries(run);
        assertThat(run.number("/parameters/1/simulation/sd")).isBetween(0.02, 0.04);
        assertThat(fit("ar1-columns", "--model line --y A,B --resample none").text("/parameters/1/advice"))
                .contains("each series of replicates", "--noise-model ar1");
    }

    @Test
    void seriesThatTakeTurnsInOneColumnAreAskedAboutAndCanBeNamed() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/faults/ar1-columns.csv"));
        String rows = table("x,y,run", 2 * (lines.size() - 1), i -> {
            String[] cells = lines.get(1 + i / 2).split(",", -1);
            return cells[0] + "," + cells[1 + i % 2] + ",r" + i % 2;
        });
        String command = "fit - --json --resample none " + AR1;
        assertThat(Run.of(command, rows).err()).contains("several rows share each x", "--sets");
        checkColumnsAsSeries(Run.of(command + "--sets run", rows));
    }

    @Test
    void rowsOutOfOrderAreToldToBeSorted() {
        Run run = fit("ar1-order", AR1 + "--resample none");
        assertThat(run.text("/parameters/1/advice")).contains("sort the rows by x");
        assertThat(run.number("/parameters/1/intervals/recommended/lower")).isLessThan(0.0213 - 2 * 0.0087);
    }

    private static String warnings(IntUnaryOperator x) {
        Random random = new Random(1);
        double[] noise = new double[1];
        String rows = table("x,y", 60, i -> {
            noise[0] = 0.6 * noise[0] + random.nextGaussian();
            return x.applyAsInt(i) + "," + (x.applyAsInt(i) + noise[0]);
        });
        return Run.of("fit - --json --resample none " + AR1, rows).err();
    }

    @Test
    void gapsAreToldOfButNotMonthsNorAPredictorThatIsNoTime() {
        assertThat(warnings(i -> i < 30 ? i : i + 20)).contains("x has a gap");
        assertThat(warnings(i -> i * 30 + i % 3)).isEmpty();
        assertThat(warnings(i -> i * 37 % 61)).isEmpty();
    }

    @Test
    void aSummaryTakesNoOrderFromFrequenciesOrSorting() {
        assertThat(Run.of("summary src/test/resources/faults/counts-warning.csv --y value --counts count")
                        .err())
                .isEmpty();
        assertThat(Run.of("summary - --y v --counts n", "v,n\n3,20\n1,12\n2,34\n")
                        .err())
                .isEmpty();
        double[] sorted = new Random(1).doubles(50).sorted().toArray();
        assertThat(Run.of("summary -", table("v", 50, i -> "" + sorted[i])).err())
                .isEmpty();
        assertThat(Run.of("summary -", table("v", 50, i -> "" + (i / 10.0 + sorted[i * 17 % 50])))
                        .err())
                .contains("neighbouring readings are alike");
    }

    @Test
    void aGroupThatCannotBeSummarisedCostsOnlyItself() {
        Run run = Run.of("summary - --by g --y v --sy s", "g,v,s\na,1,0\na,2,1\nb,3,1\nb,5,1\n");
        assertThat(run.out()).contains("v, b");
        assertThat(run.err()).contains("a: ", "line 2");
        assertThat(run.status()).isEqualTo(3);
    }
}
