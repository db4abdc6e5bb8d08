package dev.bootfit.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/**
 * The standard streams.
 *
 * @param interactive whether standard error is a terminal, and so can show progress
 */
record Console(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
    static Console system() {
        // The launcher knows; Java can tell only whether standard input and output are both terminals.
        String terminal = System.getProperty("bootfit.terminal");
        boolean interactive = terminal != null ? Boolean.parseBoolean(terminal) : isTerminal();
        return new Console(System.in, writer(FileDescriptor.out), writer(FileDescriptor.err), interactive);
    }

    @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
    private static boolean isTerminal() {
        return System.console() != null;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
    }

    void print(String text) {
        out.print(text);
    }

    void warn(String message) {
        say("warning: " + message);
    }

    void error(String message) {
        say("bootfit: " + message);
    }

    void say(String message) {
        out.flush();
        err.println(message);
        err.flush();
    }

    void flush() {
        out.flush();
        err.flush();
    }
}
