package dev.bootfit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.bootfit");

    @Test
    void noInternalTypeShowsInAPublicSignature() {
        for (JavaClass type : CORE) {
            boolean nestedInHidden =
                    type.getEnclosingClass().filter(outer -> !isOffered(outer)).isPresent();
            if (isInternal(type) || !isOffered(type) || nestedInHidden) continue;
            Set<JavaClass> shown = new HashSet<>(type.getAllRawSuperclasses());
            shown.addAll(type.getAllRawInterfaces());
            for (JavaMember member : type.getMembers())
                if (isOffered(member)) shown.addAll(member.getAllInvolvedRawTypes());
            assertThat(shown).as(type.getName()).noneMatch(ArchitectureTest::isInternal);
        }
    }

    @Test
    void theModuleExportsThePublicPackagesAlone() throws IOException {
        List<String> exported = Pattern.compile("exports ([\\w.]+)")
                .matcher(Files.readString(Path.of("src/main/java/module-info.java")))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(exported)
                .containsExactlyInAnyOrderElementsOf(CORE.stream()
                        .filter(type -> !isInternal(type))
                        .map(JavaClass::getPackageName)
                        .collect(Collectors.toSet()));
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().contains(".internal");
    }

    private static boolean isOffered(HasModifiers part) {
        return part.getModifiers().contains(JavaModifier.PUBLIC)
                || part.getModifiers().contains(JavaModifier.PROTECTED);
    }

    @Test
    void theLibraryNeitherPrintsNorOpensFilesNorExits() {
        noClasses()
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("java.nio.file..")
                .check(CORE);
    }

    @Test
    void noResultRestsOnAFunctionThatVariesWithTheJit() {
        for (String name : List.of("exp", "log", "log10", "sin", "cos", "tan", "tanh", "cbrt")) {
            noClasses().should().callMethod(Math.class, name, double.class).check(CORE);
        }
        noClasses()
                .should()
                .callMethod(Math.class, "pow", double.class, double.class)
                .check(CORE);
    }
}
