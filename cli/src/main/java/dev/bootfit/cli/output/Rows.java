package dev.bootfit.cli.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.bootfit.result.Limits;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table of results, with a row for each quantity. */
public record Rows(double level, List<Row> rows) implements Sheet {
    /**
     * One quantity.
     *
     * @param figures further numbers, by the names of their columns
     * @param verdict empty if there is none
     * @param note what a reader must know of the estimate
     */
    public record Row(
            String group,
            String name,
            double estimate,
            double standardError,
            Map<String, Limits> intervals,
            Map<String, Double> figures,
            String verdict,
            String note) {
        public static Row of(
                String group,
                String name,
                double estimate,
                double standardError,
                Map<String, Limits> intervals,
                String note) {
            return new Row(group, name, estimate, standardError, intervals, Map.of(), "", note);
        }

        private String notes(List<String> kinds) {
            String all = note;
            for (Map.Entry<String, Limits> one : intervals.entrySet())
                if (!one.getValue().notes().isEmpty() && kinds.contains(one.getKey()))
                    all += (all.isEmpty() ? "" : "; ") + one.getKey() + " limits: "
                            + one.getValue().note();
            return all;
        }
    }

    private List<String> columns(Function<Row, Map<String, ?>> part) {
        return rows.stream()
                .flatMap(row -> part.apply(row).keySet().stream())
                .distinct()
                .toList();
    }

    @Override
    public void csv(Writer out) throws IOException {
        CsvRows csv = new CsvRows(out, columns(Row::intervals), columns(Row::figures));
        rows.forEach(csv::add);
        csv.writer.flush();
    }

    /** Writes rows as they come. */
    public static final class CsvRows {
        public final CsvWriter writer;
        private final List<String> kinds, figures;

        public CsvRows(Writer out, List<String> kinds, List<String> figures) {
            this.kinds = kinds;
            this.figures = figures;
            writer = Csv.writer(out);
            List<String> header = new ArrayList<>(List.of("group", "name", "estimate", "standardError"));
            kinds.forEach(kind -> header.addAll(List.of(kind + ".lower", kind + ".upper")));
            header.addAll(figures);
            header.addAll(List.of("verdict", "note"));
            writer.writeRecord(header);
        }

        public void add(Row row) {
            CsvWriter.CsvWriterRecord cells = writer.writeRecord()
                    .writeField(Csv.label(row.group))
                    .writeField(Csv.text(row.name))
                    .writeField(Csv.number(row.estimate))
                    .writeField(Csv.number(row.standardError));
            for (String kind : kinds) {
                Limits limits = row.intervals.get(kind);
                cells.writeField(limits == null ? "NaN" : Csv.limit(limits.lower()))
                        .writeField(limits == null ? "NaN" : Csv.limit(limits.upper()));
            }
            for (String figure : figures) cells.writeField(Csv.number(row.figures.getOrDefault(figure, Double.NaN)));
            cells.writeField(row.verdict).writeField(Csv.text(row.notes(kinds))).endRecord();
        }
    }

    /** A row with a note, or with an error bar that does not hold, is marked, so that no doubt is lost on the way to a paper. */
    @Override
    public Latex latex(Rounding rounding) {
        List<String> all = columns(Row::intervals);
        // A page has no room for many kinds, and a paper quotes one.
        List<String> kinds = Stream.of("recommended", "symmetric")
                .filter(kind -> all.size() > 2 && all.contains(kind))
                .findFirst()
                .map(List::of)
                .orElse(all);
        List<String> figures = columns(Row::figures);
        boolean grouped = rows.stream().anyMatch(row -> !row.group.isEmpty());
        List<String> header =
                new ArrayList<>(grouped ? List.of("group", "quantity", "value") : List.of("quantity", "value"));
        kinds.forEach(kind -> header.add(Rounding.percent(level) + " " + kind));
        header.addAll(figures);
        Latex table = new Latex(header, grouped ? 2 : 1);
        for (Row row : rows) {
            List<String> cells = new ArrayList<>(grouped ? List.of(Latex.text(row.group)) : List.of());
            String doubt = switch (row.verdict) {
                case "too-narrow" -> "the standard error is too small";
                case "too-wide" -> "the standard error is too large";
                case "skewed" -> "the uncertainty is not symmetric";
                default -> "";
            };
            cells.add(Latex.text(row.name)
                    + table.note(Stream.of(doubt, row.notes(kinds))
                            .filter(text -> !text.isEmpty())
                            .collect(Collectors.joining("; "))));
            cells.add(Latex.numbers(
                    Double.isNaN(row.standardError)
                            ? Rounding.significant(row.estimate, 5)
                            : rounding.measured(row.estimate, row.standardError)));
            for (String kind : kinds) {
                Limits limits = row.intervals.get(kind);
                cells.add(
                        limits == null
                                ? ""
                                : Latex.numbers(rounding.interval(limits.lower(), limits.upper(), row.standardError)));
            }
            figures.forEach(figure ->
                    cells.add(Latex.numbers(Rounding.significant(row.figures.getOrDefault(figure, Double.NaN), 3))));
            table.add(cells);
        }
        return table;
    }
}
