package dev.bootfit.internal.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.internal.engine.strip.ElementaryTest;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Sweep;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each expansion, run in lanes, against {@link StrictMath}; the error functions against their series in 400 digits. */
class ExpansionsTest {
    private static final MathContext DIGITS = new MathContext(400);

    private static double[] inLanes(Op op, double[]... columns) {
        List<Node> inputs = Node.inputs(columns.length);
        double[] got = new double[columns[0].length];
        new Sweep.Builder(Layout.along(got.length))
                .points(inputs)
                .output(Node.of(op, inputs.toArray(new Node[0])))
                .build()
                .bind(inputs, columns)
                .into(0, got)
                .run(1);
        return got;
    }

    private static void assertClose(double[] x, double[] got, IntToDoubleFunction reference, int ulps) {
        List<String> wrong = new ArrayList<>();
        for (int i = 0; i < x.length && wrong.size() < 5; i++) {
            double expected = reference.applyAsDouble(i);
            boolean right = Double.isFinite(expected)
                    ? Math.abs(got[i] - expected) <= ulps * Math.ulp(expected)
                    : Double.compare(got[i], expected) == 0;
            if (!right) wrong.add(x[i] + " gave " + got[i] + ", not " + expected);
        }
        assertThat(wrong).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"TANH, 4", "SINH, 6", "COSH, 6", "ATAN, 3", "ASIN, 5", "ACOS, 5", "LOG1P, 3"})
    void withinTheStatedBoundAtEveryMagnitude(Op op, int ulps) {
        double[] x = Arrays.stream(ElementaryTest.arguments())
                .limit(300_000)
                .flatMap(v -> DoubleStream.of(v, -v))
                .toArray();
        assertClose(x, inLanes(op, x), i -> op.apply(x[i], 0, 0), ulps);
    }

    @Test
    void theAngleOfAPointIsRightInEveryQuadrantAndOnEveryAxis() {
        double[] some = Arrays.copyOf(ElementaryTest.arguments(), 500);
        double[] y = IntStream.range(0, 250_000).mapToDouble(i -> some[i / 500]).toArray();
        double[] x = IntStream.range(0, 250_000).mapToDouble(i -> some[i % 500]).toArray();
        assertClose(y, inLanes(Op.ATAN2, y, x), i -> StrictMath.atan2(y[i], x[i]), 3);
    }

    /** Σ (−1)ⁿ·x²ⁿ⁺¹/(n!·(2n + 1)), which is erf(x)·√π/2. */
    private static BigDecimal series(double x) {
        MathContext digits = new MathContext(30 + (int) (0.9 * x * x));
        BigDecimal term = new BigDecimal(x);
        BigDecimal factor = term.multiply(term).negate();
        BigDecimal sum = term;
        for (int n = 1; n < 40 + 3.7 * x * x; n++) {
            term = term.multiply(factor, digits).divide(BigDecimal.valueOf(n), digits);
            sum = sum.add(term.divide(BigDecimal.valueOf(2L * n + 1), digits), digits);
        }
        return sum;
    }

    @Test
    void theErrorFunctionsAreRightNearZeroAndFarInTheTail() {
        Random random = new Random(1);
        double[] x = IntStream.range(0, 3000)
                .mapToDouble(i -> i < 60
                        ? 27.3 * random.nextDouble()
                        : i < 600
                                ? Math.scalb(random.nextGaussian(), -random.nextInt(900))
                                : 2.5 * random.nextGaussian())
                .toArray();
        BigDecimal whole = series(30);
        BigDecimal[] erf =
                Arrays.stream(x).mapToObj(v -> series(v).divide(whole, DIGITS)).toArray(BigDecimal[]::new);
        assertClose(x, inLanes(Op.ERF, x), i -> erf[i].doubleValue(), 4);
        assertClose(x, inLanes(Op.ERFC, x), i -> BigDecimal.ONE.subtract(erf[i]).doubleValue(), 10);
        double[] ends = {Double.NEGATIVE_INFINITY, -1e300, 0, 1e300, Double.POSITIVE_INFINITY, Double.NaN};
        assertClose(ends, inLanes(Op.ERF, ends), i -> Math.signum(ends[i]), 0);
        assertClose(ends, inLanes(Op.ERFC, ends), i -> 1 - Math.signum(ends[i]), 0);
    }
}
