package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.problem.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Leaves out one unit at a time; with very many units, one random group of them at a time. */
public final class JackknifePicker implements Picker {
    public static final int MOST_UNITS = 5000;
    static final int GROUPS = 1000;

    private final int[] groupOfRow;

    public JackknifePicker(SamplingUnits units) {
        int[] groups =
                IntStream.range(0, units.size()).map(u -> u % replicates(units)).toArray();
        Xoshiro random = new Xoshiro(0);
        for (int u = groups.length - 1; units.size() > MOST_UNITS && u > 0; u--) {
            int other = random.below(u + 1);
            int held = groups[u];
            groups[u] = groups[other];
            groups[other] = held;
        }
        groupOfRow = Arrays.stream(units.ofRow).map(u -> groups[u]).toArray();
    }

    public static int replicates(SamplingUnits units) {
        return units.size() > MOST_UNITS ? GROUPS : units.size();
    }

    @Override
    public void centre(Sample sample) {
        if (sample.count != null) throw new IllegalStateException("a jackknife of resampled rows");
    }

    @Override
    public void pick(long key, long replicate, double[] counts) {
        for (int i = 0; i < groupOfRow.length; i++) counts[i] = groupOfRow[i] == replicate ? 0 : 1;
    }
}
