package dev.bootfit.internal.solve.line;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.procedure.SingleFit;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AngleScreenTest {
    /** Errors of many shapes and sizes give χ² several dips, of which now one and now another is the deepest. Counts switch the screen off. */
    @ParameterizedTest
    @ValueSource(strings = {"line", "ratio"})
    void theScreenChangesNoLine(String model) {
        Random random = new Random(3);
        int screened = 0;
        for (int trial = 0; trial < 150; trial++) {
            int n = 3 + random.nextInt(8);
            double size = Math.pow(10, -2 * random.nextDouble());
            double[] sx = random.doubles(n).map(p -> size * Math.pow(100, -p)).toArray();
            double[] sy = random.doubles(n).map(p -> size * Math.pow(100, -p)).toArray();
            Data data = Data.of(random.doubles(n).toArray(), random.doubles(n).toArray())
                    .withSigmaX(sx)
                    .withSigmaY(sy)
                    .withCorrelation(random.doubles(n, -0.9, 0.9).toArray());
            Design design = SingleFit.of(Model.parse(model).fit(data)).fitted.design();
            LineFrame frame = LineFrame.of(design).orElseThrow();
            Layout layout = new Layout(n, 64);
            Block block = new Block(layout, new Block.Varying(true, true, true));
            Arrays.fill(block.count, 1);
            for (int i = 0; i < n; i++) {
                for (int lane = 0; lane < layout.lanes(); lane++) {
                    block.x[i * layout.stride() + lane] = design.observed.x[i] + sx[i] * random.nextGaussian();
                    block.y[i * layout.stride() + lane] = design.observed.y[i] + sy[i] * random.nextGaussian();
                }
            }
            Block.Varying plain = new Block.Varying(true, true, false);
            if (AngleScreen.suits(frame, layout, plain)) screened++;
            double[] found = slopes(frame, block, plain);
            double[] expected = slopes(frame, block, block.varying);
            for (int lane = 0; lane < layout.lanes(); lane++)
                assertThat(Math.abs(Math.sin(Math.atan(found[lane]) - Math.atan(expected[lane]))))
                        .as("trial %d", trial)
                        .isLessThan(1e-6);
        }
        assertThat(screened).isEqualTo(150);
    }

    private static double[] slopes(LineFrame frame, Block block, Block.Varying varying) {
        AngleSearch search = new AngleSearch(frame, AngleSearch.grid(frame), block.layout, varying, 1e-9);
        search.base(frame.design.observed);
        search.find(block, block.layout.lanes());
        return search.slope;
    }
}
