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
import org.junit.jupiter.api.Test;

/** Holds the packages of the library and the command line to the order in the manual, and to what each says that it may use. */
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

    private static List<String> order() throws IOException {
        return matches("(?m)^\\| \\**`([a-z.]+)`", Files.readString(Run.ROOT.resolve("docs/architecture.md")));
    }

    private static Path folder(String name) {
        return Run.ROOT.resolve(
                (name.startsWith("cli") ? "cli" : "core") + "/src/main/java/dev/bootfit/" + name.replace('.', '/'));
    }

    private static String nameOf(JavaClass type) {
        return type.getPackageName().substring(ROOT.length());
    }

    /** Permission may be given only for earlier packages, so there can be no cycle. */
    private static Map<String, Set<String>> permissions() throws IOException {
        Map<String, Set<String>> allowed = new HashMap<>();
        for (String name : order()) {
            String info = Files.readString(folder(name).resolve("package-info.java"));
            Set<String> own = new HashSet<>(Set.of(name));
            if (name.startsWith("cli"))
                allowed.keySet().stream()
                        .filter(other -> !other.matches("(internal|cli).*"))
                        .forEach(own::add);
            for (String used : matches("\\{@code ([a-z.]+)}", info.substring(info.indexOf("It may use")))) {
                assertThat(allowed.keySet()).as("packages before %s", name).contains(used);
                own.addAll(allowed.get(used));
            }
            allowed.put(name, own);
        }
        return allowed;
    }

    @Test
    void eachPackageUsesOnlyWhatItMay() throws IOException {
        Map<String, Set<String>> allowed = permissions();
        for (JavaClass type : CLASSES) {
            assertThat(allowed).containsKey(nameOf(type));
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
    void everyPackageIsSmall() throws IOException {
        for (String name : order())
            assertThat(folder(name).toFile().list((parent, file) -> file.endsWith(".java")))
                    .as(name)
                    .hasSizeBetween(2, MOST_FILES);
    }
}
