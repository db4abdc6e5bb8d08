package dev.bootfit.internal.simulate.scoring;

import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.summary.StoredRanks;
import dev.bootfit.internal.engine.support.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Compares the methods of a study on each data set. A failure scores as the cap. The other measures drop that data set for all, so that none gains by failing. */
public final class Pairing {
    /** Errors are capped at this many times the largest 68 % error that any method makes in a pilot run. */
    private static final double CAP = 5;

    private final StudyJob job;

    /** NaN until the pilot run has ended. */
    private final double[] caps;

    /** For each quantity, the methods that are judged on it. */
    private final int[][] rivals;

    public Pairing(StudyJob job) {
        this.job = job;
        caps = Doubles.constant(job.names().size(), Double.NaN);
        rivals = IntStream.range(0, caps.length)
                .mapToObj(q -> IntStream.range(0, job.estimators())
                        .filter(e -> job.place(e, q) >= 0)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Sets the caps by a pilot run, whose worker pairs its rows with this. */
    public void findCaps(Job.Worker pilot, int block, int repetitions) {
        ReplicateTable table = new ReplicateTable(job.columns(), repetitions);
        for (int at = 0; at < repetitions; at += block) pilot.run(at, Math.min(block, repetitions - at), table, at);
        Arrays.fill(caps, 0);
        for (int q = 0; q < caps.length; q++) {
            for (int e : rivals[q]) {
                double[] sizes = table.columns[job.layout().of(e, q).capped(1)];
                double typical = Quantiles.at(new StoredRanks(sizes, sizes.length), 0.68);
                if (CAP * typical > caps[q]) caps[q] = CAP * typical;
            }
        }
    }

    public void pair(ReplicateTable table, int from, int count) {
        for (int q = 0; q < caps.length; q++)
            for (int row = from; rivals[q].length > 1 && row < from + count; row++) pair(q, table.columns, row);
    }

    private void pair(int quantity, double[][] table, int row) {
        StudyColumns columns = job.layout();
        int[] methods = rivals[quantity];
        double cap = caps[quantity];
        boolean complete = true;
        for (int k = 0; k < methods.length; k++) {
            StudyColumns.OfQuantity own = columns.of(methods[k], quantity);
            double error = table[own.error()][row];
            complete &= !Double.isNaN(error);
            double capped = Math.abs(error) <= cap || Double.isNaN(cap) ? Math.abs(error) : cap;
            table[own.capped(1)][row] = capped;
            table[own.capped(2)][row] = capped * capped;
            table[own.product()][row] =
                    error * table[columns.of(methods[0], quantity).error()][row];
            for (int other = 0; other < k; other++)
                for (int power = 1; power <= 2; power++)
                    table[columns.difference(methods[k], methods[other], quantity, power)][row] =
                            table[own.capped(power)][row]
                                    - table[columns.of(methods[other], quantity).capped(power)][row];
        }
        for (int k = 0; !complete && k < methods.length; k++) {
            StudyColumns.OfQuantity own = columns.of(methods[k], quantity);
            for (int column : new int[] {own.error(), own.variance(), own.propagated(), own.pull(), own.product()})
                table[column][row] = Double.NaN;
        }
    }
}
