package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the packages of the library and the command line to what each says that it may use, and the wings to their order in the manual. */
class LayoutTest {
    private static final String ROOT = "dev.bootfit.";
    private static final int MOST_FILES = 22;
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.bootfit");

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private static Set<String> packages() {
        return CLASSES.stream()
                .filter(type -> !type.getSimpleName().equals("package-info"))
                .map(LayoutTest::nameOf)
                .collect(Collectors.toSet());
    }

    private static Path folder(String name) {
        return Run.ROOT.resolve(
                (name.startsWith("cli") ? "cli" : "core") + "/src/main/java/dev/bootfit/" + name.replace('.', '/'));
    }

    private static String nameOf(JavaClass type) {
        return type.getPackageName().substring(ROOT.length());
    }

    private static Map<String, Set<String>> permissions() throws IOException {
        Map<String, Set<String>> allowed = new HashMap<>();
        for (String name : packages()) allowed.put(name, permitted(name, allowed, List.of()));
        return allowed;
    }

    /** {@code users} are the packages through which this one was reached. */
    private static Set<String> permitted(String name, Map<String, Set<String>> known, List<String> users)
            throws IOException {
        assertThat(users).as("a cycle of packages").doesNotContain(name);
        if (known.containsKey(name)) return known.get(name);
        String info = Files.readString(folder(name).resolve("package-info.java"));
        Set<String> own = new HashSet<>(Set.of(name));
        if (name.startsWith("cli"))
            packages().stream()
                    .filter(other -> !other.matches("(internal|cli).*"))
                    .forEach(own::add);
        List<String> path = Stream.concat(users.stream(), Stream.of(name)).toList();
        for (String used : matches("\\{@code ([a-z.]+)}", info.substring(info.indexOf("It may use"))))
            own.addAll(permitted(used, known, path));
        known.put(name, own);
        return own;
    }

    @Test
    void noWingMayUseALaterOne() throws IOException {
        List<String> wings = matches("(?m)^\\| `([a-z]+)`", Files.readString(Run.ROOT.resolve("docs/architecture.md")));
        permissions().forEach((name, allowed) -> {
            if (!name.startsWith("internal.")) return;
            int own = wings.indexOf(wingOf(name));
            assertThat(allowed.stream()
                            .filter(used -> used.startsWith("internal."))
                            .map(LayoutTest::wingOf))
                    .as(name)
                    .isSubsetOf(wings.subList(0, own + 1));
        });
    }

    private static String wingOf(String name) {
        return matches("^internal\\.([a-z]+)", name).get(0);
    }

    @Test
    void eachPackageUsesOnlyWhatItMay() throws IOException {
        Map<String, Set<String>> allowed = permissions();
        for (JavaClass type : CLASSES) {
            if (type.getSimpleName().equals("package-info")) continue;

            for (Dependency use : type.getDirectDependenciesFromSelf()) {
                JavaClass target = use.getTargetClass().getBaseComponentType();
                if (target.getPackageName().startsWith(ROOT))
                    assertThat(allowed.get(nameOf(type)))
                            .as(use.getDescription())
                            .contains(nameOf(target));
            }
        }
    }

    @Test
    void theCommandLineMayUseNothingInternal() throws IOException {
        assertThat(permissions().get("cli"))
                .contains("cli.command", "fit")
                .noneMatch(name -> name.startsWith("internal"));
    }

    @Test
    void everyPackageIsSmall() {
        for (String name : packages())
            assertThat(folder(name).toFile().list((parent, file) -> file.endsWith(".java")))
                    .as(name)
                    .hasSizeBetween(2, MOST_FILES);
    }
}
