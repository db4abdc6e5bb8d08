package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Strips;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.careful.Restraint;
import java.util.Arrays;
import java.util.List;

/** Finds a start for each lane among the solutions of other data sets. It holds their nonlinear parameters, and solves for the linear ones. It serves one thread. */
public final class PilotScreen {
    private final Curve curve;
    private final StepBasis basis;
    private final NormalEquations equations;
    private final LaneCholesky cholesky;
    private final double[][] step, bestStep;
    private final double[] gain;
    private final int[] chosen;

    /** The problem must be least squares, and the restraint must hold all parameters in which it is not linear. */
    public PilotScreen(Problem problem, Layout layout, Block.Varying varying, Restraint nonlinear) {
        curve = problem.curve();
        basis = StepBasis.plain(curve, nonlinear);
        equations = new NormalEquations(problem, layout, varying, basis, nonlinear);
        cholesky = new LaneCholesky(equations.pattern, layout.lanes());
        step = layout.newStrips(basis.size);
        bestStep = layout.newStrips(basis.size);
        gain = new double[layout.lanes()];
        chosen = new int[layout.lanes()];
    }

    /** Puts each lane's best start in {@code out}, with its loss. Where no pilot can be solved, that is the first as it stands, with an infinite loss. Unless {@code solved}, the start keeps the linear parameters of its pilot. */
    public void choose(List<double[]> pilots, Block block, int lanes, LaneFits out, boolean solved) {
        Arrays.fill(out.loss, 0, lanes, Double.POSITIVE_INFINITY);
        Arrays.fill(chosen, 0);
        for (double[] strip : bestStep) Arrays.fill(strip, 0);
        for (int pilot = 0; pilot < pilots.size(); pilot++) {
            double[][] sums = equations.at(out.values, pilots.get(pilot), block, lanes);
            for (int i = 0; i < equations.firstDescent; i++) System.arraycopy(sums[i], 0, cholesky.matrix[i], 0, lanes);
            for (int k = 0; k < step.length; k++)
                System.arraycopy(sums[equations.firstDescent + k], 0, step[k], 0, lanes);
            cholesky.factor(lanes);
            cholesky.solve(step, lanes);
            Arrays.fill(gain, 0, lanes, 0);
            for (int k = 0; k < step.length; k++)
                Strips.fma(step[k], sums[equations.firstDescent + k], gain, gain, lanes);
            keepBetter(pilot, sums[equations.lossStrip], lanes, out.loss);
        }
        for (int j = 0; j < curve.size(); j++)
            for (int lane = 0; lane < lanes; lane++) out.values[j][lane] = pilots.get(chosen[lane])[j];
        for (int k = 0; solved && k < step.length; k++) {
            int j = basis.parameters[k];
            for (int lane = 0; lane < lanes; lane++)
                out.values[j][lane] = curve.clip(j, out.values[j][lane] + bestStep[k][lane]);
        }
    }

    private void keepBetter(int pilot, double[] losses, int lanes, double[] best) {
        for (int lane = 0; lane < lanes; lane++) {
            double loss = losses[lane] - gain[lane];
            if (!(loss < best[lane] && cholesky.margin[lane] > 0)) continue;
            best[lane] = loss;
            chosen[lane] = pilot;
            for (int k = 0; k < step.length; k++) bestStep[k][lane] = step[k][lane];
        }
    }
}
