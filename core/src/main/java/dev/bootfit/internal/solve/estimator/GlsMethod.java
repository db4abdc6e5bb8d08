package dev.bootfit.internal.solve.estimator;

import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.support.Spacing;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.named.NamedNoise;
import dev.bootfit.internal.model.noise.NoiseSpec;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.NoisyPoints;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Cures;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.NoiseRequirements;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Requirements;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.careful.Solver;
import dev.bootfit.internal.solve.freeze.Freezer;
import dev.bootfit.internal.solve.freeze.NoiseFreezer;
import dev.bootfit.internal.solve.freeze.NoiseGraphs;
import dev.bootfit.internal.solve.lanes.ActiveLanes;
import dev.bootfit.internal.solve.lanes.BlockFitter;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.lanes.LaneSolver;
import dev.bootfit.internal.solve.lanes.StepBasis;
import dev.bootfit.internal.solve.newton.NewtonLanes;
import dev.bootfit.internal.solve.newton.NoiseRound;
import dev.bootfit.internal.solve.search.Minima;
import dev.bootfit.internal.solve.search.SearchSettings;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Generalised least squares, with parameters of the noise estimated by restricted likelihood. It takes turns: a step in the noise with the curve
 * held, then a fit of the curve with the noise held.
 */
final class GlsMethod extends Method {
    private static final int MOST_ROUNDS = 60;
    private static final double LEAST_PACE = 0.01;

    /** Squared standard errors that may be left to move, in lanes and for the user's own data. */
    private static final double LANE_TOLERANCE = 2e-7, TOLERANCE = 1e-13;

    private final Method plain;
    private final NoiseGraphs graphs;

    private GlsMethod(Method plain) {
        super("gls", plain.problem, plain.problem.design().noise.has(NoiseTerm.SCATTER));
        this.plain = plain;
        graphs = new NoiseGraphs(problem.design());
    }

    static Method of(Method plain) {
        Design design = plain.problem.design();
        boolean scatters = design.noise.has(NoiseTerm.SCATTER), inBoth = design.stated.sx != null;
        if (!scatters && ((plain.weights() != Weights.EQUAL && plain.weights() != Weights.STATED) || inBoth))
            throw new InputException("a noise model is estimated only by least squares with exact x, not by "
                    + plain.name + (inBoth ? " with errors in x; give sx as none" : "; use auto"));
        NoiseRequirements.check(design);
        if (scatters
                && (inBoth
                        ? !plain.adjustsX()
                                || !plain.absolute
                                || plain.errorRule().isPresent()
                        : plain.weights() != Weights.STATED))
            throw new InputException(
                    "scatter is estimated only by wls, york or odr, with all the stated uncertainties, not by "
                            + plain.name + "; use auto");
        return new GlsMethod(
                plain.weights() == Weights.EQUAL
                        ? new OlsMethod(
                                design.with(Uncertainties.NONE).with(new NoiseSpec(null, null, design.noise.terms())))
                        : plain);
    }

    @Override
    public List<Note> caveats() {
        Design design = problem.design();
        List<Note> caveats = new ArrayList<>();
        if (design.stated.any() && !absolute)
            caveats.add(
                    Note.of(
                            "relative-weights",
                            "with a noise model the stated uncertainties are relative weights, and the size of the noise is estimated"));
        if (design.noise.has(NoiseTerm.AR1))
            unevenSteps(Spacing.of(design.observed.x, graphs.linked)).ifPresent(caveats::add);
        return caveats;
    }

    /** Rows in the order of x are taken to be a series in x. Those in another order may be one in time, of which x says nothing. */
    private static Optional<Note> unevenSteps(Spacing spacing) {
        if (!spacing.ordered() || spacing.ties() + spacing.gaps() == 0) return Optional.empty();
        if (spacing.hasReplicates())
            return Optional.of(Note.of(
                    "repeated-x",
                    "ar1 takes each row to follow the last, but several rows share each x; if they are separate series, give them",
                    Cures.AS_SERIES));
        return Optional.of(Note.of(
                "uneven-steps",
                "ar1 takes the rows as evenly spaced, but "
                        + (spacing.isRegular() && spacing.ties() == 0
                                ? "x has " + (spacing.gaps() == 1 ? "a gap" : spacing.gaps() + " gaps")
                                : "the steps in x differ")
                        + ", so φ is only an average over short steps and long ones; for any spacing, refit with ",
                Cures.noiseModel(NoiseTerm.DRIFT.toString())));
    }

    @Override
    public boolean noiseIsStated() {
        return absolute;
    }

    @Override
    public boolean propagates() {
        return false;
    }

    @Override
    public Optional<NamedNoise> correlatedNoise() {
        return Optional.ofNullable(graphs.correlated);
    }

    @Override
    public Problem profiled(Solution solution) {
        return graphs.frozen;
    }

    @Override
    public Optional<Freezer> freezer(Layout layout, Block.Varying varying) {
        return Optional.of(new NoiseFreezer(graphs, layout, varying, graphs.plainBasis()));
    }

    @Override
    public NoisyPoints drawn(FittedPoints points, Sample sample, double[] estimated) {
        double[] sigma = graphs.sigma(points, estimated);
        if (!drawsX()) return new NoisyPoints(points.x, points.y, noiseLike(sigma));
        // The scatter takes its share of each residual, so the true x lie nearer to the observed ones than they would
        // without it.
        Uncertainties stated = points.noise();
        double[][] tau = {Doubles.constant(sigma.length, estimated[NoiseStep.NAMED])};
        FittedPoints moved = new FittedPoints(graphs.frozen, false)
                .at(new Sample(sample.x, sample.y, null, tau), points.parameters());
        double[] rho = new double[sigma.length];
        Arrays.setAll(rho, i -> stated.rho(i) == 0 ? 0 : stated.rho(i) * stated.sy(i) / sigma[i]);
        return new NoisyPoints(moved.x, moved.y, new Uncertainties(stated.sx, sigma, stated.rho == null ? null : rho));
    }

    @Override
    public Solution assume(double[] values, Sample noisy) {
        Solution assumed = plain.assume(values, noisy);
        return assumed.withNoise(assumed.outcome, new double[graphs.noise.size()]);
    }

    @Override
    public Minima fit(double[] start, SearchSettings settings) {
        Minima first = plain.fit(start, settings);
        Solution best = first.best();
        if (best.outcome.usable && !absolute) checkCurve(best);
        return new Minima(
                best.outcome.usable
                        ? solver().solve(problem.design().observed, best.values)
                        : best.withNoise(best.outcome, new double[graphs.noise.size()]),
                List.of(),
                first.notes());
    }

    @Override
    public Solver solver() {
        CarefulSolver careful = new CarefulSolver(graphs.frozen, Restraint.NONE, CarefulSolver.SHORT);
        CarefulSolver unweighted = new CarefulSolver(problem, Restraint.NONE, 0);
        NoiseFreezer[] made = new NoiseFreezer[1];
        return (sample, start) -> {
            Block block = Block.of(sample);
            if (made[0] == null)
                made[0] = new NoiseFreezer(
                        graphs,
                        block.layout,
                        block.varying,
                        StepBasis.about(unweighted.describe(sample, start).curvature, problem.curve(), Restraint.NONE));
            NoiseFreezer freezer = made[0];
            freezer.base(sample);
            LaneFits state = new LaneFits(start.length, graphs.noise.size(), 1, false);
            Solution found = Solution.failed(Outcome.NOT_CONVERGED, start);
            double moved = Double.POSITIVE_INFINITY;
            double pace = 1;
            for (int round = 0; round < 3 * MOST_ROUNDS && pace > LEAST_PACE && !(moved <= TOLERANCE); round++) {
                state.set(0, found);
                freezer.evaluate(block, state, 1);
                double before = moved;
                moved = freezer.improve(block, state, 0, pace, round > 0);
                if (Double.isNaN(moved)) break;
                Solution next = careful.solve(freezer.freeze(block, state, 1).sample(0, sample), found.values);
                moved += distance(found.values, next.values, next);
                found = next;
                if (!found.outcome.usable) break;
                // Steps that stop shrinking are a cycle, or rounding error.
                if (round > 4 && moved >= before) {
                    if (moved < LANE_TOLERANCE) break;
                    pace /= 2;
                }
            }
            boolean unsettled = found.outcome.usable && !(moved <= 100 * LANE_TOLERANCE);
            return found.withNoise(unsettled ? Outcome.NOT_CONVERGED : found.outcome, Mapping.lane(state.noise, 0));
        };
    }

    @Override
    public BlockFitter lanes(Layout layout, Block.Varying varying, Solution centre, double variance) {
        Supplier<NewtonLanes.Fallback> fallback = () -> new Lanes(layout, varying, centre, variance);
        if (!NoiseRound.suits(graphs, varying)) return fallback.get();
        StepBasis basis = StepBasis.about(centre.curvature, problem.curve(), Restraint.NONE);
        return new NewtonLanes(
                problem.design(),
                layout,
                varying,
                centre,
                new NoiseRound(graphs, layout, varying, basis, centre.values),
                fallback);
    }

    private void checkCurve(Solution best) {
        Design design = problem.design();
        double[] curve = design.curveAt(design.observed.x, best.values);
        if (IntStream.range(0, curve.length)
                        .allMatch(i -> Math.abs(curve[i] - design.observed.y[i])
                                <= 1e-12 * Math.abs(curve[i]) + Double.MIN_NORMAL)
                || (best.loss <= 1e-26 * Doubles.dot(curve, curve) && !design.stated.any()))
            throw new InputException(
                    "the model passes through every point, so there is no noise to estimate; drop the noise model");
        if (design.noise.has(NoiseTerm.PER_SET)) needScatterInEachSet(design, curve);
        if (design.noise.has(NoiseTerm.POWER))
            Requirements.needEach(
                    design,
                    "y",
                    i -> curve[i] != 0,
                    "the curve is exactly 0 here, so a power of it leaves this point no noise; remove the row, or state the noise with a floor");
    }

    private static void needScatterInEachSet(Design design, double[] curve) {
        int[] sets = design.sets();
        boolean[] scatters = new boolean[sets[sets.length - 1] + 1];
        for (int i = 0; i < sets.length; i++)
            scatters[sets[i]] |=
                    Math.abs(curve[i] - design.observed.y[i]) > 1e-10 * Math.abs(design.observed.y[i]) + 1e-14;
        for (int i = 0; i < sets.length; i++)
            if (!scatters[sets[i]])
                throw new DataException(
                        "y", i, "the set that starts here has no scatter, so its σ cannot be estimated; leave it out");
    }

    /** A move of the parameters in squared standard errors, as those are at a solution. */
    private double distance(double[] from, double[] to, Solution at) {
        double variance = absolute ? 1 : at.loss / (problem.design().size() - from.length);
        double sum = 0;
        for (int j = 0; j < from.length; j++) {
            double move = (to[j] - from[j]) / at.curvature.error(j);
            sum += move * move / variance;
        }
        return sum;
    }

    @Override
    public Note whyNotConverged(Solution reached) {
        double[] y = problem.design().observed.y;
        int[] ends = Doubles.extremes(y);
        boolean reachesZero = y[ends[0]] <= 0 && y[ends[1]] >= 0;
        return problem.design().noise.has(NoiseTerm.POWER) && reachesZero
                ? Note.of(
                        "not-converged",
                        "the data reach 0, where a power of the fit leaves no noise; ",
                        Cures.STATE_A_FLOOR)
                : Note.of(
                        "not-converged",
                        "the noise model and the curve did not settle together; fit without the noise model, or state the noise");
    }

    /** The curve is evaluated and refitted in lanes.  */
    private final class Lanes implements NewtonLanes.Fallback {
        private final NoiseFreezer freezer;
        private final LaneSolver step;
        private final LaneFits trial;
        private final double[] noise;
        private final ActiveLanes active;
        private final Solution centre;
        private final double[][] before;
        private double[] start = new double[0];

        Lanes(Layout layout, Block.Varying varying, Solution centre, double variance) {
            StepBasis basis = StepBasis.about(centre.curvature, problem.curve(), Restraint.NONE);
            freezer = new NoiseFreezer(graphs, layout, varying, basis);
            step = new LaneSolver(graphs.frozen, layout, freezer.varying(), basis, Restraint.NONE, 0.1 * variance);
            noise = centre.noise;
            this.centre = centre;
            before = layout.newStrips(centre.values.length);
            trial = new LaneFits(centre.values.length, noise.length, layout.lanes(), false);
            active = new ActiveLanes(layout, varying);
        }

        @Override
        public void centre(Sample base, double[] start) {
            this.start = start;
            freezer.base(base);
            step.centre(base, start);
        }

        @Override
        public void fit(Block block, int lanes, LaneFits out) {
            for (int j = 0; j < start.length; j++) {
                Arrays.fill(trial.values[j], start[j]);
                Arrays.fill(out.values[j], start[j]);
            }
            for (int k = 0; k < noise.length; k++) Arrays.fill(trial.noise[k], noise[k]);
            active.begin(block, lanes);
            Arrays.fill(out.outcomes, Outcome.STALLED);
            double[] moved = new double[lanes];
            for (int round = 0; round < MOST_ROUNDS && active.any(); round++) {
                active.pack(trial);
                int slots = active.slots();
                // The truth of a study has no estimates of the noise to start from.
                boolean isUnset = round == 0 && graphs.correlated != null && Doubles.norm(noise) == 0;
                freezer.evaluate(active.block(), trial, slots);
                for (int slot = 0; slot < slots; slot++)
                    if (active.lane(slot) >= 0)
                        moved[slot] = freezer.improve(active.block(), trial, slot, round < 12 ? 1 : 0.5, !isUnset);
                for (int j = 0; j < start.length; j++) System.arraycopy(trial.values[j], 0, before[j], 0, slots);
                step.fitFromOwnStarts(freezer.freeze(active.block(), trial, slots), slots, trial);
                for (int slot = 0; slot < slots; slot++) {
                    if (active.lane(slot) < 0) continue;
                    moved[slot] += distance(Mapping.lane(before, slot), Mapping.lane(trial.values, slot), centre);
                    boolean lost = trial.outcomes[slot] != Outcome.CONVERGED || Double.isNaN(moved[slot]);
                    // A lane that has taken many rounds creeps, so it is several moves from its end.
                    double movesLeft = Math.max(1, round / 4.0);
                    if (!lost && moved[slot] * movesLeft * movesLeft > LANE_TOLERANCE) continue;
                    if (!lost) out.take(active.lane(slot), trial, slot);
                    active.end(slot);
                }
            }
            if (out.root.length > 0) findErrors(block, lanes, out);
        }

        @Override
        public void findErrors(Block block, int lanes, LaneFits fits) {
            step.findErrorsAt(freezer.freeze(block, fits, lanes), lanes, fits);
        }
    }

    @Override
    public Weights weights() {
        return Weights.ESTIMATED;
    }
}
