package dev.bootfit.internal.solve.lanes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Which entries of JᵀJ can differ from zero, and an order of elimination that keeps the rest zero. The unknowns fall into groups that
 * meet only through shared ones, which are eliminated last. Usually all are shared.
 */
final class MatrixPattern {
    final int[] order;

    /** For each unknown, those that it meets and that are eliminated before it, and after it. */
    final int[][] before, after;

    /** The one strip that stands for every entry that stays zero. */
    final double[] zero;

    private final int[] groups;

    /** The group of a shared unknown is −1. */
    MatrixPattern(int[] groups, int lanes) {
        this.groups = groups;
        zero = new double[lanes];
        order = IntStream.range(0, groups.length)
                .boxed()
                .sorted(Comparator.comparing(i -> groups[i] < 0))
                .mapToInt(i -> i)
                .toArray();
        before = new int[groups.length][];
        after = new int[groups.length][];
        for (int place = 0; place < order.length; place++) {
            int i = order[place];
            before[i] = Arrays.stream(order, 0, place).filter(j -> meet(i, j)).toArray();
            after[i] = Arrays.stream(order, place + 1, order.length)
                    .filter(j -> meet(i, j))
                    .toArray();
        }
    }

    private boolean meet(int i, int j) {
        return groups[i] < 0 || groups[j] < 0 || groups[i] == groups[j];
    }

    /** Strips for a lower triangle, and so many more. */
    double[][] newStrips(int more) {
        double[][] strips = new double[LaneCholesky.at(groups.length, 0) + more][];
        for (int i = 0; i < groups.length; i++)
            for (int j = 0; j < i; j++) if (!meet(i, j)) strips[LaneCholesky.at(i, j)] = zero;
        for (int k = 0; k < strips.length; k++) if (strips[k] == null) strips[k] = new double[zero.length];
        return strips;
    }
}
