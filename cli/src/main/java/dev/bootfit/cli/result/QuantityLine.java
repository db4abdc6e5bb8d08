package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Rows;
import dev.bootfit.result.Limits;
import java.util.Locale;
import java.util.Map;

/**
 * What a table holds of one quantity.
 *
 * @param verdict empty if there is none, as is the {@code remark}
 * @param reasons the checks that count against it, parted by commas
 */
public record QuantityLine(
        String name,
        double value,
        double standardError,
        Map<String, Limits> intervals,
        String verdict,
        String reasons,
        String remark) {
    /** A state or a status, as it is shown. */
    public static String words(Enum<?> constant, char separator) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', separator);
    }

    public Rows.Row row(String group) {
        String failed = reasons.isEmpty() ? "" : "failed checks: " + reasons;
        return new Rows.Row(
                group,
                name,
                value,
                standardError,
                intervals,
                Map.of(),
                verdict,
                remark.isEmpty() || failed.isEmpty() ? remark + failed : remark + "; " + failed);
    }
}
