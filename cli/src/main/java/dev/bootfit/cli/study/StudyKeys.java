package dev.bootfit.cli.study;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The keys that a study file may have. */
final class StudyKeys {
    /** Those of a study of one curve with noise. */
    static final List<String> OF_CURVE = List.of(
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
            "regions",
            "true_model",
            "true_x",
            "cluster");

    /** Tables whose keys are the user's own names. */
    static final List<String> NAMED =
            List.of("truth", "derive", "fix", "start", "bound", "tie", "constrain", "define", "error", "null");

    /** The other tables, with their keys. */
    private static final Map<String, List<String>> TABLES = Map.of(
            "design",
            List.of("clusters", "file", "x", "n", "from", "to"),
            "noise",
            List.of("sx", "sy", "rho", "shape"),
            "assumed",
            List.of("sx", "sy", "rho"),
            "population",
            List.of("file"));

    private StudyKeys() {}

    /** Reading the options takes a while, and most files need none of this. */
    private static final class OfMethods {
        static final Map<String, OptionSpec> OPTIONS = new CommandLine(new MethodOptions())
                .getCommandSpec().options().stream()
                        .filter(option -> !MethodOptions.NOT_TAKEN.contains(option.longestName()))
                        .collect(Collectors.toMap(
                                option -> option.longestName().substring(2).replace('-', '_'),
                                option -> option,
                                (a, b) -> a,
                                TreeMap::new));
    }

    static List<String> ofMethod() {
        return Stream.concat(Stream.of("name", "intervals"), OfMethods.OPTIONS.keySet().stream())
                .toList();
    }

    static boolean isMethodOption(String option) {
        return OfMethods.OPTIONS.containsKey(option.substring(2).replace('-', '_'));
    }

    /** Those of a table; null if any name will do. The top of the file is the table with no name. */
    static @Nullable List<String> in(String table) {
        if (!table.isEmpty()) return TABLES.get(table);
        return Stream.of(OF_CURVE, NAMED, new TreeSet<>(TABLES.keySet()), List.of("generate", "method"), ofMethod())
                .flatMap(Collection::stream)
                .distinct()
                .toList();
    }

    /** Whether a key at the top must be a table. */
    static boolean isTable(String key) {
        return NAMED.contains(key) || TABLES.containsKey(key) || key.equals("generate");
    }

    /** Whether an option of a method takes names with values, and so may be written as a table. */
    static boolean mayBeTable(String key) {
        return NAMED.contains(key) || key.equals("statistic");
    }

    static boolean isSwitch(String key) {
        if (OF_CURVE.contains(key)) return key.equals("scale_errors") || key.equals("regions");
        OptionSpec option = OfMethods.OPTIONS.get(key);
        return option != null && option.arity().max() == 0;
    }

    /** Whether a key's single value is a list, so that only a list of lists makes a grid. */
    static boolean isList(String key) {
        if (OF_CURVE.contains(key) || key.contains("."))
            return List.of("estimators", "intervals", "noise_model", "design.x").contains(key);
        OptionSpec option = OfMethods.OPTIONS.get(key);
        return option != null && option.isMultiValue();
    }
}
