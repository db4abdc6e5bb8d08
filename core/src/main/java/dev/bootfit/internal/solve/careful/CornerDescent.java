package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Descends along the corners of χ², where a kink of the model lies on a point. Gauss–Newton steps zigzag there, and damped ones stop
 * on the corner wherever they meet it. These steps keep to the present smooth piece, and end a hair beyond the kinks that are in
 * their way. A point is a minimum once the steps from both sides lead nowhere.
 */
final class CornerDescent {
    /** In standard errors: how far beyond a kink a step ends, and the longest step after which the side that it left counts as seen. */
    private static final double HAIR = 1e-9, SHORT = 0.01;

    private static final int MOST_ROUNDS = 60;

    /** The solver whose position it moves. */
    interface Walker {
        double[] values();

        double loss();

        /** A root of the inverse of JᵀJ at the present position. */
        double[][] root();

        /** Jᵀr there. */
        double[] descent();

        /** Takes this step if the loss rises by less than so much, apart from rounding. */
        boolean moves(double[] step, double rise);

        void returnTo(double[] earlier);
    }

    private final Curve curve;
    private final Kinks kinks;
    private final Walker walker;

    CornerDescent(Problem problem, Walker walker) {
        this.curve = problem.curve();
        this.kinks = new Kinks(problem);
        this.walker = walker;
    }

    /**
     * Goes on while a kink is in the way. True if it ends at a minimum, to within so many standard errors. Unless it is the last resort, it
     * gives up where the linear model fails, which a trust region copes with better. It ends in the piece of the origin, if one is given and the corner borders on it.
     */
    boolean follow(Sample sample, double tolerance, boolean isLastResort, double @Nullable [] origin) {
        double[] begun = walker.values();
        boolean hasMoved = false;
        WalledStep last = null;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double sd = Math.sqrt(walker.loss() / sample.size());
            WalledStep next = propose(sample, HAIR * sd);
            if (!next.meetsKink()) return false;
            boolean isNegligible = next.isWithin(tolerance * sd);
            hasMoved |= !isNegligible;
            if (isNegligible && last != null && last.isWithin(SHORT * sd) && next.turnsBackFrom(last)) {
                // Reweighting settles only if a minimum stays as it is, and a kink on its side of a point.
                if (!hasMoved) walker.returnTo(begun);
                else if (origin != null && !kinks.piece(sample, origin).equals(kinks.piece(sample, walker.values())))
                    walker.moves(next.across(), next.toll());
                return true;
            }
            last = walker.moves(next.across(), next.toll()) ? next : null;
            if (last != null) continue;
            // Beyond a jump or a cusp the loss is higher at once.
            if (isNegligible) return true;
            for (double share = 1; !walker.moves(next.shortOf(share), 0); share /= 4)
                if (!isLastResort || share < 1e-3) return false;
        }
        return false;
    }

    private WalledStep propose(Sample sample, double hair) {
        double[] values = walker.values();
        double[][] root = walker.root();
        double[] target = WalledStep.whitened(root, walker.descent());
        double[] reach = new double[values.length];
        double length = Doubles.norm(target);
        for (int j = 0; j < reach.length; j++) reach[j] = length * Doubles.norm(root[j]);
        List<Wall> walls = kinks.near(sample, values, reach);
        for (int j = 0; j < values.length; j++) {
            for (int side = -1; side <= 1; side += 2) {
                double gap = side > 0 ? values[j] - curve.lower[j] : curve.upper[j] - values[j];
                if (!(gap < reach[j])) continue;
                double[] inward = new double[values.length];
                inward[j] = side;
                walls.add(new Wall(gap, inward, false));
            }
        }
        return new WalledStep(root, target, walls, values, hair);
    }
}
