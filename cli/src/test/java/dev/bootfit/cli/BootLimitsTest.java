package dev.bootfit.cli;

import static dev.bootfit.cli.FalseAlarmsTest.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code boot} recommends for chains, quantiles and bounded statistics, and its counts and tests. */
class BootLimitsTest {
    private static final String FIRST = "/statistics/0/", LIMITS = FIRST + "intervals/recommended/";

    private static Run boot(String options, String table) {
        return Run.of("boot - --json --replicates 2000 " + options, table);
    }

    private static Run ofFault(String file, String options) {
        return Run.of("boot src/test/resources/faults/" + file + ".csv --json --replicates 2000 " + options);
    }

    @Test
    void aChainIsNamedUnlessTheChecksAreOff() {
        assertThat(ofFault("chain", "--statistic mean(x)").text(FIRST + "advice"))
                .contains("rows are alike", "--cluster", "--checks none");
        assertThat(ofFault("chain", "--statistic mean(x) --checks none").json().at(FIRST + "reasons"))
                .isEmpty();
    }

    @Test
    void chainsAndIndependentRowsAreBothCovered(@TempDir Path folder) throws IOException {
        Path study = Files.writeString(folder.resolve("s.toml"), """
                version = 1
                replicates = 500
                inner_replicates = 299
                statistic = ["mu = mean(y)", "middle = median(y)"]
                design.n = 300
                truth = { mu = 0, middle = 0, phi = [0, 0.85] }
                generate.y = "ar1(phi)"
                """);
        JsonNode scenarios = Run.of("study --json " + study).json().get("scenarios");
        assertThat(scenarios).hasSize(2);
        for (JsonNode scenario : scenarios)
            for (JsonNode one : scenario.at("/estimators/0/parameters"))
                assertThat(one.at("/coverage/recommended/value").asDouble()).isBetween(0.91, 0.995);
    }

    @Test
    void soundRowsSeldomAlarmHoweverTheyAreSorted() {
        Random random = new Random(4);
        int alarms = 0;
        for (int r = 0; r < 60; r++) {
            double[] values = random.doubles(40).map(u -> -Math.log(u)).toArray();
            if (r % 3 == 1) Arrays.sort(values);
            boolean grouped = r % 3 == 2;
            String rows = table("g,v", 40, i -> (i < 20 ? "a," : "b,") + (values[i] + (grouped && i < 20 ? 9 : 0)));
            alarms += boot(
                            grouped ? "--statistic 'mean(v, g == \"a\") - mean(v, g == \"b\")'" : "--statistic mean(v)",
                            rows)
                    .json()
                    .at(FIRST + "reasons")
                    .size();
        }
        assertThat(alarms).isLessThanOrEqualTo(3);
    }

    @Test
    void aTableThatListsFewKindsInTurnIsNoChainButManyDaysAre() {
        double[] noise = new Random(6).doubles(120).toArray();
        assertThat(boot(
                                "--statistic mean(v)",
                                table("species,v", 120, i -> "s" + i / 40 + "," + (Math.floorDiv(i, 40) + noise[i])))
                        .json()
                        .at(FIRST + "reasons"))
                .isEmpty();
        assertThat(boot("--statistic mean(v)", table("day,v", 120, i -> i / 10 + "," + (3 * noise[i / 10] + noise[i])))
                        .json()
                        .at(FIRST + "reasons"))
                .hasSize(1);
    }

    /** By the binomial distribution, the 6th and 15th of 20 values hold the median in 95.9 % of samples. */
    @Test
    void aQuantileGetsOrderStatistics() {
        Run median = boot("--statistic 10*median(v)", table("v", 20, i -> "" + (i + 1)));
        assertThat(new double[] {median.number(LIMITS + "lower"), median.number(LIMITS + "upper")})
                .containsExactly(60, 150);
        Run far = ofFault("extreme-quantile", "--statistic quantile(v,0.99)");
        assertThat(far.json().at(LIMITS + "upper").isNumber()).isFalse();
        assertThat(far.text(LIMITS + "note")).contains("beyond all 40 values");
    }

    @Test
    void limitsStayWithinTheRange() {
        assertThat(ofFault("skewed", "--statistic var(x)").number(LIMITS + "lower"))
                .isZero();
        assertThat(ofFault("skewed", "--statistic 1-var(x)").number(LIMITS + "upper"))
                .isEqualTo(1);
        assertThat(boot("--statistic mean(d)", "d\n0.1\n3\n0.2\n2.9\n3.1\n").number(LIMITS + "lower"))
                .isNegative();
    }

    @Test
    void countsAreTheRowsWrittenOut() {
        Run counted = boot("--statistic mean(v) --counts k", "v,k\n1,8\n5,0\n2,11\n7,6\n");
        Run written =
                boot("--statistic mean(v) --checks none", "v\n" + "1\n".repeat(8) + "2\n".repeat(11) + "7\n".repeat(6));
        assertThat(counted.number(FIRST + "estimate")).isCloseTo(72 / 25.0, within(1e-12));
        assertThat(counted.json().get("statistics")).isEqualTo(written.json().get("statistics"));
        assertThat(boot("--statistic mean(v) --counts k", "v,k\n1,8\n2,1.5\n").err())
                .contains("line 3", "whole number");
    }

    /** Three of six clusters can be chosen in 20 ways, and the treated ones are the highest. */
    @Test
    void wholeClustersArePermutedToOneSide() {
        String rows = table("c,t,v", 24, i -> i % 6 + "," + (i % 6 < 3 ? 0 : 1) + "," + (i % 6 + 0.01 * i));
        String test = "--statistic 'mean(v, t == 1) - mean(v, t == 0)' --cluster c --permute ";
        assertThat(boot(test + "t", rows).number(FIRST + "pValue")).isCloseTo(0.1, within(1e-12));
        assertThat(boot(test + "t --alternative greater", rows).number(FIRST + "pValue"))
                .isCloseTo(0.05, within(1e-12));
        assertThat(boot(test + "t --alternative less", rows).number(FIRST + "pValue"))
                .isEqualTo(1);
        assertThat(boot(test + "v", rows).err()).contains("differs within the cluster");
    }
}
