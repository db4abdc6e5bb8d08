package dev.bootfit.cli.study;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.reader.DataFile;
import dev.bootfit.cli.terminal.Flags;
import dev.bootfit.data.InputException;
import dev.bootfit.result.Note;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study file: its keys checked, and its lists multiplied out into scenarios. */
public final class StudyFile {
    /** The version of the format that this release writes about. It reads all up to that. */
    private static final int VERSION = 1;

    private static final int MOST_SCENARIOS = 10_000;
    private static final Pattern OF_METHOD = Pattern.compile("(method\\.\\d+)\\.(.*)", Pattern.DOTALL);
    private static final Pattern OPTION = Pattern.compile("(?<![\\w-])--([a-z][a-z-]+)");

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
        if (variants == null) expand(common, Map.of(), "");
        for (int k = 0; variants != null && k < tables(variants, "", "scenario").size(); k++) {
            String prefix = "scenario." + k + ".";
            Map<String, JsonNode> own = flatten(variants.get(k).properties(), prefix);
            Map<String, JsonNode> merged = new LinkedHashMap<>(common);
            // A scenario's own methods take the place of all the others.
            if (variants.get(k).has("method")) merged.keySet().removeIf(key -> key.startsWith("method."));
            merged.putAll(own);
            expand(merged, Map.of(), prefix);
        }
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

    /** The same for two files that ask for the same study. */
    public String meaning() {
        return UUID.nameUUIDFromBytes(scenarios.stream()
                        .map(Scenario::meaning)
                        .collect(Collectors.joining("\n"))
                        .getBytes(StandardCharsets.UTF_8))
                .toString();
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

    private JsonNode tables(JsonNode array, String prefix, String key) {
        if (!array.isArray() || array.isEmpty() || !array.valueStream().allMatch(JsonNode::isObject))
            throw fault(prefix + key, "write each " + key + " as [[" + key + "]]");
        return array;
    }

    /** The keys at the top of the file or of a scenario, whose own keys in the file have a prefix. */
    private Map<String, JsonNode> flatten(Set<Map.Entry<String, JsonNode>> entries, String prefix) {
        Map<String, JsonNode> flat = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : entries) {
            String key = entry.getKey();
            JsonNode value = entry.getValue();
            if (!StudyKeys.OF_CURVE.contains(key) && !StudyKeys.isTable(key))
                checkKnown(prefix, "", key, StudyKeys.in(""));
            if (StudyKeys.isTable(key) && !value.isObject())
                throw fault(prefix + key, "'" + key + "' must be a table, as [" + key + "]");
            if (!key.equals("method")) put(flat, prefix, "", key, value);
            for (int k = 0;
                    key.equals("method") && k < tables(value, prefix, key).size();
                    k++) {
                String method = "method." + k + ".";
                if (!value.get(k).has("name"))
                    throw fault(prefix + "method." + k, "a method needs a name; add name = \"...\"");
                for (Map.Entry<String, JsonNode> option : value.get(k).properties()) {
                    checkKnown(prefix, method, option.getKey(), StudyKeys.ofMethod());
                    put(flat, prefix, method, option.getKey(), option.getValue());
                }
            }
        }
        return flat;
    }

    private void put(Map<String, JsonNode> flat, String prefix, String method, String key, JsonNode value) {
        boolean isTable =
                value.isObject() && (StudyKeys.mayBeTable(key) || (method.isEmpty() && StudyKeys.isTable(key)));
        if (!isTable)
            flat.put(
                    method + key,
                    key.matches("intervals?") && value.isArray() && value.isEmpty() ? new TextNode("none") : value);
        for (Map.Entry<String, JsonNode> inner : isTable ? value.properties() : Set.<Map.Entry<String, JsonNode>>of()) {
            checkKnown(prefix, key + ".", inner.getKey(), StudyKeys.in(key));
            flat.put(method + key + "." + inner.getKey(), inner.getValue());
        }
    }

    private void checkKnown(String prefix, String table, String key, @Nullable List<String> known) {
        if (known == null || known.contains(key)) return;
        throw fault(
                prefix + table + key,
                "unknown key '" + (table.startsWith("method.") ? "" : table) + key + "'; "
                        + (StudyKeys.OF_CURVE.contains(key)
                                ? "move it above the first [table]"
                                : InputException.hint(key, known)));
    }

    /** Settles the first list that is left, and goes on with each of its values. */
    private void expand(Map<String, JsonNode> values, Map<String, Object> settings, String prefix) {
        for (Map.Entry<String, JsonNode> entry : values.entrySet()) {
            Matcher method = OF_METHOD.matcher(entry.getKey());
            String key = method.matches() ? method.group(2) : entry.getKey();
            JsonNode value = entry.getValue();
            if (value.isObject() || (value.isArray() && value.isEmpty()))
                throw fault(prefix, entry.getKey(), "'" + key + "' must be a value or a list of them");
            if (!key.contains(".") && StudyKeys.isSwitch(key) && !value.isArray() && !value.isBoolean())
                throw fault(prefix, entry.getKey(), key + " must be true or false");
            if (!value.isArray() || (StudyKeys.isList(key) && !value.get(0).isArray())) continue;
            for (JsonNode choice : value) {
                Map<String, Object> more = new LinkedHashMap<>(settings);
                more.put(
                        method.matches()
                                ? values.getOrDefault(method.group(1) + ".name", choice)
                                                .asText() + "." + key
                                : key,
                        setting(choice));
                Map<String, JsonNode> settled = new LinkedHashMap<>(values);
                settled.put(entry.getKey(), choice);
                expand(settled, more, prefix);
            }
            return;
        }
        if (scenarios.size() == MOST_SCENARIOS)
            throw new InputException(source + " has more than " + MOST_SCENARIOS + " scenarios; split it");
        Map<String, Object> named = new LinkedHashMap<>();
        Optional.ofNullable(values.get("name")).ifPresent(name -> named.put("name", name.asText()));
        named.putAll(settings);
        scenarios.add(new Scenario(values, named, prefix));
    }

    private static Object setting(JsonNode choice) {
        if (choice.isIntegralNumber()) return choice.asLong();
        if (choice.isNumber()) return choice.asDouble();
        return choice.isArray() ? choice.toString() : choice.asText();
    }

    private InputException fault(String key, String problem) {
        return fault("", key, problem);
    }

    private InputException fault(String prefix, String key, String problem) {
        return new InputException(source + place(prefix, List.of(key)) + ": " + problem);
    }

    /** That of the first of these keys that the file has, in a scenario or else above. */
    private String place(String prefix, List<String> keys) {
        TomlPlaces places = new TomlPlaces(text);
        return keys.stream()
                .flatMap(key -> places.of(prefix + key).or(() -> places.of(key)).stream())
                .findFirst()
                .orElse("");
    }

    /**
     * Does work on a scenario, so that a refusal speaks of the file's keys, and points at the one that it is about.
     *
     * @param typed the options of the command line, which stay options in a message
     */
    public <T> T locating(Scenario scenario, Request typed, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw located(scenario, typed, e);
        }
    }

    public InputException located(Scenario scenario, Request typed, InputException e) {
        String problem = Flags.in(e.note()).text();
        List<String> named = new ArrayList<>();
        problem = OPTION.matcher(problem).replaceAll(option -> {
            if (typed.has(option.group())) return option.group();
            named.add(keyOf(option.group(1), scenario));
            return named.get(named.size() - 1);
        });
        Matcher ofDesign = Pattern.compile("design\\.\\w+|\\[(\\w+)]|^seed").matcher(problem);
        if (ofDesign.find()) named.add(ofDesign.group(1) != null ? ofDesign.group(1) : ofDesign.group());
        List<String> keys = new ArrayList<>();
        for (String definition : e.note().named("definition")) keys.addAll(keysOf(definition, named, scenario));
        keys.addAll(named);
        Note located = Note.of(
                e.note().code(),
                source + place(scenario.prefix(), keys)
                        + (scenario.settings().isEmpty() ? "" : ", scenario " + scenario.settings()) + ": " + problem);
        return new InputException(located);
    }

    private static String keyOf(String option, Scenario scenario) {
        return Scenario.RENAMED.entrySet().stream()
                .filter(key -> key.getValue().equals(option)
                        && (scenario.has(key.getKey())
                                || key.getKey().equals("intervals")
                                || option.startsWith("true-")))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(option.replace('-', '_'));
    }

    /** A method is known by its name, and its own keys come before its heading. */
    private static List<String> keysOf(String definition, List<String> named, Scenario scenario) {
        if (!definition.startsWith("method.")) return List.of(definition);
        List<Scenario> methods = scenario.methods();
        for (int k = methods.size() - 1; k >= 0; k--) {
            if (!definition.equals("method." + methods.get(k).text("name").orElse(""))) continue;
            String table = "method." + k;
            return Stream.concat(named.stream().map(key -> table + "." + key), Stream.of(table))
                    .toList();
        }
        return Stream.concat(named.stream(), Stream.of("model", "statistic")).toList();
    }
}
