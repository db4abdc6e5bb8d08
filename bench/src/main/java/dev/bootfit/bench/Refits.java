package dev.bootfit.bench;

import dev.bootfit.fit.Fit;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.replicate.FitSubject;
import dev.bootfit.internal.simulate.replicate.ResamplingJob;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.internal.simulate.scheme.Scheme;

/** The hot loop of a simulation by itself: one worker drawing and refitting the same replicates into the same table. */
final class Refits {
    static final int REPLICATES = 1024;

    private final ResamplingJob job;
    private final Job.Worker worker;
    private final ReplicateTable table;

    Refits(Fit fit, String scheme) {
        job = new ResamplingJob(new FitSubject(SingleFit.of(fit).fitted), Scheme.named(scheme), Task.VALUES, 1);
        worker = job.worker();
        table = new ReplicateTable(job.columns(), REPLICATES);
    }

    ReplicateTable run() {
        for (int at = 0; at < REPLICATES; at += job.block()) worker.run(at, job.block(), table, at);
        return table;
    }
}
