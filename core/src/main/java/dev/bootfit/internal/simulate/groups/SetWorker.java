package dev.bootfit.internal.simulate.groups;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Fit;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.support.SetArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a page of sets from its fits in lanes to its rows. Whatever the lanes cannot vouch for is fitted by itself. It serves one thread. */
final class SetWorker implements Job.Worker {
    /** The lanes stop too soon for a set whose variance is under this share of what they were made for. */
    private static final double QUIET = 1e-2;

    private final SetJob job;
    private final SetTable table;
    private final @Nullable SetLanes lanes;

    SetWorker(SetJob job) {
        this.job = job;
        table = job.table;
        lanes = job.pilots == null ? null : new SetLanes(job.pilots.model, job.pilots.variance);
    }

    @Override
    public void run(long first, int count, ReplicateTable out, int at) {
        SetArrays arrays = job.source.pick(
                IntStream.range((int) first, (int) first + count).toArray());
        Pilots pilots = job.pilots;
        if (pilots == null || lanes == null) {
            for (int set = 0; set < count; set++) search(arrays, set, (int) first, null, out, at);
            return;
        }
        SetModel model = pilots.model;
        SetPage page = new SetPage(model, arrays, model.estimator.checks());
        boolean started = job.starts.keySet().containsAll(model.curve.names);
        pilots.fit(page, lanes, set -> started ? start(model, (int) first + set) : null);

        IntArrayList sound = new IntArrayList(count);
        for (int set = 0; set < count; set++) {
            if (page.points[set] == 0 || pilots.norms.isStrange(page, set))
                search(arrays, set, (int) first, page, out, at);
            else if (pilots.isPlain(page, set) && isExact(pilots, page, set)) sound.add(set);
            else refit(page, set, out, at);
        }
        for (int set : put(model, page, sound.toIntArray(), out, at)) refit(page, set, out, at);
    }

    private double @Nullable [] start(SetModel model, int set) {
        double[] start = new double[model.curve.size()];
        for (int j = 0; j < start.length; j++) {
            start[j] = Objects.requireNonNull(job.starts.get(model.curve.names.get(j)))[set];
            if (!Double.isFinite(start[j])) return null;
        }
        return start;
    }

    private static boolean isExact(Pilots pilots, SetPage page, int set) {
        for (int q = 0; q < page.values.length; q++)
            if (!Double.isFinite(page.values[q][set] + page.errors[q][set])) return false;
        return page.variance(set) > QUIET * pilots.variance;
    }

    /** The search may miss what the lanes found, so the lower of the two is taken. */
    private void search(SetArrays arrays, int set, int first, @Nullable SetPage page, ReplicateTable out, int at) {
        try {
            Fit fit = job.singles.fit(arrays, set, job.startOf(first + set));
            boolean lanesWin =
                    page != null && page.hasConverged(set) && !(fit.deviance() <= page.fits.loss[set] * (1 + 1e-6));
            table.put(
                    out, at + set, page != null && lanesWin ? job.singles.near(arrays, set, page.solution(set)) : fit);
        } catch (InputException refused) {
            table.fail(out, at + set, Outcome.REFUSED, refused.note());
        }
    }

    private void refit(SetPage page, int set, ReplicateTable out, int at) {
        try {
            table.put(out, at + set, job.singles.near(page.arrays, set, page.solution(set)));
        } catch (InputException refused) {
            table.fail(out, at + set, Outcome.REFUSED, refused.note());
        }
    }

    /** Writes the rows of these sets, and returns those whose limits the lanes could not find. */
    private int[] put(SetModel model, SetPage page, int[] sets, ReplicateTable out, int at) {
        for (int set : sets) {
            out.columns[SetTable.POINTS][at + set] = page.points[set];
            out.columns[SetTable.DOF][at + set] = page.dof(set);
            out.columns[SetTable.LOSS][at + set] = page.fits.loss[set];
            out.columns[SetTable.CHI_SQUARE][at + set] = model.reference
                                    .fitted
                                    .method
                                    .problem
                                    .criterion()
                                    .loss()
                            == null
                    ? page.fits.loss[set]
                    : page.squares[set];
        }
        for (int q = 0; q < page.values.length; q++) {
            double[] estimates = out.columns[table.estimate(q)], errors = out.columns[table.error(q)];
            for (int set : sets) {
                estimates[at + set] = page.values[q][set];
                errors[at + set] = page.errors[q][set];
            }
        }
        boolean hasMore = !table.kinds().isEmpty() || model.estimator.checks() || model.curve.isBounded();
        return hasMore ? new SetLimits(Objects.requireNonNull(lanes), table, page, sets).put(out, at) : new int[0];
    }
}
