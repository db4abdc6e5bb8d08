package dev.bootfit.cli.serve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bootfit.cli.command.Caller;
import dev.bootfit.cli.command.Kept;
import dev.bootfit.cli.output.Samples;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.cli.terminal.ExitStatus;
import dev.bootfit.cli.terminal.Flags;
import dev.bootfit.cli.terminal.HeapWatch;
import dev.bootfit.cli.terminal.Interruption;
import dev.bootfit.data.InputException;
import dev.bootfit.resample.Execution;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The work of one request, and its result for those that come back to it. */
final class Job implements Caller {
    private interface Work {
        int statusAfter(ObjectNode head, List<double[]> arrays);
    }

    private final Message request;
    private final UnaryOperator<Execution> watcher;
    private final Interruption interruption = new Interruption();
    private final StringWriter printed = new StringWriter(), said = new StringWriter();
    private final Console console = new Console(
            InputStream.nullInputStream(),
            new PrintWriter(printed),
            new PrintWriter(said),
            false,
            false,
            execution -> execution,
            interruption);
    private volatile @Nullable Kept kept;

    Job(Message request, UnaryOperator<Execution> watcher) {
        this.request = request;
        this.watcher = watcher;
    }

    @Override
    public Optional<DataTable> table(String name) {
        return request.table(name);
    }

    @Override
    public Execution watch(Execution execution) {
        return watcher.apply(execution);
    }

    @Override
    public Optional<String> likelyX() {
        return Optional.ofNullable(request.head().path("x").textValue());
    }

    @Override
    public void keep(Kept result) {
        kept = result;
    }

    void cancel() {
        interruption.request();
    }

    /** A cancelled job does no more work, so it could give only a part of what is asked. */
    boolean canGiveMore() {
        return kept != null && !interruption.isRequested();
    }

    Message run(Server.Commands commands) {
        return answer((head, arrays) -> {
            if (!request.head().has("batch"))
                return commands.run(console, request.head().path("repeat").asBoolean(), this, request.words());
            BatchRequest.answer(request, this, interruption, head, arrays);
            return 0;
        });
    }

    Message giveMore(Message asked) {
        return answer((head, arrays) -> {
            Kept result = Objects.requireNonNull(kept);
            if (!asked.head().path("samples").asBoolean()) return result.give(asked.words());
            result.samples().ifPresent(samples -> addColumns(samples, head, arrays));
            return 0;
        });
    }

    private static void addColumns(Samples samples, ObjectNode head, List<double[]> arrays) {
        List<DoubleArrayList> columns = new ArrayList<>();
        for (String name : samples.names()) {
            head.withArray("names").add(name);
            columns.add(new DoubleArrayList());
        }
        samples.rows().accept(row -> {
            for (int j = 0; j < row.length; j++) columns.get(j).add(row[j]);
        });
        columns.forEach(column -> arrays.add(column.toDoubleArray()));
    }

    /** Whatever goes wrong, there is an answer, since the caller is waiting for one. */
    private Message answer(Work work) {
        ObjectNode head = Message.object();
        List<double[]> arrays = new ArrayList<>();
        int status;
        try {
            status = work.statusAfter(head, arrays);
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
        return new Message(head.put("status", status).put("out", take(printed)).put("err", take(said)), arrays);
    }

    private static String take(StringWriter writer) {
        String text = writer.toString();
        writer.getBuffer().setLength(0);
        writer.getBuffer().trimToSize();
        return text;
    }
}
