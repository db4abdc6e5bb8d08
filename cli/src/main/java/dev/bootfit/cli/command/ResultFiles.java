package dev.bootfit.cli.command;

import dev.bootfit.cli.output.OutputFile;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.data.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The files that a command writes of its result. One that fails costs no other, and Ctrl-C is told which there are. */
final class ResultFiles {
    private final Console console;
    private final Map<OutputFile, Consumer<OutputFile>> waiting = new LinkedHashMap<>();
    private final List<OutputFile> all = new ArrayList<>();
    private final List<OutputFile> written = new ArrayList<>();
    private boolean failed;
    private boolean stopped;

    ResultFiles(Console console) {
        this.console = console;
    }

    /** Adds a file, if it was asked for, with the way to write it. */
    void add(@Nullable OutputFile file, Consumer<OutputFile> writer) {
        if (file == null) return;
        all.add(file);
        waiting.put(file, writer);
    }

    /** Writes one file ahead of its turn. */
    void write(OutputFile file) {
        write(List.of(file));
    }

    /** Writes those that are left, in the order in which they were added. */
    void writeRest() {
        write(List.copyOf(waiting.keySet()));
    }

    synchronized List<String> written() {
        return written.stream().map(OutputFile::toString).toList();
    }

    boolean anyFailed() {
        return failed;
    }

    private void write(List<OutputFile> files) {
        if (files.isEmpty()) return;
        // A file may be standard output, and Ctrl-C ends the JVM with whatever is still in a buffer.
        console.flush();
        console.interruption().abortable(() -> files.forEach(this::attempt), this::stop);
    }

    private void attempt(OutputFile file) {
        Consumer<OutputFile> writer = waiting.remove(file);
        if (writer == null || console.interruption().isRequested()) return;
        try {
            writer.accept(file);
            succeeded(file);
        } catch (InputException e) {
            failed(file, String.valueOf(e.getMessage()));
        }
    }

    private synchronized void succeeded(OutputFile file) {
        written.add(file);
    }

    private synchronized void failed(OutputFile file, String why) {
        failed = true;
        if (!stopped) console.error(why.startsWith(file + " ") ? why : file + " was not written: " + why);
    }

    private synchronized void stop() {
        if (stopped) return;
        stopped = true;
        List<String> whole = new ArrayList<>();
        List<String> lacking = new ArrayList<>();
        for (OutputFile file : all) (file.abandon() && !written.contains(file) ? lacking : whole).add(file.toString());
        console.error("interrupted"
                + (whole.isEmpty() ? "" : "; written: " + String.join(", ", whole))
                + (lacking.isEmpty() ? "" : "; not written: " + String.join(", ", lacking)));
    }
}
