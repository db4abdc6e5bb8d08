package dev.bootfit.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bootfit.cli.command.Caller;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.cli.terminal.ExitStatus;
import dev.bootfit.cli.terminal.Flags;
import dev.bootfit.cli.terminal.HeapWatch;
import dev.bootfit.cli.terminal.Interruption;
import dev.bootfit.cli.terminal.Version;
import dev.bootfit.data.InputException;
import dev.bootfit.resample.Execution;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Answers requests one at a time, and listens meanwhile for a cancellation and for the end of its input. */
public final class Server {
    /** Runs a command, and gives its exit status. */
    public interface Commands {
        int run(Console console, Caller caller, String... words);
    }

    private static final int PROTOCOL = 1;
    private static final long NANOS_BETWEEN_REPORTS = 200_000_000;

    private final Commands commands;
    private final OutputStream out;
    private long lastReport;

    private Server(Commands commands, OutputStream out) {
        this.commands = commands;
        this.out = out;
    }

    /** Serves the standard streams, and ends the process with its input or its parent, whatever is running. */
    public static void serve(Commands commands) {
        // A fork of the parent may keep the pipe open.
        Thread watch = new Thread(() -> ProcessHandle.current().parent().ifPresent(parent -> {
            parent.onExit().join();
            Runtime.getRuntime().halt(0);
        }));
        watch.start();
        System.setOut(System.err);
        Server server = new Server(commands, new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
        try {
            server.listen(new BufferedInputStream(new FileInputStream(FileDescriptor.in)));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            Console.system()
                    .error(
                            e instanceof OutOfMemoryError
                                    ? HeapWatch.MESSAGE
                                    : "a request could not be read: " + e.getMessage());
            Runtime.getRuntime().halt(ExitStatus.BAD_INPUT);
        }
        Runtime.getRuntime().halt(0);
    }

    private void listen(InputStream in) throws IOException {
        send(new Message(Message.object().put("protocol", PROTOCOL).put("version", Version.text()), List.of()));
        ExecutorService worker = Executors.newSingleThreadExecutor();
        Interruption latest = new Interruption();
        for (Optional<Message> next = Message.read(in); next.isPresent(); next = Message.read(in)) {
            Message request = next.get();
            if (request.head().has("cancel")) {
                latest.request();
                continue;
            }
            Interruption own = new Interruption();
            latest = own;
            worker.execute(() -> send(answer(request, own)));
        }
    }

    /** Whatever goes wrong, there is an answer, since the caller is waiting for one. */
    private Message answer(Message request, Interruption interruption) {
        StringWriter printed = new StringWriter(), said = new StringWriter();
        Console console = new Console(
                InputStream.nullInputStream(),
                new PrintWriter(printed),
                new PrintWriter(said),
                false,
                false,
                execution -> execution,
                interruption);
        String[] words =
                request.head().path("words").valueStream().map(JsonNode::asText).toArray(String[]::new);
        Caller caller = caller(request);
        ObjectNode head = Message.object();
        List<double[]> arrays = new ArrayList<>();
        int status = 0;
        try {
            if (request.head().has("batch")) BatchRequest.answer(request, words, caller, interruption, head, arrays);
            else status = commands.run(console, caller, words);
        } catch (InputException e) {
            console.error(Flags.in(e.note()).text());
            status = ExitStatus.BAD_INPUT;
        } catch (RuntimeException | Error e) {
            console.error(
                    e instanceof OutOfMemoryError
                            ? HeapWatch.MESSAGE
                            : "a fault of ours; please report it with the call that you made: " + e);
            status = ExitStatus.OUR_FAULT;
        }
        return new Message(
                head.put("status", status).put("out", printed.toString()).put("err", said.toString()), arrays);
    }

    private Caller caller(Message request) {
        lastReport = System.nanoTime();
        return new Caller() {
            @Override
            public Optional<DataTable> table(String name) {
                return request.table(name);
            }

            @Override
            public Execution watch(Execution execution) {
                return execution.onProgress(Server.this::report);
            }
        };
    }

    private synchronized void report(long done, long total) {
        if (System.nanoTime() - lastReport < NANOS_BETWEEN_REPORTS) return;
        lastReport = System.nanoTime();
        send(new Message(Message.object().put("done", done).put("total", total), List.of()));
    }

    private synchronized void send(Message message) {
        try {
            message.write(out);
        } catch (IOException callerIsGone) {
            Runtime.getRuntime().halt(0);
        }
    }
}
