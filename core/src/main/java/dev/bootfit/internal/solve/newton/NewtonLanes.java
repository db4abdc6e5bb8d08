package dev.bootfit.internal.solve.newton;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.lanes.ActiveLanes;
import dev.bootfit.internal.solve.lanes.BlockFitter;
import dev.bootfit.internal.solve.lanes.LaneFits;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Fits by a few undamped {@link Round}s, which settle nearly all replicates. The rest start again with a fallback fitter, which takes turns
 * between the noise and the curve, and costs several times as much.
 */
public final class NewtonLanes implements BlockFitter {
    private static final int MOST_ROUNDS = 24;

    /** After these, a step that is longer than the last is a setback. A long one may lead to another solution than the fallback fitter's. */
    private static final int FREE_ROUNDS = 2, MOST_SETBACKS = 2;

    /** In squared standard errors: a last step if steps are shrinking fast, a last step in any case, a long step, and one that has gone astray. */
    private static final double SHORT = 4e-7, NEGLIGIBLE = 1e-9, LONG = 0.05, WILD = 200;

    /** With fewer, the equations have a second solution often enough that one replicate in a few thousand would come to it. */
    private static final int LEAST_FREEDOM = 20;

    /** The slower fitter, which takes turns between the curve and the noise. It takes the lanes that do not settle, and finds the errors of all. */
    public interface Fallback extends BlockFitter {
        void findErrors(Block block, int lanes, LaneFits fits);
    }

    private final Curve curve;
    private final Round round;
    private final Supplier<Fallback> makeFallback;
    private final double[] noise;
    private final ActiveLanes active;
    private final LaneFits trial;

    /** By lane. */
    private final double[] lastSizes;

    private final int[] setbacks;

    private final int[] left;
    private @Nullable Fallback fallback;
    private @Nullable Block packed;
    private Sample base;

    private double[] start;

    public NewtonLanes(
            Design design,
            Layout layout,
            Block.Varying varying,
            Solution centre,
            Round round,
            Supplier<Fallback> makeFallback) {
        this.round = round;
        this.makeFallback = makeFallback;
        curve = design.curve;
        base = design.observed;
        start = centre.values;
        noise = centre.noise;
        active = new ActiveLanes(layout, varying);
        trial = new LaneFits(start.length, noise.length, layout.lanes(), false);
        lastSizes = new double[layout.lanes()];
        left = new int[layout.lanes()];
        setbacks = new int[layout.lanes()];
    }

    /** Whether there are points enough that it finds the fallback fitter's solutions. */
    static boolean suits(Design design) {
        return design.size() - design.curve.size() >= LEAST_FREEDOM;
    }

    @Override
    public void centre(Sample base, double[] start) {
        this.base = base;
        this.start = start;
        round.base(base);
        if (fallback != null) fallback.centre(base, start);
    }

    @Override
    public void fit(Block block, int lanes, LaneFits out) {
        for (int j = 0; j < start.length; j++) Arrays.fill(trial.values[j], start[j]);
        for (int k = 0; k < noise.length; k++) Arrays.fill(trial.noise[k], noise[k]);
        Arrays.fill(out.outcomes, Outcome.STALLED);
        Arrays.fill(lastSizes, 0);
        Arrays.fill(setbacks, 0);
        active.begin(block, lanes);
        for (int i = 0; i < MOST_ROUNDS && active.any(); i++) {
            active.pack(trial);

            retire(round.step(active, trial, i == 0), i >= FREE_ROUNDS, out);
        }
        fitRest(block, lanes, out);

        if (out.root.length > 0) fallback().findErrors(block, lanes, out);
    }

    private void retire(double[] sizes, boolean mustShrink, LaneFits out) {
        boolean bounded = curve.isBounded();
        for (int slot = 0; slot < active.slots(); slot++) {
            int lane = active.lane(slot);
            if (lane < 0) continue;
            double size = sizes[slot];
            if (mustShrink && size > NEGLIGIBLE && size > lastSizes[lane]) setbacks[lane]++;
            boolean astray = !(size < WILD) || setbacks[lane] > (size > LONG ? 0 : MOST_SETBACKS);
            if (astray || (bounded && isOutOfBounds(slot))) {
                active.end(slot);
            } else if (size <= NEGLIGIBLE || (size <= SHORT && 9 * size <= lastSizes[lane])) {
                out.take(lane, trial, slot);
                out.outcomes[lane] = Outcome.CONVERGED;
                active.end(slot);
            }
            lastSizes[lane] = size;
        }
    }

    private boolean isOutOfBounds(int slot) {
        for (int j = 0; j < start.length; j++)
            if (trial.values[j][slot] != curve.clip(j, trial.values[j][slot])) return true;
        return false;
    }

    private void fitRest(Block block, int lanes, LaneFits out) {
        int count = 0;
        for (int lane = 0; lane < lanes; lane++) if (out.outcomes[lane] == Outcome.STALLED) left[count++] = lane;

        if (count == 0) return;
        if (packed == null) packed = new Block(block.layout, block.varying);
        packed.gather(block, left, count);
        fallback().fit(packed, count, trial);
        for (int slot = 0; slot < count; slot++) out.take(left[slot], trial, slot);
    }

    private Fallback fallback() {
        if (fallback == null) {
            fallback = makeFallback.get();
            fallback.centre(base, start);
        }
        return fallback;
    }
}
