package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;

/** Fits of a line for the tests of reading. A table is a file among the resources, or text in which ~ ends a line. */
final class Tables {
    private Tables() {}

    static Run fit(String table, String options) {
        String rest = " --resample none --json " + (options.contains("--model") ? "" : "--model line ") + options;
        return table.contains("~")
                ? Run.of("fit -" + rest, table.replace('~', '\n'))
                : Run.of("fit src/test/resources/files/" + table + rest);
    }

    /** The expected slopes have four digits. */
    static void assertSlope(Run run, double slope) {
        assertThat(run.number("/parameters/1/estimate")).isCloseTo(slope, withinPercentage(0.03));
    }

    /** The warnings of a fit, in one line. */
    static String warnings(Run run) {
        List<String> all = new ArrayList<>();
        run.json().at("/warnings").forEach(warning -> all.add(warning.asText()));
        return String.join(" ", all);
    }

    /** The message of a run that was refused, in one line. */
    static String refusal(Run run) {
        assertThat(run.status()).as(run.out()).isEqualTo(2);
        return run.err().replaceAll("\\s+", " ");
    }
}
