package dev.bootfit.fit;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static dev.bootfit.Fixtures.noisy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import dev.bootfit.formula.Formula;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartSearchTest {
    /** Each truth is in units of x, where the data run from 0.1 to 10; the second list gives each parameter's power of that unit. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "exp|5 -0.4|0 -1",
                "gaussian|5 6.2 0.3 1|0 1 1 0",
                "gaussian|-3 2 1.1 9|0 1 1 0",
                "lorentzian|4 7 0.2 1|0 1 1 0",
                "damped-cosine|3 0.2 7.3 -2 1|0 -1 -1 0 0",
                "logistic|8 2 4|0 -1 1",
                "michaelis-menten|10 2|0 1",
                "a*exp(-k*x)+c|9 0.5 1|0 -1 0",
                "a*sin(2*pi*x/T+p)|2 0.9 1|0 1 0",
                "a*exp(-(x/t)^b)|7 3 0.7|0 1 0",
                "a*exp(-x/s)+b*exp(-x/t)|9 0.4 3 5|0 1 0 1"
            })
    void findsTheMinimumNearTheTruthInAnyUnits(String text, String truths, String powers) {
        Model model = Model.parse(text);
        List<String> names = Formula.parse(model.toString()).names().stream()
                .filter(name -> !name.equals("x"))
                .toList();
        for (double unit : array(1, 1e-9, 1e6)) {
            double[] x = grid(120, 0.1 * unit, 10 * unit);
            Map<String, double[]> columns = new HashMap<>(Map.of("x", x));
            Model started = model;
            for (int j = 0; j < names.size(); j++) {
                double truth = Double.parseDouble(truths.split(" ", -1)[j])
                        * Math.pow(unit, Double.parseDouble(powers.split(" ", -1)[j]));
                columns.put(names.get(j), map(x, v -> truth));
                started = started.withStart(names.get(j), truth);
            }
            Random random = new Random(2);
            Data data = Data.of(
                    x,
                    map(
                            Formula.parse(model.toString()).evaluate(columns, x.length),
                            y -> y + 0.1 * random.nextGaussian()));
            Fit found = model.fit(data);
            Fit expected = started.fit(data);
            assertThat(found.chiSquare()).as("unit %s", unit).isCloseTo(expected.chiSquare(), withinPercentage(1e-6));
            for (String name : text.contains("*") ? List.<String>of() : names) {
                assertThat(found.estimate(name).value())
                        .as(name)
                        .isCloseTo(expected.estimate(name).value(), withinPercentage(1e-4));
            }
        }
    }

    @Test
    void aWidthIsPositiveUnlessItsStartIsNot() {
        Data data = noisy(grid(50, -3, 3), x -> 5 * Math.exp(-x * x / 2), 0.05, 1);
        Model model = Model.parse("gaussian")
                .withStart("amplitude", 5)
                .withStart("centre", 0)
                .withStart("width", -1)
                .withStart("offset", 0);
        assertThat(model.fit(data).estimate("width").value()).isCloseTo(-1, within(0.03));
        assertThat(Model.parse("gaussian").fit(data).estimate("width").value()).isCloseTo(1, within(0.03));
    }
}
