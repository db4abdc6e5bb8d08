package dev.bootfit.cli.findings;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.bootfit.cli.output.Csv;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Latex;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.Sheet;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.data.InputException;
import dev.bootfit.result.Note;
import dev.bootfit.study.GeneratedTable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.DoubleFunction;

/** The data of one repetition of a study. Its text is CSV, which {@code fit} and {@code boot} read as it is. */
public record RepetitionResult(long number, GeneratedTable table) implements Result, Sheet {
    public static RepetitionResult of(StudyPlan plan, long number, boolean wantsSamples) {
        if (wantsSamples)
            throw new InputException("--repetition runs nothing, so there are no samples; write its data with --csv");
        return new RepetitionResult(number, plan.data().apply(number));
    }

    private int size() {
        return table.columns().values().iterator().next().length;
    }

    private List<String> row(int index, DoubleFunction<String> shown) {
        return table.columns().values().stream()
                .map(column -> shown.apply(column[index]))
                .toList();
    }

    @Override
    public void describe(Page page) {
        StringWriter text = new StringWriter();
        try {
            csv(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (page.isFull()) {
            TextTable cells = new TextTable().add(List.copyOf(table.columns().keySet()));
            for (int i = 0; i < size(); i++) cells.add(row(i, Csv::number));
            page.table(cells);
        } else page.heading(text.toString().stripTrailing());
        page.essentials(
                () -> this,
                () -> {
                    throw new InputException(
                            "the data of a repetition have no figure; write them with --csv, and fit those");
                },
                () -> List.of("Repetition " + number + " has " + Rounding.count(size()) + " rows."));
    }

    @Override
    public void csv(Writer out) throws IOException {
        CsvWriter csv = Csv.writer(out);
        csv.writeRecord(table.columns().keySet().stream().map(Csv::text).toList());
        for (int i = 0; i < size(); i++) csv.writeRecord(row(i, Csv::limit));
        csv.flush();
    }

    @Override
    public Latex latex(Rounding rounding) {
        Latex cells = new Latex(List.copyOf(table.columns().keySet()), 0);
        for (int i = 0; i < size(); i++) cells.add(row(i, value -> Latex.numbers(Rounding.significant(value, 6))));
        return cells;
    }

    @Override
    public void json(Json json) {
        json.put("repetition", number)
                .put("truth", table.truth())
                .put("innerSeed", Long.toString(table.seed()))
                .put("columns", table.columns());
    }

    @Override
    public List<Note> warnings() {
        return List.of();
    }
}
