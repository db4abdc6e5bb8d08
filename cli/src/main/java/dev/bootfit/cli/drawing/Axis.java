package dev.bootfit.cli.drawing;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The range of an axis, and where a value lies on it. A logarithmic one has a place for zero, beyond a break, if any point needs it. */
final class Axis {

    /** A curve may widen the range of the data by so much on each side. */
    private static final double REACH = 0.3;

    /** The place of zero, as a share of the logarithmic range, below that. */
    private static final double ZERO_GAP = 0.14;

    final boolean logarithmic;

    /** The ends, as logarithms on such an axis. */
    final double from;

    final double to;

    /** Where zero stands on a logarithmic axis; else NaN. */
    final double zero;

    /** Where the break before it is. */
    final double gap;

    private Axis(boolean logarithmic, double from, double to, double zero, double gap) {
        this.logarithmic = logarithmic;
        this.from = from;
        this.to = to;
        this.zero = zero;
        this.gap = gap;
    }

    /** The margins are a share of the range, at each end. */
    static Axis of(Plot plot, char axis, double margin) {
        Axis own = ofData(plot, axis, margin);
        View.Range asked = axis == 'x' ? plot.xRange : plot.yRange;
        if (asked.equals(View.Range.OPEN) || (axis == 'y' && !plot.rows.isEmpty())) return own;
        double from = own.logarithmic ? Math.log10(asked.from()) : asked.from();
        double to = own.logarithmic ? Math.log10(asked.to()) : asked.to();
        boolean isLowSet = Double.isFinite(from), isHighSet = Double.isFinite(to);
        // An open end that the data would put beyond the other lies one span from it.
        if (!isLowSet) from = own.from < to || !isHighSet ? own.from : to - (own.to - own.from);
        if (!isHighSet) to = own.to > from ? own.to : from + (own.to - own.from);
        return new Axis(own.logarithmic, from, to, isLowSet ? Double.NaN : own.zero, isLowSet ? Double.NaN : own.gap);
    }

    private static Axis ofData(Plot plot, char axis, double margin) {
        if (axis == 'y' && !plot.rows.isEmpty())
            return new Axis(false, plot.rows.size() - 0.4, -0.6, Double.NaN, Double.NaN);
        boolean log = axis == 'x' ? plot.logX : plot.logY;
        DoubleSummaryStatistics all = range(plot.values(axis, mark -> true), log);
        DoubleSummaryStatistics points = range(plot.values(axis, Axis::isPoints), log);
        // On a logarithmic axis an error bar that nears zero would run on without end.
        DoubleSummaryStatistics firm = log ? points : range(plot.values(axis, mark -> !mark.isCurve()), false);
        double low = all.getCount() == 0 ? 0 : all.getMin();
        double high = all.getCount() == 0 ? 1 : all.getMax();
        if (points.getMax() > points.getMin()) {
            double reach = (log ? REACH / 2 : REACH) * (firm.getMax() - firm.getMin());
            low = Math.max(low, firm.getMin() - reach);
            high = Math.min(high, firm.getMax() + reach);
        }
        if (!(high - low > 1e-14 * Math.abs(high) + 1e-300)) {
            double half = log || Math.abs(high) < 1e-290 ? 1 : Math.abs(high) / 10;
            low -= half;
            high += half;
        }
        double span = high - low;
        if (log && plot.values(axis, Axis::isPoints).anyMatch(value -> value == 0))
            return new Axis(
                    true,
                    low - (ZERO_GAP + margin) * span,
                    high + margin * span,
                    low - ZERO_GAP * span,
                    low - ZERO_GAP * span / 2);
        Mark standing = axis == 'y' ? Mark.HISTOGRAM : Mark.BLOCKS;
        boolean fromZero = !log
                && low >= 0
                && plot.values(axis, standing::equals).findAny().isPresent()
                && (axis == 'y' || low == 0);
        return new Axis(log, fromZero ? 0 : low - margin * span, high + margin * span, Double.NaN, Double.NaN);
    }

    static boolean isPoints(Mark mark) {
        return mark == Mark.POINTS || mark == Mark.CROSSES;
    }

    private static DoubleSummaryStatistics range(DoubleStream values, boolean log) {
        return (log
                        ? values.filter(value -> value > 0).map(Math::log10)
                        : values.filter(value -> Math.abs(value) < 1e306))
                .summaryStatistics();
    }

    /** The share of the axis that lies before a value. On a logarithmic one, a value that has no place lies far before the start. */
    double share(double value) {
        if (!logarithmic) return shareAt(value);
        return value > 0
                ? shareAt(Math.log10(value))
                : value == 0 && !Double.isNaN(zero) ? shareAt(zero) : Double.isNaN(value) ? value : -10;
    }

    /** The same for a curve, which ends at the break. */
    double shareOfStroke(double value) {
        return Double.isNaN(gap) ? share(value) : Math.max(shareAt(gap), share(value));
    }

    double shareAt(double place) {
        return (place - from) / (to - from);
    }
}
