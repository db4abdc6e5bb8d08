package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.internal.procedure.Advised;
import dev.bootfit.internal.simulate.interval.Intervals;
import dev.bootfit.internal.simulate.interval.StudentizedInterval;
import dev.bootfit.internal.simulate.interval.Tails;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.result.Limits;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Which limits to quote for a statistic: studentized ones on a small sample, and otherwise the scheme's usual ones. A quantile gets those of its
 * order statistics. They are widened where the rows are not independent, and kept within the statistic's range.
 */
public record StatisticLimits(StatisticSubject statistics, Evidence evidence, Tails tails, int quantity) {
    /** Up to so many rows or clusters, studentized limits are clearly better than BCa ones, and cheap. */
    private static final int SMALL_SAMPLE = 200;

    /** {@code ofKind} gives the limits of the kind that has a name, and {@code error} the standard error of the data. */
    public Advised recommended(DoubleSupplier error, Function<String, Limits> ofKind) {
        ReadTable table = ReadTable.of(evidence.centre);
        Scheme scheme = evidence.scheme;
        double estimate = evidence.centre.estimates[quantity];
        RowDependence alike =
                RowDependence.of(statistics, evidence, quantity, tails.level()).orElse(null);

        Optional<OrderLimits> order = scheme.clusters().isEmpty() && !scheme.hasBlocks() && !scheme.isJackknife()
                ? OrderLimits.of(statistics, table, quantity)
                : Optional.empty();
        Chosen plain = order.map(ranks -> new Chosen("order statistics", ofRanks(ranks, estimate, alike)))
                .orElseGet(() -> resampled(error, ofKind));
        Limits limits = alike == null || order.isPresent() ? plain.limits : widened(plain.limits, estimate, alike);
        // Blocks say that the user knows of the likeness.
        boolean objects = alike != null && !scheme.hasBlocks();
        return new Advised(
                StatisticRange.of(statistics.written.get(quantity), table).cut(limits),
                plain.kind
                        + (alike != null && (objects || !limits.equals(plain.limits))
                                ? ", widened for " + alike.weighed().noise()
                                : ""),
                objects ? List.of("serial") : List.of(),
                new Limits(Double.NaN, Double.NaN),
                alike != null && objects ? alike.note() : null);
    }

    private record Chosen(String kind, Limits limits) {}

    /** Where a likeness of the rows carries the ranks beyond the values, the limits of independent rows are stretched in their place. */
    private Limits ofRanks(OrderLimits ranks, double estimate, @Nullable RowDependence alike) {
        Limits plain = ranks.limits(tails.level(), 1, estimate);
        if (alike == null) return plain;
        Limits wider = ranks.limits(tails.level(), alike.weighed().ratio(), estimate);
        if (isWhole(wider) || !isWhole(plain)) return wider;
        Limits stretched = widened(plain, estimate, alike);
        return stretched.at(
                Math.min(stretched.lower(), Double.isFinite(wider.lower()) ? wider.lower() : ranks.extreme(-1)),
                Math.max(stretched.upper(), Double.isFinite(wider.upper()) ? wider.upper() : ranks.extreme(1)));
    }

    /** Blocks hold a part of the likeness already, so their limits are only brought up to what the weighing asks. */
    private Limits widened(Limits plain, double estimate, RowDependence alike) {
        double ratio = alike.weighed().ratio();
        if (evidence.scheme.hasBlocks()) ratio *= 2 * alike.halfWidth() / (plain.upper() - plain.lower());
        return ratio > 1
                ? new Limits(
                        estimate + ratio * (plain.lower() - estimate),
                        estimate + ratio * (plain.upper() - estimate),
                        ratio * plain.lowerMcse(),
                        ratio * plain.upperMcse(),
                        plain.notes())
                : plain;
    }

    private Chosen resampled(DoubleSupplier error, Function<String, Limits> ofKind) {
        String usual = evidence.scheme.kind().usualInterval();
        if (!usual.equals("bca")) return new Chosen(usual, ofKind.apply(usual));
        if (studentizes(statistics, evidence.scheme, quantity)) {
            Limits limits = Intervals.of(new StudentizedInterval(), tails, evidence.withFewPivots(), quantity, error);
            if (isWhole(limits)) return new Chosen("studentized", limits);
        }
        Limits corrected = statistics.isSmooth(quantity) ? ofKind.apply(usual) : null;
        return corrected != null && isWhole(corrected)
                ? new Chosen(usual, corrected)
                : new Chosen("percentile", ofKind.apply("percentile"));
    }

    /** Whether they are studentized, where those are whole. */
    public static boolean studentizes(StatisticSubject statistics, Scheme scheme, int quantity) {
        return scheme.kind().usualInterval().equals("bca")
                && statistics.isSmooth(quantity)
                && !statistics.usesCorrelation(quantity)
                && scheme.units(statistics.size()).size() <= SMALL_SAMPLE;
    }

    private static boolean isWhole(Limits limits) {
        return Double.isFinite(limits.upper() - limits.lower());
    }
}
