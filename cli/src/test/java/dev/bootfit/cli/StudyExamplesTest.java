package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The published designs among the examples, against the coverages that {@code src/test/resources/published_designs.py} finds with NumPy. */
class StudyExamplesTest {
    /** {@code expected} has a row for each scenario, from so many repetitions, in the order of the methods and their intervals. */
    private static void check(String example, int repetitions, String pointer, int theirs, double[]... expected) {
        JsonNode scenarios = Run.of("study examples/" + example + ".toml --json --replicates " + repetitions)
                .json()
                .get("scenarios");
        assertThat(scenarios).hasSameSizeAs(expected);
        for (int s = 0; s < expected.length; s++) {
            List<Double> found = new ArrayList<>();
            for (JsonNode method : scenarios.get(s).get("estimators"))
                method.at(pointer).forEach(share -> found.add(share.get("value").asDouble()));
            assertThat(found).hasSameSizeAs(expected[s]);
            for (int k = 0; k < found.size(); k++) {
                double p = expected[s][k];
                assertThat(found.get(k))
                        .as("scenario %d, interval %d", s, k)
                        .isCloseTo(p, within(3.5 * Math.sqrt(p * (1 - p) * (1.0 / repetitions + 1.0 / theirs))));
            }
        }
    }

    private static void coverages(String example, int repetitions, int theirs, double[]... expected) {
        check(example, repetitions, "/parameters/0/coverage", theirs, expected);
    }

    @Test
    void aSkewedMean() {
        coverages("skewed-mean", 4000, 20_000, new double[] {.8987, .8596, .83905, .8703, .9408}, new double[] {
            .9313, .92735, .912, .93055, .94755
        });
    }

    @Test
    void unequalNoise() {
        coverages("unequal-noise", 5000, 20_000, new double[] {.7692, .7373, .7684, .91505, .88785}, new double[] {
            .71425, .8555, .86275, .9169, .90235
        });
    }

    private static void fewClusters(int repetitions) {
        coverages("few-clusters", repetitions, 6000, new double[] {.5295, .7892, .9513, .9082, .9028}, new double[] {
            .5165, .8733, .9455, .9155, .9287
        });
    }

    @Test
    void fewClusters() {
        fewClusters(500);
    }

    @Tag("slow")
    @Test
    void fewClustersClosely() {
        fewClusters(6000);
    }

    @Test
    void jointRegions() {
        check("regions", 10_000, "/region", 20_000, new double[] {.9515, .95315}, new double[] {.92525, .9512});
    }
}
