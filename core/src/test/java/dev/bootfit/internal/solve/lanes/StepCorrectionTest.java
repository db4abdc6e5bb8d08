package dev.bootfit.internal.solve.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.careful.Restraint;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.junit.jupiter.api.Test;

/** The model is a·exp(−k·x) + sin(w·x). Its minima come from Gauss–Newton steps that are written out here. */
class StepCorrectionTest {
    private static final double[] START = {3, 0.4, 1.3};
    private static final double[] X =
            IntStream.range(0, 20).mapToDouble(i -> 0.3 * i).toArray();
    private static final int LANES = 64;

    /** The parameters of each lane after the plain step, after its correction, and at the minimum. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Steps(double[][] plain, double[][] corrected, double[][] exact) {
        double miss(double[][] points) {
            return IntStream.range(0, LANES)
                    .mapToDouble(
                            lane -> new ArrayRealVector(points[lane]).getDistance(new ArrayRealVector(exact[lane])))
                    .average()
                    .orElseThrow();
        }
    }

    @Test
    void thePlainStepMissesByTheSquareOfTheNoiseAndTheCorrectedOneByItsCube() {
        Steps coarse = steps(1e-2, Double.NEGATIVE_INFINITY);
        Steps fine = steps(1e-3, Double.NEGATIVE_INFINITY);
        assertThat(coarse.miss(coarse.plain) / fine.miss(fine.plain)).isBetween(90.0, 110.0);
        assertThat(coarse.miss(coarse.corrected) / fine.miss(fine.corrected)).isBetween(900.0, 1100.0);
    }

    @Test
    void aCorrectionOfMoreThanAFifthOfTheStepIsLeftOut() {
        Steps wild = steps(3, Double.NEGATIVE_INFINITY);
        int[] kept = IntStream.range(0, LANES)
                .filter(lane -> Arrays.equals(wild.plain[lane], wild.corrected[lane]))
                .toArray();
        for (int lane = 0; lane < LANES; lane++) {
            double share = length(wild.corrected[lane], wild.plain[lane]) / length(wild.plain[lane], START);
            assertThat(share).isLessThanOrEqualTo(1.0 / 5);
        }
        assertThat(kept.length).isBetween(1, LANES - 1);
    }

    @Test
    void noCorrectionStartsOrEndsBeyondABound() {
        double bound = START[1] - 0.01;
        Steps steps = steps(0.2, bound);
        int moved = 0;
        for (int lane = 0; lane < LANES; lane++) {
            if (Arrays.equals(steps.plain[lane], steps.corrected[lane])) continue;
            assertThat(Math.min(steps.plain[lane][1], steps.corrected[lane][1])).isGreaterThan(bound);
            moved++;
        }
        assertThat(moved).isBetween(1, LANES - 1);
    }

    private static Steps steps(double noise, double leastRate) {
        Problem problem = problem(leastRate);
        Layout layout = new Layout(X.length, LANES);
        Block block = new Block(layout, Block.Varying.Y);

        Random random = new Random(1);
        for (int i = 0; i < X.length; i++) {
            for (int at = i * layout.stride(); at < i * layout.stride() + LANES; at++) {
                block.y[at] = curve(START, X[i]) + noise * random.nextGaussian();
            }
        }
        StepBasis basis = StepBasis.plain(problem.curve(), Restraint.NONE);
        NormalEquations equations = new NormalEquations(problem, layout, block.varying, basis, Restraint.NONE);
        StepCorrection correction = StepCorrection.of(equations, basis);
        correction.centre(problem.design().observed, START);

        double[][] trial = layout.newStrips(START.length);
        double[][] sums = equations.at(trial, START, block, LANES);
        LaneCholesky cholesky = new LaneCholesky(equations.pattern, LANES);
        for (int i = 0; i < equations.firstDescent; i++) System.arraycopy(sums[i], 0, cholesky.matrix[i], 0, LANES);
        cholesky.factor(LANES);
        double[][] plain = new double[LANES][];
        double[][] exact = new double[LANES][];
        double[] sizes = new double[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            plain[lane] = gaussNewton(layout.extract(block.y, lane), 1);
            exact[lane] = noise > 1 ? plain[lane] : gaussNewton(layout.extract(block.y, lane), 20);
            for (int j = 0; j < START.length; j++) {
                trial[j][lane] = plain[lane][j];
                sizes[lane] += (plain[lane][j] - START[j]) * sums[equations.firstDescent + j][lane];
            }
        }
        correction.apply(START, trial, sizes, cholesky, LANES);
        return new Steps(
                plain,
                IntStream.range(0, LANES)
                        .mapToObj(lane -> Mapping.lane(trial, lane))
                        .toArray(double[][]::new),
                exact);
    }

    private static Problem problem(double leastRate) {
        List<Node> p = Node.inputs(3);
        Node x = Node.input();
        Curve curve = new Curve(
                List.of("a", "k", "w"),
                p,
                List.of("x"),
                List.of(x),
                p.get(0)
                        .times(p.get(1).times(x).negate().exp())
                        .plus(p.get(2).times(x).sin()),
                new double[] {Double.NEGATIVE_INFINITY, leastRate, Double.NEGATIVE_INFINITY},
                Doubles.constant(3, Double.POSITIVE_INFINITY));
        double[] y = Arrays.stream(X).map(at -> curve(START, at)).toArray();
        return Problem.unweighted(new Design(curve, new double[][] {X}, y, Uncertainties.NONE));
    }

    private static double curve(double[] p, double x) {
        return p[0] * Math.exp(-p[1] * x) + Math.sin(p[2] * x);
    }

    private static double[] gradient(double[] p, double x) {
        return new double[] {Math.exp(-p[1] * x), -x * p[0] * Math.exp(-p[1] * x), x * Math.cos(p[2] * x)};
    }

    /** The distance in standard errors at the start, for σ = 1. */
    private static double length(double[] to, double[] from) {
        double[] change =
                new ArrayRealVector(to).subtract(new ArrayRealVector(from)).toArray();
        return Math.sqrt(Arrays.stream(X)
                .map(x -> Math.pow(Doubles.dot(gradient(START, x), change), 2))
                .sum());
    }

    private static double[] gaussNewton(double[] y, int steps) {
        double[] p = START.clone();
        for (int step = 0; step < steps; step++) {
            double[][] jacobian = new double[X.length][];
            double[] residuals = new double[X.length];
            for (int i = 0; i < X.length; i++) {
                jacobian[i] = gradient(p, X[i]);
                residuals[i] = y[i] - curve(p, X[i]);
            }
            Doubles.addMultiple(
                    p,
                    1,
                    new QRDecomposition(new Array2DRowRealMatrix(jacobian))
                            .getSolver()
                            .solve(new ArrayRealVector(residuals))
                            .toArray());
        }
        return p;
    }
}
