package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

/** Ten subjects whose absorption is about twenty times as fast as their elimination. */
class ExchangedGroupsTest {
    @Test
    void theRatesKeepTheirNamesInEveryGroup() {
        JsonNode groups = Run.of(
                        "fit src/test/resources/faults/exchanged.csv --by id --resample none --json --model c=D*ka*ke/Cl/(ka-ke)*(exp(-ke*t)-exp(-ka*t))")
                .json();
        assertThat(groups.findValues("parameters")).hasSize(10).allSatisfy(parameters -> {
            assertThat(parameters.at("/0/estimate").asDouble()).isBetween(1.0, 2.5);
            assertThat(parameters.at("/1/estimate").asDouble()).isBetween(0.05, 0.12);
        });
    }
}
