package dev.bootfit.propagate;

import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.summary.Moments;
import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.summary.StoredRanks;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** The adaptive procedure of JCGM 101, 7.9: batches, until twice the standard error of each result is within the tolerance. */
final class AdaptiveStopping {
    private final double level;
    private final int digits;
    /** By output: each batch's mean, sd and two limits. */
    private final DoubleArrayList[][] results;

    private final boolean[] stable;

    AdaptiveStopping(double level, int digits, int outputs) {
        this.level = level;
        this.digits = digits;
        results = new DoubleArrayList[outputs][4];
        for (DoubleArrayList[] four : results) Arrays.setAll(four, k -> new DoubleArrayList());
        stable = new boolean[outputs];
    }

    /** Half a unit of the last meaningful digit of an uncertainty. */
    static double tolerance(double uncertainty, int digits) {
        if (!(uncertainty > 0 && Double.isFinite(uncertainty))) return 0;
        BigDecimal rounded = new BigDecimal(uncertainty).round(new MathContext(digits));
        return new BigDecimal("0.5")
                .scaleByPowerOfTen(rounded.precision() - rounded.scale() - digits)
                .doubleValue();
    }

    /** How many trials it takes, up to the cap. */
    long trials(Job job, Runner runner, long cap) {
        int batch = (int) Math.min(10_000_000, Math.max(10_000, Math.ceil(100 / (1 - level))));
        Job.Worker worker = job.worker();
        ReplicateTable table = new ReplicateTable(job.columns(), batch);
        for (long done = batch; done <= cap && !runner.cancelled().getAsBoolean(); done += batch) {
            worker.run(done - batch, batch, table, 0);
            runner.progress().accept(done, cap);
            boolean all = true;
            for (int output = 0; output < stable.length; output++) {
                stable[output] = add(results[output], StoredRanks.withMoments(table.columns[output]));
                all &= stable[output];
            }
            if (all) return done;
        }
        return cap;
    }

    boolean isStable(int output) {
        return stable[output];
    }

    private boolean add(DoubleArrayList[] four, Ranks batch) {
        double[] found = {
            batch.moments().mean(),
            batch.moments().sd(),
            Quantiles.at(batch, (1 - level) / 2),
            Quantiles.at(batch, (1 + level) / 2)
        };
        for (int k = 0; k < found.length; k++) four[k].add(found[k]);
        double tolerance = tolerance(
                Math.sqrt(four[1].doubleStream().map(sd -> sd * sd).average().orElse(0)), digits);
        return Arrays.stream(four)
                .allMatch(values ->
                        2 * Moments.of(values.elements(), values.size()).meanError() <= tolerance);
    }
}
