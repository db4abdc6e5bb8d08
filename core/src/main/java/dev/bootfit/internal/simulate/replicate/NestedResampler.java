package dev.bootfit.internal.simulate.replicate;

import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.refit.Centre;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Resamples one data set after another on the calling thread, keeping its workers and tables between them. */
public final class NestedResampler {
    private final Subject subject;
    private final Scheme given;

    /** The same, as it suits the present data set. */
    private Scheme scheme;

    private final int replicates;
    private final Function<Centre, double[]> acceleration;
    private final Map<Task, Replicator> workers = new EnumMap<>(Task.class);
    private final Map<Task, ReplicateTable> tables = new EnumMap<>(Task.class);

    /** Whether the values are taken in the pass that takes the pivots. */
    private final boolean sharesPass;

    /** Whether that pass has been made about the present data set. */
    private boolean passed;

    public NestedResampler(Subject subject, Scheme scheme, int replicates) {
        this(subject, scheme, replicates, false);
    }

    /** {@code wantsPivots} is whether those will be asked of every data set. */
    public NestedResampler(Subject subject, Scheme scheme, int replicates, boolean wantsPivots) {
        sharesPass = wantsPivots && !scheme.isJackknife();
        this.subject = subject;
        given = scheme;
        this.scheme = scheme;
        this.replicates = scheme.isJackknife() ? scheme.jackknifeReplicates(subject.size()) : replicates;
        acceleration = subject.acceleration(scheme);
        workers.put(Task.VALUES, job(Task.VALUES).worker());
    }

    /** The evidence about a data set, good until the next call. */
    public Evidence about(Centre centre, long key) {
        Scheme suited = subject.suited(given, centre);
        if (suited.blockLength() != scheme.blockLength()) workers.clear();
        scheme = suited;
        passed = false;
        return new Evidence(
                subject,
                scheme,
                centre,
                replicates,
                (task, count) -> new Summary(job(task), run(task, (int) count, centre, key)),
                acceleration);
    }

    private ReplicateTable run(Task task, int count, Centre centre, long key) {
        if (!sharesPass || count != replicates || !(task == Task.VALUES || task.isPivots()))
            return pass(task, count, centre, key, null);
        if (!passed) pass(Task.PIVOTS, count, centre, key, table(Task.VALUES, count));
        passed = true;
        return table(task == Task.VALUES ? task : Task.PIVOTS, count);
    }

    private ReplicateTable pass(Task task, int count, Centre centre, long key, @Nullable ReplicateTable ofValues) {
        Replicator worker = workers.computeIfAbsent(task, unused -> job(task).worker());
        ReplicateTable table = table(task, count);
        worker.centre(centre, key);
        for (int at = 0; at < count; at += subject.block())
            worker.run(at, Math.min(subject.block(), count - at), table, ofValues, at);
        return table;
    }

    private ReplicateTable table(Task task, int count) {
        return tables.computeIfAbsent(
                task, unused -> new ReplicateTable(subject.names().size(), count));
    }

    private ResamplingJob job(Task task) {
        return new ResamplingJob(subject, scheme, task, 0);
    }
}
