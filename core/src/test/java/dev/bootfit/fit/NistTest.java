package dev.bootfit.fit;

import static dev.bootfit.Fixtures.errors;
import static dev.bootfit.Fixtures.values;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.Reference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** NIST's Statistical Reference Datasets, scored by correct digits. */
class NistTest {
    static final List<String> NONLINEAR = List.of(
            ("Misra1a Chwirut2 Chwirut1 Lanczos3 Gauss1 Gauss2 DanWood Misra1b Kirby2 Hahn1 Nelson MGH17 Lanczos1 Lanczos2 "
                            + "Gauss3 Misra1c Misra1d Roszman1 ENSO MGH09 Thurber BoxBOD Rat42 MGH10 Eckerle4 Rat43 Bennett5")
                    .split(" "));

    @ParameterizedTest
    @FieldSource("NONLINEAR")
    void nonlinearProblemsFromBothStarts(String name) {
        Reference problem = Reference.open("nist/nls").problem(name);
        for (String start : List.of("start1", "start2")) {
            Fit fit = problem.model(start).fit(problem.data());
            assertThat(fit.status()).as(start).isEqualTo(Fit.Status.CONVERGED);
            assertThat(fit.warnings()).as(name + start).noneMatch(warning -> warning.contains("search"));
            assertThat(digits(values(fit), problem.numbers("certified")))
                    .as(name + start)
                    .isGreaterThan(9);
            if (!name.equals("Lanczos1"))
                assertThat(digits(errors(fit), problem.numbers("certified_sd")))
                        .as(start)
                        .isGreaterThan(8);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Norris",
                "Pontius",
                "NoInt1",
                "NoInt2",
                "Filip",
                "Longley",
                "Wampler1",
                "Wampler2",
                "Wampler3",
                "Wampler4",
                "Wampler5"
            })
    void linearProblems(String name) {
        Reference problem = Reference.open("nist/lls").problem(name);
        Fit fit = problem.model().fit(problem.data());
        assertThat(fit.status()).isEqualTo(Fit.Status.CONVERGED);
        assertThat(digits(values(fit), problem.numbers("certified")))
                .as(name)
                .isGreaterThan(name.equals("Filip") ? 7 : 12);
        assertThat(digits(errors(fit), problem.numbers("certified_sd")))
                .as(name)
                .isGreaterThan(7);
    }

    @Test
    void nearlyAllAreSolvedWithNoStartAtAll() {
        List<String> missed = new ArrayList<>();
        for (String name : NONLINEAR) {
            Reference problem = Reference.open("nist/nls").problem(name);
            Fit fit = problem.model().fit(problem.data());
            if (!(fit.chiSquare() < problem.numbers("rss")[0] * (1 + 1e-6) + 1e-20)) missed.add(name);
        }
        assertThat(missed).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"multistart", "anneal", "evolve"})
    @Tag("slow")
    void searchesSolveMostFromWideBoundsAlone(String search) {
        Reference.open("nist/nls");
        long solved = NONLINEAR.parallelStream()
                .filter(name -> {
                    Reference problem = Reference.open("nist/nls").problem(name);
                    Model model = problem.model();
                    for (int j = 0; j < problem.numbers("start1").length; j++) {
                        double reach = 100
                                * Math.max(
                                        Math.abs(problem.numbers("start1")[j]), Math.abs(problem.numbers("start2")[j]));
                        model = model.withBounds("b" + (j + 1), -reach, reach);
                    }
                    return model.fit(problem.data(), Estimator.auto().withSearch(search, 1))
                                    .chiSquare()
                            < problem.numbers("rss")[0] * (1 + 1e-6) + 1e-20;
                })
                .count();
        System.out.println(search + " solves " + solved + " of 27");
        assertThat(solved).isGreaterThanOrEqualTo(search.equals("evolve") ? 22 : 26);
    }

    static double digits(double[] got, double[] certified) {
        double least = 15;
        for (int j = 0; j < got.length; j++) {
            least = Math.min(
                    least,
                    -Math.log10(Math.abs(got[j] - certified[j]) / (certified[j] == 0 ? 1 : Math.abs(certified[j]))));
        }
        return least;
    }
}
