package dev.bootfit.internal.limits.profile;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Random-walk Metropolis chains, one to a lane, under flat priors within the bounds. Where σ is estimated it has Jeffreys'
 * prior and is integrated out, which makes the posterior (χ²)^(−n/2).
 */
public final class MetropolisChains {
    private static final int WARM_UP_DRAWS = 100;

    private final SolvedProblem fitted;
    private final int lanes;
    private final ProblemSweep pass;
    private final Mapping quantities;
    private final Xoshiro random;
    private final double[][] state;
    private final double[][] trial;
    private final double[] energy;

    public MetropolisChains(SolvedProblem fitted, long seed) {
        Layout layout = Layout.of(fitted.design().size());
        Criterion criterion = fitted.method.problem.criterion();
        if (layout.isAlong()
                || !fitted.method.hasCriterion()
                || !criterion.descends()
                || fitted.method.estimatesNoise()
                || !fitted.quantities.readings().isEmpty()) {
            throw new InputException(
                    "a posterior needs an estimator with a likelihood and fixed weights, at most 16,384 points, and no new readings");
        }
        this.fitted = fitted;
        lanes = layout.lanes();
        Node loss = criterion.loss();
        pass = new ProblemSweep(
                fitted.method.problem,
                layout,
                Block.Varying.NOTHING,
                false,
                b -> b.sum(loss == null ? criterion.residual() : loss, loss == null ? criterion.residual() : Node.ONE));
        pass.base(fitted.design().observed);
        quantities = new Mapping(lanes, fitted.quantities.free(), fitted.quantities.graphs());
        random = new Xoshiro(Xoshiro.child(seed, -6));
        state = layout.newStrips(fitted.curve().size());
        trial = layout.newStrips(state.length);
        for (int j = 0; j < state.length; j++) Arrays.fill(state[j], fitted.solution.values[j]);
        energy = Doubles.constant(lanes, Double.POSITIVE_INFINITY);
    }

    /** About so many draws in all, as [quantity][chain][draw]. The first step scatters the chains wider than the posterior. */
    public double[][][] run(long total, BiConsumer<Long, Long> progress) {
        int length = (int) Math.max(50, total / lanes);
        double[][][] draws = new double[fitted.quantities.size()][lanes][length];
        step(2);
        for (int draw = -WARM_UP_DRAWS; draw < length; draw++) {
            // A mix of step sizes serves a posterior that is narrower or wider than the covariance says.
            for (int i = 0; i < 6 * state.length; i++)
                step(2.38 / Math.sqrt(state.length) * (i % 3 == 0 ? 0.3 : i % 6 == 1 ? 2.5 : 1));
            double[][] values = quantities.apply(state, lanes);
            for (int q = 0; draw >= 0 && q < values.length; q++)
                for (int lane = 0; lane < lanes; lane++) draws[q][lane][draw] = values[q][lane];
            progress.accept((long) draw + WARM_UP_DRAWS + 1, (long) length + WARM_UP_DRAWS);
        }
        return draws;
    }

    private void step(double size) {
        double[][] root = fitted.solution.curvature.root;
        for (int j = 0; j < state.length; j++) System.arraycopy(state[j], 0, trial[j], 0, lanes);
        for (int lane = 0; lane < lanes; lane++) {
            for (int k = 0; k < state.length; k++) {
                double z = size * Math.sqrt(fitted.variance) * random.normal();
                for (int j = 0; j < state.length; j++) trial[j][lane] += root[j][k] * z;
            }
        }
        pass.run(trial, lanes);
        for (int lane = 0; lane < lanes; lane++) {
            double loss = pass.sweep.sum(0)[lane];
            double there = (fitted.rescaled ? fitted.design().size() * StrictMath.log(loss) : loss) / 2;
            boolean accepted = there < energy[lane] - StrictMath.log(random.uniform()) && pass.isSettled(lane);
            for (int j = 0; j < state.length; j++)
                accepted &= trial[j][lane] == fitted.curve().clip(j, trial[j][lane]);
            if (!accepted) continue;
            energy[lane] = there;
            for (int j = 0; j < state.length; j++) state[j][lane] = trial[j][lane];
        }
    }
}
