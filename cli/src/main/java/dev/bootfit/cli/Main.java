package dev.bootfit.cli;

import dev.bootfit.cli.command.BaseCommand;
import dev.bootfit.cli.command.BootCommand;
import dev.bootfit.cli.command.Caller;
import dev.bootfit.cli.command.CompareCommand;
import dev.bootfit.cli.command.FitCommand;
import dev.bootfit.cli.command.PropagateCommand;
import dev.bootfit.cli.command.StudyCommand;
import dev.bootfit.cli.command.SummaryCommand;
import dev.bootfit.cli.command.ValidateCommand;
import dev.bootfit.cli.option.OutputOptions;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.serve.Server;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.cli.terminal.ExitStatus;
import dev.bootfit.cli.terminal.Flags;
import dev.bootfit.cli.terminal.HeapWatch;
import dev.bootfit.cli.terminal.Version;
import dev.bootfit.cli.terminal.WindowsArguments;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.NoFitException;
import dev.bootfit.resample.Execution;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The entry point: runs a command, and turns whatever goes wrong into a message and an exit status. */
@Command(
        name = "bootfit",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        usageHelpWidth = 110,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Least-squares fits with Monte Carlo and bootstrap confidence limits.",
        footer = {
            "",
            "Example:",
            "  bootfit fit decay.csv --model 'a*exp(-k*x)+c' --derive 'half_life=ln(2)/k'",
            "",
            "Exit status: 0 done, 2 bad input or usage, 3 no trustworthy fit, 130 interrupted, 1 a fault of ours."
        })
public final class Main {

    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] args) {
        // Picocli would look for Groovy, and load the classes of dates and SQL that no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");

        // Asking the JVM about the processor is slow, and can go on while the arguments are read.
        Thread probe = new Thread(Execution::usesFusedMultiplyAdd);
        probe.setDaemon(true);
        probe.start();
        if (args.length == 1 && args[0].equals("serve"))
            Server.serve((console, isRepeat, caller, words) -> run(
                    console,
                    isRepeat ? Main::withoutFiles : UnaryOperator.identity(),
                    caller,
                    words.toArray(String[]::new)));
        else exit(execution -> execution, WindowsArguments.or(args));
    }

    /** Runs one command with its replicates sent elsewhere, and exits with its status. */
    public static void exit(UnaryOperator<Execution> where, String... args) {
        HeapWatch.start(Console.system());
        System.exit(run(where, args));
    }

    /** The same, but returns the status and never ends the process. */
    public static int run(UnaryOperator<Execution> where, String... args) {
        Console console = Console.system().sending(where);
        return console.interruption().watch(() -> run(console, args));
    }

    /** Runs one command for its jobs alone, printing and writing nothing. */
    public static int runQuietly(UnaryOperator<Execution> where, String... args) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return run(
                new Console(InputStream.nullInputStream(), nowhere, nowhere, false, false, where),
                Main::withoutFiles,
                Caller.NONE,
                args);
    }

    private static Request withoutFiles(Request request) {
        return request.without(OutputOptions.FILES).without(Set.of("--checkpoint"));
    }

    static int run(Console console, String... args) {
        return run(console, UnaryOperator.identity(), Caller.NONE, args);
    }

    private static int run(Console console, UnaryOperator<Request> change, Caller caller, String... args) {
        Map<String, Supplier<BaseCommand>> commands = new LinkedHashMap<>();
        commands.put("fit", () -> new FitCommand(console));
        commands.put("boot", () -> new BootCommand(console));
        commands.put("validate", () -> new ValidateCommand(console));
        commands.put("compare", () -> new CompareCommand(console));
        commands.put("study", () -> new StudyCommand(console));
        commands.put("propagate", () -> new PropagateCommand(console));
        commands.put("summary", () -> new SummaryCommand(console));
        commands.replaceAll((name, command) -> () -> command.get().called(name, caller));
        try {
            int status = dispatch(commands, console, change, args);
            return console.out().checkError() && status == 0
                    ? fail(console, new InputException("the output could not be written"))
                    : status;
        } catch (OutOfMemoryError e) {
            console.error(HeapWatch.MESSAGE);
            return ExitStatus.BAD_INPUT;
        } finally {
            console.flush();
        }
    }

    private static int dispatch(
            Map<String, Supplier<BaseCommand>> commands,
            Console console,
            UnaryOperator<Request> change,
            String... args) {
        Supplier<BaseCommand> named = args.length == 0 ? null : commands.get(args[0]);
        if (named != null) {
            BaseCommand command = named.get();
            try {
                if (command.takes(List.of(args).subList(1, args.length), change)) return command.call();
            } catch (RuntimeException e) {
                return fail(console, e);
            }
        }
        CommandLine line = new CommandLine(new Main());
        // Reading a command's annotations is slow, so only the one named is read.
        commands.forEach((name, command) -> {
            if (named == null || name.equals(args[0]))
                line.addSubcommand(name, command.get().parser(change));
        });
        if (named == null) line.addSubcommand("completion", new AutoComplete.GenerateCompletion());
        line.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false);
        line.setParameterExceptionHandler((e, unused) -> usage(console, e));
        line.setExecutionExceptionHandler((e, unusedLine, unusedResult) -> fail(console, e));
        return line.execute(args);
    }

    private static int usage(Console console, ParameterException e) {
        console.error(String.valueOf(e.getMessage()));
        CommandLine.UnmatchedArgumentException.printSuggestions(e, console.err());
        console.err().println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.BAD_INPUT;
    }

    private static int fail(Console console, Exception e) {
        if (e instanceof InputException refusal) {
            console.error(Flags.in(refusal.note()).text());
            return e instanceof NoFitException ? ExitStatus.NO_FIT : ExitStatus.BAD_INPUT;
        }
        console.error("a fault of ours; please report it with the command that you ran: " + e
                + (e.getStackTrace().length > 0 ? " at " + e.getStackTrace()[0] : ""));
        return ExitStatus.OUR_FAULT;
    }
}
