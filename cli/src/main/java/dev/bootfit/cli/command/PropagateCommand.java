package dev.bootfit.cli.command;

import dev.bootfit.cli.input.InputsFile;
import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.result.PropagateResult;
import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.data.InputException;
import dev.bootfit.measure.Readings;
import dev.bootfit.propagate.Input;
import dev.bootfit.propagate.Propagation;
import dev.bootfit.resample.Execution;
import dev.bootfit.result.Note;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bootfit propagate}. */
@Command(
        description = "The uncertainty of calculated quantities: linear, functional and Monte Carlo.",
        footer = {
            "",
            "Examples:",
            "  bootfit propagate 'g=4*pi^2*L/T^2' --input L=0.994+-0.002 --input 'T=readings(periods.csv,T)'",
            "  bootfit propagate 'A/B' --input A=2.3+-0.4 --input 'B=uniform(1.1,1.3)' --correlation A,B=0.8",
            "  bootfit propagate 'a/k' --inputs fit.json"
        })
public final class PropagateCommand extends BaseCommand {
    private static final Pattern READINGS = Pattern.compile("readings\\(([^,]+)(?:,(.+))?\\)");
    private static final Pattern PAIR = Pattern.compile("([^,=]+),([^,=]+)=(.+)");

    @Parameters(
            arity = "1..*",
            paramLabel = "[NAME=]FORMULA",
            description = "One or more; each may use those before it.")
    List<String> formulas = new ArrayList<>();

    @Option(
            names = "--input",
            paramLabel = "NAME=SPEC",
            description =
                    "2.3+-0.4, normal(m,sd), uniform(lo,hi), triangular(lo,hi), trapezoid(lo,hi,top), curvilinear(lo,hi,d), arcsine(lo,hi), t(m,scale,dof), "
                            + "lognormal(mu,sigma), exponential(m), gamma(shape,scale), poisson(m) or readings(FILE,COLUMN). Repeatable.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--inputs",
            paramLabel = "FILE",
            description = "Lines of NAME=SPEC, a table of inputs, or the output of fit --json. Repeatable.")
    List<String> inputFiles = new ArrayList<>();

    @Option(names = "--correlation", paramLabel = "A,B=R", description = "The correlation of two inputs. Repeatable.")
    List<String> correlations = new ArrayList<>();

    @Option(
            names = "--adaptive",
            description =
                    "Run until the results are stable to --digits. --replicates (default 1e6) is then the cap (default 1e7).")
    boolean adaptive;

    /** The readings of each input, by the file and the lines that they stand on. */
    private final Map<List<Object>, Map<String, double[]>> simultaneous = new LinkedHashMap<>();

    public PropagateCommand(Console console) {
        super(console);
    }

    @Override
    Result compute(Execution execution) {
        Propagation propagation = null;
        for (Map.Entry<String, String> one : Arguments.namedFormulas(formulas).entrySet()) {
            propagation = propagation == null
                    ? Propagation.of(one.getKey(), one.getValue())
                    : propagation.output(one.getKey(), one.getValue());
        }
        propagation = Objects.requireNonNull(propagation)
                .level(run.level())
                .seed(run.seed())
                .digits(output.digits);
        List<Note> warnings = new ArrayList<>();
        for (String file : inputFiles)
            propagation = InputsFile.read(
                    input(file), propagation, (name, text) -> parse(name, text, warnings), reading, warnings::add);
        for (Map.Entry<String, String> one :
                Arguments.assignments("--input", inputs).entrySet())
            propagation = propagation.input(one.getKey(), parse(one.getKey(), one.getValue(), warnings));
        propagation = together(propagation, warnings);
        Set<List<String>> paired = new HashSet<>();
        for (String text : correlations) {
            Matcher pair = PAIR.matcher(text);
            if (!pair.matches()) throw new InputException("--correlation needs A,B=R, not '" + text + "'");
            List<String> names = Stream.of(pair.group(1).strip(), pair.group(2).strip())
                    .sorted()
                    .toList();
            if (!paired.add(names))
                throw new InputException("--correlation names " + String.join(" and ", names) + " twice");
            propagation = propagation.correlation(
                    pair.group(1).strip(), pair.group(2).strip(), Arguments.number("--correlation", pair.group(3)));
        }
        if (run.replicates().isPresent())
            propagation = propagation.trials(run.replicates().getAsLong());
        return new PropagateResult(
                (adaptive ? propagation.adaptive() : propagation).run(execution), run.level(), run.seed(), warnings);
    }

    /** Readings on the same lines of one file were taken together, so their means are correlated as they are. */
    private Propagation together(Propagation given, List<Note> warnings) {
        Propagation all = given;
        for (Map<String, double[]> readings : simultaneous.values()) {
            List<String> names = List.copyOf(readings.keySet());
            if (names.size() < 2) continue;
            all = all.together(names);
            for (int i = 0; i < names.size(); i++) {
                for (String other : names.subList(0, i)) {
                    double r = Readings.of(Objects.requireNonNull(readings.get(other)))
                            .correlation(Readings.of(Objects.requireNonNull(readings.get(names.get(i)))));
                    if (!Double.isNaN(r)) all = all.correlation(other, names.get(i), r);
                }
            }
            warnings.add(
                    Note.of(
                            "read-together",
                            String.join(", ", names)
                                    + " stand on the same lines, so they are taken as read together, with the correlations of their readings; --correlation overrides those"));
        }
        return all;
    }

    private Input parse(String name, String text, List<Note> warnings) {
        try {
            Matcher readings = READINGS.matcher(text);
            if (!readings.matches()) return Input.parse(text);
            DataTable whole = read(readings.group(1).strip());
            Column column = readings.group(2) != null
                    ? whole.find("readings", readings.group(2).strip())
                    : whole.find("readings", whole.columns().size() == 1 ? "1" : name);
            DataTable table = whole.complete(List.of(column));
            warnings.addAll(table.warnings());
            double[] values = table.numbers(column);
            List<Integer> lines =
                    IntStream.range(0, table.size()).map(table::line).boxed().toList();
            simultaneous
                    .computeIfAbsent(
                            List.of(Path.of(table.source()).normalize(), lines), unused -> new LinkedHashMap<>())
                    .put(name, values);
            return Input.readings(values);
        } catch (InputException e) {
            throw new InputException("the input " + name + ": " + e.getMessage());
        }
    }

    @Override
    boolean takesFormulas() {
        return true;
    }
}
