package dev.bootfit.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.data.InputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A line of JSON, and the arrays that follow it as little-endian doubles. The line's key {@code arrays} lists their lengths. */
record Message(JsonNode head, List<double[]> arrays) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int DOUBLES_AT_ONCE = 1 << 13;

    static ObjectNode object() {
        return JSON.createObjectNode();
    }

    /** Empty at the end of the stream. */
    static Optional<Message> read(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) return Optional.empty();
            line.write(next);
        }
        JsonNode head = JSON.readTree(line.toByteArray());
        List<double[]> arrays = new ArrayList<>();
        for (JsonNode length : head.path("arrays")) {
            double[] array = new double[length.asInt()];
            for (int from = 0; from < array.length; from += DOUBLES_AT_ONCE) {
                int count = Math.min(DOUBLES_AT_ONCE, array.length - from);
                byte[] bytes = in.readNBytes(count * Double.BYTES);
                if (bytes.length < count * Double.BYTES) return Optional.empty();
                ByteBuffer.wrap(bytes)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asDoubleBuffer()
                        .get(array, from, count);
            }
            arrays.add(array);
        }
        return Optional.of(new Message(head, arrays));
    }

    void write(OutputStream out) throws IOException {
        ObjectNode line = head.deepCopy();
        for (double[] array : arrays) line.withArray("arrays").add(array.length);
        out.write(JSON.writeValueAsBytes(line));
        out.write('\n');
        for (double[] array : arrays) {
            ByteBuffer bytes = ByteBuffer.allocate(array.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asDoubleBuffer().put(array);
            out.write(bytes.array());
        }
        out.flush();
    }

    List<String> words() {
        return head.path("words").valueStream().map(JsonNode::asText).toList();
    }

    /** The table of a name, if the message holds one. Each column has the number of its array, or its labels. */
    Optional<DataTable> table(String name) {
        if (!head.path("tables").has(name)) return Optional.empty();
        List<Column> columns = new ArrayList<>();
        Set<Integer> lengths = new HashSet<>();
        for (JsonNode given : head.path("tables").path(name)) {
            Column column = new Column(given.path("name").asText(), columns.size() + 1, '.');
            if (given.has("array")) for (double value : array(given.path("array"))) column.add(value);
            else for (JsonNode label : given.path("labels")) column.addLabel(label.asText(""));
            lengths.add(
                    given.has("array")
                            ? array(given.path("array")).length
                            : given.path("labels").size());
            columns.add(column);
        }
        if (lengths.size() != 1 || lengths.contains(0))
            throw new InputException(name + " needs columns of one length, with at least one row; their lengths are "
                    + new TreeSet<>(lengths));
        IntArrayList rows =
                IntArrayList.toList(IntStream.rangeClosed(1, lengths.iterator().next()));
        return Optional.of(new DataTable(name, columns, rows, new ReadOptions(), List.of()));
    }

    double[] array(JsonNode number) {
        return arrays.get(number.asInt());
    }
}
