package dev.bootfit.internal.estimator;

import dev.bootfit.internal.line.AngleSearch;
import dev.bootfit.internal.line.ClosedLine;
import dev.bootfit.internal.line.LineFinder;
import dev.bootfit.internal.line.LineFrame;
import dev.bootfit.internal.line.LineJackknife;
import dev.bootfit.internal.problem.Block;
import dev.bootfit.internal.problem.BothErrors;
import dev.bootfit.internal.rows.Layout;
import dev.bootfit.internal.solve.ErrorRule;
import java.util.Optional;

/** York's line, Deming's line and Moreno's ratio: the global minimum of χ² with errors in both coordinates. */
final class YorkMethod extends LineMethod {
    /** Empty where there is a closed form. */
    private final double[] grid;

    /** With {@code jackknife}, the uncertainties are known only in proportion, and the errors are the jackknife's. */
    YorkMethod(String name, LineFrame frame, boolean jackknife) {
        super(name, frame, BothErrors.line(frame.design), !jackknife);
        grid = frame.isProportional() ? new double[0] : AngleSearch.grid(frame);
    }

    @Override
    LineFinder finder(Layout layout, Block.Varying varying, double tolerance) {
        return grid.length == 0
                ? new ClosedLine(frame, layout, varying)
                : new AngleSearch(frame, grid, layout, varying, tolerance);
    }

    @Override
    public boolean noiseIsStated() {
        return absolute;
    }

    @Override
    public Optional<ErrorRule> errorRule() {
        return absolute ? Optional.empty() : Optional.of(new LineJackknife(frame));
    }
}
