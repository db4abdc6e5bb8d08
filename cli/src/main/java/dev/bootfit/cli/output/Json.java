package dev.bootfit.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.bootfit.cli.terminal.Flags;
import dev.bootfit.result.Note;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A JSON object being put together. A number that is not finite becomes null, and its object gets a note. */
public final class Json {
    /** Its writer gives the shortest digits on every JDK; Double.toString does so only from Java 19. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final Set<Note> notes = new LinkedHashSet<>();

    /** Takes a string, boolean, number, list, array, map or object. */
    public Json put(String key, Object value) {
        fields.put(key, value);
        return this;
    }

    /** Adds a number, with the reason to give if it does not exist. */
    public Json put(String key, double value, String whyNot) {
        put(key, value);
        return Double.isFinite(value) ? this : note(Note.of("no-value", whyNot));
    }

    /** Adds a key that is true or else left out, as is found when its place is reached. */
    public Json putIf(String key, BooleanSupplier condition) {
        return put(key, condition);
    }

    /** The object's notes stand as one text under "note", and with their codes under "notes". */
    public Json note(Note note) {
        notes.add(Flags.in(note));
        fields.put("note", notes.stream().map(Note::text).collect(Collectors.joining("; ")));
        fields.putIfAbsent("notes", (Supplier<List<Json>>) () -> coded(notes.stream()));
        return this;
    }

    public Json notes(Collection<Note> all) {
        all.forEach(this::note);
        return this;
    }

    /** Adds {@code warnings}, which are asked for only as their place is reached.  They join the object's notes. */
    public Json warnings(Supplier<List<Note>> warnings) {
        fields.remove("notes");
        Supplier<List<String>> texts =
                () -> warnings.get().stream().map(note -> Flags.in(note).text()).toList();
        Supplier<List<Json>> all = () ->
                coded(Stream.concat(notes.stream(), warnings.get().stream().map(Flags::in)));
        return put("warnings", texts).put("notes", all);
    }

    private static List<Json> coded(Stream<Note> notes) {
        return notes.map(note -> new Json().put("code", note.code()).put("text", note.text()))
                .toList();
    }

    public String text() {
        StringWriter text = new StringWriter();
        writeTo(text);
        return text.toString();
    }

    /** An iterable is gone through, and a supplier asked, only as its place is reached. */
    public void writeTo(Writer text) {
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            out.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(out, this);
            out.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(JsonGenerator out, Object value) throws IOException {
        // Numbers are most of the values, and a test for an interface that fails is slow.
        if (value instanceof Double number) {
            writeNumber(out, number);
        } else if (value instanceof Number whole) {
            out.writeNumber(whole.longValue());
        } else if (value instanceof Json object) {
            List<String> absent = new ArrayList<>();
            object.fields.forEach((key, field) -> {
                if (field instanceof Double number && !Double.isFinite(number)) absent.add(key);
            });
            if (!absent.isEmpty() && !object.fields.containsKey("note"))
                object.note(Note.of("no-value", "not defined here: " + String.join(", ", absent)));
            write(out, object.fields);
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> field : map.entrySet()) {
                if (field.getValue() instanceof BooleanSupplier condition) {
                    if (condition.getAsBoolean())
                        out.writeBooleanField(field.getKey().toString(), true);
                    continue;
                }
                out.writeFieldName(field.getKey().toString());
                write(out, field.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof Supplier<?> later) {
            write(out, later.get());
        } else if (value instanceof Texts texts) {
            out.writeStartArray();
            texts.forEach(text -> copy(text, out));
            out.writeEndArray();
        } else if (value instanceof Iterable<?> list) {
            out.writeStartArray();
            for (Object item : list) write(out, item);
            out.writeEndArray();
        } else if (value instanceof double[] numbers) {
            out.writeStartArray();
            for (double number : numbers) writeNumber(out, number);
            out.writeEndArray();
        } else if (value instanceof Object[] items) {
            write(out, Arrays.asList(items));
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else {
            out.writeString(value.toString());
        }
    }

    private static void writeNumber(JsonGenerator out, double number) throws IOException {
        if (Double.isFinite(number)) out.writeNumber(number);
        else out.writeNull();
    }

    /** A list of objects that are handed over one by one, each as its {@link #text}. */
    public interface Texts {
        void forEach(Consumer<String> action);
    }

    private static void copy(String text, JsonGenerator out) {
        try (JsonParser in = FACTORY.createParser(text)) {
            for (JsonToken token; (token = in.nextToken()) != null; )
                if (token.isNumeric()) out.writeNumber(in.getText());
                else out.copyCurrentEvent(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
