package dev.bootfit.internal.limits.weighing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.internal.limits.residual.Influence;
import dev.bootfit.internal.limits.residual.Linearised;
import dev.bootfit.internal.model.noise.Correlation;
import dev.bootfit.internal.model.noise.NoiseKind;
import dev.bootfit.internal.model.noise.Restricted;
import dev.bootfit.internal.model.noise.Series;
import dev.bootfit.internal.model.noise.Spread;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;

/** The filter and the mixture, against dense matrices and Hipparchus's distributions. */
class WeighingKnownAnswerTest {
    private static final int N = 16;
    private static final Random RANDOM = new Random(3);
    private static final double[] U = RANDOM.doubles(N, -1, 1).toArray(),
            V = RANDOM.doubles(N, -1, 1).toArray(),
            SIGMA = RANDOM.doubles(N, 0.5, 2).toArray();
    private static final Series FILE = Series.inFileOrder(new int[N]);

    private static RealMatrix dense(DoubleBinaryOperator entry) {
        return MatrixUtils.createRealMatrix(IntStream.range(0, N)
                .mapToObj(i -> IntStream.range(0, N)
                        .mapToDouble(j -> i == j ? 1 : entry.applyAsDouble(i, j))
                        .toArray())
                .toArray(double[][]::new));
    }

    private static double form(RealMatrix matrix, double[] a, double[] b) {
        return MatrixUtils.createRealVector(a).dotProduct(MatrixUtils.createRealVector(matrix.operate(b)));
    }

    private static void check(Correlation found, RealMatrix correlation) {
        RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(SIGMA);
        LUDecomposition whole = new LUDecomposition(scale.multiply(correlation).multiply(scale));
        RealMatrix inverse = whole.getSolver().getInverse();
        double uu = form(inverse, U, U), uv = form(inverse, U, V);
        Restricted restricted = Restricted.of(new double[][] {U, V}, SIGMA, found);
        assertThat(restricted.logDeterminant()).isCloseTo(Math.log(whole.getDeterminant() * uu), within(1e-9));
        assertThat(restricted.squares()).isCloseTo(form(inverse, V, V) - uv * uv / uu, within(1e-9));
        assertThat(found.variance(U)).isCloseTo(form(correlation, U, U), within(1e-9));
    }

    @Test
    void theFilterIsTheDenseCovariance() {
        List<NoiseKind<Correlation>> kinds = Correlation.along(FILE, 1);
        check(kinds.get(0).at().apply(new double[] {1}), dense((i, j) -> Math.exp(-Math.abs(i - j) / 8)));
        check(kinds.get(1).at().apply(new double[] {0.3, 0}), dense((i, j) -> 0.7 * Math.exp(-Math.abs(i - j) / 0.7)));
        check(
                kinds.get(2).at().apply(new double[] {1}),
                dense((i, j) -> Arrays.stream(new double[] {0.7, Math.sqrt(0.7 * N), N})
                        .map(rows -> Math.exp(-Math.abs(i - j) / rows) / 3)
                        .sum()));
        double[] x = IntStream.range(0, N).mapToDouble(i -> i % 5).toArray();
        check(
                Correlation.shared(FILE.along(x).byPlace(x).orElseThrow()).at().apply(new double[] {0.6}),
                dense((i, j) -> i % 5 == j % 5 ? 0.6 : 0));
    }

    /** A mean with stated uncertainties, which are right or else off by a factor. The limits are those of a normal and a Student distribution together. */
    @Test
    void theLimitsAreThoseOfTheMixture() {
        double[] ones = new double[N];
        Arrays.fill(ones, 1);
        Linearised mean =
                Linearised.of(List.of(ones), Arrays.stream(U).map(u -> 2.05 * u).toArray());
        double squares = mean.sumOfSquares, dof = N - 1;
        double odds = 0.25
                / Math.log(10)
                * Math.exp(Gamma.logGamma(dof / 2) - dof / 2 * Math.log(squares / 2) + squares / 2)
                / 2;
        double expected = new BrentSolver()
                .solve(
                        99,
                        z -> (new NormalDistribution().cumulativeProbability(-z)
                                                + odds
                                                        * new TDistribution(dof)
                                                                .cumulativeProbability(-z / Math.sqrt(squares / dof)))
                                        / (1 + odds)
                                - 0.025,
                        1,
                        9);
        Weighing.Result found = new Weighing(
                        mean.columns(),
                        List.of(Spread.asAssumed(false), Spread.factor()),
                        List.of(Correlation.none(FILE)))
                .limits(new Influence(ones, 0, 0, 0), 0.95, 4, 0.1);
        assertThat(odds).isBetween(0.1, 10.0);
        assertThat(found.ratio()).isCloseTo(expected, withinPercentage(0.5));
        assertThat(found.noise()).contains("larger than stated");
    }
}
