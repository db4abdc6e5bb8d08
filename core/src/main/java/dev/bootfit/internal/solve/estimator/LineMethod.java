package dev.bootfit.internal.solve.estimator;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.careful.Solver;
import dev.bootfit.internal.solve.lanes.BlockFitter;
import dev.bootfit.internal.solve.line.LineFinder;
import dev.bootfit.internal.solve.line.LineFitter;
import dev.bootfit.internal.solve.line.LineFrame;
import dev.bootfit.internal.solve.line.LineParameters;
import dev.bootfit.internal.solve.search.Minima;
import dev.bootfit.internal.solve.search.SearchSettings;
import java.util.List;

/** A method that finds a straight line by its own means, and then gives it in the model's parameters. */
public abstract class LineMethod extends Method {
    /** What the lanes may leave of χ² after a step of Newton's method, whose next would be far smaller. */
    private static final double LANE_TOLERANCE = 1e-6;

    public final LineFrame frame;
    public final LineParameters parameters;

    LineMethod(String name, LineFrame frame, Criterion criterion, boolean absolute) {
        super(name, new Problem(frame.design, criterion), absolute);
        this.frame = frame;
        parameters = new LineParameters(frame);
    }

    abstract LineFinder finder(Layout layout, Block.Varying varying, double tolerance);

    @Override
    public Minima fit(double[] start, SearchSettings settings) {
        return Minima.of(solver().solve(problem.design().observed, start));
    }

    @Override
    public Solver solver() {
        Block block = new Block(Layout.along(frame.design.size()), Block.Varying.COUNT);
        LineFinder finder = finder(block.layout, block.varying, 0);
        CarefulSolver careful = new CarefulSolver(problem, Restraint.NONE, CarefulSolver.SHORT);
        return (sample, start) -> {
            for (int i = 0; i < sample.size(); i++) block.count[i] = sample.count(i);
            finder.base(sample);
            finder.find(block, 1);
            double[] unknown = Doubles.constant(start.length, Double.NaN);
            if (Double.isNaN(finder.slope[0])) return Solution.failed(Outcome.SINGULAR, unknown);
            boolean vertical = Math.abs(finder.slope[0]) > LineFinder.STEEPEST;
            if (vertical && !problem.curve().isBounded()) return Solution.failed(Outcome.VERTICAL, unknown);
            double[] best = vertical ? unknown : parameters.of(finder.offset[0], finder.slope[0], start);
            return parameters.allows(best) ? careful.describe(sample, best) : constrained(careful, sample, start);
        };
    }

    /** The best line is out of bounds, so descend within them from lines at many angles. */
    private Solution constrained(CarefulSolver careful, Sample sample, double[] start) {
        Solution best = Solution.failed(Outcome.UNDEFINED, start);
        for (double slope : new double[] {1, -1, 0.1, -0.1, 10, -10}) {
            Solution found = careful.solve(sample, parameters.of(0, slope, start));
            if (found.isBetterThan(best)) best = found;
        }
        return best;
    }

    @Override
    public BlockFitter lanes(Layout layout, Block.Varying varying, Solution centre, double variance) {
        return new LineFitter(
                parameters,
                finder(layout, varying, LANE_TOLERANCE * variance),
                layout,
                leastSquares(layout, varying, centre, variance));
    }

    @Override
    public List<double[]> towardsVertical(double[] values) {
        double[] line = new Mapping(1, problem.curve().parameters, frame.line()).apply(values);
        double steep = Math.copySign(Math.max(1, Math.abs(line[1])), line[1]);
        return List.of(parameters.of(line[0], 1e3 * steep, values), parameters.of(line[0], 1e6 * steep, values));
    }
}
