package dev.bootfit.cli.reader;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** The text that a workbook's cell stands for. Its number format, as ECMA-376 part 1, §18.8.30 defines it, tells times from numbers. */
final class SheetCells {
    private static final Pattern LITERAL =
            Pattern.compile("(?i)\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].|general|(?<=s)[.,]0+|[ap]m?/[ap]m?");
    private static final long MICROSECONDS_A_DAY = 86_400_000_000L;

    /** The serial number of 31 December 9999. */
    private static final double LAST_DAY = 2_958_466;

    /** The first serial number after the 29 February that the 1900 system has and the year had not. */
    private static final int AFTER_FALSE_LEAP_DAY = 61;

    private enum Kind {
        NUMBER,
        PERCENT,
        DATE,
        TIME,
        DURATION
    }

    private final boolean from1904;
    private final Map<Integer, Kind> kinds = new HashMap<>();

    SheetCells(boolean from1904) {
        this.from1904 = from1904;
    }

    String text(@Nullable Cell cell) {
        if (cell == null) return "";
        if (cell.getValue() instanceof Boolean truth) return truth ? "TRUE" : "FALSE";
        if (cell.getFormula() != null
                && (cell.getRawValue() == null
                        || (cell.getRawValue().isEmpty() && !(cell.getValue() instanceof String))))
            return "=" + cell.getFormula() + " (saved without its value)";
        if (!(cell.getValue() instanceof BigDecimal number) || cell.getDataFormatId() == null)
            return Objects.requireNonNullElse(cell.getRawValue(), "");
        double serial = number.doubleValue();
        Kind kind = kinds.computeIfAbsent(cell.getDataFormatId(), id -> kind(id, cell.getDataFormatString()));
        if (kind == Kind.NUMBER || !(Math.abs(serial) < LAST_DAY)) return cell.getRawValue();
        if (kind == Kind.PERCENT) return number.scaleByPowerOfTen(2) + "%";
        boolean elapsed = kind == Kind.DURATION || (kind == Kind.TIME && serial < 10_000);
        return elapsed ? duration(serial) : date(serial);
    }

    /** Formats 27 to 36 and 50 to 58 are the dates of East Asian locales. */
    private static Kind kind(int id, @Nullable String code) {
        if (code == null) {
            if (id == 9 || id == 10) return Kind.PERCENT;
            if (id == 46) return Kind.DURATION;
            if ((id >= 18 && id <= 21) || id == 45 || id == 47) return Kind.TIME;
            return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Kind.DATE : Kind.NUMBER;
        }
        String format = LITERAL.matcher(code).replaceAll("").split(";", 2)[0].toLowerCase(Locale.ROOT);
        if (format.matches(".*[0#?].*")) return format.contains("%") ? Kind.PERCENT : Kind.NUMBER;
        if (format.contains("[")) return Kind.DURATION;
        if (format.matches(".*(y|d|mmm).*")) return Kind.DATE;
        return format.matches(".*[hms].*") ? Kind.TIME : Kind.NUMBER;
    }

    private static String duration(double days) {
        long micros = Math.round(Math.abs(days) * MICROSECONDS_A_DAY);
        long seconds = micros / 1_000_000;
        return String.format(
                        Locale.ROOT,
                        "%s%d:%02d:%02d.%06d",
                        days < 0 ? "-" : "",
                        seconds / 3600,
                        seconds / 60 % 60,
                        seconds % 60,
                        micros % 1_000_000)
                .replaceFirst("\\.?0{0,6}$", "");
    }

    /** A serial number holds a date to about a microsecond, so it is rounded to the millisecond. */
    private String date(double serial) {
        LocalDate zero =
                from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < AFTER_FALSE_LEAP_DAY ? 31 : 30);
        LocalDateTime time = zero.atStartOfDay().plus(Duration.ofMillis(Math.round(serial * 86_400_000)));
        return time.toLocalTime().toNanoOfDay() == 0 ? time.toLocalDate().toString() : time.toString();
    }
}
