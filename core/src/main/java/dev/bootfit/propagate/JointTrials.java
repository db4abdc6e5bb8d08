package dev.bootfit.propagate;

import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.summary.StoredRanks;
import dev.bootfit.internal.engine.support.Doubles;
import java.util.Arrays;

/** The covariance of several outputs over the trials in which all are finite (JCGM 102, 7.6). */
final class JointTrials {
    private final double[][] covariance;

    /** The trials are run again. Each replicate of that job is a block of them, and gives their sums about a common middle. */
    JointTrials(TrialsJob trials, long count, Runner runner) {
        int k = trials.columns();
        ReplicateTable first = trials.run(trials.worker(), 0, trials.block());
        double[] middles = Arrays.stream(first.columns)
                .mapToDouble(column -> Quantiles.at(new StoredRanks(column, column.length), 0.5))
                .toArray();
        Job blocks = Job.of((k + 1) * (k + 2) / 2, 1, () -> {
            Job.Worker worker = trials.worker();
            return (block, one, out, at) -> {
                double[] sums = sums(trials.run(worker, block * trials.block(), trials.block()), middles);
                for (int c = 0; c < sums.length; c++) out.columns[c][at] = sums[c];
            };
        });
        long whole = count / trials.block();
        Summary summary = runner.summarise(blocks, whole);
        double[] sums =
                sums(trials.run(trials.worker(), whole * trials.block(), (int) (count % trials.block())), middles);
        for (int c = 0; summary.replicates() > 0 && c < sums.length; c++)
            sums[c] += summary.ranks(c).moments().mean() * (double) summary.replicates();
        covariance = new double[k][k];
        for (int a = 1; a <= k; a++) {
            for (int b = 1; b <= a; b++) {
                covariance[a - 1][b - 1] = (sums[at(a, b)] - sums[at(a, 0)] * sums[at(b, 0)] / sums[0]) / (sums[0] - 1);
                covariance[b - 1][a - 1] = covariance[a - 1][b - 1];
            }
        }
    }

    /** The lower triangle of the products of a column of ones and the outputs' deviations. */
    private static double[] sums(ReplicateTable table, double[] middles) {
        double[][] columns = new double[middles.length + 1][];
        columns[0] = Doubles.constant(table.size(), 1);
        System.arraycopy(table.columns, 0, columns, 1, middles.length);
        for (double[] column : table.columns)
            for (int i = 0; i < column.length; i++) if (!Double.isFinite(column[i])) columns[0][i] = 0;
        double[] sums = new double[at(columns.length, 0)];
        for (int a = 0; a < columns.length; a++) {
            for (int i = 0; a > 0 && i < table.size(); i++)
                columns[a][i] = columns[0][i] == 0 ? 0 : columns[a][i] - middles[a - 1];
            for (int b = 0; b <= a; b++) sums[at(a, b)] = Doubles.dot(columns[a], columns[b]);
        }
        return sums;
    }

    private static int at(int row, int column) {
        return row * (row + 1) / 2 + column;
    }

    double covariance(int first, int second) {
        return covariance[first][second];
    }

    double correlation(int first, int second) {
        double r =
                covariance[first][second] / Math.sqrt(covariance[first][first]) / Math.sqrt(covariance[second][second]);
        return first == second && !Double.isNaN(r) ? 1 : Math.max(-1, Math.min(1, r));
    }
}
