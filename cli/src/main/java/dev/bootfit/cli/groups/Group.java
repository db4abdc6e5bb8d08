package dev.bootfit.cli.groups;

import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Rows;
import dev.bootfit.cli.result.FitResult;
import dev.bootfit.cli.result.QuantityLine;
import dev.bootfit.cli.terminal.Flags;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that is written of one group. It holds no fit and no replicates.
 *
 * @param points 0 if it was refused
 * @param problem why it was refused, or its fit failed
 * @param json its entry in the JSON; empty if that is not wanted
 * @param unwordedWarnings whether it has warnings that were not worth putting into words
 */
record Group(
        String label,
        String status,
        int points,
        double reducedChiSquare,
        List<QuantityLine> lines,
        @Nullable Note problem,
        List<Note> warnings,
        boolean unwordedWarnings,
        String json) {
    /** Checkpoints hold groups as their {@link #bytes}, under keys that bear this. */
    static final int VERSION = 1;

    static Group of(String label, FitResult result, boolean withJson) {
        Json json = new Json().put("group", label);
        if (withJson) result.json(json);
        return new Group(
                label,
                result.status(),
                result.fit.size(),
                result.fit.reducedChiSquare(),
                result.lines(),
                result.failureNote().orElse(null),
                result.warningsWithCures().stream().map(Flags::in).toList(),
                false,
                withJson ? json.text() : "");
    }

    static Group refused(String label, Note why) {
        Note worded = Flags.in(why);
        return new Group(
                label,
                "undefined",
                0,
                Double.NaN,
                List.of(),
                worded,
                List.of(),
                false,
                new Json()
                        .put("group", label)
                        .put("status", "undefined")
                        .note(worded)
                        .text());
    }

    boolean isRefused() {
        return points == 0;
    }

    List<Rows.Row> rows() {
        if (lines.isEmpty())
            return List.of(Rows.Row.of(label, "", Double.NaN, Double.NaN, Map.of(), "no fit: " + problem));
        List<Rows.Row> rows = new ArrayList<>(lines.size());
        for (QuantityLine line : lines) rows.add(line.row(label));
        return rows;
    }

    byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            write(out, label, status, json);
            out.writeInt(points);
            out.writeDouble(reducedChiSquare);
            write(out, problem == null ? List.of() : List.of(problem));
            write(out, warnings);
            out.writeInt(lines.size());
            for (QuantityLine line : lines) {
                write(out, line.name(), line.verdict(), line.reasons(), line.remark());
                out.writeDouble(line.value());
                out.writeDouble(line.standardError());
                out.writeInt(line.intervals().size());
                for (Map.Entry<String, Limits> kind : line.intervals().entrySet()) {
                    write(out, kind.getKey());
                    out.writeDouble(kind.getValue().lower());
                    out.writeDouble(kind.getValue().upper());
                    write(out, kind.getValue().notes());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void write(DataOutputStream out, String... texts) throws IOException {
        for (String text : texts) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
    }

    private static void write(DataOutputStream out, List<Note> notes) throws IOException {
        out.writeInt(notes.size());
        for (Note note : notes) write(out, note.code(), note.text());
    }

    static Group of(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        String label = text(in), status = text(in), json = text(in);
        int points = in.getInt();
        double reduced = in.getDouble();
        List<Note> problem = notes(in), warnings = notes(in);
        List<QuantityLine> lines = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            String name = text(in), verdict = text(in), reasons = text(in), remark = text(in);
            double value = in.getDouble(), error = in.getDouble();
            Map<String, Limits> intervals = new LinkedHashMap<>();
            for (int kinds = in.getInt(); kinds > 0; kinds--)
                intervals.put(text(in), new Limits(in.getDouble(), in.getDouble(), Double.NaN, Double.NaN, notes(in)));
            lines.add(new QuantityLine(name, value, error, intervals, verdict, reasons, remark));
        }
        return new Group(
                label,
                status,
                points,
                reduced,
                lines,
                problem.isEmpty() ? null : problem.get(0),
                warnings,
                false,
                json);
    }

    private static String text(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static List<Note> notes(ByteBuffer in) {
        List<Note> notes = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) notes.add(Note.of(text(in), text(in)));
        return notes;
    }
}
