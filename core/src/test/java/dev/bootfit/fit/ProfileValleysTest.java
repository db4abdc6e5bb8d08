package dev.bootfit.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import dev.bootfit.formula.Formula;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Profiles with more than one valley, against the range of the quantity over the whole region. */
class ProfileValleysTest {
    private static final double Z = 1.959963984540054;

    /** a = 0.6 ± 0.5 and k = 0.22 ± 0.1, uncorrelated, so the region is an ellipse. */
    private static final Data LINE = Data.of(new double[] {-5, -5, 5, 5}, new double[] {-1.5, 0.5, 0.7, 2.7})
            .withSigmaY(1);

    @ParameterizedTest
    @ValueSource(strings = {"a*k^3", "a*k^4", "a*exp(15*k)", "a*exp(40*k)", "sin(8*a)+k", "cos(5*a)*k"})
    void aDerivedQuantityHasItsRangeOverTheEllipse(String text) {
        int count = 20_000;
        double[] a = IntStream.range(0, count)
                .mapToDouble(i -> 0.6 + 0.5 * Z * Math.cos(2 * Math.PI * i / count))
                .toArray();
        double[] k = IntStream.range(0, count)
                .mapToDouble(i -> 0.22 + 0.1 * Z * Math.sin(2 * Math.PI * i / count))
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(Formula.parse(text).evaluate(Map.of("a", a, "k", k), count))
                .summaryStatistics();
        Interval found = Model.parse("a+k*x").withDerived("d", text).fit(LINE).profileInterval("d", 0.95);
        assertThat(found.lower()).isCloseTo(range.getMin(), withinPercentage(0.5));
        assertThat(found.upper()).isCloseTo(range.getMax(), withinPercentage(0.5));
    }

    @Test
    void valuesPastAPoleAreToldOfAndLeftOut() {
        Interval found = Model.parse("a+k*x").withDerived("d", "1/a").fit(LINE).profileInterval("d", 0.95);
        assertThat(found.lower()).isCloseTo(1 / (0.6 + 0.5 * Z), within(1e-3));
        assertThat(found.upper()).isInfinite();
        assertThat(found.note()).contains("beyond the lower limit fit too, past a pole");
    }

    @Test
    void theAmplitudeOfANoisyDecayReachesAsFarAsAnyRateAllows() {
        double[] x = IntStream.range(0, 40).mapToDouble(i -> i / 3.9).toArray();
        Random random = new Random(1);
        int far = 0;
        for (int set = 0; set < 60; set++) {
            double[] y = Arrays.stream(x)
                    .map(at -> Math.exp(-0.4 * at) + 1 + 0.24 * random.nextGaussian())
                    .toArray();
            Fit fit = Model.parse("a*exp(-k*x)+c").fit(Data.of(x, y).withSigmaY(0.24));
            double expected = greatestAmplitude(x, y, 0.24);
            double found = fit.profileInterval("a", 0.95).upper();
            if (expected > 500) assertThat(found).as("set %d", set).isGreaterThan(500);
            else assertThat(found).as("set %d", set).isCloseTo(expected, withinPercentage(1));
            if (expected > fit.estimate("a").value() + 3 * fit.estimate("a").standardError()) far++;
        }
        assertThat(far).isPositive();
    }

    /** At a given rate the model is linear, and the limit is in closed form. */
    private static double greatestAmplitude(double[] x, double[] y, double sigma) {
        int rates = 4000;
        double[] amplitudes = new double[rates];
        double[] weights = new double[rates];
        double mostExplained = 0;
        for (int r = 0; r < rates; r++) {
            double rate = 1e-4 * Math.pow(1e6, (double) r / rates);
            double[] shape = Arrays.stream(x).map(at -> Math.exp(-rate * at)).toArray();
            double mean = Arrays.stream(shape).average().orElseThrow();
            for (int i = 0; i < x.length; i++) {
                weights[r] += Math.pow((shape[i] - mean) / sigma, 2);
                amplitudes[r] += (shape[i] - mean) * y[i] / (sigma * sigma);
            }
            amplitudes[r] /= weights[r];
            mostExplained = Math.max(mostExplained, amplitudes[r] * amplitudes[r] * weights[r]);
        }
        double greatest = Double.NEGATIVE_INFINITY;
        for (int r = 0; r < rates; r++) {
            double room = Z * Z - mostExplained + amplitudes[r] * amplitudes[r] * weights[r];
            if (room > 0) greatest = Math.max(greatest, amplitudes[r] + Math.sqrt(room / weights[r]));
        }
        return greatest;
    }

    /** With the signs of a, w and p all changed the curve is the same, but a = 0 lies between and is far from fitting. */
    @Test
    void theMirrorImageOfASineIsNoPartOfItsLimits() {
        double[] x = IntStream.range(0, 25).mapToDouble(i -> 40 + i / 2.4).toArray();
        Random random = new Random(1);
        for (int set = 0; set < 20; set++) {
            double[] y = Arrays.stream(x)
                    .map(at -> 1.8 * Math.sin(1.3 * at + 0.5) + random.nextGaussian())
                    .toArray();
            Fit fit = Model.parse("a*sin(w*x+p)")
                    .withStart("a", 2)
                    .withStart("w", 1.3)
                    .withStart("p", 0.5)
                    .fit(Data.of(x, y).withSigmaY(1));
            for (String name : new String[] {"a", "w"}) {
                Interval found = fit.profileInterval(name, 0.95);
                Estimate estimate = fit.estimate(name);
                assertThat(found.lower())
                        .as("%s of set %d", name, set)
                        .isGreaterThan(estimate.value() - 3 * estimate.standardError());
            }
        }
    }
}
