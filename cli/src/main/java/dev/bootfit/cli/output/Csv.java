package dev.bootfit.cli.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.terminal.Inert;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** CSV that R, pandas and spreadsheets read as it is. */
public final class Csv {
    private Csv() {}

    public static void samples(Writer out, Samples samples) throws IOException {
        CsvWriter csv = writer(out);
        csv.writeRecord(samples.names().stream().map(Csv::text).toList());
        samples.rows()
                .accept(sample -> csv.writeRecord(
                        Arrays.stream(sample).mapToObj(Csv::number).toList()));
        csv.flush();
    }

    public static CsvWriter writer(Writer out) {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /** An apostrophe keeps a spreadsheet from running text as a formula. */
    public static String text(String text) {
        return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + Inert.line(text) : Inert.line(text);
    }

    /** A number that labels a group, such as -5, is no formula. */
    static String label(String text) {
        return !text.isEmpty() && text.charAt(0) < '0' && text.matches("[+-][0-9.]+([eE][+-]?[0-9]+)?")
                ? text
                : text(text);
    }

    /** A limit that does not exist is infinite, and one that is withheld is NaN. */
    public static String limit(double value) {
        return Double.isInfinite(value) ? (value > 0 ? "Inf" : "-Inf") : number(value);
    }

    public static String number(double value) {
        return Double.isFinite(value) ? NumberOutput.toString(value, true) : "NaN";
    }

    /** The column {@code set} is there only if the curves are several. */
    public static void curves(Writer out, List<Plot.Curve> curves) throws IOException {
        CsvWriter csv = writer(out);
        int width = curves.size() > 1 ? 5 : 4;
        csv.writeRecord(List.of("x", "fit", "lower", "upper", "set").subList(0, width));
        for (Plot.Curve curve : curves) {
            for (int i = 0; i < curve.columns().get(0).length; i++) {
                List<String> row = new ArrayList<>();
                for (double[] column : curve.columns()) row.add(number(column[i]));
                row.add(label(curve.name()));
                csv.writeRecord(row.subList(0, width));
            }
        }
        csv.flush();
    }
}
