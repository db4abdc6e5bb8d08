package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;

/**
 * Tells which lanes of a search have lost: those that even at twice their pace would end well above the best so far. They crawl towards a
 * pole or along a plateau, and would take half of the search's time. All lanes must fit the same data.
 */
final class Race {
    /** The pace is taken over so many iterations, which leaves time for damping to find a step. */
    static final int LAP = 6;

    /** In variances of a point: a minimum that lies higher by this is no rival. */
    private static final double MARGIN = 60;

    private final double[] lastLoss;
    private final double slack;
    private double best = Double.POSITIVE_INFINITY;

    Race(Layout layout) {
        lastLoss = Doubles.constant(layout.lanes(), Double.POSITIVE_INFINITY);
        slack = 1 + MARGIN / layout.points();
    }

    /** Notes the loss of a lane that has converged. */
    void finish(double loss) {
        best = Math.min(best, loss);
    }

    /** It is asked once a lap. */
    boolean hasLost(int lane, double loss, int iterationsLeft) {
        double gain = lastLoss[lane] - loss;
        lastLoss[lane] = loss;
        return loss - 2 * gain * iterationsLeft / LAP > slack * best;
    }
}
