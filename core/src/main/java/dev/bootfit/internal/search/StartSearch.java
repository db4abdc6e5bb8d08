package dev.bootfit.internal.search;

import dev.bootfit.internal.graph.Derivatives;
import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.problem.Block;
import dev.bootfit.internal.problem.Curve;
import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.problem.Problem;
import dev.bootfit.internal.problem.Sample;
import dev.bootfit.internal.random.Xoshiro;
import dev.bootfit.internal.rows.Layout;
import dev.bootfit.internal.solve.CarefulSolver;
import dev.bootfit.internal.solve.LaneFits;
import dev.bootfit.internal.solve.LaneSolver;
import dev.bootfit.internal.solve.Outcome;
import dev.bootfit.internal.solve.Restraint;
import dev.bootfit.internal.solve.Solution;
import dev.bootfit.internal.solve.StepBasis;
import dev.bootfit.internal.support.Doubles;
import dev.bootfit.internal.sweep.Mapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds a start for the careful solver where the user gave none, or gave one that leads nowhere.
 *
 * <p>Each lane tries several random values of the nonlinear parameters, solves for the linear ones, and descends from
 * its best. Later rounds redraw some parameters of the best points so far. The seed is fixed, so the fit is repeatable.
 */
public final class StartSearch {
    private static final int MOST_POINTS = 1024;
    private static final int FINALISTS = 4;
    private static final int MOST_TURNS = 10;

    /** A point reached by a lane. */
    private static final class Candidate {
        final double[] values;
        final double loss;

        Candidate(double[] values, double loss) {
            this.values = values;
            this.loss = loss;
        }
    }

    private final Problem problem;
    private final Curve curve;
    private final CarefulSolver careful;
    private final Xoshiro random;
    private final SearchSettings tuning;
    private final List<Solution> minima = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private StartSearch(Problem problem, SearchSettings tuning) {
        this.tuning = tuning;

        this.random = new Xoshiro(tuning.seed());
        this.problem = problem;
        this.curve = problem.curve();
        this.careful = new CarefulSolver(problem, Restraint.NONE, CarefulSolver.LONG).traced(tuning.minimiser());
    }

    /** Fits the problem's observed data. A start is NaN where there is none. */
    public static Minima fit(Problem problem, SearchSettings settings, double[] start) {
        StartSearch search = new StartSearch(problem, settings);
        return new Minima(search.fit(start), search.minima, search.notes);
    }

    private Solution fit(double[] start) {
        Sample data = problem.design().observed;
        if (problem.criterion().isLinear(curve.parameters))
            return careful.solve(
                    data, Arrays.stream(start).map(v -> Double.isNaN(v) ? 0 : v).toArray());
        if (isThorough()) {
            if (Arrays.stream(start).noneMatch(Double::isNaN)) minima.add(careful.solve(data, start));
            Solution found = search(Doubles.constant(start.length, Double.NaN));
            return minima.stream().reduce(found, (best, other) -> other.isBetterThan(best) ? other : best);
        }
        Solution best = Arrays.stream(start).anyMatch(Double::isNaN) ? search(start) : careful.solve(data, start);
        boolean searchedAlready = Arrays.stream(start).allMatch(Double::isNaN);
        boolean comparingMinimisers = !tuning.minimiser().equals("lm");
        if (best.outcome.usable || comparingMinimisers || searchedAlready) return best;
        Solution found = search(Doubles.constant(start.length, Double.NaN));
        if (!found.isBetterThan(best)) return best;
        if (found.outcome.usable)
            notes.add("the given start did not lead to a minimum; this one was found by a search");
        return found;
    }

    private Solution search(double[] start) {
        List<Node> unknown = IntStream.range(0, start.length)
                .filter(j -> Double.isNaN(start[j]))
                .mapToObj(curve.parameters::get)
                .toList();
        List<Node> linear = Derivatives.linearSubset(curve.value, unknown);
        List<Integer> held = IntStream.range(0, start.length)
                .filter(j -> !linear.contains(curve.parameters.get(j)))
                .boxed()
                .toList();
        int[] guessed = held.stream()
                .filter(j -> Double.isNaN(start[j]))
                .mapToInt(j -> j)
                .toArray();
        double[] origin = curve.clip(
                Arrays.stream(start).map(v -> Double.isNaN(v) ? 0 : v).toArray());
        List<Candidate> finalists = explore(origin, guessed, Restraint.holding(held));
        Solution best = Solution.failed(
                Outcome.UNDEFINED,
                curve.clip(
                        Arrays.stream(start).map(v -> Double.isNaN(v) ? 1 : v).toArray()));
        // Where the weights move, a lower loss is no sign of a better fit.
        boolean firstIsBest = !problem.criterion().descends()
                || (problem.criterion().isLeastSquares() && problem.design().size() <= MOST_POINTS);
        for (Candidate candidate : finalists) {
            boolean rival = candidate.loss
                            < finalists.get(0).loss
                                    * (1
                                            + OtherValleys.HIGHEST
                                                    / Math.max(
                                                            1, problem.design().size() - curve.size()))
                    && problem.criterion().descends()
                    && problem.design().size() <= MOST_POINTS;
            boolean decided = best.outcome.usable && firstIsBest && !isThorough();
            if (decided && !rival) break;
            Solution solution = careful.solve(problem.design().observed, candidate.values);
            if (!decided || isApart(solution, best)) minima.add(solution);
            if (decided) continue;
            if (solution.isBetterThan(best)
                    || (solution.outcome.usable && !problem.criterion().descends())) best = solution;
        }
        return best;
    }

    /** Descents that stop at a kink end a little apart, and are no rivals. */
    private boolean isApart(Solution other, Solution best) {
        double sd = Math.sqrt(best.loss / problem.design().size());
        return IntStream.range(0, curve.size())
                .anyMatch(j -> Math.abs(other.values[j] - best.values[j]) > sd * best.curvature.error(j));
    }

    private List<Candidate> explore(double[] origin, int[] guessed, Restraint nonlinear) {
        Design design = thinned(problem.design());
        boolean weighted =
                design.stated.sy != null && Arrays.stream(design.stated.sy).allMatch(s -> s > 0);
        Problem plain = Problem.weighted(design, weighted ? design.sy.reciprocal() : Node.ONE);
        Block block = new Block(Layout.of(design.size()), Block.Varying.NOTHING);
        int lanes = guessed.length == 0 ? 1 : block.layout.lanes();
        double variance = 1e-3 * scatter(design, weighted);
        LaneSolver screen = new LaneSolver(
                plain, block.layout, block.varying, StepBasis.plain(curve, nonlinear), nonlinear, variance);
        LaneSolver descend = new LaneSolver(
                plain, block.layout, block.varying, StepBasis.plain(curve, Restraint.NONE), Restraint.NONE, variance);
        StartGuesses guesses = new StartGuesses(design, random);
        boolean periodic = Arrays.stream(guessed).anyMatch(guesses::isInAngle);
        int tries = guessed.length == 0 ? 1 : periodic ? 32 : Math.min(16, 2 * guessed.length * guessed.length);
        int patience = patience(guessed.length, periodic);
        LaneFits trial = new LaneFits(curve.size(), block.layout.lanes(), false);
        LaneFits kept = new LaneFits(curve.size(), block.layout.lanes(), false);
        List<Candidate> best = List.of();
        for (int round = 0, idle = 0; round < 30 && (idle < patience || (best.isEmpty() && round < 4)); round++) {
            Arrays.fill(kept.loss, Double.POSITIVE_INFINITY);
            for (double[] row : kept.values) Arrays.fill(row, Double.NaN);
            for (int i = 0; i < tries; i++) {
                for (int lane = 0; lane < lanes; lane++) propose(trial, lane, origin, guessed, guesses, best);
                screen.fitFromOwnStarts(block, lanes, trial);
                keepBetter(trial, kept, lanes);
            }
            if (isThorough() && guessed.length > 0 && !tuning.search().equals("multistart")) {
                new PopulationSearch(
                                curve,
                                guessed,
                                guesses,
                                random,
                                lanes,
                                members -> screen.fitFromOwnStarts(block, lanes, members))
                        .run(tuning.search().equals("anneal"), kept);
            }
            descend.fitFromOwnStarts(block, lanes, kept);
            double before = best.isEmpty() ? Double.POSITIVE_INFINITY : best.get(0).loss;
            best = rank(best, kept, lanes, guesses, variance);
            idle = !best.isEmpty() && best.get(0).loss < 0.999 * before - 1e-6 * variance ? 0 : idle + 1;
        }
        return best;
    }

    /** The rounds that may pass with no gain before the search ends. */
    private int patience(int guessed, boolean periodic) {
        if (isThorough() && guessed > 0) return tuning.search().equals("multistart") ? 10 : 2;
        if (guessed > 1) return Math.min(guessed, 6);
        return periodic ? 1 : 0;
    }

    /** Even lanes start afresh; odd ones redraw part of a point that has done well. */
    private void propose(
            LaneFits trial, int lane, double[] origin, int[] guessed, StartGuesses guesses, List<Candidate> best) {
        boolean afresh = best.isEmpty() || lane % 2 == 0;
        double[] parent = afresh ? origin : best.get(lane / 2 % best.size()).values;
        for (int j = 0; j < origin.length; j++) trial.values[j][lane] = origin[j];
        for (int j : guessed) {
            boolean redraw = afresh || random.below(guessed.length) < Math.min(2, guessed.length - 1);
            trial.values[j][lane] = redraw ? guesses.next(j) : parent[j];
        }
    }

    private static void keepBetter(LaneFits trial, LaneFits kept, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            if (!(trial.loss[lane] < kept.loss[lane])) continue;
            kept.loss[lane] = trial.loss[lane];
            for (int j = 0; j < trial.values.length; j++) kept.values[j][lane] = trial.values[j][lane];
        }
    }

    /** The best few with different losses. Of equals, such as a frequency and its aliases, the slowest is kept. */
    private List<Candidate> rank(
            List<Candidate> earlier, LaneFits found, int lanes, StartGuesses guesses, double variance) {
        List<Candidate> all = new ArrayList<>(earlier);
        for (int lane = 0; lane < lanes; lane++) {
            if (Double.isFinite(found.loss[lane]))
                all.add(new Candidate(guesses.wrapped(Mapping.lane(found.values, lane)), found.loss[lane]));
        }
        all.sort(Comparator.comparingDouble(candidate -> candidate.loss));
        List<Candidate> best = new ArrayList<>();
        for (Candidate candidate : all) {
            if (guesses.turns(candidate.values) > MOST_TURNS) continue;
            Candidate last = best.isEmpty() ? null : best.get(best.size() - 1);
            if (last == null || candidate.loss > last.loss * (1 + 1e-6) + 1e-9 * variance) {
                if (best.size() == (isThorough() ? 3 * FINALISTS : FINALISTS)) break;
                best.add(candidate);
            } else if (guesses.turns(candidate.values) < 0.99 * guesses.turns(last.values)) {
                best.set(best.size() - 1, new Candidate(candidate.values, last.loss));
            }
        }
        return best;
    }

    /** A random choice of points, since an even one would hide frequencies, with the highest and lowest among them. */
    private Design thinned(Design design) {
        if (design.size() <= MOST_POINTS) return design;
        IntStream chosen = IntStream.generate(() -> random.below(design.size())).limit(MOST_POINTS - 2);
        return design.subset(IntStream.concat(chosen, Arrays.stream(Doubles.extremes(design.observed.y)))
                .sorted()
                .distinct()
                .toArray());
    }

    private static double scatter(Design design, boolean weighted) {
        double[] y = design.observed.y;
        double mean = Arrays.stream(y).average().orElse(0);
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            double deviation = (y[i] - mean) / (weighted ? design.stated.sy(i) : 1);
            sum += deviation * deviation;
        }
        return sum / y.length;
    }

    private boolean isThorough() {
        return !tuning.search().isEmpty();
    }
}
