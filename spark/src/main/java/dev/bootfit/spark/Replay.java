package dev.bootfit.spark;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.run.Mapper;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.resample.Execution;
import java.io.Serializable;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A job as it is sent to executors: the program, and the job's {@linkplain JobNumbers number} in it. An executor rebuilds the job by
 * running the program until it asks for that one. Earlier jobs get one block, and no more.
 */
final class Replay implements Serializable {
    private static final long serialVersionUID = 1;

    private final OnSpark.Program<?> program;
    private final long number;
    private final Task task;

    /** It picks no job, but shows when an executor has read other data or rounds otherwise. */
    private final String fingerprint;

    private transient @Nullable Job rebuilt;

    Replay(OnSpark.Program<?> program, long number, Job job) {
        this.program = program;
        this.number = number;
        task = JobNumbers.taskOf(job);
        fingerprint = job.fingerprint();
    }

    synchronized Job job() {
        if (rebuilt != null) return rebuilt;
        Search search = new Search(number);
        try {
            program.run(Executions.with(Execution.parallel(), search));
        } catch (CancellationException found) {
            // The rest of the program is not needed here.
        }
        Job job = search.found == null ? null : JobNumbers.withTask(search.found, task);
        if (job == null || !job.fingerprint().equals(fingerprint))
            throw new InputException(
                    "an executor could not rebuild the job. Name each input file by an absolute path at which every executor has the same file, "
                            + "and use processors that agree in having fused multiply-add. A program must ask for the same jobs each time it runs");
        rebuilt = job;
        return job;
    }

    private static final class Search implements Mapper {
        private final JobNumbers numbers = new JobNumbers();
        private final OptionalLong wanted;
        private @Nullable Job found;

        Search(long number) {
            wanted = OptionalLong.of(number);
        }

        @Override
        public synchronized void meet(Job job) {
            numbers.meet(job);
            if (found == null && numbers.of(job).equals(wanted)) found = job;
            if (found != null) throw new CancellationException("found");
        }

        @Override
        public void map(Job job, long from, long to, Predicate<ReplicateTable> sink) {
            boolean unused = sink.test(job.run(job.worker(), from, (int) Math.min(job.block(), to - from)));
        }
    }
}
