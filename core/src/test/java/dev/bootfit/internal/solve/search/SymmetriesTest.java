package dev.bootfit.internal.solve.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.lanes.LaneFits;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SymmetriesTest {
    private static final int LANES = 4;

    @Test
    void aBlockThatIsPassedOverHasNoLaneThatWouldFold() {
        Symmetries symmetries = new Symmetries(twoRatesAndAWidth(), new double[] {0.5, 2, 1});
        Random random = new Random(1);
        int passedOver = 0;
        int folded = 0;
        for (int trial = 0; trial < 5000; trial++) {
            double[] centre = random.doubles(3, -3, 3).toArray();
            double[] errors = random.doubles(3, 0.01, 0.5).toArray();
            LaneFits fits = new LaneFits(3, LANES, false);
            for (int j = 0; j < 3; j++)
                for (int lane = 0; lane < LANES; lane++)
                    fits.values[j][lane] = centre[j] + errors[j] * random.nextGaussian();
            boolean mayFold = symmetries.mayFold(fits.values, LANES, centre, errors, new double[3]);
            boolean folds = false;
            for (int lane = 0; lane < LANES; lane++) folds |= symmetries.fold(fits, lane, centre, errors);
            assertThat(mayFold || !folds).isTrue();
            passedOver += mayFold ? 0 : 1;
            folded += folds ? 1 : 0;
        }
        assertThat(passedOver).isGreaterThan(2000);
        assertThat(folded).isGreaterThan(200);
    }

    /** exp(−k·x) + exp(−m·x) + w²·x, in which the rates may change places and w its sign. */
    private static Problem twoRatesAndAWidth() {
        List<Node> p = Node.inputs(3);
        Node x = Node.input();
        Node value = p.get(0)
                .times(x)
                .negate()
                .exp()
                .plus(p.get(1).times(x).negate().exp())
                .plus(p.get(2).squared().times(x));
        Curve curve = new Curve(
                List.of("k", "m", "w"),
                p,
                List.of("x"),
                List.of(x),
                value,
                Doubles.constant(3, Double.NEGATIVE_INFINITY),
                Doubles.constant(3, Double.POSITIVE_INFINITY));
        return Problem.unweighted(
                new Design(curve, new double[][] {{0, 1, 2, 3, 4}}, new double[5], Uncertainties.NONE));
    }
}
