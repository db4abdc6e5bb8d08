package dev.bootfit.cli.command;

import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.option.OptionFields;
import dev.bootfit.cli.option.OutputOptions;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.option.RequestReader;
import dev.bootfit.cli.option.RunOptions;
import dev.bootfit.cli.output.CheckpointFile;
import dev.bootfit.cli.output.Csv;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.OutputFile;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Report;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Samples;
import dev.bootfit.cli.output.TextPage;
import dev.bootfit.cli.reader.DataFile;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.cli.table.RowOptions;
import dev.bootfit.cli.table.Stacking;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.cli.terminal.ExitStatus;
import dev.bootfit.cli.terminal.Flags;
import dev.bootfit.cli.terminal.Progress;
import dev.bootfit.cli.terminal.Version;
import dev.bootfit.cli.terminal.Wrap;
import dev.bootfit.data.InputException;
import dev.bootfit.resample.Execution;
import dev.bootfit.result.Note;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;

/** What all commands share: their output options, and the way a result reaches the user. */
public abstract class BaseCommand implements Callable<Integer> {

    private static final int FEW_MESSAGES = 3;

    @ArgGroup(validate = false, order = 80, heading = "%nReading files:%n")
    ReadOptions reading = new ReadOptions();

    @ArgGroup(validate = false, order = 81, heading = "%nChoosing rows:%n")
    RowOptions rows = new RowOptions();

    @ArgGroup(validate = false, order = 90, heading = "%nRun:%n")
    RunOptions run = new RunOptions();

    @ArgGroup(validate = false, order = 91, heading = "%nOutput:%n")
    OutputOptions output = new OutputOptions();

    final Console console;
    Request request = Request.EMPTY;
    private String name = "";
    private Caller caller = Caller.NONE;
    private List<String> typed = List.of();
    private List<String> repeats = List.of();
    private final List<String> files = new ArrayList<>();
    private final List<String> inputs = new ArrayList<>();
    private final List<OutputFile> outputs = new ArrayList<>();
    private final long started = System.nanoTime();

    /** The lines of each file that the user's choice left out. */
    private final Map<String, int[]> leftOut = new LinkedHashMap<>();

    /** They may explain a refusal, where no result comes to carry them. */
    private final Set<Note> readerWarnings = new LinkedHashSet<>();

    private @Nullable CheckpointFile checkpoint;
    private boolean onCluster;
    private @Nullable OutputFile samplesFile;
    private OutputFile.@Nullable Content samplesContent;
    private @Nullable Samples numbers;

    /** Whether Ctrl-C has cost the result anything. It has not if it came after the last replicate. */
    private volatile boolean partial;

    BaseCommand(Console console) {
        this.console = console;
    }

    /** Gives the command its name, and the program that runs it, if any. */
    public final BaseCommand called(String as, Caller by) {
        name = as;
        caller = by;
        return this;
    }

    /** Reads the words into a request, changes that as told, and fills the options from it. False if the words are for {@link #parser} to answer. */
    public final boolean takes(List<String> words, UnaryOperator<Request> change) {
        try {
            readRequest(words, change);
        } catch (InputException unreadable) {
            return false;
        }
        return OptionFields.of(getClass()).fill(this, request);
    }

    private void readRequest(List<String> words, UnaryOperator<Request> change) {
        typed = List.copyOf(words);
        RequestReader reader = new RequestReader(typed, getClass(), takesFormulas());
        repeats = reader.warnings();
        request = change.apply(reader.request());
    }

    /** Picocli's parser of this command, which also gives help, and says what is wrong with a request. */
    @SuppressWarnings("JdkObsolete") // The stack is picocli's, and its top is the first word.
    public final CommandLine parser(UnaryOperator<Request> change) {
        CommandLine line = new CommandLine(this);
        line.getCommandSpec().preprocessor((words, command, unusedOption, unusedInfo) -> {
            Collections.reverse(words);
            try {
                readRequest(words, change);
            } catch (InputException e) {
                throw new CommandLine.ParameterException(line, String.valueOf(e.getMessage()), e);
            }
            words.clear();
            words.addAll(request.words());
            Collections.reverse(words);
            command.parser().allowOptionsAsOptionParameters(true);
            return false;
        });
        return line;
    }

    /** Whether the operands are formulas, and not files. */
    boolean takesFormulas() {
        return false;
    }

    /** For a command whose first file says what is to be done: the same text for every spelling of that. */
    Optional<String> firstFileMeans() {
        return Optional.empty();
    }

    /** What is taken where options are not given. */
    Request usual() {
        return JobIdentity.USUAL;
    }

    /** Notes a file that is read, so that no output replaces it. */
    final String input(String name) {
        if (onCluster && isStream(name))
            throw new InputException(
                    "the executors of a cluster cannot read standard input or a pipe; put the data in a file that they all have at the same path");
        // Whatever is redirected to standard input is an input too.
        String file = name.equals("-") ? "/dev/stdin" : name;
        outputs.forEach(other -> other.checkNot(file));
        files.add(file);
        inputs.add(name);
        return name;
    }

    /** Whether an input can be read only once. */
    private static boolean isStream(String name) {
        File file = new File(name);
        return name.equals("-") || (file.exists() && !file.isFile() && !file.isDirectory());
    }

    /** A file to be written, checked against all others. */
    final @Nullable OutputFile output(@Nullable Path path) {
        if (path == null) return null;
        OutputFile file = new OutputFile(path);
        files.forEach(file::checkNot);
        files.add(path.toString());
        outputs.add(file);
        return file;
    }

    final DataTable read(String name) {
        DataTable whole = caller.table(name).orElseGet(() -> DataFile.read(input(name), console.in(), reading));
        readerWarnings.addAll(whole.warnings());
        // As in a formula, case tells single letters apart.
        caller.likelyX()
                .filter(x -> (x.length() > 1 ? whole.namedLoosely(x) : whole.named(x)).isPresent())
                .ifPresent(this::suggestX);
        DataTable chosen = rows.choose(
                Stacking.of(whole, choice().y(), choice().sy(), rows.names(), followsOrder()),
                choice().x(),
                choice().y());
        chosen.leftOut().ifPresent(left -> leftOut.put(chosen.source(), RowOptions.lines(left)));
        return chosen;
    }

    /** Reads a file that serves the data, such as a table. The options that choose rows or a sheet are not for it. */
    final DataTable readBeside(String name) {
        return caller.table(name).orElseGet(() -> DataFile.read(input(name), console.in(), reading.conventions()));
    }

    /** For a command that has an option for x. */
    void suggestX(String column) {}

    /** The columns that the user chose, for a command that has such options. */
    Points.Choice choice() {
        return new Points.Choice(null, null, null, null, null);
    }

    /** Whether the noise is taken to run from each row to the next, so that columns of replicates are series. */
    boolean followsOrder() {
        return false;
    }

    /** Whether a checkpoint is being resumed that was begun before this feature changed the replicates' columns. */
    final boolean resumesWithout(String feature) {
        return checkpoint != null && checkpoint.lacks(feature);
    }

    private List<String> leftOutInWords() {
        return leftOut.entrySet().stream()
                .map(file -> rows.describe(file.getKey(), file.getValue()))
                .toList();
    }

    /** Says what {@code --samples} will hold, if it was given. Nothing is written until the result has been printed. */
    final void samples(@Nullable OutputFile file, OutputFile.Content content) {
        samplesFile = file;
        samplesContent = content;
    }

    final void samples(@Nullable OutputFile file, Samples rows) {
        numbers = rows;
        samples(file, out -> Csv.samples(out, rows));
    }

    /** Whether a program may come back to the result. */
    final boolean isKept() {
        return !caller.equals(Caller.NONE);
    }

    /** Whether Ctrl-C has come. Whoever asks must leave out work if so, since the result is then marked as partial. */
    final boolean cutsShort() {
        if (console.interruption().isRequested()) partial = true;
        return partial;
    }

    /** Whether any work has been left out for that. */
    final boolean wasCutShort() {
        return partial;
    }

    final boolean isOnCluster() {
        return onCluster;
    }

    final @Nullable CheckpointFile checkpoint() {
        return checkpoint;
    }

    /** Does the work. */
    abstract Result compute(Execution execution);

    @Override
    public final Integer call() {
        repeats.forEach(console::warn);

        Execution execution = execution();
        AskedFiles asked = new AskedFiles(output, this::output);
        Result result;
        try (Progress progress = new Progress(console)) {
            result = compute(caller.watch(progress.watch(execution)));
        } catch (InputException e) {
            readerWarnings.forEach(console::warn);
            throw e;
        }
        if (checkpoint != null) checkpoint.finish();
        int status = give(result, asked, execution);
        caller.keep(kept(result, execution));
        return status;
    }

    private Kept kept(Result result, Execution execution) {
        return new Kept() {
            @Override
            public int give(List<String> words) {
                Request more = new RequestReader(words, BaseCommand.this.getClass(), false).request();
                output = Request.EMPTY
                        .overriddenBy(request.keeping(OutputOptions.APPEARANCE::contains))
                        .overriddenBy(more.without(Set.of("--samples")))
                        .fill(new OutputOptions());
                files.removeAll(outputs.stream().map(OutputFile::toString).toList());
                outputs.clear();
                if (more.has("--samples") && samplesContent == null)
                    throw new InputException("this result has no replicates of one fit or statistic");
                samplesFile = more.has("--samples")
                        ? output(Path.of(more.values("--samples").get(0)))
                        : null;
                return BaseCommand.this.give(result, new AskedFiles(output, BaseCommand.this::output), execution);
            }

            @Override
            public Optional<Samples> samples() {
                return Optional.ofNullable(numbers);
            }
        };
    }

    private int give(Result result, AskedFiles asked, Execution execution) {
        Page page = output.json || output.quiet
                ? new Page(asked.rounding, asked.axes)
                : new TextPage(asked.rounding, asked.axes, console::print);
        ResultFiles results =
                asked.from(page, out -> report(out, result, new Report(asked.rounding, asked.axes)), console);
        results.add(samplesFile, file -> file.write(Objects.requireNonNullElse(samplesContent, out -> {})));
        // A program that reads the samples from a pipe looks for their header on its first line.
        if (samplesFile != null && samplesFile.isStandardOutput() && !partial) results.write(samplesFile);
        print(result, page, execution);
        if (output.json && asked.needPage()) result.describe(page);
        results.writeRest();
        if (output.quiet && !output.json && !results.written().isEmpty())
            console.print("Written: " + String.join(", ", results.written()) + "\n");

        if (console.interruption().isRequested()) return ExitStatus.INTERRUPTED;
        if (!result.failure().isEmpty())
            console.error("no trustworthy fit: "
                    + String.join("\n", few(result.failure().lines().toList())));
        if (results.anyFailed() || (checkpoint != null && checkpoint.isFailing())) return ExitStatus.BAD_INPUT;
        return result.failure().isEmpty() ? 0 : ExitStatus.NO_FIT;
    }

    private Execution execution() {
        Execution local = run.execution().cancelWhen(console.interruption()::isRequested);
        Execution sent = console.where().apply(local);
        onCluster = !sent.equals(local);
        Execution execution = sent.cancelWhen(this::cutsShort);
        if (run.checkpoint != null && isKept())
            throw new InputException(
                    "a checkpoint cannot tell whether data from a program are the same; use the command line");
        OutputFile saved = output(run.checkpoint);
        if (saved == null || run.checkpoint == null) return execution;
        checkpoint = new CheckpointFile(
                run.checkpoint,
                saved,
                this::identity,
                this::areSameJob,
                console::warn,
                console.interruption()::isRequested);
        return execution.checkpoint(checkpoint);
    }

    /** Groups and some limits are worked out as they are printed, so the run may still be going on. */
    private void print(Result result, Page page, Execution execution) {
        boolean partialAtFirst = partial;
        if (output.json) json(result, execution).writeTo(console.out());
        else {
            if (partialAtFirst)
                console.print(
                        "PARTIAL: the run was interrupted, and these results rest on fewer replicates or groups than were asked for.\n\n");
            leftOutInWords().forEach(line -> console.print(line + "\n\n"));
            result.describe(page);
            if (output.quiet) console.print(Wrap.sentences(page.tally()));
        }
        if (checkpoint != null) checkpoint.finish();
        if (partial && !partialAtFirst)
            console.warn("the run was interrupted, so the last results are missing or rest on fewer replicates");
        if (checkpoint != null && !partial) checkpoint.warning().ifPresent(console::warn);
        few((output.json ? result.warnings() : output.quiet ? result.warningsWithCures() : result.warningsBeyondText())
                        .stream().map(note -> Flags.in(note).text()).toList())
                .forEach(console::warn);
        if (!Execution.usesFusedMultiplyAdd())
            console.say(
                    "note: no fused multiply-add was found on this processor, so the last bits may differ from other machines'");
        if (output.verbose) {
            Execution.kernels().forEach(line -> console.say("kernel: " + line));
            console.say("time: " + seconds() + " s on " + execution.threads() + " threads");
        }
    }

    /** Under {@code --quiet}, only the first of many messages. */
    private List<String> few(List<String> messages) {
        return !output.quiet || messages.size() <= FEW_MESSAGES + 1
                ? messages
                : Stream.concat(
                                messages.stream().limit(FEW_MESSAGES),
                                Stream.of("and more, which are shown without --quiet"))
                        .toList();
    }

    private Json json(Result result, Execution execution) {
        Json json = new Json().put("schema", 1);
        result.json(json);
        if (rows.isGiven())
            json.put(
                    "leftOut",
                    leftOut.values().stream().mapToInt(lines -> lines.length).sum());

        Supplier<Double> seconds = this::seconds;
        return json.warnings(isKept() ? result::warningsWithCures : result::warnings)
                .put(
                        "run",
                        new Json()
                                .put("seconds", seconds)
                                .put("threads", execution.threads())
                                .put("version", Version.text())
                                .put("fusedMultiplyAdd", Execution.usesFusedMultiplyAdd()))
                .putIf("partial", () -> partial);
    }

    private double seconds() {
        return Math.rint((System.nanoTime() - started) / 1e6) / 1e3;
    }

    private void report(Writer out, Result result, Report report) throws IOException {
        String command = typed.stream()
                .map(word -> word.matches("[\\w./=,%:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "bootfit " + name + " ", ""));
        report.write(
                out,
                result,
                leftOutInWords(),
                "bootfit " + name,
                command,
                Version.text() + (name.equals("study") ? "" : ", seed " + run.seed()) + ".");
    }

    private String identity() {
        if (inputs.stream().anyMatch(BaseCommand::isStream))
            throw new InputException(
                    "a checkpoint cannot tell whether standard input or a pipe is the same; read the data from a file");
        return JobIdentity.of(name, firstFileMeans(), request, inputs);
    }

    private boolean areSameJob(String first, String second) {
        return JobIdentity.areSame(
                first, second, words -> new RequestReader(words, getClass(), takesFormulas()).request(), usual());
    }
}
