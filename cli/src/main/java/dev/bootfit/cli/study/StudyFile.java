package dev.bootfit.cli.study;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.bootfit.cli.reader.DataFile;
import dev.bootfit.data.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A study file: its keys checked, and its lists multiplied out into scenarios. */
public final class StudyFile {
    /** The version of the format that this release writes about. It reads all up to that. */
    private static final int VERSION = 1;

    private static final int MOST_SCENARIOS = 10_000;
    private static final List<String> KEYS = List.of(
            "name",
            "model",
            "estimators",
            "intervals",
            "level",
            "replicates",
            "inner_replicates",
            "resample",
            "seed",
            "scale_errors",
            "variance_ratio",
            "noise_model",
            "checks",
            "refit_from",
            "sandwich",
            "wild_weights",
            "true_model",
            "true_x",
            "cluster",
            "design.clusters",
            "design.file",
            "design.x",
            "design.n",
            "design.from",
            "design.to",
            "noise.sx",
            "noise.sy",
            "noise.rho",
            "noise.shape",
            "assumed.sx",
            "assumed.sy",
            "assumed.rho");

    /** Tables whose keys are the user's own names. */
    private static final List<String> NAMED =
            List.of("truth", "derive", "fix", "start", "bound", "tie", "constrain", "define", "error", "null");

    /** Keys whose single value is a list, so that only a list of lists makes a grid. */
    private static final List<String> LISTS = List.of("estimators", "intervals", "noise_model", "design.x");

    /**
     * One cell of the grid.
     *
     * @param settings its name and the values that set it apart: strings and numbers
     */
    public record Scenario(Map<String, JsonNode> values, Map<String, Object> settings) {
        public Optional<String> text(String key) {
            return Optional.ofNullable(values.get(key)).map(JsonNode::asText);
        }

        public List<String> list(String key) {
            JsonNode value = values.get(key);
            return value == null
                    ? List.of()
                    : value.isArray()
                            ? value.valueStream().map(JsonNode::asText).toList()
                            : List.of(value.asText());
        }

        /** A table of names, as {@code name=value}. */
        public List<String> assignments(String table) {
            return values.entrySet().stream()
                    .filter(entry -> entry.getKey().startsWith(table + "."))
                    .map(entry -> entry.getKey().substring(table.length() + 1) + "="
                            + entry.getValue().asText())
                    .toList();
        }
    }

    private final String source;
    private final String text;
    private final String title;
    private final List<Scenario> scenarios = new ArrayList<>();

    public StudyFile(String source, String text) {
        this.source = source;
        this.text = text;
        Map<String, JsonNode> top = new LinkedHashMap<>();
        tree().properties().forEach(entry -> top.put(entry.getKey(), entry.getValue()));
        JsonNode version = top.remove("version");
        if (version == null || !version.isIntegralNumber() || version.asLong() < 1)
            throw fault("version", "the file must state its format; put version = " + VERSION + " at the top");
        if (version.asLong() > VERSION)
            throw fault("version", "this release reads study files up to version " + VERSION + "; upgrade bootfit");
        title = Optional.ofNullable(top.remove("title")).map(JsonNode::asText).orElse("");
        JsonNode variants = top.remove("scenario");
        Map<String, JsonNode> common = flatten(top.entrySet(), "");
        if (variants == null) expand(common, new LinkedHashMap<>());
        else if (!variants.isArray()
                || variants.isEmpty()
                || !variants.valueStream().allMatch(JsonNode::isObject))
            throw fault("scenario", "write each scenario as [[scenario]]");
        else
            variants.forEach(variant ->
                    expand(merge(common, flatten(variant.properties(), "")), new LinkedHashMap<>()));
    }

    public static StudyFile read(Path file) {
        return new StudyFile(file.toString(), DataFile.text(file.toString()));
    }

    public String title() {
        return title;
    }

    public List<Scenario> scenarios() {
        return scenarios;
    }

    private JsonNode tree() {
        try {
            return new TomlMapper().readTree(text);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new InputException(
                    source + (at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr())
                            + ": this is not TOML (" + e.getOriginalMessage() + "); text needs quotes");
        }
    }

    private Map<String, JsonNode> flatten(Set<Map.Entry<String, JsonNode>> entries, String prefix) {
        Map<String, JsonNode> flat = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : entries) {
            String key = prefix + entry.getKey();
            List<String> known = Stream.concat(
                            KEYS.stream()
                                    .filter(k -> k.startsWith(prefix))
                                    .map(k -> k.substring(prefix.length()).split("\\.", -1)[0]),
                            prefix.isEmpty() ? NAMED.stream() : Stream.of())
                    .distinct()
                    .toList();
            if (!known.contains(entry.getKey()) && !NAMED.contains(prefix.replace(".", ""))) {
                boolean misplaced = KEYS.contains(entry.getKey());
                throw fault(
                        entry.getKey(),
                        "unknown key '" + key + "'; "
                                + (misplaced
                                        ? "move it above the first [table]"
                                        : InputException.hint(entry.getKey(), known)));
            }
            boolean table = prefix.isEmpty() && !KEYS.contains(key);
            if (table != entry.getValue().isObject())
                throw fault(
                        entry.getKey(),
                        "'" + key
                                + (table
                                        ? "' must be a table, as [" + key + "]"
                                        : "' must be a value or a list of them"));
            if (table) flat.putAll(flatten(entry.getValue().properties(), key + "."));
            else flat.put(key, entry.getValue());
        }
        return flat;
    }

    private static Map<String, JsonNode> merge(Map<String, JsonNode> common, Map<String, JsonNode> own) {
        Map<String, JsonNode> merged = new LinkedHashMap<>(common);
        merged.putAll(own);
        return merged;
    }

    /** Settles the first list that is left, and goes on with each of its values. */
    private void expand(Map<String, JsonNode> values, Map<String, Object> settings) {
        for (Map.Entry<String, JsonNode> entry : values.entrySet()) {
            String key = entry.getKey();
            JsonNode value = entry.getValue();
            if (value.isObject() || (value.isArray() && value.isEmpty()))
                throw fault(key.substring(key.indexOf('.') + 1), "'" + key + "' must be a value or a list of them");
            if (key.equals("scale_errors") && !value.isArray() && !value.isBoolean())
                throw fault(key, "scale_errors must be true or false");
            if (!value.isArray() || (LISTS.contains(key) && !value.get(0).isArray())) continue;
            for (JsonNode choice : value) {
                Map<String, Object> more = new LinkedHashMap<>(settings);
                more.put(
                        key,
                        choice.isIntegralNumber()
                                ? (Object) choice.asLong()
                                : choice.isNumber()
                                        ? (Object) choice.asDouble()
                                        : choice.isArray() ? choice.toString() : choice.asText());
                expand(merge(values, Map.of(key, choice)), more);
            }
            return;
        }
        if (scenarios.size() == MOST_SCENARIOS)
            throw new InputException(source + " has more than " + MOST_SCENARIOS + " scenarios; split it");
        Map<String, Object> named = new LinkedHashMap<>();
        Optional.ofNullable(values.get("name")).ifPresent(name -> named.put("name", name.asText()));
        named.putAll(settings);
        scenarios.add(new Scenario(values, named));
    }

    /** The parser keeps no places, so the key is looked for in the text. */
    private InputException fault(String key, String problem) {
        Matcher found = Pattern.compile("(?m)^[^#\\n]*?(?<![\\w-])(" + Pattern.quote(key) + ")\"?\\s*[=\\].]")
                .matcher(text);
        String place = found.find()
                ? ", line " + text.substring(0, found.start(1) + 1).lines().count() + ", column "
                        + (found.start(1) - found.start() + 1)
                : "";
        return new InputException(source + place + ": " + problem);
    }
}
