package dev.bootfit.fit;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.noisy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks of the residuals: their P-values where all is as assumed, and what they leave alone. */
class ChecksTest {
    private static Check check(Fit fit, String name) {
        return fit.checks().stream()
                .filter(check -> check.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"line, 8", "a*exp(-k*x)+c, 12", "a*exp(-k*x)+c, 40"})
    void pValuesAreUniform(String formula, int n) {
        int sets = 1500;
        Model model = formula.equals("line")
                ? Model.parse(formula)
                : Model.parse(formula).withStart("a", 100).withStart("k", 0.5).withStart("c", 10);
        DoubleUnaryOperator curve = formula.equals("line") ? x -> 5 + 3 * x : x -> 100 * Math.exp(-0.5 * x) + 10;
        Random seeds = new Random(1);
        List<Fit> fits = IntStream.range(0, sets)
                .mapToObj(i -> model.fit(noisy(grid(n, 0, 10), curve, 2, seeds.nextLong())))
                .toList();
        for (String name : List.of("size", "unequal", "serial", "outlier", "shape")) {
            for (double p : array(0.05, 0.2)) {
                double share = (double) fits.stream()
                                .filter(fit -> check(fit, name).pValue() < p)
                                .count()
                        / sets;
                assertThat(share).as("%s below %s", name, p).isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / sets)));
            }
        }
    }

    /** The expected value is from Imhof's integral over the exact eigenvalues, in SciPy. */
    @Test
    void theSerialCheckIsTheExactTestOfDurbinAndWatson() {
        Fit fit = Model.parse("line")
                .fit(Data.of(grid(12, 0, 11), array(0.3, 0.9, 1.6, 1.1, 0.2, -0.4, 0.1, -0.8, 0.5, 1.2, 0.4, 1.9)));
        assertThat(check(fit, "serial").pValue()).isCloseTo(0.029972, withinPercentage(2));
    }

    @Test
    void serialNoiseIsFoundAlongXInAShuffledFile() {
        Random random = new Random(2);
        List<double[]> rows = new ArrayList<>();
        double noise = 0;
        for (int i = 0; i < 80; i++) {
            noise = 0.8 * noise + random.nextGaussian();
            rows.add(array(i, i + noise));
        }
        Collections.shuffle(rows, random);
        Check serial = check(
                Model.parse("line")
                        .fit(Data.of(
                                rows.stream().mapToDouble(row -> row[0]).toArray(),
                                rows.stream().mapToDouble(row -> row[1]).toArray())),
                "serial");
        assertThat(serial.passed()).isFalse();
        assertThat(serial.note()).contains("along x");
    }

    @Test
    void manyPointsDoNotFailOnTrifles() {
        Random random = new Random(3);
        double[] x = grid(300_000, 1, 10);
        double[] y = new double[x.length];
        double noise = 0;
        for (int i = 0; i < y.length; i++) {
            noise = 0.02 * noise + random.nextGaussian();
            y[i] = 2 * x[i] + (1 + 0.005 * x[i]) * noise;
        }
        y[1000] += 9;
        Fit fit = Model.parse("line").fit(Data.of(x, y).withSigmaY(1));
        assertThat(fit.checks())
                .filteredOn(check -> !check.passed())
                .extracting(Check::name)
                .containsExactly("size", "unequal", "serial", "outlier");
        assertThat(fit.recommended("slope", 0.95).reasons()).isEmpty();
        assertThat(fit.recommended("slope", 0.95).limits()).isEqualTo(fit.profileInterval("slope", 0.95));
    }

    @Test
    void understatedUncertaintiesGiveAboutTheScaledLimits() {
        Data data = noisy(grid(30, 0, 10), x -> x, 2, 5).withSigmaY(1);
        Recommendation found = Model.parse("line").fit(data).recommended("slope", 0.95);
        assertThat(found.reasons()).containsExactly("size");
        assertThat(found.limits().upper())
                .isCloseTo(
                        Model.parse("line")
                                .fit(data, Estimator.auto().withScaledErrors())
                                .covarianceInterval("slope", 0.95)
                                .upper(),
                        within(0.1 * (found.limits().upper() - found.limits().lower()) / 2));
    }

    @Test
    void clustersWhoseHashesAgreeEachGetTheirOwnLimits() {
        Data data = noisy(grid(36, 0, 10), x -> x, 2, 5);
        List<Integer> first = new ArrayList<>(IntStream.range(0, 34).boxed().toList());
        List<Integer> second = new ArrayList<>(first);
        first.addAll(List.of(0, 32));
        second.addAll(List.of(1, 1));
        Fit fit = Model.parse("line").fit(data);
        assertThat(first.hashCode()).isEqualTo(second.hashCode());
        assertThat(fit.recommended("slope", 0.95, first).limits())
                .isNotEqualTo(fit.recommended("slope", 0.95, second).limits());
    }
}
