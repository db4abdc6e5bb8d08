package dev.bootfit.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ArgumentsTest {
    private static List<String> overridden(String line) {
        CommandLine command = new CommandLine(new FitOptions());
        return Arguments.overridden(List.of(line.split(" ", -1)), command.getCommandSpec());
    }

    @Test
    void anOptionOfOneValueThatIsGivenTwoIsNamed() {
        assertThat(overridden("f.csv --by a --trace --by=b"))
                .singleElement()
                .asString()
                .contains("--by", "'b'");
    }

    @Test
    void listsFlagsAndEqualValuesDropNothing() {
        assertThat(overridden("f.csv --each a --each b --trace --trace --by a --by=a --sets b"))
                .isEmpty();
    }
}
