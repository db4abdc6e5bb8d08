package dev.bootfit.cli.terminal;

import dev.bootfit.resample.Execution;
import dev.bootfit.result.Note;
import java.io.FileDescriptor;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;

/**
 * The standard streams.
 *
 * @param interactive whether standard error is a terminal, and so can show progress
 * @param ascii whether text must do without UTF-8
 * @param where sends replicates elsewhere than this machine's threads
 */
public record Console(
        InputStream in,
        PrintWriter out,
        PrintWriter err,
        boolean interactive,
        boolean ascii,
        UnaryOperator<Execution> where,
        Interruption interruption) {
    public Console(
            InputStream in,
            PrintWriter out,
            PrintWriter err,
            boolean interactive,
            boolean ascii,
            UnaryOperator<Execution> where) {
        this(in, out, err, interactive, ascii, where, new Interruption());
    }

    public static Console system() {
        // The launcher knows; Java can tell only whether standard input and output are both terminals.
        String terminal = System.getProperty("bootfit.terminal");
        boolean interactive = terminal != null ? Boolean.parseBoolean(terminal) : isTerminal();
        boolean ascii = Boolean.getBoolean("bootfit.ascii")
                || !System.getProperty("native.encoding", "").equalsIgnoreCase("UTF-8");
        return new Console(
                System.in,
                writer(FileDescriptor.out),
                writer(FileDescriptor.err),
                interactive,
                ascii,
                execution -> execution);
    }

    public Console sending(UnaryOperator<Execution> elsewhere) {
        return new Console(in, out, err, interactive, ascii, elsewhere, interruption);
    }

    @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
    private static boolean isTerminal() {
        return System.console() != null;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new StandardStream(stream), StandardCharsets.UTF_8));
    }

    public void print(String text) {
        out.print(printable(text));
    }

    public void warn(String message) {
        say(Wrap.of("warning: " + Inert.line(message)));
    }

    public void error(String message) {
        say(Wrap.of("bootfit: " + message));
    }

    public void say(String message) {
        out.flush();
        err.println(printable(message));
        err.flush();
    }

    public void flush() {
        out.flush();
        err.flush();
    }

    private String printable(String text) {
        return Inert.lines(ascii ? Ascii.of(text) : text);
    }

    public void warn(Note note) {
        warn(Flags.in(note).text());
    }
}
