package dev.bootfit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.bootfit");
    private static final List<String> LAYERS =
            List.of("lanes", "data", "formula", "fit", "resample", "study", "propagate", "measure");

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        assertThat(CORE).allMatch(type -> LAYERS.contains(type.getPackageName().split("\\.", -1)[2]));
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            String[] later = LAYERS.subList(i + 1, LAYERS.size()).stream()
                    .map(name -> "dev.bootfit." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("dev.bootfit." + LAYERS.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .allowEmptyShould(true)
                    .check(CORE);
        }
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
