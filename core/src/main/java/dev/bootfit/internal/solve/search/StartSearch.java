package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fits the user's data from their start, or where they gave none or one that leads nowhere, from what a {@link LaneSearch}
 * finds. The seed is fixed, so the fit is repeatable.
 */
public final class StartSearch {
    /** A start is held against a search only up to so many parameters. */
    private static final int MOST_FOR_SECOND_LOOK = 20;

    /** In variances of a point: a minimum that is lower by this is clearly better, and a finalist that is higher by this has lost. */
    private static final double CLEARLY = 10, HOPELESS = 60;

    private final Problem problem;
    private final Curve curve;
    private final CarefulSolver careful;

    private final SearchSettings tuning;
    private final List<Solution> minima = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();

    private StartSearch(Problem problem, SearchSettings tuning) {
        this.tuning = tuning;

        this.problem = problem;
        this.curve = problem.curve();
        this.careful = new CarefulSolver(problem, Restraint.NONE, CarefulSolver.LONG).traced(tuning.minimiser());
    }

    /** Fits the problem's observed data. A start is NaN where there is none. */
    public static Minima fit(Problem problem, SearchSettings settings, double[] start) {
        StartSearch search = new StartSearch(problem, settings);
        if (problem.criterion().isLinear(search.curve.parameters))
            return Minima.of(search.careful.solve(
                    problem.design().observed,
                    Arrays.stream(start).map(v -> Double.isNaN(v) ? 0 : v).toArray()));
        ParameterRoles roles = new ParameterRoles(problem.design());
        Solution best = search.plainest(search.fit(roles, start), roles, start);
        Jumps.mover(problem, best)
                .ifPresent(
                        j -> search.notes.add(
                                Note.of(
                                        "moving-jump",
                                        "the curve jumps at a place that moves with " + search.curve.names.get(j)
                                                + ", so the fit may not be the best and its limits may be too short; fix that place, or smooth the jump as tanh does")));
        return new Minima(best, search.minima, search.notes);
    }

    private Solution fit(ParameterRoles roles, double[] start) {
        Sample data = problem.design().observed;
        double[] none = Doubles.constant(start.length, Double.NaN);
        if (tuning.isThorough()) {
            if (Arrays.stream(start).noneMatch(Double::isNaN)) minima.add(careful.solve(data, start));
            Solution found = search(roles, none);
            return minima.stream().reduce(found, (best, other) -> other.isBetterThan(best) ? other : best);
        }
        Solution best =
                Arrays.stream(start).anyMatch(Double::isNaN) ? search(roles, start) : careful.solve(data, start);
        if (Arrays.equals(start, none)) {
            minima.stream()
                    .filter(other -> gain(other, best) > 1e-3)
                    .findFirst()
                    .ifPresent(other -> notes.add(Note.of(
                            "alias",
                            "a faster alias fits a little better, " + describe(other, best, roles)
                                    + "; the data cannot tell the two apart")));
            return best;
        }
        if (!tuning.minimiser().equals("lm")) return best;
        if (best.outcome.usable) {
            lookAgain(best, roles, none);
            return best;
        }
        Solution found = search(roles, none);
        if (!found.isBetterThan(best)) return best;
        if (found.outcome.usable)
            notes.add(Note.of(
                    "start-failed", "the given start did not lead to a minimum; this one was found by a search"));
        return found;
    }

    /** The user's start is honoured. But if its fit leaves something in the residuals, or has a kink, a search says whether there is a better one. */
    private void lookAgain(Solution best, ParameterRoles roles, double[] none) {
        if (!problem.criterion().descends()
                || curve.size() > MOST_FOR_SECOND_LOOK
                || best.loss <= CLEARLY * rounding(best)
                || !(curve.isKinked || new Clues(problem.design(), roles, best.values).areSuspicious())) return;
        Solution found = new StartSearch(problem, tuning).search(roles, none);
        if (gain(found, best) > CLEARLY)
            notes.add(Note.of(
                    "local-minimum",
                    "the given start leads to a local minimum, so these results are not to be trusted; a clearly better one lies "
                            + describe(found, best, roles) + ". Drop the start, or start there"));
    }

    /** How much lower one minimum is than another, in its own variances. Losses that are only rounding do not differ. */
    private double gain(Solution better, Solution other) {

        return better.outcome.usable
                ? (other.loss - better.loss)
                        / (rounding(other)
                                + better.loss / Math.max(1, problem.design().size() - curve.size()))
                : 0;
    }

    /** The loss that the last digits of the parameters could cause. */
    private double rounding(Solution at) {
        return IntStream.range(0, curve.size())
                .mapToDouble(j -> 1e-10 * at.values[j] / at.curvature.error(j))
                .filter(Double::isFinite)
                .map(size -> size * size)
                .sum();
    }

    private String describe(Solution other, Solution best, ParameterRoles roles) {
        double[] values = plainest(other, roles, Doubles.constant(curve.size(), Double.NaN)).values;
        return IntStream.range(0, values.length)
                .mapToObj(j -> String.format(Locale.ROOT, "%s=%.6g", curve.names.get(j), values[j]))
                .collect(Collectors.joining(
                        ",",
                        "at ",
                        String.format(Locale.ROOT, ", where χ² is %.4g against %.4g", other.loss, best.loss)));
    }

    private Solution plainest(Solution found, ParameterRoles roles, double[] start) {
        double[] plain =
                found.outcome.usable ? new Plainest(problem.design(), roles, found.values, start).find() : found.values;
        if (Arrays.equals(plain, found.values)) return found;
        Solution again = careful.solve(problem.design().observed, plain);
        return again.outcome.usable && gain(found, again) < 1e-3
                ? new Solution(
                        again.outcome,
                        again.values,
                        again.loss,
                        again.curvature,
                        found.iterations,
                        found.trace,
                        found.noise)
                : found;
    }

    private Solution search(ParameterRoles roles, double[] start) {
        LaneSearch lanes = new LaneSearch(problem.design(), roles, tuning, start);
        List<LaneSearch.Candidate> finalists = lanes.run();
        boolean whole = lanes.points() == problem.design().size();
        Solution best = Solution.failed(
                Outcome.UNDEFINED,
                curve.clip(
                        Arrays.stream(start).map(v -> Double.isNaN(v) ? 1 : v).toArray()));
        // Where the weights move, a lower loss is no sign of a better fit.
        boolean firstIsBest =
                !problem.criterion().descends() || (problem.criterion().isLeastSquares() && whole);
        for (LaneSearch.Candidate candidate : finalists) {
            double excess = (candidate.cost / finalists.get(0).cost - 1) * Math.max(1, lanes.points() - curve.size());
            boolean rival = excess < OtherValleys.HIGHEST && problem.criterion().descends() && whole;
            boolean decided = best.outcome.usable
                    && !tuning.isThorough()
                    && (firstIsBest || (problem.criterion().isLeastSquares() && excess > HOPELESS));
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
}
