package dev.bootfit.internal.solve.total;

import java.util.function.DoubleBinaryOperator;

/**
 * A figure of values in their order: the mean without the ⌊share·n⌋ values at either end, or else the quantile, which is interpolated at rank
 * 1 + share·(n − 1) as R and NumPy do by default.
 */
public record RankRule(boolean trimmed, double share) {
    /** {@code meanOfRanks} gives the mean of the values from one rank, counted from 0, up to but not including another. */
    public double of(double count, DoubleBinaryOperator meanOfRanks) {
        if (!(count > 0)) return Double.NaN;
        if (trimmed) return meanOfRanks.applyAsDouble(Math.floor(share * count), count - Math.floor(share * count));
        double rank = share * (count - 1);
        double below = Math.floor(rank);
        double low = meanOfRanks.applyAsDouble(below, below + 1);
        return rank == below ? low : low + (rank - below) * (meanOfRanks.applyAsDouble(below + 1, below + 2) - low);
    }
}
