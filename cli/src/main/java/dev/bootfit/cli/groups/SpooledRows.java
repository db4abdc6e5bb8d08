package dev.bootfit.cli.groups;

import dev.bootfit.cli.output.Latex;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.Rows;
import dev.bootfit.cli.output.Sheet;
import dev.bootfit.data.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The CSV of many groups. Its rows wait in a temporary file, so that the user's own is replaced only by a whole one. */
final class SpooledRows implements Sheet {
    private final Path file;
    private final Rows.CsvRows csv;

    /** Null unless a table for a paper is wanted too. */
    private final @Nullable List<Rows.Row> kept;

    private final double level;
    private @Nullable IOException fault;

    SpooledRows(List<String> kinds, double level, boolean keeps) {
        this.level = level;
        kept = keeps ? new ArrayList<>() : null;
        try {
            file = Files.createTempFile("bootfit", ".csv");
            file.toFile().deleteOnExit();
            csv = new Rows.CsvRows(Files.newBufferedWriter(file), kinds, List.of());
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private static InputException unwritable(IOException e) {
        return new InputException("the rows of the groups could not be kept in " + System.getProperty("java.io.tmpdir")
                + " (" + e.getMessage()
                + "); make room there, or name another folder with BOOTFIT_OPTS=-Djava.io.tmpdir=FOLDER");
    }

    void add(Group group) {
        List<Rows.Row> rows = group.rows();
        if (kept != null) kept.addAll(rows);
        try {
            if (fault == null) rows.forEach(csv::add);
        } catch (UncheckedIOException e) {
            fault = e.getCause();
        }
    }

    @Override
    public void csv(Writer out) throws IOException {
        if (fault != null) throw unwritable(fault);
        csv.writer.close();
        try (Reader in = Files.newBufferedReader(file)) {
            in.transferTo(out);
        }
        Files.delete(file);
    }

    @Override
    public Latex latex(Rounding rounding) {
        return new Rows(level, Objects.requireNonNull(kept)).latex(rounding);
    }
}
