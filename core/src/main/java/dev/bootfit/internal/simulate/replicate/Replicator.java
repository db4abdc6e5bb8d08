package dev.bootfit.internal.simulate.replicate;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.limits.profile.LaneProfile;
import dev.bootfit.internal.solve.refit.Centre;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Does a task on replicates about a centre. It serves one thread, and can move to another centre at little cost. */
public final class Replicator implements Job.Worker {
    private final ResamplingJob job;
    private final Engine engine;
    private final @Nullable Engine inner;
    private final @Nullable LaneProfile deltas;
    private Centre centre;
    private long key;

    Replicator(ResamplingJob job) {
        this.job = job;
        Task task = job.task();
        engine = job.subject()
                .engine(
                        task == Task.JACKKNIFE ? job.scheme().jackknife() : job.scheme(),
                        task.isPivots() || (task == Task.LEVELS && job.subject() instanceof FitSubject));
        inner = task == Task.LEVELS ? job.subject().engine(job.scheme(), false) : null;
        deltas = task == Task.DELTAS && engine instanceof FitEngine fit
                ? new LaneProfile(fit.fitted, fit.block.layout, fit.block.varying)
                : null;
        centre = job.subject().centre();
        key = job.seed();
    }

    public void centre(Centre centre, long key) {
        this.centre = centre;
        this.key = key;
        engine.centre(centre);
        if (deltas != null) deltas.centre(centre);
    }

    @Override
    public void run(long first, int count, ReplicateTable out, int at) {
        run(first, count, out, null, at);
    }

    /** The same, which also puts the values themselves in a table, if one is given. */
    void run(long first, int count, ReplicateTable out, @Nullable ReplicateTable ofValues, int at) {
        double[][] values = engine.run(key, first, count);
        if (ofValues != null) {
            ofValues.put(0, values, count, at);
            ofValues.put(engine.outcomes(), count, at);
        }
        out.put(engine.outcomes(), count, at);
        out.put(
                0,
                deltas != null && engine instanceof FitEngine fit
                        ? deltas.of(fit.block, fit.refitter.estimates, count)
                        : values,
                count,
                at);
        if (job.task() == Task.LOSS && engine instanceof FitEngine fit)
            System.arraycopy(fit.refitter.estimates.loss, 0, out.columns[0], at, count);
        if (job.task().isPivots()) studentize(count, out, at);
        for (int lane = 0; inner != null && lane < count; lane++) {
            if (engine.outcomes()[lane].usable)
                nest(inner, lane, Xoshiro.child(Xoshiro.child(key, -2), first + lane), out, at + lane);
        }
    }

    @Override
    public Optional<Throwable> thrown() {
        return engine.thrown();
    }

    private void studentize(int count, ReplicateTable out, int at) {
        double[][] errors = engine.errors(count);
        for (int q = 0; q < errors.length; q++) {
            for (int lane = 0; lane < count; lane++) {
                double distance = out.columns[q][at + lane] - centre.estimates[q];
                out.columns[q][at + lane] = distance == 0 ? 0 : distance / errors[q][lane];
            }
        }
    }

    private void nest(Engine second, int lane, long innerKey, ReplicateTable out, int row) {
        second.centre(engine.replicate(lane));
        double[] below = new double[centre.estimates.length];
        double[] used = new double[below.length];
        for (int first = 0; first < job.scheme().inner(); first += job.subject().block()) {
            int count = Math.min(job.subject().block(), job.scheme().inner() - first);
            double[][] values = second.run(innerKey, first, count);
            for (int q = 0; q < below.length; q++) {
                for (int i = 0; i < count; i++) {
                    double value = job.subject().rank(q, values[q][i], second.outcomes()[i]);
                    below[q] += value < centre.estimates[q] ? 1 : value == centre.estimates[q] ? 0.5 : 0;
                    used[q] += Double.isNaN(value) ? 0 : 1;
                }
            }
        }
        for (int q = 0; q < below.length; q++)
            out.columns[q][row] = used[q] == 0 ? Double.NaN : (below[q] + 0.5) / (used[q] + 1);
    }
}
