package dev.bootfit.internal.simulate.draw;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.limits.check.Examiner;
import dev.bootfit.internal.model.named.NoiseLikelihood;
import dev.bootfit.internal.model.noise.NoisePosterior;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * New noise about a fit whose noise was estimated. Each replicate has its own σ and its own parameters of the noise, drawn as the restricted likelihood weighs them, so that
 * the limits carry their uncertainty.
 */
public final class NoiseModelDraw implements Draw {
    private final SolvedProblem fitted;
    private final FittedPoints points;
    private final Examiner examiner;
    private final Perturbation white;
    private final int[] sets;
    private final boolean[] linked;
    private final Xoshiro random = new Xoshiro(0);
    private final double[] scales;
    private List<NoisePosterior.Scenario> scenarios = List.of();
    private double[] widths = new double[0];

    /** Null without drift or clusters. */
    private @Nullable NoiseLikelihood correlated;

    private double fittedVariance;

    /** Empty unless each set has its own σ. */
    private double[] setDofs = new double[0];

    public NoiseModelDraw(SolvedProblem fitted, Layout layout, NoiseShape shape) {
        checkShape(shape);
        this.fitted = fitted;
        points = new FittedPoints(fitted.method.problem, false);
        examiner = new Examiner(fitted);
        sets = fitted.design().sets();
        linked = NoiseStep.links(fitted.design().series());
        scales = new double[layout.lanes()];
        white = new Perturbation(layout, shape, false);
        white.about(new double[sets.length], new double[sets.length], Uncertainties.NONE);
    }

    static void checkShape(NoiseShape shape) {
        if (shape.isCounts() || shape.phi() != 0)
            throw new InputException(
                    "the noise " + shape.name() + " cannot go with an estimated noise model; drop one of them");
    }

    @Override
    public Block.Varying varying() {
        return Block.Varying.Y;
    }

    @Override
    public void centre(Centre centre) {
        points.at(centre.sample, centre.parameters);
        widths = Objects.requireNonNull(
                fitted.method.drawn(points, centre.sample, centre.noise).noise().sy);
        Assessment assessment = examiner.assess(centre);
        scenarios = assessment.posterior().scenarios;
        correlated = fitted.design().noise.hasNamed() ? assessment.namedNoise() : null;
        fittedVariance = fitted.varianceAt(centre.loss);
        if (fitted.design().noise.has(NoiseTerm.PER_SET)) setDofs = assessment.setDofs();
    }

    @Override
    public void fill(long key, long first, int lanes, Block block) {
        white.fill(key, first, lanes, block);
        for (int lane = 0; lane < lanes; lane++) {
            random.reset(Xoshiro.child(Xoshiro.child(key, -1), first + lane));
            colour(block, lane);
        }
    }

    private void colour(Block block, int lane) {
        NoisePosterior.Scenario scenario = null;
        double left = random.uniform();
        for (int m = 0; m < scenarios.size() && left > 0; m++) {
            scenario = scenarios.get(m);
            left -= scenario.weight();
        }
        if (scenario == null) {
            for (int i = 0; i < sets.length; i++) block.y[i * block.layout.stride() + lane] = points.y[i];
            return;
        }
        double variance = scenario.sumOfSquares() / fitted.dof;
        if (correlated != null) variance *= correlate(correlated, block, lane) / fittedVariance;
        double fresh = Math.sqrt(1 - scenario.phi() * scenario.phi());
        double noise = 0;
        for (int i = 0, at = lane; i < sets.length; i++, at += block.layout.stride()) {
            boolean starts = i == 0 || sets[i] != sets[i - 1];
            if (i == 0 || (starts && setDofs.length > 0)) {
                double dof = setDofs.length > 0 ? Math.max(1, setDofs[sets[i]]) : fitted.dof;
                scales[lane] = Math.sqrt(variance * dof / (2 * random.gamma(dof / 2)));
            }
            noise = linked[i] ? scenario.phi() * noise + fresh * block.y[at] : block.y[at];
            block.y[at] = points.y[i] + scales[lane] * widths[i] * scenario.sigma()[i] * noise;
        }
    }

    /** Gives the white noise of a lane a correlation of its own, and returns the variance that goes with that. */
    private double correlate(NoiseLikelihood likelihood, Block block, int lane) {
        NoiseLikelihood.Scenario drawn = likelihood.draw(random);
        double[] series =
                likelihood.noise.correlation(drawn.place()).innovations().coloured(block.layout.extract(block.y, lane));
        for (int i = 0; i < series.length; i++) block.y[i * block.layout.stride() + lane] = series[i];
        return drawn.variance();
    }

    @Override
    public double scale(int lane, double otherwise) {
        return setDofs.length > 0 ? otherwise : scales[lane];
    }
}
