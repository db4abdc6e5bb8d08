package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.engine.random.ShortSums;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.problem.Sample;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rows or clusters drawn with replacement, as many from each stratum as it has. */
public final class CasePicker implements Picker {
    private static final int BATCH = 1024;

    private final SamplingUnits units;
    private final Xoshiro random = new Xoshiro(0);
    private final int[] drawn = new int[BATCH];
    private @Nullable ShortSums shortSums;
    /** By stratum, each unit as many times as it counts. Empty if that would be just the rows. */
    private int[][] pools = new int[0][];

    private double[] unitCounts = new double[0];

    public CasePicker(SamplingUnits units) {
        this.units = units;
    }

    @Override
    public void centre(Sample sample) {
        if (units.isPlain() && sample.count == null) {
            pools = new int[0][];
            return;
        }
        IntArrayList[] lists = new IntArrayList[units.strata];
        Arrays.setAll(lists, s -> new IntArrayList());
        for (int u = 0; u < units.size(); u++)
            for (int k = 0; k < sample.count(units.firstRow[u]); k++) lists[units.stratum[u]].add(u);
        pools = Arrays.stream(lists).map(IntArrayList::toIntArray).toArray(int[][]::new);
        unitCounts = new double[units.size()];
    }

    @Override
    public void pick(long key, long replicate, double[] counts) {
        random.reset(Xoshiro.child(key, replicate));
        if (pools.length == 0) pickRows(counts);
        else pickUnits(counts);
    }

    /** For plain rows, sets each lane of some strips to the sum of a column over a replicate, with no need of weights. Returns whether the rows are plain. */
    public boolean sum(long key, long first, int lanes, double[][] columns, double[][] sums) {
        if (pools.length > 0) return false;
        if (ShortSums.serves(units.size()) && sumInLanes(key, first, lanes, columns, sums)) return true;
        for (double[] strip : sums) Arrays.fill(strip, 0, lanes, 0);
        for (int lane = 0; lane < lanes; lane++) {
            random.reset(Xoshiro.child(key, first + lane));
            for (int left = units.size(); left > 0; left -= BATCH) {
                int n = Math.min(left, BATCH);
                random.below(units.size(), drawn, n);
                for (int k = 0; k < columns.length; k++) sums[k][lane] += gather(columns[k], drawn, n);
            }
        }
        return true;
    }

    private boolean sumInLanes(long key, long first, int lanes, double[][] columns, double[][] sums) {
        if (shortSums == null) shortSums = new ShortSums();
        if (!shortSums.draw(key, first, lanes, units.size())) return false;
        for (int k = 0; k < columns.length; k += 2) {
            int next = Math.min(k + 1, columns.length - 1);
            shortSums.sum(columns[k], columns[next], sums[k], sums[next], lanes, units.size());
        }
        return true;
    }

    /** Four sums at once, so that each addition need not wait for the last. Drawing the rows costs more than this, and a seed must keep their order. */
    private static double gather(double[] values, int[] rows, int n) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < n - 3; i += 4) {
            s0 += values[rows[i]];
            s1 += values[rows[i + 1]];
            s2 += values[rows[i + 2]];
            s3 += values[rows[i + 3]];
        }
        for (; i < n; i++) s0 += values[rows[i]];
        return (s0 + s1) + (s2 + s3);
    }

    private void pickRows(double[] counts) {
        Arrays.fill(counts, 0);
        for (int left = units.size(); left > 0; left -= BATCH) {
            int n = Math.min(left, BATCH);
            random.below(units.size(), drawn, n);
            for (int i = 0; i < n; i++) counts[drawn[i]]++;
        }
    }

    private void pickUnits(double[] counts) {
        Arrays.fill(unitCounts, 0);
        for (int[] pool : pools) {
            for (int left = pool.length; left > 0; left -= BATCH) {
                int n = Math.min(left, BATCH);
                random.below(pool.length, drawn, n);
                for (int i = 0; i < n; i++) unitCounts[pool[drawn[i]]]++;
            }
        }
        for (int i = 0; i < units.ofRow.length; i++) counts[i] = unitCounts[units.ofRow[i]];
    }
}
