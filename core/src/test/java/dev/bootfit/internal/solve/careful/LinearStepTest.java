package dev.bootfit.internal.solve.careful;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.internal.engine.support.Doubles;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class LinearStepTest {
    private static final int POINTS = 20;

    /** Every third problem has two equal columns, which substitution must leave to the singular values. */
    @Test
    void theUndampedStepIsTheShortestLeastSquaresSolutionWhicheverParametersAreHeld() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int p = 2 + random.nextInt(6);
            double[][] columns = new double[p + 1][];
            Arrays.setAll(columns, j -> random.doubles(POINTS, -1, 1).toArray());
            if (trial % 3 == 0) columns[p] = columns[1];
            boolean[] held = new boolean[p];
            for (int j = 0; j < p - 1; j++) held[j] = random.nextInt(3) == 0;
            int[] free = IntStream.range(0, p).filter(j -> !held[j]).toArray();
            JacobianQr triangle = new JacobianQr(p, POINTS);
            triangle.addAll(columns, POINTS);
            triangle.flush();
            LinearStep steps = new LinearStep(triangle, held, Doubles.constant(p, 3), 1e-13);

            RealMatrix jacobian = new Array2DRowRealMatrix(
                            Arrays.stream(free).mapToObj(j -> columns[j + 1]).toArray(double[][]::new))
                    .transpose();
            RealVector expected =
                    new SingularValueDecomposition(jacobian).getSolver().solve(new ArrayRealVector(columns[0]));
            assertThat(Doubles.pick(steps.step(0), free)).containsExactly(expected.toArray(), within(1e-10));
            assertThat(steps.length(0)).isCloseTo(3 * expected.getNorm(), within(1e-10));
            assertThat(Math.sqrt(steps.promise(0)))
                    .isCloseTo(jacobian.operate(expected).getNorm(), within(1e-10));
        }
    }
}
