package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.limits.check.Examiner;
import dev.bootfit.internal.model.named.NoiseLikelihood;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoisyPoints;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The stated noise about a fit, and scatter beyond it. Each replicate has its own τ, drawn as the restricted likelihood weighs it. */
public final class ScatterDraw implements Draw {
    private final SolvedProblem fitted;
    private final Examiner examiner;
    private final Perturbation stated;
    private final Xoshiro random = new Xoshiro(0);
    private final double[] scales;
    private @Nullable NoiseLikelihood likelihood;

    /** The fitted τ, and the mean of the whole variances with it. */
    private double held, typical;

    public ScatterDraw(SolvedProblem fitted, Layout layout, NoiseShape shape) {
        NoiseModelDraw.checkShape(shape);
        this.fitted = fitted;
        examiner = new Examiner(fitted);
        stated = new Perturbation(layout, shape, fitted.method.drawsX());
        scales = new double[layout.lanes()];
    }

    @Override
    public Block.Varying varying() {
        return stated.varying();
    }

    @Override
    public void centre(Centre centre) {
        NoisyPoints truth = fitted.drawn(centre);
        stated.about(
                truth.x(),
                truth.y(),
                new FittedPoints(fitted.method.problem, false)
                        .at(centre.sample, centre.parameters)
                        .noise());
        likelihood = examiner.assess(centre).namedNoise();
        typical = Arrays.stream(fitted.variancesAcross(centre)).average().orElseThrow();
        held = centre.noise[NoiseStep.NAMED];
    }

    @Override
    public void fill(long key, long first, int lanes, Block block) {
        NoiseLikelihood known = Objects.requireNonNull(likelihood);
        stated.fill(key, first, lanes, block);
        for (int lane = 0; lane < lanes; lane++) {
            random.reset(Xoshiro.child(Xoshiro.child(key, -1), first + lane));
            double tau = known.noise.figures(known.draw(random).place())[0];
            scales[lane] = Math.sqrt(1 + (tau * tau - held * held) / typical);
            for (int i = 0; i < block.layout.points(); i++)
                block.y[i * block.layout.stride() + lane] += tau * random.normal();
        }
    }

    @Override
    public double scale(int lane, double otherwise) {
        return scales[lane];
    }
}
