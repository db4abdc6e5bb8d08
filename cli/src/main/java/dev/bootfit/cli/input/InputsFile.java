package dev.bootfit.cli.input;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bootfit.cli.reader.DataFile;
import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.data.InputException;
import dev.bootfit.propagate.Input;
import dev.bootfit.propagate.Propagation;
import dev.bootfit.result.Note;
import java.io.ByteArrayInputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Reads the inputs of a propagation from a file: a saved fit, lines of {@code name = input}, or a table. */
public final class InputsFile {
    /** The columns of a table that are a distribution's numbers, in the order that it takes them. */
    private static final List<String> NUMBERS = List.of(
            "value",
            "mean",
            "location",
            "shape",
            "low",
            "high",
            "uncertainty",
            "sd",
            "scale",
            "mode",
            "top",
            "d",
            "dof");

    /** Those before this one place a distribution. */
    private static final int FIRST_SPREAD = NUMBERS.indexOf("high");

    private InputsFile() {}

    public static Propagation read(
            String file,
            Propagation into,
            BiFunction<String, String, Input> parser,
            ReadOptions options,
            Consumer<Note> warn) {
        byte[] bytes = DataFile.bytes(file);
        String text = DataFile.isPacked(bytes) ? "" : DataFile.text(file, bytes);
        if (text.strip().startsWith("{")) return fit(file, text, into);
        List<String> lines =
                text.lines().map(line -> line.replaceFirst("#.*", "").strip()).toList();
        Propagation result = into;
        if (lines.stream().noneMatch(line -> line.contains("=") && !line.matches("\"?sep=.\"?")))
            return table(DataFile.parse(file, new ByteArrayInputStream(bytes), options), into, parser, warn);
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).isEmpty()) continue;
            String[] sides = lines.get(i).split("\\s*=\\s*", 2);
            try {
                if (sides.length < 2) throw new InputException("write NAME = INPUT, or A,B = CORRELATION");
                String[] names = sides[0].split("\\s*,\\s*", 2);
                result = names.length == 1
                        ? result.input(names[0], parser.apply(names[0], sides[1]))
                        : result.correlation(
                                names[0], names[1], Input.parse(sides[1]).value());
            } catch (InputException e) {
                throw new InputException(file + ", line " + (i + 1) + ": " + e.getMessage());
            }
        }
        return result;
    }

    private static Propagation table(
            DataTable table, Propagation into, BiFunction<String, String, Input> parser, Consumer<Note> warn) {
        Column nameColumn = table.find("--inputs", "name");
        List<String> names = table.labels(nameColumn);
        List<String> laws = table.namedLoosely("dist")
                .or(() -> table.namedLoosely("distribution"))
                .map(table::labels)
                .orElse(Collections.nCopies(table.size(), ""));
        table.warnings().forEach(warn);
        Propagation result = into;
        for (int row = 0; row < table.size(); row++) {
            Map<String, String> numbers = numbers(table, row);
            if (names.get(row).isEmpty() && numbers.isEmpty()) continue;
            if (Collections.disjoint(numbers.keySet(), NUMBERS.subList(0, FIRST_SPREAD))
                    || (numbers.containsKey("dof") && numbers.size() < 3))
                throw table.fault(
                        row, nameColumn.describe(), names.get(row) + " lacks its value or its uncertainty; fill it in");
            String all = String.join(",", numbers.values());
            boolean alone = numbers.size() == 1 && laws.get(row).isEmpty();
            if (alone && !Double.isNaN(Cells.plain(all)))
                warn.accept(Note.of(
                        "exact-input",
                        table.source() + ", line " + table.line(row) + ": " + names.get(row)
                                + " is taken as exact, since no column named uncertainty or sd gives it one"));
            String law = !laws.get(row).isEmpty() ? laws.get(row) : numbers.size() == 3 ? "t" : "normal";
            try {
                result =
                        result.input(names.get(row), parser.apply(names.get(row), alone ? all : law + "(" + all + ")"));
            } catch (InputException e) {
                throw table.fault(row, nameColumn.describe(), String.valueOf(e.getMessage()));
            }
        }
        return result;
    }

    /** The filled cells of a row, by their columns. An uncertainty in per cent is a share of the value. */
    private static Map<String, String> numbers(DataTable table, int row) {
        Map<String, String> numbers = new LinkedHashMap<>();
        for (String name : NUMBERS) {
            Column column = table.namedLoosely(name).orElse(null);
            if (column == null || column.isMissing(row)) continue;
            boolean isShare = List.of("uncertainty", "sd").contains(name)
                    && table.percents(column).test(row)
                    && numbers.size() == 1;
            Column value =
                    isShare ? table.find("--inputs", numbers.keySet().iterator().next()) : column;
            numbers.put(
                    name,
                    isShare && !table.percents(value).test(row)
                            ? Double.toString(column.value(row) * Math.abs(value.value(row)))
                            : table.texts(column).get(row));
        }
        return numbers;
    }

    private static Propagation fit(String file, String text, Propagation into) {
        JsonNode fit;
        try {
            fit = new ObjectMapper().readTree(text);
        } catch (JsonProcessingException e) {
            throw new InputException(file
                    + (e.getLocation() == null
                            ? ""
                            : ", line " + e.getLocation().getLineNr() + ", column "
                                    + e.getLocation().getColumnNr())
                    + ": this is not JSON; save the fit again with --json");
        }
        if (fit.path("schema").asInt() != 1 || !fit.path("status").asText().equals("converged"))
            throw new InputException(
                    file + " does not hold a converged fit that this release can read; save one with fit --json");
        List<String> names = fit.path("parameters")
                .valueStream()
                .map(p -> p.path("name").asText())
                .toList();
        double[] values = fit.path("parameters")
                .valueStream()
                .mapToDouble(p -> p.path("estimate").asDouble(Double.NaN))
                .toArray();
        double[][] covariance = fit.path("covariance")
                .valueStream()
                .map(row -> row.valueStream()
                        .mapToDouble(entry -> entry.asDouble(Double.NaN))
                        .toArray())
                .toArray(double[][]::new);
        return into.inputs(
                names,
                values,
                covariance,
                fit.path("errors").asText().equals("absolute")
                        ? Double.POSITIVE_INFINITY
                        : fit.path("dof").asDouble());
    }
}
