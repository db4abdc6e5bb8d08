package dev.bootfit.cli.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Numbers as people write them in a cell. */
public final class Cells {
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "nan", "null", "none", "-", "--", "–", "—", "?", ".", "#n/a", "#nv", "<na>", "\\n");
    private static final Pattern PLUS_MINUS = Pattern.compile("(.{1,40}?)\\s*(?:±|\\+/?-)\\s*(.{1,40})");
    private static final Pattern CONCISE = Pattern.compile("([^()]{1,40})\\(([\\d.,]{1,20})\\)([eEdD][-+]?\\d{1,3})?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[ ,.'’]\\d{3}){1,8}(?![\\d ]).{0,40}");
    private static final Pattern EITHER = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");

    private Cells() {}

    public static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Whether it is a number in either convention, or a date or time. */
    public static boolean isValue(String cell) {
        return measured(cell, '.').length > 0 || measured(cell, ',').length > 0 || Times.isTime(cell);
    }

    /** Whether it is a different number in each convention, as 1,234 is. */
    static boolean isAmbiguous(String cell) {
        return EITHER.matcher(cell).matches();
    }

    /** Whether they are whole and rise, as the numbers of rows do. */
    public static boolean areRowNumbers(double[] values) {
        return IntStream.range(0, values.length)
                .allMatch(i -> values[i] == Math.rint(values[i]) && (i == 0 || values[i] > values[i - 1]));
    }

    /** NaN unless it is a plain number with a decimal point. This is the quick way, which most cells take. */
    public static double plain(String cell) {
        if (cell.isEmpty()) return Double.NaN;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') return Double.NaN;
        }
        try {
            return JavaDoubleParser.parseDouble(cell);
        } catch (NumberFormatException text) {
            return Double.NaN;
        }
    }

    /** The value, and then the uncertainty if the cell has one; nothing if it is no number. */
    public static double[] measured(String cell, char decimal) {
        if (cell.isEmpty()
                || cell.length() > 400
                || (Character.isLetter(cell.charAt(0)) && Character.toLowerCase(cell.charAt(0)) != 'i'))
            return new double[0];
        double[] found = {number(cell, decimal)};
        if (!Double.isNaN(found[0])) return found;
        Matcher pair = PLUS_MINUS.matcher(cell);
        Matcher concise = CONCISE.matcher(cell);
        if (pair.matches()) {
            found = new double[] {number(pair.group(1), decimal), number(pair.group(2), decimal)};
            if (pair.group(2).endsWith("%") && !pair.group(1).endsWith("%")) found[1] *= Math.abs(found[0]);
        } else if (concise.matches()) {
            String exponent = Objects.requireNonNullElse(concise.group(3), "");
            int places =
                    concise.group(1).indexOf(decimal) < 0 || concise.group(2).indexOf(decimal) >= 0
                            ? 0
                            : concise.group(1).length() - 1 - concise.group(1).indexOf(decimal);
            found = new double[] {
                number(concise.group(1) + exponent, decimal),
                number(
                        concise.group(2) + "e"
                                + ((exponent.isEmpty() ? 0 : Integer.parseInt(exponent.substring(1))) - places),
                        decimal)
            };
        }
        return Arrays.stream(found).anyMatch(Double::isNaN) ? new double[0] : found;
    }

    private static double number(String cell, char decimal) {
        double quick =
                decimal == '.' ? plain(cell) : cell.indexOf('.') < 0 ? plain(cell.replace(',', '.')) : Double.NaN;
        if (!Double.isNaN(quick)) return quick;
        if (cell.endsWith("%") && cell.indexOf('%') == cell.length() - 1) {
            double percent = number(
                    cell.substring(0, cell.length() - 1).replace('\u00a0', ' ').strip(), decimal);
            return Double.isFinite(percent)
                    ? new BigDecimal(NumberOutput.toString(percent, true))
                            .movePointLeft(2)
                            .doubleValue()
                    : Double.NaN;
        }
        String text = cell.replace('−', '-')
                .replace('–', '-')
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2009', ' ');
        if (text.chars().anyMatch(c -> c >= '０' && c <= '９')) text = Normalizer.normalize(text, Normalizer.Form.NFKC);
        if (INFINITY.matcher(text).matches())
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        int point = text.indexOf(decimal) < 0 ? text.length() : text.indexOf(decimal);
        String whole = text.substring(0, point);
        if (GROUPED.matcher(whole).matches() && whole.matches(".*[ ,.'’]\\d{3}([eEdD].*)?"))
            whole = whole.replaceAll("[ ,.'’]", "");
        if (decimal == ',' && whole.contains(".")) return Double.NaN;
        return plain((whole + text.substring(point).replace(decimal, '.'))
                .replace('D', 'e')
                .replace('d', 'e'));
    }
}
