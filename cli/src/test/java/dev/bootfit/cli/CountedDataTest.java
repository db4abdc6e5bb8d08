package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Successes out of trials, histograms and unknowns. Figures said to be R's are from its {@code glm}, version 4. */
class CountedDataTest {
    private static final String QUANTAL =
            "fit examples/quantal.csv --x dose --y dead --trials exposed --model '1/(1+exp(-a-b*log(x)))' --json ";
    private static final String LOGISTIC = "fit - --trials 10 --model '1/(1+exp(-a-b*x))' --resample none";

    @Test
    void binomialFitsAreThoseOfR() {
        Run run = Run.of(QUANTAL + "--estimator binomial --resample none");
        assertThat(run.number("/parameters/0/estimate")).isCloseTo(-5.22442697, within(1e-6));
        assertThat(run.number("/parameters/1/estimate")).isCloseTo(1.89764104, within(1e-6));
        assertThat(run.number("/parameters/1/standardError")).isCloseTo(0.291722, within(1e-5));
        assertThat(run.number("/deviance")).isCloseTo(3.506365, within(1e-6));
        assertThat(run.json().get("warnings")).isEmpty();
    }

    /** A constant share has the variance φ·p(1 − p)/N, where φ is Pearson's χ² over its degrees of freedom. */
    @Test
    void overdispersionIsSeenAndScalesErrorsAndReplicates() {
        int[] successes = {20, 45, 31, 52, 18, 40, 27, 49, 35, 22, 44, 30};
        double share = IntStream.of(successes).average().orElseThrow() / 100, variance = 100 * share * (1 - share);
        double dispersion = IntStream.of(successes)
                        .mapToDouble(y -> Math.pow(y - 100 * share, 2) / variance)
                        .sum()
                / 11;
        String rows = IntStream.of(successes).mapToObj(y -> y + "\n").collect(Collectors.joining("", "y\n", ""));
        String command = "fit - --trials 100 --model p --replicates 20000";
        assertThat(Run.of(command, rows).out()).contains("FAILED size");
        Run scaled = Run.of(command + " --scale-errors --json", rows);
        double error = Math.sqrt(dispersion * share * (1 - share) / 1200);
        assertThat(scaled.number("/parameters/0/standardError")).isCloseTo(error, withinPercentage(1e-4));
        assertThat(scaled.number("/parameters/0/intervals/percentile/upper"))
                .isCloseTo(share + 2.201 * error, within(0.15 * error));
    }

    @ParameterizedTest
    @CsvSource({"0 0 0 10 10, 3", "0 0 4 10 10, 3", "0 1 6 10 10, 0"})
    void onlySeparatedDataAreCalledSo(String counts, int status) {
        String[] y = counts.split(" ", -1);
        Run run = Run.of(
                LOGISTIC,
                IntStream.range(0, 5)
                        .mapToObj(i -> i + "," + y[i] + "\n")
                        .collect(Collectors.joining("", "x,y\n", "")));
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err().contains("separated")).isEqualTo(status == 3);
    }

    /** The bins are up to ten times as wide as the peak, and hold just what the distribution function says. */
    @Test
    void aDensityIsIntegratedOverItsBins() {
        double[] edges = {-6, -0.5, 0, 0.4, 1, 1.5, 7};
        DoubleUnaryOperator below = x -> 5000 * Erf.erf((x - 0.3) / 0.6 / Math.sqrt(2));
        String rows = IntStream.range(1, edges.length)
                .mapToObj(i -> edges[i - 1] + "," + edges[i] + ","
                        + (below.applyAsDouble(edges[i]) - below.applyAsDouble(edges[i - 1])) + "\n")
                .collect(Collectors.joining("", "lo,hi,n\n", ""));
        Run run = Run.of(
                "fit - --edges lo,hi --model 'z := (x-m)/s; N*exp(-z^2/2)/(s*sqrt(2*pi))' --json --resample none",
                rows);
        assertThat(run.text("/estimator")).isEqualTo("poisson");
        assertThat(run.number("/parameters/0/estimate")).isCloseTo(0.3, within(1e-4));
        assertThat(run.number("/parameters/1/estimate")).isCloseTo(0.6, within(1e-4));
        assertThat(run.number("/parameters/2/estimate")).isCloseTo(10_000, within(1.0));
    }

    @Test
    void rawValuesAreCountedIntoBins() {
        Run run = Run.of("fit - --histogram 4 --model c --json --resample none", "v\n0\n0.5\n2\n3\n4\n5.5\n7\n8\n");
        assertThat(run.number("/n")).isEqualTo(4);
        assertThat(run.number("/chi2")).isCloseTo(0, within(1e-9));
        assertThat(run.number("/parameters/0/estimate")).isCloseTo(1, within(1e-6));
    }

    /** The textbook's formula: s/b·√(1/m + 1/n + (x − x̄)²/Sxx). */
    @Test
    void anUnknownHasTheNoiseOfTheStandards() {
        Run run = Run.of(
                "fit - --model line --unknown 0.31,0.30 --json --resample none",
                "x,y\n0,0.01\n1,0.11\n2,0.19\n3,0.31\n4,0.40\n5,0.52\n");
        double slope = 1.77 / 17.5, x = 2.5 + (0.305 - 1.54 / 6) / slope, s = Math.sqrt(run.number("/chi2") / 4);
        assertThat(run.text("/derived/0/name")).isEqualTo("x(0.305)");
        assertThat(run.number("/derived/0/estimate")).isCloseTo(x, within(1e-9));
        assertThat(run.number("/derived/0/standardError"))
                .isCloseTo(s / slope * Math.sqrt(1 / 2.0 + 1 / 6.0 + (x - 2.5) * (x - 2.5) / 17.5), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --model p --y y --trials n                    | n,y/5,2/5,7/5,1             | line 3, column 2 (y): there are more successes
            --model p --y y --trials n                    | n,y/5,2/0,0/5,1             | line 3, column 1 (n): the trials must be
            --model p --y y --trials n                    | n,y/5,0/5,0.4/5,1           | line 3, column 2 (y): 0.4 looks like a proportion
            --model line --estimator binomial             | x,y/1,2/2,3/3,1             | --trials
            --model c --edges lo,hi                       | lo,hi,n/0,1,5/0.9,2,4/2,3,6 | line 3, column 1 (lo): the bin from 0.9 to 2.0 overlaps
            --model c --edges lo,hi                       | lo,hi,n/0,1,5/2,1,4/2,3,6   | line 3, column 2 (hi)
            --model convolve(a*exp(-x/b),g)               | x,y,g/0,1,1/1,2,2/3,2,0/4,1,0/5,1,0 | line 4, column 1 (x): convolve needs x to rise in even steps
            examples/decay.csv --model a*g(x) --table g=- | x,y/0,1/2,2/1,3             | line 4, column 1 (x): a table must rise
            """)
    void faultsHaveTheirPlace(String options, String rows, String words) {
        Run run = Run.of("fit " + (options.startsWith("-") ? "- " : "") + options, rows.replace('/', '\n'));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(words);
    }
}
