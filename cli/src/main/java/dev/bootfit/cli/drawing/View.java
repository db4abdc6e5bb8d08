package dev.bootfit.cli.drawing;

import dev.bootfit.data.InputException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Which axes the user wants logarithmic. If {@code automatic}, the data decide. */
public record View(boolean automatic, boolean x, boolean y) {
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

    public boolean forX(double[] values) {
        return automatic ? spanDecades(values) : x;
    }

    public boolean forY(double[] values) {
        return automatic ? spanDecades(values) : y;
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
