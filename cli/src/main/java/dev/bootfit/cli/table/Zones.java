package dev.bootfit.cli.table;

import dev.bootfit.data.InputException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Time zones, and the hour by which clocks change in spring and autumn. Times are seconds since 1970 as the clock shows them. */
final class Zones {
    private static final double HOUR = 3600;

    /** Clocks are put back in the night, to a time before this. */
    private static final double DAWN = 4 * HOUR;

    /**
     * Hours ahead of UTC. Java's own names stand for regions, and so cannot tell the two passes through the repeated hour apart. IST is
     * not here, since it is Indian, Irish and Israeli.
     */
    private static final Map<Double, List<String>> NAMES = Map.ofEntries(
            Map.entry(-9.0, List.of("AKST")),
            Map.entry(-8.0, List.of("PST", "AKDT")),
            Map.entry(-7.0, List.of("MST", "PDT")),
            Map.entry(-6.0, List.of("CST", "MDT")),
            Map.entry(-5.0, List.of("EST", "CDT")),
            Map.entry(-4.0, List.of("AST", "EDT")),
            Map.entry(-3.0, List.of("ADT")),
            Map.entry(0.0, List.of("Z", "UT", "UTC", "GMT", "WET")),
            Map.entry(1.0, List.of("CET", "MEZ", "WEST", "BST")),
            Map.entry(2.0, List.of("CEST", "MESZ", "EET")),
            Map.entry(3.0, List.of("EEST")),
            Map.entry(9.5, List.of("ACST")),
            Map.entry(10.0, List.of("AEST")),
            Map.entry(10.5, List.of("ACDT")),
            Map.entry(11.0, List.of("AEDT")),
            Map.entry(12.0, List.of("NZST")),
            Map.entry(13.0, List.of("NZDT")));

    private Zones() {}

    /** Seconds ahead of UTC; NaN if the name is not known. */
    static double offset(String name) {
        for (Map.Entry<Double, List<String>> zone : NAMES.entrySet())
            if (zone.getValue().contains(name)) return zone.getKey() * HOUR;
        return Double.NaN;
    }

    static ZoneRules rules(String region) {
        try {
            return ZoneId.of(region).getRules();
        } catch (DateTimeException unknown) {
            throw new InputException("--time-zone takes a region such as Europe/Berlin, or UTC, not '" + region + "'");
        }
    }

    /** Whether the region changes its clocks within a day of a time; or never does, which says that the clock was not changed. */
    static boolean explains(String region, double shown) {
        ZoneRules rules = rules(region);
        return rules.isFixedOffset()
                || !rules.getOffset(local(shown).minusDays(1))
                        .equals(rules.getOffset(local(shown).plusDays(1)));
    }

    /** A time in the hour that occurs twice is in its first pass, unless that would be no later than the row before. */
    static double offset(ZoneRules rules, double shown, double instantBefore) {
        ZoneOffsetTransition change = rules.getTransition(local(shown));
        int first = rules.getOffset(local(shown)).getTotalSeconds();
        return change != null && change.isOverlap() && shown - first <= instantBefore
                ? change.getOffsetAfter().getTotalSeconds()
                : first;
    }

    /** The first row before which the clock seems to have been changed. Where many times repeat they are replicates, and count once. */
    static OptionalInt firstChange(double[] shown) {
        int[] fresh = IntStream.range(0, shown.length)
                .filter(row -> row == 0 || shown[row] != shown[row - 1])
                .toArray();
        int repeats = shown.length - fresh.length;
        if (repeats <= Math.max(1, shown.length / 100)) return firstOddStep(shown);
        return firstOddStep(IntStream.of(fresh).mapToDouble(row -> shown[row]).toArray()).stream()
                .map(place -> fresh[place])
                .findFirst();
    }

    private static OptionalInt firstOddStep(double[] shown) {
        return IntStream.range(1, shown.length)
                .filter(row -> {
                    double step = shown[row] - shown[row - 1];
                    double before = row > 1 ? shown[row - 1] - shown[row - 2] : Double.NaN;
                    double after = row + 1 < shown.length ? shown[row + 1] - shown[row] : Double.NaN;
                    double usual = row > 1 ? before : after;
                    if (!(usual > 0) || after <= 0) return false;
                    // A return to the very first time starts another series.
                    if (step <= 0) return shown[row] != shown[0] && isPutBack(step, usual, shown[row]);
                    return Math.abs(step - usual - HOUR) <= Math.min(usual, HOUR) / 10
                            && isSkippedSomewhere(shown[row - 1] + usual);
                })
                .findFirst();
    }

    /** Hourly readings only repeat a time, where others fall. */
    private static boolean isPutBack(double step, double usual, double shown) {
        return step >= -HOUR && (step < 0 || usual == HOUR) && Math.floorMod((long) shown, 24L * 3600) < DAWN;
    }

    /** A gap of an hour is common in any log, so it counts only where some region's clocks skip that very time. */
    private static boolean isSkippedSomewhere(double shown) {
        LocalDateTime time = local(shown);
        return time.toLocalTime().toSecondOfDay() < DAWN
                && ZoneId.getAvailableZoneIds().stream()
                        .anyMatch(region -> rules(region).getValidOffsets(time).isEmpty());
    }

    private static LocalDateTime local(double shown) {
        return LocalDateTime.ofEpochSecond((long) Math.floor(shown), 0, ZoneOffset.UTC);
    }
}
