package dev.bootfit.internal.simulate.replicate;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.simulate.draw.Draw;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.Refitter;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import org.jspecify.annotations.Nullable;

/** Draws data sets about a fit and refits them. */
public final class FitEngine implements Engine {
    final SolvedProblem fitted;
    public final Block block;
    public final Refitter refitter;

    private final Draw draw;
    private final @Nullable ClusterErrors byCluster;
    private final Xoshiro random = new Xoshiro(0);
    private Centre centre;
    private double[][] values = new double[0][];

    public FitEngine(SolvedProblem fitted, Scheme scheme, boolean withErrors) {
        this.fitted = fitted;
        Layout layout = Layout.of(fitted.design().size());
        draw = scheme.draw(fitted, layout);
        block = new Block(layout, draw.varying());
        byCluster = withErrors ? ClusterErrors.of(fitted, scheme, block).orElse(null) : null;
        refitter = new Refitter(fitted, layout, draw.varying(), withErrors);
        centre = Centre.of(fitted);
        draw.centre(centre);
    }

    @Override
    public void centre(Centre centre) {
        this.centre = centre;
        draw.centre(centre);
        refitter.centre(centre.sample, centre.parameters);
    }

    @Override
    public double[][] run(long key, long first, int lanes) {
        draw.fill(key, first, lanes, block);
        for (int lane = 0; refitter.readings.length > 0 && lane < lanes; lane++)
            drawReadings(Xoshiro.child(Xoshiro.child(key, -4), first + lane), lane);
        values = refitter.fit(block, lanes);
        return values;
    }

    /** A new reading shares the replicate's own σ, if the draw gives it one. */
    private void drawReadings(long key, int lane) {
        random.reset(key);
        double sigma = draw.scale(lane, Math.sqrt(fitted.varianceAt(centre.loss)));
        for (int i = 0; i < refitter.readings.length; i++)
            refitter.readings[i][lane] =
                    random.normal() * (fitted.quantities.readings().get(i).scaled() ? sigma : 1);
    }

    @Override
    public Outcome[] outcomes() {
        return refitter.estimates.outcomes;
    }

    @Override
    public double[][] errors(int lanes) {
        double[][] errors = refitter.errors(lanes);
        if (byCluster != null) byCluster.find(centre, refitter.estimates, lanes, this::replicate, errors);
        return errors;
    }

    @Override
    public Centre replicate(int lane) {
        return refitter.replicate(block.sample(lane, centre.sample), values, lane);
    }
}
