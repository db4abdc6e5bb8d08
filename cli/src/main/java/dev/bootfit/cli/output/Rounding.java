package dev.bootfit.cli.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * The one rule for numbers in text: an uncertainty keeps {@code digits} significant digits, and its value and limits
 * end at the same decimal place. Ties, judged on the shortest decimal form, go to the even digit.
 *
 * @param concise whether to write 9.81(3) for 9.81 ± 0.03
 */
public record Rounding(int digits, boolean concise) {
    private static final int DIGITS_WITHOUT_ERROR = 10;

    public String measured(double value, double uncertainty) {
        if (!Double.isFinite(value) || !usable(uncertainty)) return significant(value, DIGITS_WITHOUT_ERROR);
        BigDecimal error = rounded(uncertainty, digits);
        int exponent = exponent(value, error);
        String shown = decimal(value)
                .setScale(error.scale(), RoundingMode.HALF_EVEN)
                .movePointLeft(exponent)
                .toPlainString();
        BigDecimal shifted = error.movePointLeft(exponent);
        String suffix = exponent == 0 ? "" : "e" + exponent;
        if (concise)
            return shown + "("
                    + (shifted.compareTo(BigDecimal.ONE) < 0
                            ? shifted.unscaledValue().toString()
                            : shifted.toPlainString())
                    + ")" + suffix;
        String both = shown + " ± " + shifted.toPlainString();
        return exponent == 0 ? both : "(" + both + ")" + suffix;
    }

    /** A value to the decimal place of an uncertainty. */
    public String to(double value, double uncertainty) {
        if (!Double.isFinite(value) || !usable(uncertainty)) return significant(value, 6);
        BigDecimal error = rounded(uncertainty, digits);
        int exponent = exponent(value, error);
        return decimal(value)
                        .setScale(error.scale(), RoundingMode.HALF_EVEN)
                        .movePointLeft(exponent)
                        .toPlainString()
                + (exponent == 0 ? "" : "e" + exponent);
    }

    /** Limits to the decimal place of an uncertainty, or of their own half-width if that is much smaller. */
    public String interval(double lower, double upper, double uncertainty) {
        if (Double.isNaN(lower) && Double.isNaN(upper)) return "withheld";
        double half = (upper - lower) / 2;
        double unit = usable(half) && !(usable(uncertainty) && half > uncertainty / 2) ? half : uncertainty;
        return "[" + limit(lower, unit, half) + ", " + limit(upper, unit, half) + "]";
    }

    private String limit(double value, double unit, double half) {
        if (!Double.isFinite(value)) return Double.isNaN(value) ? "withheld" : "none";
        // One that lies a huge number of errors away would be a long run of digits that mean nothing.
        if (half > 1e4 * unit && Math.abs(value) > half / 100 && Math.abs(value) < 4 * half)
            return significant(value, digits + 1);
        // A limit far nearer to 0 than the error is large would be lost in the rounding.
        return value != 0 && Math.abs(value) < unit / 20 && Math.abs(value) > unit * 1e-9
                ? significant(value, digits)
                : to(value, unit);
    }

    /** At most so many significant digits. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) return Double.isNaN(value) ? "n/a" : value > 0 ? "inf" : "-inf";
        if (value == 0) return "0";
        BigDecimal rounded = rounded(value, digits).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < Math.max(6, digits)
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }

    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? decimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
                : "n/a";
    }

    public static String percent(double share) {
        return significant(100 * share, share > 0.999 ? 8 : 4) + " %";
    }

    public static String count(long count) {
        return Math.abs(count) < 1000 ? Long.toString(count) : String.format(Locale.ROOT, "%,d", count);
    }

    private static boolean usable(double uncertainty) {
        return uncertainty > 0 && Double.isFinite(uncertainty);
    }

    private static BigDecimal decimal(double value) {
        return new BigDecimal(NumberOutput.toString(value, true));
    }

    private static BigDecimal rounded(double value, int digits) {
        BigDecimal rounded = decimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
        return rounded.setScale(rounded.scale() + digits - rounded.precision(), RoundingMode.UNNECESSARY);
    }

    /** The power of ten to take out: none unless there would be a run of zeros that are not significant. */
    private static int exponent(double value, BigDecimal error) {
        BigDecimal larger = decimal(value).abs().max(error);
        int exponent = larger.precision() - larger.scale() - 1;
        return exponent < -4 || error.scale() < -2 ? exponent : 0;
    }
}
