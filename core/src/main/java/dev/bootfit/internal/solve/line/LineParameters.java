package dev.bootfit.internal.solve.line;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.careful.LastDigits;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.search.SearchSettings;
import dev.bootfit.internal.solve.search.StartSearch;
import java.util.Arrays;
import java.util.List;

/** The model's own parameters for a given line, be they a and b of a + b·x, or m and x0 of m·(x − x0). */
public final class LineParameters {
    /** The model fitted exactly to the line's offset and slope, as if they were two points. */
    final Problem problem;

    final LineFrame frame;

    public LineParameters(LineFrame frame) {
        this.frame = frame;
        Curve curve = frame.design.curve;
        int p = curve.size();
        Node isSlope = Node.input();
        List<Node> line = frame.line();
        Curve both = new Curve(
                curve.names,
                curve.parameters,
                List.of("isSlope"),
                List.of(isSlope),
                frame.pivoted ? line.get(1) : isSlope.select(line.get(1), line.get(0)),
                Doubles.constant(p, Double.NEGATIVE_INFINITY),
                Doubles.constant(p, Double.POSITIVE_INFINITY));
        Design design = new Design(
                both, new double[][] {Arrays.copyOf(new double[] {1, 0}, p)}, new double[p], Uncertainties.NONE);
        problem = Problem.unweighted(design);
    }

    /** NaN if the model cannot be this line. */
    public double[] of(double offset, double slope, double[] start) {
        Design design = new Design(
                problem.curve(),
                new double[][] {problem.design().observed.x},
                Arrays.copyOf(new double[] {slope, offset}, start.length),
                Uncertainties.NONE);
        Problem exact = Problem.unweighted(design);
        Solution found = StartSearch.fit(exact, SearchSettings.USUAL, start).best();
        boolean isTheLine = found.loss <= 1e-10 * (slope * slope + offset * offset + 1)
                || (found.outcome.usable
                        && Math.sqrt(found.loss) <= LastDigits.reach(exact, design.observed, found.values));
        return isTheLine ? found.values : Doubles.constant(start.length, Double.NaN);
    }

    public boolean allows(double[] values) {
        for (int j = 0; j < values.length; j++) if (values[j] != frame.design.curve.clip(j, values[j])) return false;
        return true;
    }
}
