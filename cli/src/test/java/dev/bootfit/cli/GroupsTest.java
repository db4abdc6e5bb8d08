package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With {@code --by}, a group that cannot be fitted costs no other group its result. */
class GroupsTest {
    private static final String FIT = "fit - --by g --model line --resample none --interval covariance";

    /** Σ(x − x̄)y / Σ(x − x̄)² of a sound group. */
    private static final double SLOPE = 1.4;

    @TempDir
    Path folder;

    /** A bad group has one point. */
    private static String table(int groups, IntPredicate bad) {
        return IntStream.range(0, groups)
                .mapToObj(g -> (bad.test(g) ? "#,1,1\n" : "#,1,1\n#,2,3\n#,3,2\n#,4,6\n").replace("#", "g" + g))
                .collect(Collectors.joining("", "g,x,y\n", ""));
    }

    @Test
    void aControlAndSodiumAreLabelsAmongWordsButMissingAmongNumbers() {
        String table =
                table(4, g -> false).replace("g1", "None").replace("g2", "Na").replace("g3", "NA") + "g0,5,None\n";
        Run run = Run.of(FIT + " --json", table);
        assertThat(run.json().get("groups").findValuesAsText("group")).containsExactly("g0", "None", "Na");
        assertThat(run.number("/groups/0/parameters/1/estimate")).isCloseTo(SLOPE, within(1e-12));
    }

    /** Groups are fitted in batches of 64. */
    @ParameterizedTest
    @CsvSource({"3, 0, 0", "3, 1, 1", "3, 2, 2", "70, 66, 66", "70, 0, 67"})
    void theOtherGroupsAreFittedWhereverTheBadOnesStand(int groups, int firstBad, int lastBad) {
        IntPredicate bad = g -> g >= firstBad && g <= lastBad;
        Run run = Run.of(FIT + " --json", table(groups, bad));
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("g" + firstBad + ":");
        assertThat(run.json().get("groups")).hasSize(groups);
        for (int g = 0; g < groups; g++) {
            if (bad.test(g)) assertThat(run.text("/groups/" + g + "/status")).isEqualTo("undefined");
            else
                assertThat(run.number("/groups/" + g + "/parameters/1/estimate"))
                        .isCloseTo(SLOPE, within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void everyFileHasTheOtherGroups(int bad) throws IOException {
        Run run = Run.of(
                FIT + " --report @r.html --csv @r.csv --latex @r.tex --plot @r.svg".replace("@", folder + "/"),
                table(3, g -> g == bad));
        assertThat(run.status()).as(run.err()).isEqualTo(3);
        assertThat(run.out()).containsPattern("g" + bad + " +no fit").containsPattern("g1 +4 ");
        for (String file : new String[] {"r.html", "r.csv", "r.tex", "r.svg"})
            assertThat(Files.readString(folder.resolve(file))).as(file).contains("g1", "g" + (2 - bad));
        assertThat(Files.readString(folder.resolve("r.csv"))).containsPattern("g" + bad + ",.*no fit");
    }

    @Test
    void whatEveryGroupRefusesIsBadInput() {
        Run run = Run.of(FIT + " --y absent", table(70, g -> false));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("no group could be fitted", "absent");
    }

    @Test
    void soundGroupsEndWell() {
        Run run = Run.of(FIT, table(3, g -> false));
        assertThat(run.status()).isZero();
        assertThat(run.out() + run.err()).doesNotContain("no fit");
    }

    @Test
    void quietGivesOnlyCountsAndFiles(@TempDir Path into) throws IOException {
        StringBuilder rows = new StringBuilder("g,x,y\n");
        for (int g = 0; g < 200; g++)
            rows.append(g % 20 == 7 ? g + ",1,1\n" : g + ",1,1\n" + g + ",2,3\n" + g + ",3,4\n");
        Path csv = into.resolve("all.csv");
        Run run = Run.of("fit - --model line --by g --resample none --quiet --csv " + csv, rows.toString());
        assertThat(run.out()).isEqualTo("200 fits; 10 failed: 10 refused as bad input.\nWritten: " + csv + "\n");
        assertThat(run.err().lines()).hasSizeLessThan(10);
        assertThat(Files.readAllLines(csv)).hasSize(1 + 190 * 2 + 10);
    }
}
