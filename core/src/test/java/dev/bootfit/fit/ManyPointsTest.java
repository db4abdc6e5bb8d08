package dev.bootfit.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of a few points m times over, with √m times its uncertainty, has the same χ² everywhere as those few. */
class ManyPointsTest {
    private static final int FEW = 13, COPIES = 5329;
    private static final double[] X =
            IntStream.range(0, FEW).mapToDouble(i -> 0.5 * i).toArray();
    private static final double[] SIGMA = new Random(1).doubles(FEW, 0.2, 0.5).toArray();
    private static final double[] Y = IntStream.range(0, FEW)
            .mapToDouble(i -> 9 * Math.exp(-0.6 * X[i]) + 1 + 0.3 * Math.sin(2.0 * i * i))
            .toArray();

    private static Data repeated(int copies) {
        int[] rows = IntStream.range(0, FEW * copies).map(i -> i / copies).toArray();
        return Data.of(
                        IntStream.of(rows).mapToDouble(i -> X[i]).toArray(),
                        IntStream.of(rows).mapToDouble(i -> Y[i]).toArray())
                .withSigmaY(IntStream.of(rows)
                        .mapToDouble(i -> SIGMA[i] * Math.sqrt(copies))
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a*exp(-k*x)+c", "a+k*x+c*x^2"})
    void estimatesErrorsAndProfilesAreThoseOfTheFew(String formula) {
        Model model = Model.parse(formula).withDerived("q", "a*k");
        Fit few = model.fit(repeated(1));
        Fit many = model.fit(repeated(COPIES));
        for (String name : new String[] {"a", "k", "c", "q"}) {
            double error = few.estimate(name).standardError();
            assertThat(many.estimate(name).value()).isCloseTo(few.estimate(name).value(), within(1e-7 * error));
            assertThat(many.estimate(name).standardError()).isCloseTo(error, within(1e-7 * error));
            Interval limits = many.profileInterval(name, 0.95);
            assertThat(limits.lower()).isCloseTo(few.profileInterval(name, 0.95).lower(), within(1e-3 * error));
            assertThat(limits.upper()).isCloseTo(few.profileInterval(name, 0.95).upper(), within(1e-3 * error));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a*exp(-k*x)+c", "a+k*x+c*x^2"})
    void countsStayWithTheirPoints(String formula) {
        Solution few = counted(formula, 1);
        Solution many = counted(formula, COPIES);
        assertThat(many.values).containsExactly(few.values, within(1e-8));
        assertThat(many.loss).isCloseTo(few.loss, within(1e-9 * few.loss));
    }

    private static Solution counted(String formula, int copies) {
        Data data = repeated(copies);
        SolvedProblem fitted = SingleFit.of(Model.parse(formula).fit(data)).fitted;
        double[] counts =
                IntStream.range(0, data.size()).mapToDouble(i -> i / copies % 3).toArray();
        return fitted.method.solver().solve(new Sample(data.x(), data.y(), counts), fitted.solution.values);
    }
}
