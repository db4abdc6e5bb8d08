package dev.bootfit.internal.estimator;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.line.LineFinder;
import dev.bootfit.internal.line.LineFrame;
import dev.bootfit.internal.line.RankLine;
import dev.bootfit.internal.problem.Block;
import dev.bootfit.internal.problem.Criterion;
import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.rows.Layout;
import dev.bootfit.internal.solve.ErrorRule;
import java.util.List;
import java.util.Optional;

/** Theil–Sen and Passing–Bablok. The residuals are the plain ones in y, and serve only to describe the fit. */
public final class RankMethod extends LineMethod {
    private final boolean passingBablok;

    private RankMethod(String name, LineFrame frame) {
        super(name, frame, Criterion.weighted(frame.design, Node.ONE), false);
        passingBablok = name.equals("passing-bablok");
    }

    public static Method of(String name, Design design) {
        LineFrame frame = LineFrame.of(design)
                .filter(found -> !found.pivoted && !design.curve.isBounded())
                .orElseThrow(
                        () -> new InputException(
                                name
                                        + " needs a straight line with a free, unbounded slope and intercept; for other models use huber"));
        if (design.size() > RankLine.MOST_POINTS)
            throw new InputException(name + " compares all pairs of points, so it takes at most " + RankLine.MOST_POINTS
                    + "; use huber");
        return new RankMethod(name, frame);
    }

    @Override
    LineFinder finder(Layout layout, Block.Varying varying, double tolerance) {
        return new RankLine(frame, layout.lanes(), passingBablok);
    }

    @Override
    public Optional<ErrorRule> errorRule() {
        return Optional.of(new RankLine(frame, 1, passingBablok));
    }

    @Override
    public boolean hasCriterion() {
        return false;
    }

    @Override
    public List<String> caveats() {
        return ignoringUncertainties();
    }
}
