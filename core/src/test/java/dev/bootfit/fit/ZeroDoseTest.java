package dev.bootfit.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A control with no dose brings a condition into the model, which is neither a jump nor a corner that the fit can meet. */
class ZeroDoseTest {
    private static final double[] DOSES = {0, 0, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300};

    private static Data response(double hill, int seed) {
        Random random = new Random(seed);
        return Data.of(
                DOSES,
                Arrays.stream(DOSES)
                        .map(dose -> 3 + 95 / (1 + Math.pow(2 / dose, hill)) + 2 * random.nextGaussian())
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dose-response",
                "hill + constant",
                "b+(t-b)*if(x>0,1/(1+(K/x)^h),h<0)",
                "b+(t-b)/(1+max(x/K,0)^h)",
                "b+(t-b)*x^h/(K^h+x^h)",
                "b+t*if(x>0,x^h,h<0)"
            })
    void isNoJump(String model) {
        for (int hill : new int[] {1, -1}) {
            Fit fit = Model.parse(model).fit(response(hill, 1));
            assertThat(fit.status()).isEqualTo(Fit.Status.CONVERGED);
            assertThat(fit.warnings()).noneMatch(warning -> warning.contains("jumps"));
        }
    }

    @Test
    void isNoJumpWhereEachSetHasItsOwnSlope() {
        Fit fit = Model.parse("dose-response")
                .withSeparate(List.of("hill"), List.of("A", "B"))
                .fit(Data.joint(List.of(response(1, 1), response(1.5, 2))));
        assertThat(fit.estimate("hill_B").value()).isCloseTo(1.5, within(0.3));
        assertThat(fit.warnings()).noneMatch(warning -> warning.contains("jumps"));
    }

    @Test
    void doesNotHideAJumpThatMoves() {
        Data smooth = response(1, 1);
        double[] y = smooth.y();
        for (int i = 0; i < y.length; i++) y[i] += DOSES[i] > 2 ? 30 : 0;
        Fit fit = Model.parse("b+t*if(x>0,1/(1+(K/x)^h),h<0)+if(x>K,30,0)")
                .withStart("K", 2)
                .fit(Data.of(DOSES, y));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("jumps at a place that moves with K"));
    }
}
