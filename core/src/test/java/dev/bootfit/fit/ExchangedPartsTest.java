package dev.bootfit.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data sets from one truth get one order of the parts that can change places. Each truth is written in that order. */
class ExchangedPartsTest {
    private static final double[] X = {0, 0.25, 0.5, 1, 1.5, 2, 2.5, 3.5, 4, 5, 6, 7, 9, 12, 16, 20, 24};
    private static final String ORAL = "4*ka/(V*(ka-ke))*(exp(-ke*x)-exp(-ka*x))";

    private static Map<String, Double> values(String truth) {
        Map<String, Double> values = new HashMap<>();
        for (String one : truth.split(",", -1))
            values.put(one.substring(0, one.indexOf('=')), Double.valueOf(one.substring(one.indexOf('=') + 1)));
        return values;
    }

    private static Data data(Model model, Map<String, Double> truth, Random random) {
        return Data.of(
                X,
                Arrays.stream(model.evaluate(Data.of(X, X), truth))
                        .map(y -> y + 0.01 * random.nextGaussian())
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "4*ka*ke/Cl/(ka-ke)*(exp(-ke*x)-exp(-ka*x)); ka=1.5,ke=0.08,Cl=0.04",
                ORAL + "; ka=1.5,ke=0.08,V=0.5",
                "4*ka/(V*ka-Cl)*(exp(-Cl*x/V)-exp(-x*ka)); ka=1.5,Cl=0.04,V=0.5",
                "4*exp(e+a-c)*(exp(-exp(e)*x)-exp(-exp(a)*x))/(exp(a)-exp(e)); e=-2.5,a=0.4,c=-3.2",
                "A*(f*exp(-x/t1)+(1-f)*exp(-x/t2)); A=9,f=0.3,t1=0.7,t2=6",
                "M*(f*x/(K1+x)+(1-f)*x/(K2+x)); M=30,f=0.4,K1=0.3,K2=9",
                "A/((1+x/p)*(1+x/q)); A=20,p=0.7,q=12",
                "a*(x-r)*(x-s); a=0.1,r=3,s=15",
                "A*(exp(-fast*x)-exp(-slow*x))*(-1); A=8,fast=1.5,slow=0.1"
            })
    void everyDataSetHasTheSameOrder(String formula, String truth) {
        Model model = Model.parse(formula);
        Random random = new Random(1);
        for (int group = 0; group < 6; group++) {
            Fit fit = model.fit(data(model, values(truth), random));
            values(truth)
                    .forEach((name, value) ->
                            assertThat(fit.estimate(name).value()).as(name).isCloseTo(value, withinPercentage(15)));
        }
    }

    @Test
    void aStartOrABoundChoosesTheOtherOrder() {
        Model model = Model.parse(ORAL);
        Data data = data(model, values("ka=1.5,ke=0.08,V=0.5"), new Random(1));
        for (Model guided : List.of(model.withStart("ka", 0.1).withStart("ke", 1), model.withBounds("ka", 0, 0.5)))
            assertThat(guided.fit(data).estimate("ka").value()).isCloseTo(0.08, withinPercentage(5));
    }
}
