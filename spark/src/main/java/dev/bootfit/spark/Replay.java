package dev.bootfit.spark;

import dev.bootfit.internal.run.Job;
import dev.bootfit.resample.Execution;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** On an executor: rebuilds a job by running the program until it asks for that job. Other jobs get one block, and no more. */
final class Replay {
    private static final int MOST_KEPT = 4;
    private static final Map<String, Job> JOBS = new LinkedHashMap<>();

    private Replay() {}

    static synchronized Job find(OnSpark.Program<?> program, String run, String fingerprint) {
        if (!JOBS.containsKey(run)) {
            if (JOBS.size() == MOST_KEPT) JOBS.remove(JOBS.keySet().iterator().next());
            try {
                program.run(Executions.with(Execution.parallel(), (job, from, to, sink) -> {
                    if (job.fingerprint().equals(fingerprint)) JOBS.put(run, job);
                    if (JOBS.containsKey(run)) throw new CancellationException("found");
                    boolean unused = sink.test(job.run(job.worker(), from, (int) Math.min(job.block(), to - from)));
                }));
            } catch (CancellationException found) {
                // The rest of the program is not needed here.
            }
        }
        Job job = JOBS.get(run);
        if (job == null)
            throw new IllegalStateException(
                    "this executor cannot rebuild the job: it must see the same files at the same paths, and have the same kind of processor");
        return job;
    }
}
