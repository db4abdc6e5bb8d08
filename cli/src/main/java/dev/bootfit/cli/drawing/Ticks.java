package dev.bootfit.cli.drawing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Round values along an axis, with their labels.
 *
 * @param factor the power of ten that was taken out of the labels, to go after the axis's name; empty if none
 */
record Ticks(List<Tick> all, String factor) {
    /** A small tick has no label. */
    record Tick(double share, String label) {}

    private static final double[] STEPS = {1, 2, 5};

    /** As many as fit in this length, given the room that a label takes. */
    static Ticks of(Axis axis, double length, ToDoubleFunction<String> room) {
        Ticks ticks = new Ticks(List.of(), "");
        for (int wanted = (int) Math.max(length > 100 ? 7 : 5, length / 32); wanted >= 1; wanted--) {
            ticks = axis.logarithmic ? logarithmic(axis, wanted) : linear(axis, axis.from, axis.to, wanted);
            if (ticks.fit(length, room)) break;
        }
        if (Double.isNaN(axis.zero)) return ticks;
        return new Ticks(
                Stream.concat(Stream.of(new Tick(axis.share(0), "0")), ticks.all.stream())
                        .toList(),
                ticks.factor);
    }

    private boolean fit(double length, ToDoubleFunction<String> room) {
        List<Tick> named = all.stream().filter(tick -> !tick.label.isEmpty()).toList();
        return IntStream.range(1, named.size())
                .allMatch(i -> length * (named.get(i).share - named.get(i - 1).share)
                        >= (room.applyAsDouble(named.get(i).label) + room.applyAsDouble(named.get(i - 1).label)) / 2);
    }

    private static Ticks linear(Axis axis, double from, double to, int wanted) {
        double rough = (to - from) / wanted;
        int power = (int) Math.floor(Math.log10(rough));
        double leading = rough / Math.pow(10, power);
        BigDecimal step = BigDecimal.valueOf((long) Arrays.stream(STEPS)
                        .filter(size -> size >= leading)
                        .findFirst()
                        .orElse(10))
                .scaleByPowerOfTen(power)
                .stripTrailingZeros();
        int size = (int) Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to))));
        int exponent = size < -3 || (size > 4 && step.scale() < -3) ? size : 0;
        List<Tick> ticks = new ArrayList<>();
        for (BigDecimal at = BigDecimal.valueOf(from)
                        .divide(step, 0, RoundingMode.CEILING)
                        .multiply(step);
                at.doubleValue() <= to;
                at = at.add(step))
            ticks.add(new Tick(
                    axis.share(at.doubleValue()),
                    at.signum() == 0
                            ? "0"
                            : at.movePointLeft(exponent).toPlainString().replace('-', '−')));
        return new Ticks(ticks, exponent == 0 ? "" : " (×" + power(exponent) + ")");
    }

    private static Ticks logarithmic(Axis axis, int wanted) {
        double from = Double.isNaN(axis.gap) ? axis.from : axis.gap + (axis.gap - axis.zero) / 3;
        double decades = axis.to - from;
        if (decades < 0.8) return linear(axis, Math.pow(10, from), Math.pow(10, axis.to), wanted);
        int every = (int) Math.ceil(decades / wanted);
        boolean between = decades < 2 && wanted > 2;
        boolean plain = from > -4 && axis.to < 5;
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(from); power <= axis.to; power++) {
            for (int digit = 1; digit < (every > 1 || decades > 8 ? 2 : 10); digit++) {
                double place = power + Math.log10(digit);
                boolean named = digit == 1 ? power % every == 0 : between && (digit == 2 || digit == 5);
                String label = plain
                        ? BigDecimal.valueOf(digit, -power).toPlainString()
                        : (digit == 1 ? "" : digit + "×") + power(power);
                if (place >= from && place <= axis.to) ticks.add(new Tick(axis.shareAt(place), named ? label : ""));
            }
        }
        return new Ticks(ticks, "");
    }

    private static String power(int exponent) {
        StringBuilder text = new StringBuilder("10");
        Integer.toString(exponent)
                .chars()
                .forEach(figure -> text.append(figure == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(figure - '0')));
        return text.toString();
    }
}
