package dev.bootfit.cli.input;

import de.siegmar.fastcsv.reader.CsvReader;
import dev.bootfit.data.InputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads comma-, tab- or space-separated text. */
public final class DataFile {
    private DataFile() {}

    public static DataTable read(String name, InputStream standardInput) {
        String source = name.equals("-") ? "standard input" : name;
        try {
            byte[] bytes = name.equals("-") ? standardInput.readAllBytes() : Files.readAllBytes(Path.of(name));
            return parse(
                    source,
                    new String(bytes, StandardCharsets.UTF_8)
                            .replace("\ufeff", "")
                            .lines()
                            .toList());
        } catch (NoSuchFileException e) {
            throw new InputException(source + " does not exist; check the path");
        } catch (IOException e) {
            throw new InputException(source + " cannot be read: " + e.getMessage());
        }
    }

    private static DataTable parse(String source, List<String> text) {
        List<Column> columns = new ArrayList<>();
        IntArrayList lines = new IntArrayList();
        for (int i = 0; i < text.size(); i++) {
            if (text.get(i).isBlank() || text.get(i).startsWith("#")) continue;
            List<String> cells = split(text.get(i));
            if (columns.isEmpty()) {
                boolean header = cells.stream().allMatch(cell -> Double.isNaN(Column.parse(cell)));
                for (int k = 0; k < cells.size(); k++)
                    columns.add(new Column(header ? cells.get(k) : "column" + (k + 1), k + 1));
                if (header) continue;
            }
            if (cells.size() != columns.size()) {
                throw new InputException(source + ", line " + (i + 1) + ": " + cells.size() + " cells where there are "
                        + columns.size() + " columns; correct the row");
            }
            for (int k = 0; k < cells.size(); k++) columns.get(k).add(cells.get(k));
            lines.add(i + 1);
        }
        if (lines.isEmpty()) throw new InputException(source + " has no rows of numbers");
        return new DataTable(source, columns, lines.toIntArray());
    }

    private static List<String> split(String line) {
        if (!line.contains(",") && !line.contains("\t"))
            return List.of(line.strip().split(" +"));
        return CsvReader.builder()
                .fieldSeparator(line.contains("\t") ? '\t' : ',')
                .ofCsvRecord(line)
                .iterator()
                .next()
                .getFields()
                .stream()
                .map(String::strip)
                .toList();
    }

    /** A whole text file. */
    static String text(String name) {
        try {
            return Files.readString(Path.of(name));
        } catch (IOException e) {
            throw new InputException(name + " cannot be read; check the path");
        }
    }
}
