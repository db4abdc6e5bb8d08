package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.random.Xoshiro;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The ways to deal out the classes of some rows anew, within strata: every one by its number, or at random. Immutable. */
final class Arrangements {
    private final int[] classes;

    /** The rows of each stratum. */
    private final int[][] strata;

    /** The arrangements of each stratum that differ; at most {@link #MANY}. */
    private final long[] counts;

    private static final long MANY = 1L << 40;

    Arrangements(List<?> classLabels, List<?> strataLabels) {
        Map<Object, Integer> first = new HashMap<>();
        classes = IntStream.range(0, classLabels.size())
                .map(row -> first.computeIfAbsent(classLabels.get(row), unused -> row))
                .toArray();
        if (!strataLabels.isEmpty() && strataLabels.size() != classes.length)
            throw new InputException(
                    "there are " + strataLabels.size() + " labels for strata, but " + classes.length + " rows");
        Map<Object, IntArrayList> members = new LinkedHashMap<>();
        for (int row = 0; row < classes.length; row++)
            members.computeIfAbsent(strataLabels.isEmpty() ? "" : strataLabels.get(row), unused -> new IntArrayList())
                    .add(row);
        strata = members.values().stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
        counts = Arrays.stream(strata).mapToLong(this::multinomial).toArray();
    }

    private long multinomial(int[] rows) {
        Map<Integer, Integer> seen = new HashMap<>();
        long count = 1;
        for (int i = 0; i < rows.length; i++) {
            int alike = seen.merge(classes[rows[i]], 1, Integer::sum);
            if (count >= MANY || count > Long.MAX_VALUE / (i + 1)) return MANY;
            count = count * (i + 1) / alike;
        }
        return Math.min(MANY, count);
    }

    /** How many differ, or the largest number if they are too many to go through. */
    long count() {
        double count = 1;
        for (long ofStratum : counts) count *= (double) ofStratum;
        return count >= MANY ? Long.MAX_VALUE : (long) count;
    }

    /** For each row, a row of the class that it gets in the arrangement of this number. */
    void numbered(long number, int[] sources) {
        long rest = number;
        for (int s = 0; s < strata.length; s++) {
            int[] rows = strata[s];
            int[] left = Arrays.stream(rows).map(row -> classes[row]).sorted().toArray();
            long rank = rest % counts[s];
            long ways = counts[s];
            rest /= counts[s];
            for (int i = 0; i < rows.length; i++) {
                // The classes still to be dealt stand in order from i on. Each starts its share of the ways.
                for (int from = i, to = i; ; from = to) {
                    while (to < left.length && left[to] == left[from]) to++;
                    long starting = ways * (to - from) / (left.length - i);
                    if (rank < starting) {
                        sources[rows[i]] = left[from];
                        System.arraycopy(left, i, left, i + 1, from - i);
                        ways = starting;
                        break;
                    }
                    rank -= starting;
                }
            }
        }
    }

    /** The same for a random one, by the shuffle of Fisher and Yates. */
    void shuffled(Xoshiro random, int[] sources) {
        for (int[] rows : strata) {
            for (int i = 0; i < rows.length; i++) {
                int other = rows[random.below(i + 1)];
                sources[rows[i]] = sources[other];
                sources[other] = rows[i];
            }
        }
    }
}
