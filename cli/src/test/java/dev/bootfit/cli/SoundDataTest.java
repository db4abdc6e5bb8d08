package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bootfit.cli.Corpus.Curve;
import dev.bootfit.cli.Corpus.Fault;
import dev.bootfit.cli.Corpus.Form;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The checks on the {@link Corpus}: they must leave sound data alone in every form, and still find the faults. */
class SoundDataTest {
    private static final double PROMISED = 0.1;

    /** Fits of a form, which take its models in turn. */
    private static List<JsonNode> fits(Form form, Fault fault, int count) {
        long[] seeds = new SplittableRandom((form + " " + fault).hashCode())
                .longs(count)
                .toArray();
        List<Curve> curves = form.curves();
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(i -> {
                    Corpus.Table table = Corpus.table(form, curves.get(i % curves.size()), fault, seeds[i]);
                    Run run = Run.of("fit - --json --resample none --threads 1 " + table.options(), table.text());
                    assertThat(run.status()).as(run.err()).isZero();
                    return run.json();
                })
                .toList();
    }

    private static Stream<JsonNode> each(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }

    private static boolean hasObjection(JsonNode fit) {
        return each(fit.get("parameters"))
                .anyMatch(parameter -> !parameter.get("reasons").isEmpty());
    }

    private static Stream<JsonNode> failedChecks(JsonNode fit) {
        return each(fit.get("checks")).filter(check -> !check.get("passed").asBoolean());
    }

    /** The allowance is in standard deviations of a count at the promised rate. */
    private static void checkSound(Form form, int count, double allowance) {
        List<JsonNode> fits = fits(form, Fault.NONE, count);
        assertThat((double) fits.stream().filter(SoundDataTest::hasObjection).count())
                .isLessThanOrEqualTo(count * PROMISED + allowance * Math.sqrt(count * PROMISED * (1 - PROMISED)));
        for (JsonNode fit : fits)
            assertThat(each(fit.get("warnings")).map(JsonNode::asText))
                    .as("warnings other than of a failed check")
                    .isSubsetOf(failedChecks(fit)
                            .map(check -> check.get("note").asText())
                            .toList());
    }

    private static void checkFaults(Form form, int count, double leastShare) {
        for (Fault fault : form.faults()) {
            long found = fits(form, fault, count).stream()
                    .filter(fit -> failedChecks(fit)
                            .anyMatch(check -> check.get("name").asText().matches(fault.seenBy)))
                    .count();
            assertThat((double) found).as("%s", fault).isGreaterThanOrEqualTo(leastShare * count);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFewFitsOfEachForm(Form form) {
        checkSound(form, 24, 3);
        checkFaults(form, 4, 0.5);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void manyFitsOfEachForm(Form form) {
        checkSound(form, 480, 1.5);
        checkFaults(form, 48, 0.7);
    }
}
