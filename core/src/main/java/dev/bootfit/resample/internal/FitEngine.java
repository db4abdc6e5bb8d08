package dev.bootfit.resample.internal;

import dev.bootfit.fit.internal.Block;
import dev.bootfit.fit.internal.Fitted;
import dev.bootfit.fit.internal.Outcome;
import dev.bootfit.fit.internal.Refitter;
import dev.bootfit.fit.internal.Sample;
import dev.bootfit.lanes.Layout;

/** Draws data sets about a fit and refits them. */
public final class FitEngine implements Engine {
    final Block block;
    final Refitter refitter;

    private final Draw draw;
    private Sample base;

    public FitEngine(Fitted fitted, Scheme scheme, boolean withErrors) {
        Layout layout = Layout.of(fitted.design().size());
        draw = scheme.draw(fitted, layout);
        block = new Block(layout, draw.varying());
        refitter = new Refitter(fitted, layout, draw.varying(), withErrors);
        base = fitted.design().observed;
        draw.centre(Centre.of(fitted));
    }

    @Override
    public void centre(Centre centre) {
        base = centre.sample;
        draw.centre(centre);
        refitter.centre(centre.sample, centre.parameters);
    }

    @Override
    public double[][] run(long key, long first, int lanes) {
        draw.fill(key, first, lanes, block);
        return refitter.fit(block, lanes);
    }

    @Override
    public Outcome[] outcomes() {
        return refitter.estimates.outcomes;
    }

    @Override
    public double[][] errors(int lanes) {
        return refitter.errors(lanes);
    }

    @Override
    public Centre replicate(int lane) {
        return Centre.of(block.sample(lane, base), refitter.estimates, lane);
    }
}
