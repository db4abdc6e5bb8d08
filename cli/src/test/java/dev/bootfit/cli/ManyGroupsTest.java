package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code fit --by} on more groups than a figure can show. The data are generated. */
class ManyGroupsTest {
    private static final String FIT = "fit - --by g --model 'a*exp(-k*x)+c' ";

    /** The rows of the groups are mixed. */
    private static String decays(int groups) {
        Random random = new Random(2);
        return FalseAlarmsTest.table(
                "g,x,y,sy",
                20 * groups,
                i -> "w" + i % groups + "," + i / groups + ","
                        + (float) random.nextGaussian(
                                (50 + i % groups) * Math.exp(-(0.2 + 0.004 * (i % groups)) * Math.floorDiv(i, groups))
                                        + 5,
                                1)
                        + ",1");
    }

    private static List<String[]> cells(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .skip(1)
                .map(line -> line.split(",", 9))
                .toList();
    }

    @Test
    void theTableOfABatchIsThatOfSingleFits(@TempDir Path folder) throws IOException {
        String rows = decays(100).replaceFirst("\nw3,2,[^,]*", "\nw3,2,NA"),
                command = FIT + "--resample none --interval recommended,covariance --csv ";
        Run batch = Run.of(command + folder.resolve("batch.csv"), rows);
        assertThat(batch.status()).isZero();
        assertThat(batch.err()).containsOnlyOnce("1 row with an empty or NA cell");
        assertThat(batch.out()).contains("100 fits; none failed.", "over the groups");
        // JSON needs the whole fit of each group.
        assertThat(Run.of(command + folder.resolve("single.csv") + " --json", rows)
                        .json()
                        .get("groups"))
                .hasSize(100);
        List<String[]> found = cells(folder.resolve("batch.csv")), expected = cells(folder.resolve("single.csv"));
        assertThat(found).hasSize(300);
        for (int row = 0; row < 300; row++) {
            String[] one = found.get(row), other = expected.get(row);
            assertThat(List.of(one[0], one[1], one[8])).isEqualTo(List.of(other[0], other[1], other[8]));
            for (int k = 2; k < 8; k++)
                assertThat(Double.parseDouble(one[k]))
                        .isCloseTo(Double.parseDouble(other[k]), within(0.02 * Double.parseDouble(other[3])));
        }
    }

    @Test
    void aBadGroupCostsOnlyItsOwnRow(@TempDir Path folder) throws IOException {
        String rows = decays(80).replaceFirst("\nw0,1,[^,]*", "\nw0,1,oops").replaceFirst("(\nw7,4,[^,]*),1", "$1,0")
                + "short,1,2,1\n";
        Run run = Run.of(
                FIT + "--resample none --quiet --csv " + folder.resolve("all.csv") + " --report "
                        + folder.resolve("all.html"),
                rows);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out()).contains("81 fits; 3 failed: 3 refused as bad input.");
        assertThat(run.err())
                .contains("w0: standard input, line 82", "w7: standard input, line 329", "short: 3 parameters");
        assertThat(cells(folder.resolve("all.csv"))).hasSize(3 * 78 + 3);
        assertThat(Files.readString(folder.resolve("all.html"))).contains("k over the groups", "The worst fits");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 70})
    void aCheckpointHoldsTheGroupsAndNotTheirReplicates(int groups, @TempDir Path folder) throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), decays(groups)), saved = folder.resolve("saved");
        String command = FIT.replace("- ", data + " ") + "--replicates 2000";
        String plain = Run.of(command + " --threads 1").out();
        assertThat(Run.of(command + " --checkpoint " + saved).out()).isEqualTo(plain);
        assertThat(Files.size(saved)).isLessThan(1500L * groups);
        assertThat(Run.of(command + " --checkpoint " + saved).out()).isEqualTo(plain);
    }
}
