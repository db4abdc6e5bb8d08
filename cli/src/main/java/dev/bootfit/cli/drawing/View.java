package dev.bootfit.cli.drawing;

import dev.bootfit.data.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How the user wants a figure shown.
 *
 * @param automatic whether the data decide which axes are logarithmic, and not {@code x} and {@code y}
 * @param parts those that are drawn; none for the usual ones
 */
public record View(boolean automatic, boolean x, boolean y, Range xRange, Range yRange, Set<Part> parts) {
    /** The ends of an axis. One that is infinite is left to the data. */
    public record Range(double from, double to) {
        public static final Range OPEN = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The parts of a fit's figure. */
    public enum Part {
        CURVE,
        RESIDUALS,
        CHECKS,
        SPECIES
    }

    public View(boolean automatic, boolean x, boolean y) {
        this(automatic, x, y, Range.OPEN, Range.OPEN, Set.of());
    }

    private static final double LEAST_RATIO = 100;

    /** On a linear axis, half of the values would lie within this share of it. */
    private static final double CROWDED = 0.15;

    /** Reads the value of {@code --log}. */
    public static View parse(@Nullable String text) {
        if (text == null) return new View(true, false, false);
        if (!text.matches("(?i)none|x|y|x *,? *y|y *,? *x"))
            throw new InputException("--log takes x, y, x,y or none; got '" + text + "'");
        String lower = text.toLowerCase(Locale.ROOT);
        return new View(false, lower.contains("x"), lower.contains("y"));
    }

    /** With these ranges, and the parts that {@code --panels} names. */
    public View with(Range alongX, Range alongY, List<String> panels) {
        if ((x && isNotPositive(alongX)) || (y && isNotPositive(alongY)))
            throw new InputException("a logarithmic axis needs a range above 0; change the range, or --log");
        Set<Part> chosen = EnumSet.noneOf(Part.class);
        for (String name : panels)
            chosen.add(Arrays.stream(Part.values())
                    .filter(part -> part.name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "--panels takes curve, residuals, checks and species; got '" + name + "'")));
        return new View(automatic, x, y, alongX, alongY, chosen);
    }

    private static boolean isNotPositive(Range range) {
        return (Double.isFinite(range.from) && range.from <= 0) || range.to <= 0;
    }

    /** The chosen parts of a figure. The ranges go to the first plot, and to any that share the name of its axis. */
    public List<Plot> shown(List<Plot> plots) {
        List<Plot> shown = new ArrayList<>();
        for (Plot plot : plots) {
            Plot below = plot.below;
            if (plot.xLabel.equals(plots.get(0).xLabel)) plot.xRange = xRange;
            if (plot.yLabel.equals(plots.get(0).yLabel)) plot.yRange = yRange;
            if (parts.isEmpty() || parts.contains(plot.part)) shown.add(plot);
            else if (below != null && parts.contains(Part.RESIDUALS)) shown.add(below.inPlaceOf(plot));
            if (!parts.isEmpty() && !parts.contains(Part.RESIDUALS)) plot.below = null;
        }
        if (shown.isEmpty() && !plots.isEmpty())
            throw new InputException(
                    "this result has none of the parts that --panels names; add curve, or drop the option");
        return shown;
    }

    public boolean forX(double[] values) {
        return automatic ? spanDecades(values) && !isNotPositive(xRange) : x;
    }

    public boolean forY(double[] values) {
        return automatic ? spanDecades(values) && !isNotPositive(yRange) : y;
    }

    /** For plots that are logarithmic only when that is asked for. */
    public List<Plot> applyTo(List<Plot> plots) {
        return plots.stream().map(plot -> plot.logarithmic(x, y)).toList();
    }

    /** The numbers 1 to 1,000 span decades too, but a linear axis shows them better. A zero, such as a control dose, gets a place of its own. */
    private static boolean spanDecades(double[] values) {
        DoubleSummaryStatistics positive =
                Arrays.stream(values).filter(value -> value > 0).summaryStatistics();
        return Arrays.stream(values).noneMatch(value -> value < 0)
                && positive.getMax() >= LEAST_RATIO * positive.getMin()
                && 2 * positive.getCount() > values.length
                && 2
                                * Arrays.stream(values)
                                        .filter(value -> value <= CROWDED * positive.getMax())
                                        .count()
                        >= values.length;
    }
}
