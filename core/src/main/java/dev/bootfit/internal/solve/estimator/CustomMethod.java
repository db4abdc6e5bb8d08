package dev.bootfit.internal.solve.estimator;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.CovarianceRoot;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.ErrorRule;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.careful.Solver;
import dev.bootfit.internal.solve.lanes.BlockFitter;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.search.Minima;
import dev.bootfit.internal.solve.search.SearchSettings;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A user's own estimator, run on one data set at a time. It has no analytic errors. */
public final class CustomMethod extends Method {
    private final Function<Data, Map<String, Double>> estimator;

    public CustomMethod(String name, Design design, Function<Data, Map<String, Double>> estimator) {
        super(name, Problem.unweighted(design), false);
        this.estimator = estimator;
    }

    @Override
    public boolean hasCriterion() {
        return false;
    }

    @Override
    public Optional<ErrorRule> errorRule() {
        return Optional.of((sample, values) -> CovarianceRoot.unknown(values.length).root);
    }

    @Override
    public Minima fit(double[] start, SearchSettings settings) {
        return Minima.of(solver().solve(problem.design().observed, start));
    }

    @Override
    public Solver solver() {
        CarefulSolver careful = new CarefulSolver(problem, Restraint.NONE, 0);
        return (sample, start) -> {
            Map<String, Double> found = estimator.apply(data(sample));
            if (!found.isEmpty() && !found.keySet().containsAll(problem.curve().names)) {
                throw new InputException("the estimator " + name + " must give " + problem.curve().names + ", but gave "
                        + found.keySet());
            }
            double[] values = problem.curve().names.stream()
                    .mapToDouble(parameter -> found.getOrDefault(parameter, Double.NaN))
                    .toArray();
            return careful.describe(sample, values);
        };
    }

    @Override
    public BlockFitter lanes(Layout layout, Block.Varying varying, Solution centre, double variance) {
        return new BlockFitter() {
            @Override
            public void centre(Sample base, double[] start) {}

            @Override
            public void fit(Block block, int lanes, LaneFits out) {
                Arrays.fill(out.outcomes, Outcome.STALLED);
            }
        };
    }

    /** Each row as many times as it counts. */
    private Data data(Sample sample) {
        int[] rows = IntStream.range(0, sample.size())
                .flatMap(i -> IntStream.range(0, (int) sample.count(i)).map(k -> i))
                .toArray();
        return problem.design().with(sample).subset(rows).data();
    }
}
