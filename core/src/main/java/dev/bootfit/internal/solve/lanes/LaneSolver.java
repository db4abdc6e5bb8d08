package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Strips;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.Kinks;
import dev.bootfit.internal.solve.careful.Restraint;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Damped Gauss–Newton on the normal equations, one replicate to a lane. A lane that has converged is frozen, and once enough have, the rest are packed into the first <em>slots</em> so that the block is not held for them.
 */
public final class LaneSolver implements BlockFitter {

    private static final double LEAST_DAMPING = 1e-3;
    private static final int MOST_ITERATIONS = 60;

    /** A search's linear problem that needs more than one step is singular, and a few damped steps give its loss. */
    private static final int MOST_IF_LINEAR = 3;

    /** With more products than this to a point, summing JᵀJ costs more than the extra step that is needed without it. */
    private static final int MOST_PRODUCTS = 30;

    /** The steps that keep the first JᵀJ. They reach the same minimum, and a lane that needs more goes on with its own. */
    private static final int KEEPING_STEPS = 5;

    private static final int[] IN_ORDER = IntStream.range(0, Layout.WIDTH).toArray();

    private final Curve curve;
    private final StepBasis basis;
    private final NormalEquations equations;
    private final LaneCholesky cholesky;
    private final boolean linear;
    private final boolean descends;
    private final boolean bounded;
    private final boolean mayKeep;

    /** Whether the first step from the centre has one matrix in every block, so that its factor can be kept. */
    private final boolean sharesFactor;

    /** A step that fails although it promised less than this has met a corner, which lanes cannot follow. It is 0 if there are no kinks. */
    private final double cornerStep;

    // By slot.
    private final double[][] values;
    private final double[][] sums;
    private final double[][] trial;
    private final double[][] step;
    private final double[] damping;
    private final StepSizes sizes;

    /** Negative once the lane has been handed over. */
    private final int[] laneOf;

    /** The first {@link #remaining} are the slots still at work, in order. */
    private final int[] live;

    /** Scratch for the slots that need a closer look. */
    private final int[] ending;

    /** Scratch for those that are handed over together. */
    private final int[] doneSlots, doneLanes;

    private final double[][] finalSums;

    /** Null unless the lanes are searching one data set. */
    private @Nullable Race race;

    /** Null where it would not pay. A search has no use for it, so it is sought at the first shared start. */
    private @Nullable StepCorrection correction;

    private boolean seeksCorrection;

    /** Whether the centre has moved since the last fit. */
    private boolean hasMoved;

    /** The lanes in which {@link #cholesky} still holds that factor. */
    private int sharedLanes;

    private @Nullable Block packed;
    private double[] start = new double[0];
    private int slots;
    private int remaining;

    /** Whether any lane of this block has needed damping. */
    private boolean damped;

    /** {@code variance} is that of the normalised residuals, which sets the size of a standard error. */
    public LaneSolver(
            Problem problem,
            Layout layout,
            Block.Varying varying,
            StepBasis basis,
            Restraint restraint,
            double variance) {
        this.curve = problem.curve();
        this.basis = basis;

        equations = new NormalEquations(problem, layout, varying, basis, restraint);
        cholesky = new LaneCholesky(equations.pattern, layout.lanes());
        linear = !restraint.pulls() && problem.criterion().isLinear(restraint.free(curve));
        descends = problem.criterion().descends();
        bounded = curve.isBounded();
        cornerStep = Kinks.areIn(problem) ? Kinks.SHORT_STEP * variance : 0;
        mayKeep = descends
                && !restraint.pulls()
                && problem.criterion().adjustment() == null
                && !equations.isBySets()
                && basis.productsPerPoint() > MOST_PRODUCTS;
        sharesFactor = !bounded && equations.sharesMatrix();
        seeksCorrection = !linear && !restraint.pulls() && !equations.isBySets();

        values = layout.newStrips(curve.size());
        trial = layout.newStrips(curve.size());
        sums = equations.pattern.newStrips(basis.size + 1);
        finalSums = equations.pattern.newStrips(0);
        step = layout.newStrips(basis.size);
        damping = new double[layout.lanes()];
        sizes = new StepSizes(layout, variance);
        laneOf = new int[layout.lanes()];
        live = new int[layout.lanes()];
        ending = new int[layout.lanes()];
        doneSlots = new int[layout.lanes()];
        doneLanes = new int[layout.lanes()];
    }

    @Override
    public void centre(Sample base, double[] start) {
        centre(base, start, 0);
    }

    /** The same, with the restraint's quantity drawn to {@code target}. */
    public void centre(Sample base, double[] start, double target) {
        this.start = start;
        equations.base(base, target);
        hasMoved = true;
        sharedLanes = 0;
    }

    @Override
    public void fit(Block block, int lanes, LaneFits out) {
        if (seeksCorrection) correction = StepCorrection.of(equations, basis);
        seeksCorrection = false;
        if (hasMoved && correction != null) correction.centre(equations.base(), start);
        hasMoved = false;
        for (int j = 0; j < trial.length; j++) Arrays.fill(trial[j], 0, lanes, start[j]);
        iterate(start, block, lanes, out);
    }

    /** Fits from the starts in {@code out}. A lane that stalls leaves there the best point it reached. */
    public void fitFromOwnStarts(Block block, int lanes, LaneFits out) {
        copy(out.values, trial, trial.length, lanes);
        iterate(null, block, lanes, out);
    }

    /** The same where all lanes fit one data set, and only the best ends matter. Those that cannot be among them stall early. */
    public void search(Block block, int lanes, LaneFits out) {
        race = new Race(block.layout);
        fitFromOwnStarts(block, lanes, out);
        race = null;
    }

    private void iterate(double @Nullable [] shared, Block block, int lanes, LaneFits out) {
        slots = lanes;
        remaining = lanes;
        System.arraycopy(IN_ORDER, 0, laneOf, 0, lanes);
        System.arraycopy(IN_ORDER, 0, live, 0, lanes);
        if (damped) Arrays.fill(damping, 0);
        damped = false;
        sizes.begin();
        Block current = block;
        int factored = 0;
        int most = race != null && linear && !bounded ? MOST_IF_LINEAR : MOST_ITERATIONS;
        int keepingSteps = mayKeep && shared != null && out.root.length == 0 ? KEEPING_STEPS + basis.size / 8 : 0;
        for (int iteration = 0; remaining > 0; iteration++) {
            boolean keeps = iteration > 0 && iteration <= keepingSteps;
            double[][] found = keeps
                    ? equations.keeping(sums, trial, current, slots)
                    : equations.at(trial, iteration == 0 ? shared : null, current, slots);
            if (iteration > 0 && shared != null && cornerStep > 0) dropCornered(found[equations.lossStrip], out);
            if (iteration > 0) rejectWorse(found);
            copy(found, sums, sums.length, slots);
            copy(trial, values, values.length, slots);
            boolean atCentre = iteration == 0 && shared != null && sharesFactor;
            boolean sameMatrix = atCentre ? sharedLanes >= slots : keeps && factored == slots && !damped && !bounded;
            propose(sameMatrix);
            if (!sameMatrix) sharedLanes = atCentre ? slots : 0;
            factored = slots;
            retire(out, iteration == most, shared == null);
            if (iteration == 0 && shared != null) correct(shared);
            if (race != null && iteration % Race.LAP == 0) dropLosers(race, most - iteration, out);
            if (remaining > 0 && 3 * remaining <= 2 * slots && slots > Layout.BUNDLE) current = pack(block);
        }
        if (out.root.length > 0) findErrors(out, lanes);
    }

    private void dropCornered(double[] now, LaneFits out) {
        double[] before = sums[equations.lossStrip];
        int count = remaining;
        for (int k = 0; k < count; k++) {
            int slot = live[k];
            if (now[slot] > before[slot] + sizes.negligible && sizes.before[slot] < cornerStep)
                handOver(slot, values, before[slot], Outcome.STALLED, out);
        }
        if (remaining < count) closeRanks();
    }

    /** Puts lanes whose trial was no better back where they were, with more damping. */
    private void rejectWorse(double[][] found) {
        double[] before = sums[equations.lossStrip];
        double[] now = found[equations.lossStrip];
        double slack = sizes.negligible;
        for (int k = 0; k < remaining; k++) {
            int slot = live[k];
            if (descends ? now[slot] <= before[slot] + slack : Double.isFinite(now[slot])) {
                if (damped) damping[slot] = damping[slot] > 2 * LEAST_DAMPING ? damping[slot] / 10 : 0;
                continue;
            }
            damped = true;
            damping[slot] = Math.max(10 * LEAST_DAMPING, 10 * damping[slot]);
            for (int i = 0; i < sums.length; i++) found[i][slot] = sums[i][slot];
            for (int j = 0; j < values.length; j++) trial[j][slot] = values[j][slot];
        }
    }

    /** Solves for the next step, and measures it as the fall in the loss that it promises. */
    private void propose(boolean sameMatrix) {
        if (!sameMatrix) copy(sums, cholesky.matrix, equations.firstDescent, slots);
        for (int k = 0; k < basis.size; k++) {
            double[] diagonal = cholesky.matrix[LaneCholesky.at(k, k)];
            if (damped) Strips.fma(diagonal, damping, diagonal, diagonal, slots);
            System.arraycopy(sums[equations.firstDescent + k], 0, step[k], 0, slots);
        }
        if (bounded) holdAtBounds();
        if (!sameMatrix) cholesky.factor(slots);
        cholesky.solve(step, slots);
        Arrays.fill(sizes.now, 0, slots, 0);
        for (int k = 0; k < basis.size; k++)
            Strips.fma(step[k], sums[equations.firstDescent + k], sizes.now, sizes.now, slots);
        for (int j = 0; j < trial.length; j++) basis.addChange(j, step, trial[j], slots);
    }

    private void correct(double[] shared) {
        if (correction == null) return;
        correction.apply(shared, trial, sizes.now, cholesky, slots);
        sizes.correctionTaken(correction.size, slots);
    }

    private void holdAtBounds() {
        for (int k = 0; k < basis.parameters.length; k++) {
            int j = basis.parameters[k];
            for (int slot = 0; slot < slots; slot++) {
                if (!curve.isBlocked(j, values[j][slot], step[k][slot])) continue;
                step[k][slot] = 0;
                for (int other = 0; other < basis.size; other++)
                    cholesky.matrix[LaneCholesky.at(k, other)][slot] = other == k ? 1 : 0;
            }
        }
    }

    /** Hands over the lanes that have converged or cannot go on. */
    private void retire(LaneFits out, boolean last, boolean searching) {
        int count = remaining;
        if (last || bounded || linear) System.arraycopy(live, 0, ending, 0, count);
        else count = sizes.findEnding(cholesky.margin, slots, live, remaining, ending);
        int before = remaining;
        if (!damped && !bounded && race == null) count = handOverPlainCases(count, out);
        for (int k = 0; k < count; k++) retire(ending[k], out, last, searching);
        sizes.stepTaken(slots);
        if (remaining < before) closeRanks();
    }

    private void dropLosers(Race race, int iterationsLeft, LaneFits out) {
        for (int k = 0, count = remaining; k < count; k++) {
            double loss = sums[equations.lossStrip][live[k]];
            if (race.hasLost(laneOf[live[k]], loss, iterationsLeft))
                handOver(live[k], values, loss, Outcome.STALLED, out);
        }
        closeRanks();
    }

    /** Takes the slots that have been handed over off the list. */
    private void closeRanks() {
        for (int k = 0, to = 0; to < remaining; k++) {
            int slot = live[k];
            live[to] = slot;
            to += ~laneOf[slot] >>> 31;
        }
    }

    /** Hands over together the ending slots that have converged beyond doubt, and leaves the others on that list. */
    private int handOverPlainCases(int count, LaneFits out) {
        double[] losses = sums[equations.lossStrip];

        int done = 0;
        int left = 0;
        for (int k = 0; k < count; k++) {
            int slot = ending[k];
            double size = sizes.now[slot];
            double loss = losses[slot];
            if (isSolved(slot, loss) && (linear || sizes.hasPlainlyConverged(slot, loss))) {
                int lane = laneOf[slot];
                laneOf[slot] = -1;
                out.loss[lane] = loss > size ? loss - size : 0;
                if (out.outcomes[lane] != Outcome.CONVERGED) out.outcomes[lane] = Outcome.CONVERGED;
                doneLanes[done] = lane;
                doneSlots[done++] = slot;
            } else ending[left++] = slot;
        }
        for (int j = 0; j < trial.length; j++) scatter(trial[j], out.values[j], done);
        for (int i = 0; out.root.length > 0 && i < finalSums.length; i++) scatter(sums[i], finalSums[i], done);
        remaining -= done;
        return left;
    }

    private void scatter(double[] bySlot, double[] byLane, int count) {
        for (int k = 0; k < count; k++) byLane[doneLanes[k]] = bySlot[doneSlots[k]];
    }

    /** A search damps a singular lane and goes on. */
    private void retire(int slot, LaneFits out, boolean last, boolean searching) {
        double size = sizes.now[slot];
        double loss = sums[equations.lossStrip][slot];
        boolean clipped = bounded && clip(slot);
        boolean solved = isSolved(slot, loss);
        boolean undamped = damping[slot] == 0;
        // A parameter that was held at its bound may want to leave it once the others have moved.
        boolean oneStepIsExact = linear && !bounded;
        if (solved && undamped && !clipped && (oneStepIsExact || sizes.hasConverged(slot, loss))) {
            handOver(slot, trial, Math.max(0, loss - size), Outcome.CONVERGED, out);
            return;
        }
        // Combined directions cannot hold one parameter at its bound.
        boolean stuckAtBound = clipped && basis.parameters.length == 0;
        boolean dampingMayHelp = searching && undamped && Double.isFinite(loss);
        if (last || stuckAtBound || (!solved && !dampingMayHelp)) handOver(slot, values, loss, Outcome.STALLED, out);
        else if (!solved) for (double[] strip : trial) strip[slot] = Double.NaN;
    }

    private boolean isSolved(int slot, double loss) {
        return cholesky.margin[slot] > 0 && Double.isFinite(sizes.now[slot] + loss);
    }

    private boolean clip(int slot) {
        boolean clipped = false;
        for (int j = 0; j < trial.length; j++) {
            clipped |= trial[j][slot] < curve.lower[j] || trial[j][slot] > curve.upper[j];
            trial[j][slot] = curve.clip(j, trial[j][slot]);
        }
        return clipped;
    }

    private void handOver(int slot, double[][] point, double loss, Outcome outcome, LaneFits out) {
        int lane = laneOf[slot];
        for (int j = 0; j < point.length; j++) out.values[j][lane] = point[j][slot];
        if (out.root.length > 0) for (int i = 0; i < finalSums.length; i++) finalSums[i][lane] = sums[i][slot];
        out.loss[lane] = loss;
        if (race != null && outcome == Outcome.CONVERGED) race.finish(loss);
        if (out.outcomes[lane] != outcome) out.outcomes[lane] = outcome;
        laneOf[slot] = -1;
        remaining--;
    }

    private Block pack(Block block) {
        slots = remaining;
        for (double[] strip : values) pack(strip);
        for (double[] strip : trial) pack(strip);
        for (double[] strip : sums) if (strip != equations.pattern.zero) pack(strip);
        if (damped) pack(damping);
        pack(sizes.before);
        for (int k = 0; k < slots; k++) laneOf[k] = laneOf[live[k]];
        System.arraycopy(IN_ORDER, 0, live, 0, slots);
        if (packed == null) packed = new Block(block.layout, block.varying);
        packed.gather(block, laneOf, slots);
        return packed;
    }

    private void pack(double[] strip) {
        for (int k = 0; k < slots; k++) strip[k] = strip[live[k]];
    }

    /** Fills in the covariance at parameters that were found by other means. */
    public void findErrorsAt(Block block, int lanes, LaneFits out) {
        copy(equations.at(out.values, null, block, lanes), finalSums, finalSums.length, lanes);
        findErrors(out, lanes);
    }

    private void findErrors(LaneFits out, int lanes) {
        sharedLanes = 0;
        copy(finalSums, cholesky.matrix, finalSums.length, lanes);
        cholesky.factor(lanes);
        for (double[] strip : out.root) Arrays.fill(strip, 0, lanes, 0);
        for (int k = 0; k < basis.size; k++) {
            cholesky.rootColumn(k, step, lanes);
            for (int j = 0; j < values.length; j++) basis.addChange(j, step, out.root[j * values.length + k], lanes);
        }
    }

    private static void copy(double[][] from, double[][] to, int strips, int n) {
        for (int i = 0; i < strips; i++) if (from[i] != to[i]) System.arraycopy(from[i], 0, to[i], 0, n);
    }
}
