package dev.bootfit.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class RequestTest {
    @SuppressWarnings("UnusedVariable") // picocli reads the fields.
    private static final class Options {
        @CommandLine.Mixin
        FitOptions fit = new FitOptions();

        @CommandLine.Mixin
        ModelOptions model = new ModelOptions();

        @CommandLine.Mixin
        RunOptions run = new RunOptions();
    }

    private static RequestReader read(String line) {
        return new RequestReader(List.of(line.split("\\|", -1)), Options.class, false);
    }

    private static Request normalised(String line) {
        return read(line).request().normalised(Request.EMPTY.with("--seed", List.of("1")));
    }

    @Test
    void anOptionOfOneValueThatIsGivenTwoIsNamed() {
        assertThat(read("f.csv|--by|a|--trace|--by=b").warnings())
                .singleElement()
                .asString()
                .contains("--by", "'b'");
    }

    @Test
    void listsFlagsAndEqualValuesDropNothing() {
        assertThat(read("f.csv|--each|a|--each|b|--trace|--trace|--by|a|--by=a|--sets|b")
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "--model|a + b*x;--model=a+b*x",
                "--level|95%;--level|0.95",
                "--start|a=1,k=2.0;--start|k = 2|--start|a=1e0",
                "--seed|1|--trace;--trace",
                "--each|a,k;--each|a|--each|k"
            })
    void spellingsOfOneJobAreEqual(String one, String other) {
        assertThat(normalised(one)).isEqualTo(normalised(other));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "--by|run 1;--by|run1",
                "--by|a  b;--by|ab",
                "--model|`a + b`;--model|`a+b`",
                "--seed|2|--trace;--trace",
                "--start|a1=1;--start|a10=1",
                "--seed|9007199254740993;--seed|9007199254740992"
            })
    void otherJobsDiffer(String one, String other) {
        assertThat(normalised(one)).isNotEqualTo(normalised(other));
    }

    @Test
    void itsWordsAreReadBackAsItself() {
        Request request = read("--model|-V*x|--trace|--start|a=1|--start|b=2|--by||--|-f.csv")
                .request();
        assertThat(read(String.join("|", request.words())).request()).isEqualTo(request);
        assertThat(new Request(request.options(), List.of()).fill(new Options()).model.texts)
                .containsExactly("-V*x");
    }
}
