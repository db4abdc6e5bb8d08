package dev.bootfit.propagate;

import static dev.bootfit.Fixtures.array;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bootfit.Reference;
import dev.bootfit.fit.Interval;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.ExponentialDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.distribution.continuous.TriangularDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PropagationTest {
    private static Output run(String formula, String... inputs) {
        Propagation propagation = Propagation.of("z", formula);
        for (int i = 0; i < inputs.length; i++)
            propagation = propagation.input(String.valueOf((char) ('A' + i)), Input.parse(inputs[i]));
        return propagation.run().get(0);
    }

    private static Propagation of(Reference reference, String formula) {
        Propagation propagation = Propagation.of("z", formula);
        for (Map.Entry<String, JsonNode> input : reference.json().get("inputs").properties()) {
            String numbers = input.getValue()
                    .valueStream()
                    .filter(JsonNode::isNumber)
                    .map(JsonNode::asText)
                    .collect(Collectors.joining(","));
            propagation = propagation.input(
                    input.getKey(), Input.parse(input.getValue().path("dist").asText("normal") + "(" + numbers + ")"));
        }
        return reference.json().has("correlation_X1_X2")
                ? propagation.correlation("X1", "X2", reference.numbers("correlation_X1_X2")[0])
                : propagation;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "additive_normal",
                "additive_rectangular",
                "additive_dominant",
                "mass_calibration",
                "gauge_block",
                "comparison_loss_x000_r00",
                "comparison_loss_x000_r09",
                "comparison_loss_x010_r00",
                "comparison_loss_x010_r09",
                "comparison_loss_x050_r00",
                "comparison_loss_x050_r09"
            })
    void theExamplesOfJcgm101(String name) {
        Reference reference = Reference.open("gum/" + name);
        Output z = of(reference, reference.json().get("formula").asText())
                .level(reference.numbers("coverage")[0])
                .run()
                .get(0);
        reference.check("first_order", "y", z.value());
        reference.check("first_order", "u", z.uncertainty());
        Interval shortest = z.shortestInterval();
        Map.of(
                        "mean",
                        z.distribution().mean(),
                        "sd",
                        z.distribution().sd(),
                        "symmetric_low",
                        z.symmetricInterval().lower(),
                        "symmetric_high",
                        z.symmetricInterval().upper(),
                        "shortest_low",
                        shortest.lower(),
                        "shortest_high",
                        shortest.upper(),
                        "shortest_length",
                        shortest.upper() - shortest.lower())
                .forEach((key, value) -> reference.check("monte_carlo", key, value));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hh_ex4_2", "hh_worked4_1_4", "hh_worked4_2_2", "hh_worked4_2_5"})
    void textbookExercises(String name) {
        Reference reference = Reference.open("lab/" + name);
        for (Map.Entry<String, JsonNode> group : reference.json().get("results").properties()) {
            Output z = of(
                            reference,
                            group.getValue()
                                    .path("formula")
                                    .asText(reference.json().path("formula").asText()))
                    .trials(1000)
                    .run()
                    .get(0);
            if (reference.has(group.getKey(), "overflows_double"))
                assertThat(z.warnings()).anyMatch(warning -> warning.contains("overflows"));
            Map.of("z", z.value(), "sd_linear", z.uncertainty(), "sd_step_up", z.plus(), "sd_step_down", z.minus())
                    .forEach((key, value) -> {
                        if (reference.has(group.getKey(), key)) reference.check(group.getKey(), key, value);
                    });
        }
    }

    @Test
    void everySamplerFollowsItsDistribution() {
        Map<String, DoubleUnaryOperator> laws = Map.of(
                "normal(1,2)",
                new NormalDistribution(1, 2)::inverseCumulativeProbability,
                "uniform(1,3)",
                p -> 1 + 2 * p,
                "triangular(0,4,1)",
                new TriangularDistribution(0, 1, 4)::inverseCumulativeProbability,
                "trapezoid(0,4,0)",
                new TriangularDistribution(0, 2, 4)::inverseCumulativeProbability,
                "arcsine(0,1)",
                new BetaDistribution(0.5, 0.5, 1e-14)::inverseCumulativeProbability,
                "t(0,1,2.5)",
                new TDistribution(2.5)::inverseCumulativeProbability,
                "lognormal(1,0.7)",
                new LogNormalDistribution(1, 0.7)::inverseCumulativeProbability,
                "exponential(3)",
                new ExponentialDistribution(3)::inverseCumulativeProbability,
                "gamma(2.5,2)",
                new GammaDistribution(2.5, 2)::inverseCumulativeProbability);
        laws.forEach((text, quantile) -> check(text, quantile, p -> p));
        // These two are drawn as sums and products of uniforms, and their quantiles come from closed forms.
        for (String text : List.of("trapezoid(1,3,0.4)", "curvilinear(1,3,0.5)"))
            check(text, Input.parse(text).law.quantile(), p -> p);
        for (PoissonDistribution law :
                List.of(new PoissonDistribution(3), new PoissonDistribution(14), new PoissonDistribution(900))) {
            check(
                    "poisson(" + law.getMean() + ")",
                    p -> law.inverseCumulativeProbability(p) + 0.5,
                    p -> law.cumulativeProbability(law.inverseCumulativeProbability(p)));
        }
    }

    private static void check(String input, DoubleUnaryOperator quantile, DoubleUnaryOperator share) {
        Output z = run("A", input);
        for (double p : array(1e-4, 0.025, 0.3, 0.5, 0.8, 0.975, 0.9999)) {
            double expected = share.applyAsDouble(p);
            assertThat(z.distribution().shareBelow(quantile.applyAsDouble(p)))
                    .as("%s at %s", input, p)
                    .isCloseTo(expected, within(4.5e-3 * Math.sqrt(expected * (1 - expected))));
        }
        if (!input.matches("(t|curv\\w+)\\(.*"))
            assertThat(z.distribution().sd())
                    .as(input)
                    .isCloseTo(z.uncertainty(), within(4.5 * z.distribution().sdMcse()));
    }

    @Test
    void theLinearLawIsNotValidatedAtATurningPoint() {
        Output square = run("A^2", "0+-1");
        assertThat(array(
                        square.distribution().mean(),
                        square.distribution().sd(),
                        square.shortestInterval().lower(),
                        square.shortestInterval().upper()))
                .containsExactly(array(1, 1.41421, 0, 3.8415), within(0.025));
        assertThat(square.isValidated()).isFalse();
        assertThat(run("A+B", "0+-1", "5+-1").isValidated()).isTrue();
    }

    @Test
    void correlationsAreCheckedAndHoldForAnyShape() {
        Propagation three = Propagation.of("z", "A-B")
                .input("A", Input.normal(0, 1))
                .input("B", Input.normal(0, 1))
                .input("C", Input.normal(0, 1));
        assertThatThrownBy(() -> three.correlation("A", "B", 0.8)
                        .correlation("A", "C", 0.8)
                        .correlation("B", "C", -0.8)
                        .run())
                .hasMessageContaining("eigenvalue -0.6");
        assertThat(three.correlation("A", "B", 1).run().get(0).distribution().sd())
                .isLessThan(1e-12);
        Output mixed = Propagation.of("z", "A-B")
                .input("A", Input.parse("exponential(1)"))
                .input("B", Input.parse("uniform(0,3)"))
                .correlation("A", "B", 0.7)
                .run()
                .get(0);
        assertThat(mixed.distribution().sd())
                .isCloseTo(
                        Math.sqrt(1.75 - 1.4 * Math.sqrt(0.75)),
                        within(4 * mixed.distribution().sdMcse()));
    }

    @Test
    void degreesOfFreedomFollowWelchSatterthwaite() {
        Output z = run("A+2*B", "t(0,1,4)", "t(0,1,9)");
        assertThat(z.degreesOfFreedom()).isCloseTo(25 / (1 / 4.0 + 16 / 9.0), within(1e-12));
        assertThat(z.budget().get(1).share()).isCloseTo(0.8, within(1e-12));
    }

    @Test
    void undefinedDrawsAreCountedAndAnAdaptiveRunStopsOrSaysWhyNot() {
        assertThat((double) run("sqrt(A)", "2+-1").undefined()).isCloseTo(22_750, within(700.0));
        Propagation adaptive = Propagation.of("z", "1/b").adaptive().trials(500_000);
        assertThat(adaptive.input("b", Input.parse("1+-0.02")).run().get(0).trials())
                .isLessThan(300_000);
        assertThat(adaptive.input("b", Input.parse("1+-0.5")).run().get(0).warnings())
                .anyMatch(warning -> warning.startsWith("stopped at the cap"));
    }
}
