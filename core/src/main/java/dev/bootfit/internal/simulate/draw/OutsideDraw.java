package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;

/** Adds to a draw that resamples the measured points a new normal value of every outside measurement. */
public final class OutsideDraw implements Draw {
    private final SolvedProblem fitted;
    private final Draw inner;
    private final boolean varies;
    private final FittedPoints points;
    private final Xoshiro random = new Xoshiro(0);
    private Sample sample;

    /** Unless it {@code varies}, as in a jackknife, each outside measurement stays as it is. */
    public OutsideDraw(SolvedProblem fitted, Draw inner, boolean varies) {
        this.fitted = fitted;
        this.inner = inner;
        this.varies = varies;
        points = new FittedPoints(fitted.method.problem, false);
        sample = fitted.design().observed;
    }

    @Override
    public Block.Varying varying() {
        return new Block.Varying(false, true, inner.varying().count());
    }

    @Override
    public void centre(Centre centre) {
        sample = centre.sample;
        points.at(sample, centre.parameters);
        inner.centre(centre);
    }

    @Override
    public void fill(long key, long first, int lanes, Block block) {
        inner.fill(key, first, lanes, block);
        int measured = fitted.design().measured();
        int stride = block.layout.stride();
        boolean rows = inner.varying().count();
        for (int i = 0; rows && i < measured; i++) Arrays.fill(block.y, i * stride, i * stride + lanes, sample.y[i]);
        for (int lane = 0; lane < lanes; lane++) {
            random.reset(Xoshiro.child(Xoshiro.child(key, -7), first + lane));
            for (int i = measured; i < sample.size(); i++) {
                double noise = varies ? random.normal() * fitted.design().stated.sy(i) * Math.sqrt(fitted.variance) : 0;
                block.y[i * stride + lane] = (rows ? sample.y[i] : points.y[i]) + noise;
                if (rows) block.count[i * stride + lane] = 1;
            }
        }
    }
}
