package dev.bootfit.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionsTest {
    private static double[] at(String formula, double... x) {
        return Formula.parse(formula).evaluate(Map.of("x", x), x.length);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x < 2|100",
                "x <= 2|110",
                "x > 2|001",
                "x >= 2|011",
                "x == 2|010",
                "x != 2|101",
                "1 < x < 3|010",
                "x == 1 or x > 2 and x < 3|100",
                "not x > 1 or x == 3|101",
                "not(x - 2)|010",
                "x + 1 > 2*x - 1|100",
                "if(x > 1, x - 2, 1)|101",
                "log(x - 2) >= 0|001",
                "if(x > 2, sqrt(x - 2), 0)|001"
            })
    void holdsWhereItShould(String formula, String expected) {
        assertThat(at(formula, 1, 2, 3))
                .containsExactly(
                        expected.chars().mapToDouble(digit -> digit - '0').toArray());
    }

    @Test
    void theWordsStayNamesWhereTheyStandAsNames() {
        assertThat(Formula.parse("or*x + and - not - if + order").names())
                .containsExactly("or", "x", "and", "not", "if", "order");
    }

    @Test
    void aComparisonWithALabelIsOneName() {
        assertThat(Formula.parse("run == 'B, 2' or x > 1 and \"C\" != run").names())
                .containsExactly("run==\"B, 2\"", "x", "run==\"C\"");
        assertThat(Label.of("run==\"B\"").orElseThrow().values(List.of("A", "B")))
                .containsExactly(0, 1);
        assertThatThrownBy(() -> Formula.parse("x + 'B'"))
                .hasMessageContaining("only be compared")
                .hasMessageContaining("column 5");
        assertThatThrownBy(() -> new Label("run", "b").values(List.of("A", "B")))
                .hasMessageContaining("no row of run");
    }
}
