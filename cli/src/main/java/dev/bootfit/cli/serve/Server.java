package dev.bootfit.cli.serve;

import dev.bootfit.cli.command.Caller;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.cli.terminal.ExitStatus;
import dev.bootfit.cli.terminal.HeapWatch;
import dev.bootfit.cli.terminal.Version;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Answers requests one at a time, and listens meanwhile for a cancellation and for the end of its input. */
public final class Server {
    /** Runs a command, and gives its exit status. A repeat of an earlier one writes no files. */
    public interface Commands {
        int run(Console console, boolean isRepeat, Caller caller, List<String> words);
    }

    private static final int PROTOCOL = 1;
    private static final int RESULTS_KEPT = 8;
    private static final long NANOS_BETWEEN_REPORTS = 200_000_000;

    private final Commands commands;
    private final OutputStream out;

    /** The last few jobs by their keys. They give way where memory is short. */
    private final Map<String, SoftReference<Job>> kept = new LinkedHashMap<>();

    private volatile long lastReport;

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
        Job latest = null;
        for (Optional<Message> next = Message.read(in); next.isPresent(); next = Message.read(in)) {
            Message request = next.get();
            lastReport = System.nanoTime();
            if (request.head().has("cancel")) {
                if (latest != null) latest.cancel();
            } else if (request.head().has("result")) {
                SoftReference<Job> place =
                        kept.get(request.head().path("result").asText());
                Job job = place == null ? null : place.get();
                latest = job;
                worker.execute(() -> send(job != null && job.canGiveMore() ? job.giveMore(request) : gone()));
            } else {
                Job job = new Job(request, execution -> execution.onProgress(this::report));
                latest = job;
                if (request.head().has("key")) keep(request.head().path("key").asText(), job);
                worker.execute(() -> send(job.run(commands)));
            }
        }
    }

    private void keep(String key, Job job) {
        kept.remove(key);
        kept.put(key, new SoftReference<>(job));
        if (kept.size() > RESULTS_KEPT) kept.remove(kept.keySet().iterator().next());
    }

    private static Message gone() {
        return new Message(
                Message.object()
                        .put("status", ExitStatus.BAD_INPUT)
                        .put("gone", true)
                        .put("out", "")
                        .put("err", "the result is no longer kept; run its command again"),
                List.of());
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
