package dev.bootfit.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.cli.command.BootCommand;
import dev.bootfit.cli.command.CompareCommand;
import dev.bootfit.cli.command.FitCommand;
import dev.bootfit.cli.command.PropagateCommand;
import dev.bootfit.cli.command.StudyCommand;
import dev.bootfit.cli.command.SummaryCommand;
import dev.bootfit.cli.command.ValidateCommand;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Picocli is the judge of what the annotations mean. */
class OptionFieldsTest {
    static Stream<Supplier<Object>> commands() {
        return Stream.of(
                () -> new FitCommand(null),
                () -> new BootCommand(null),
                () -> new ValidateCommand(null),
                () -> new CompareCommand(null),
                () -> new StudyCommand(null),
                () -> new PropagateCommand(null),
                () -> new SummaryCommand(null));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void fieldsAreSetAsPicocliSetsThem(Supplier<Object> command) {
        Random random = new Random(1);
        List<OptionSpec> all = new CommandLine(command.get()).getCommandSpec().options();
        for (double share : new double[] {0, 0.3, 0.3, 1}) {
            Request request = new Request(Map.of(), List.of("f.csv"));
            for (OptionSpec option : all) {
                assertThat(option.names()).hasSize(1);
                int count = option.isMultiValue() ? 2 : option.arity().max();
                if (option.required() || random.nextDouble() < share)
                    request = request.with(
                            option.longestName(),
                            random.ints(count, 0, 99)
                                    .mapToObj(Integer::toString)
                                    .toList());
            }
            Object ours = command.get();
            assertThat(OptionFields.of(ours.getClass()).fill(ours, request)).isTrue();
            assertThat(ours)
                    .usingRecursiveComparison()
                    .ignoringFields("started")
                    .isEqualTo(CommandLine.populateCommand(
                            command.get(), request.words().toArray(new String[0])));
        }
    }

    @Test
    void aRequestWithAFaultSetsNothing() {
        Request sound = Request.EMPTY.with("--json", List.of());
        for (Request faulty : List.of(
                sound.with("--digits", List.of("two")),
                sound.with("--digits", List.of("2", "3")),
                sound.with("--quiet", List.of("no")),
                sound.with("--help", List.of()),
                new Request(sound.options(), List.of("f.csv")))) {
            OutputOptions options = new OutputOptions();
            assertThat(OptionFields.of(OutputOptions.class).fill(options, faulty))
                    .isFalse();
            assertThat(options.json).isFalse();
        }
    }
}
