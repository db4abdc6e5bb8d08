package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.curves.Equations;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.lanes.LaneSolver;
import dev.bootfit.internal.solve.lanes.StepBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;

/**
 * Thousands of trial fits in lanes. Each lane tries several values of the nonlinear parameters, solves for the linear ones, and
 * descends from its best. Later rounds vary the best points so far, by what they leave unexplained.
 */
final class LaneSearch {
    static final int MOST_POINTS = 1024;
    private static final int FINALISTS = 4;
    private static final int MOST_TURNS = 10;

    /** The points that are kept about each bump when the data are thinned. */
    private static final int ABOUT_A_BUMP = 24;

    /** A point reached by a lane. Its cost is its loss, raised a little if it turns faster than the points can usually show. */
    static final class Candidate {
        final double[] values;
        final double cost;

        Candidate(double[] values, double cost) {
            this.values = values;
            this.cost = cost;
        }
    }

    private final Design whole;
    private final ParameterRoles roles;
    private final SearchSettings tuning;
    private final Xoshiro random;
    private final double[] origin;
    private final int[] guessed;
    private final Restraint nonlinear;
    private final Clues first;
    private final Design design;
    private final StartGuesses guesses;
    private final double variance;
    private final boolean weighted;

    /** A start is NaN where there is none. */
    LaneSearch(Design whole, ParameterRoles roles, SearchSettings tuning, double[] start) {
        this.whole = whole;
        this.roles = roles;
        this.tuning = tuning;
        Curve curve = whole.curve;
        random = new Xoshiro(tuning.seed());
        List<Node> linear = Derivatives.linearSubset(
                curve.value,
                IntStream.range(0, start.length)
                        .filter(j -> Double.isNaN(start[j]))
                        .mapToObj(curve.parameters::get)
                        .toList());
        nonlinear = Restraint.holding(IntStream.range(0, start.length)
                .filter(j -> !linear.contains(curve.parameters.get(j)))
                .boxed()
                .toList());
        guessed = nonlinear.held().stream()
                .filter(j -> Double.isNaN(start[j]))
                .mapToInt(j -> j)
                .toArray();
        origin = curve.clip(
                Arrays.stream(start).map(v -> Double.isNaN(v) ? 0 : v).toArray());
        first = new Clues(whole, roles, new double[0]);
        design = rough(thinned());
        weighted = design.stated.sy != null && Arrays.stream(design.stated.sy).allMatch(s -> s > 0);
        variance = 1e-3 * scatter();
        guesses = new StartGuesses(design, random);
    }

    /** The points that the lanes see. */
    int points() {
        return design.size();
    }

    /** The best few points, in order. */
    List<Candidate> run() {
        Curve curve = design.curve;
        Problem plain = Problem.weighted(design, weighted ? design.sy.reciprocal() : Node.ONE);
        Block block = new Block(Layout.of(design.size()), Block.Varying.NOTHING);
        int lanes = guessed.length == 0 ? 1 : block.layout.lanes();
        LaneSolver screen = new LaneSolver(
                plain, block.layout, block.varying, StepBasis.plain(curve, nonlinear), nonlinear, variance);
        LaneSolver descend = new LaneSolver(
                plain, block.layout, block.varying, StepBasis.plain(curve, Restraint.NONE), Restraint.NONE, variance);
        Proposals proposals = new Proposals(whole, roles, guesses, guessed, random);
        boolean periodic = Arrays.stream(guessed).anyMatch(guesses::isInAngle);
        int tries = guessed.length == 0 ? 1 : periodic ? 16 : Math.min(8, 2 * guessed.length * guessed.length);
        LaneFits trial = new LaneFits(curve.size(), block.layout.lanes(), false);
        LaneFits kept = new LaneFits(curve.size(), block.layout.lanes(), false);
        List<Candidate> best = List.of();
        Clues latest = first;
        for (int round = 0, idle = 0;
                round < 30 && (idle < patience(periodic) || (best.isEmpty() && round < 4));
                round++) {
            if (idle == 0 && !best.isEmpty()) latest = new Clues(whole, roles, best.get(0).values);
            Arrays.fill(kept.loss, Double.POSITIVE_INFINITY);
            for (double[] row : kept.values) Arrays.fill(row, Double.NaN);
            for (int i = 0; i < tries; i++) {
                for (int lane = 0; lane < lanes; lane++) propose(trial, lane, proposals, best, latest);
                screen.search(block, lanes, trial);
                for (int lane = 0; lane < lanes; lane++) if (trial.loss[lane] < kept.loss[lane]) kept.take(trial, lane);
                // The best of many tries is always the same few points, so half of the lanes make only one.
                if (i == 0) lanes = (lanes + 1) / 2;
            }
            lanes = guessed.length == 0 ? 1 : block.layout.lanes();
            if (tuning.isThorough() && guessed.length > 0 && !tuning.search().equals("multistart"))
                evolve(screen, block, kept);
            descend.search(block, lanes, kept);
            double before = best.isEmpty() ? Double.POSITIVE_INFINITY : best.get(0).cost;
            best = rank(best, kept, lanes);
            idle = !best.isEmpty() && best.get(0).cost < 0.999 * before - 1e-6 * variance ? 0 : idle + 1;
        }
        return best;
    }

    private void evolve(LaneSolver screen, Block block, LaneFits kept) {
        int lanes = block.layout.lanes();
        new PopulationSearch(
                        design.curve, guessed, guesses, random, lanes, members -> screen.search(block, lanes, members))
                .run(tuning.search().equals("anneal"), kept);
    }

    /** The rounds that may pass with no gain before the search ends. */
    private int patience(boolean periodic) {
        if (tuning.isThorough() && guessed.length > 0) return tuning.search().equals("multistart") ? 10 : 2;
        if (guessed.length > 1) return Math.min(guessed.length - 1, 5);
        return periodic ? 1 : 0;
    }

    /** Even lanes start afresh, and odd ones vary a point that has done well, most often the best. */
    private void propose(LaneFits trial, int lane, Proposals proposals, List<Candidate> best, Clues latest) {
        double[] values = origin.clone();
        if (best.isEmpty() || lane % 2 == 0 || guessed.length == 0) {
            proposals.afresh(values, first);
        } else {
            double[] parent = best.get(lane % 4 == 1 ? 0 : lane / 4 % best.size()).values;
            for (int j : guessed) values[j] = parent[j];
            proposals.vary(values, latest);
        }
        for (int j = 0; j < values.length; j++) trial.values[j][lane] = values[j];
    }

    /** The best few with different costs. Of equals, such as a frequency and its aliases, the slowest is kept. */
    private List<Candidate> rank(List<Candidate> earlier, LaneFits found, int lanes) {
        List<Candidate> all = new ArrayList<>(earlier);
        int dof = Math.max(1, design.size() - design.curve.size());
        for (int lane = 0; lane < lanes; lane++) {
            double[] values = guesses.wrapped(Mapping.lane(found.values, lane));
            if (Double.isFinite(found.loss[lane]))
                all.add(new Candidate(values, found.loss[lane] * FastMath.pow(guesses.excess(values), 2.0 / dof)));
        }
        all.sort(Comparator.comparingDouble(candidate -> candidate.cost));
        List<Candidate> best = new ArrayList<>();
        for (Candidate candidate : all) {
            if (guesses.turns(candidate.values) > MOST_TURNS) continue;
            Candidate last = best.isEmpty() ? null : best.get(best.size() - 1);
            if (last == null || candidate.cost > last.cost * (1 + 1e-6) + 1e-9 * variance) {
                if (best.size() == (tuning.isThorough() ? 3 * FINALISTS : FINALISTS)) break;
                best.add(candidate);
            } else if (guesses.turns(candidate.values) < 0.99 * guesses.turns(last.values)) {
                best.set(best.size() - 1, new Candidate(candidate.values, last.cost));
            }
        }
        return best;
    }

    private static Design rough(Design exact) {
        Node value = Equations.rough(exact.curve.value);
        return value.equals(exact.curve.value)
                ? exact
                : new Design(
                        exact.curve.with(value, "", List.of()),
                        exact.predictors(),
                        exact.observed.y,
                        exact.stated,
                        exact.noise);
    }

    /** A random choice of points, since an even one would hide frequencies; with the highest and lowest, and those about each bump. */
    private Design thinned() {
        if (whole.size() <= MOST_POINTS) return whole;
        IntStream chosen = IntStream.generate(() -> random.below(whole.size())).limit(MOST_POINTS - 2);
        IntStream aboutBumps = Stream.concat(first.above.stream(), first.below.stream())
                .flatMapToInt(bump -> {
                    int reach = Math.max(ABOUT_A_BUMP, 3 * (bump.to() - bump.from()));
                    return IntStream.range(0, ABOUT_A_BUMP)
                            .map(k -> bump.centre() + (int) ((k - ABOUT_A_BUMP / 2L) * reach / ABOUT_A_BUMP));
                })
                .filter(place -> place >= 0 && place < first.rows.length)
                .map(place -> first.rows[place]);
        return whole.subset(Stream.of(chosen, aboutBumps, Arrays.stream(Doubles.extremes(whole.observed.y)))
                .flatMapToInt(rows -> rows)
                .sorted()
                .distinct()
                .toArray());
    }

    private double scatter() {
        double[] y = Doubles.centred(design.observed.y);
        for (int i = 0; weighted && i < y.length; i++) y[i] /= design.stated.sy(i);
        return Doubles.dot(y, y) / y.length;
    }
}
