package dev.bootfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A case from the folder of reference data. Without that folder, opening one skips the test. */
public record Reference(Path file, JsonNode json) {
    public static Reference open(String name) {
        String folder = System.getProperty("bootfit.reference", "");
        boolean present = !folder.isBlank() && Files.isDirectory(Path.of(folder));
        if (Boolean.getBoolean("bootfit.reference.required"))
            assertThat(present).as("reference folder '%s'", folder).isTrue();
        if (!present) System.out.println("Skipped " + name + ": no reference data; pass -Dbootfit.reference=FOLDER");
        assumeTrue(present, "no reference data; pass -Dbootfit.reference=FOLDER");
        Path file = Path.of(folder, name + ".json");
        try {
            return new Reference(file, new ObjectMapper().readTree(file.toFile()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One of NIST's problems. */
    public Reference problem(String name) {
        return new Reference(file, json.required("problems").required(name));
    }

    public Map<String, double[]> columns() {
        try {
            List<String> lines =
                    Files.readAllLines(file.resolveSibling(json.required("csv").asText()));
            String[] names = lines.get(0).split(",", -1);
            Map<String, double[]> columns = new LinkedHashMap<>();
            for (int k = 0; k < names.length; k++) {
                int column = k;
                columns.put(
                        names[k],
                        lines.stream()
                                .skip(1)
                                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                                .toArray());
            }
            return columns;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The points, without their uncertainties. */
    public Data points() {
        Map<String, double[]> columns = columns();
        Data data = null;
        for (String name : columns.keySet()) {
            if (!name.matches("x\\d*")) continue;
            data = data == null
                    ? Data.of(name, columns.get(name), columns.get("y"))
                    : data.withPredictor(name, columns.get(name));
        }
        return data;
    }

    public Data data() {
        Map<String, double[]> columns = columns();
        Data data = points();
        if (columns.containsKey("sy")) data = data.withSigmaY(columns.get("sy"));
        if (columns.containsKey("sx")) data = data.withSigmaX(columns.get("sx"));
        return columns.containsKey("r") ? data.withCorrelation(columns.get("r")) : data;
    }

    public Model model() {
        return Model.parse(json.path("response").asText("y") + " = "
                + json.required("formula").asText());
    }

    public Model model(String startKey) {
        Model model = model();
        double[] start = numbers(startKey);
        for (int j = 0; j < start.length; j++) model = model.withStart("b" + (j + 1), start[j]);
        return model;
    }

    public double[] numbers(String key) {
        return flatten(json.required(key));
    }

    public boolean has(String group, String name) {
        return json.path("results").path(group).path("values").has(name);
    }

    public double[] values(String group, String name) {
        return flatten(entry(group, name).required("value"));
    }

    public void check(String group, String name, double... got) {
        checkWider(1, group, name, got);
    }

    /** With the absolute tolerance multiplied, for a run smaller than the reference's. */
    public void checkWider(double factor, String group, String name, double... got) {
        JsonNode entry = entry(group, name);
        double[] expected = values(group, name);
        double[] atol = entry.has("atol") ? flatten(entry.get("atol")) : new double[1];
        assertThat(got).as("%s %s", group, name).hasSameSizeAs(expected);
        for (int i = 0; i < got.length; i++) {
            double tolerance =
                    factor * atol[i % atol.length] + entry.path("rtol").asDouble(0) * Math.abs(expected[i]);
            assertThat(got[i])
                    .as("%s: %s %s[%d]", file.getFileName(), group, name, i)
                    .isCloseTo(expected[i], within(tolerance));
        }
    }

    private JsonNode entry(String group, String name) {
        return json.required("results").required(group).required("values").required(name);
    }

    private static double[] flatten(JsonNode node) {
        List<Double> values = new ArrayList<>();
        if (!node.isArray()) values.add(node.asDouble());
        for (JsonNode child : node) for (double value : flatten(child)) values.add(value);
        return values.stream().mapToDouble(v -> v).toArray();
    }
}
