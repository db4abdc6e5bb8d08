package dev.bootfit.cli.study;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bootfit.cli.option.Request;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One cell of a study's grid.
 *
 * @param values by their keys with dots, in which a method has its number from 0, as in {@code method.0.model}
 * @param settings its name and the values that set it apart: strings and numbers
 * @param prefix that of its own keys in the file, if it comes from a {@code [[scenario]]}; else empty
 */
public record Scenario(Map<String, JsonNode> values, Map<String, Object> settings, String prefix) {
    /** The keys that stand for options of other names. */
    static final Map<String, String> RENAMED = Map.of(
            "noise.sx",
            "true-sx",
            "noise.sy",
            "true-sy",
            "noise.rho",
            "true-rho",
            "noise.shape",
            "noise",
            "assumed.sx",
            "sx",
            "assumed.sy",
            "sy",
            "assumed.rho",
            "rho",
            "intervals",
            "interval");

    Optional<String> text(String key) {
        return Optional.ofNullable(values.get(key)).map(JsonNode::asText);
    }

    List<String> list(String key) {
        JsonNode value = values.get(key);
        return value == null
                ? List.of()
                : value.isArray() ? value.valueStream().map(JsonNode::asText).toList() : List.of(value.asText());
    }

    /** The part that stands in a table, with the keys that it has there. */
    Scenario table(String name) {
        Map<String, JsonNode> inner = new LinkedHashMap<>();
        values.forEach((key, value) -> {
            if (key.startsWith(name + ".")) inner.put(key.substring(name.length() + 1), value);
        });
        return new Scenario(inner, settings, prefix);
    }

    boolean has(String name) {
        return values.containsKey(name) || !table(name).values.isEmpty();
    }

    List<Scenario> methods() {
        List<Scenario> methods = new ArrayList<>();
        while (has("method." + methods.size())) methods.add(table("method." + methods.size()));
        return methods;
    }

    /** The options that its keys stand for. Those of the design, the columns and the methods stand for none. */
    Request request() {
        Map<String, List<String>> options = new HashMap<>();
        values.forEach((key, value) -> {
            String table = key.split("\\.", 2)[0];
            String option = "--" + RENAMED.getOrDefault(key, table.replace('_', '-'));
            if (List.of("name", "design", "generate", "population", "method").contains(table)) return;
            if (value.isBoolean() && StudyKeys.isSwitch(key)) {
                if (value.asBoolean()) options.put(option, List.of());
            } else if (RENAMED.containsKey(key) || table.equals(key)) options.put(option, list(key));
            else
                options.computeIfAbsent(option, unused -> new ArrayList<>())
                        .add(assignment(table, key.substring(table.length() + 1), value.asText()));
        });
        return new Request(options, List.of());
    }

    /** The key of a definition is an estimator. That of an error is a quantity, or an estimator whose value names its quantities. */
    private static String assignment(String table, String name, String value) {
        return name
                + (table.equals("define") || (table.equals("error") && value.matches("(?s)\\s*[^=<>!(]+=[^=].*"))
                        ? ": "
                        : "=")
                + value;
    }

    /** In one spelling and order, less the number of repetitions, which a run may extend. */
    String meaning() {
        Map<String, List<String>> all = new HashMap<>();
        values.keySet().stream()
                .filter(key -> !key.equals("replicates"))
                .forEach(key -> all.put("--" + key, list(key)));
        return new Request(all, List.of()).normalised(Request.EMPTY).options().toString();
    }
}
