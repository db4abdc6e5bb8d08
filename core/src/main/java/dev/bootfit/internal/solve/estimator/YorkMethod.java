package dev.bootfit.internal.solve.estimator;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.BothErrors;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Requirements;
import dev.bootfit.internal.solve.line.AngleSearch;
import dev.bootfit.internal.solve.line.ClosedLine;
import dev.bootfit.internal.solve.line.LineFinder;
import dev.bootfit.internal.solve.line.LineFrame;

/** York's line and Moreno's ratio: the global minimum of χ² with errors in both coordinates. */
class YorkMethod extends LineMethod {
    /** Empty where there is a closed form. */
    private final double[] grid;

    YorkMethod(String name, LineFrame frame, boolean absolute) {
        super(name, frame, BothErrors.line(frame.design), absolute);
        grid = frame.isProportional() ? new double[0] : AngleSearch.grid(frame);
    }

    static Method of(Design design) {
        LineFrame.needLine(design, "york");
        Requirements.needUncertainties(design, "york");
        return line("york", design);
    }

    /** A line that cannot turn, or whose weights follow the fit, is left to the general solvers. */
    static Method line(String name, Design design) {
        return LineFrame.of(design)
                .filter(frame -> !design.noise.usesFit())
                .<Method>map(frame -> new YorkMethod(name, frame, true))
                .orElseGet(() -> new Method(name, new Problem(design, BothErrors.line(design)), true));
    }

    @Override
    LineFinder finder(Layout layout, Block.Varying varying, double tolerance) {
        return grid.length == 0
                ? new ClosedLine(frame, layout, varying)
                : new AngleSearch(frame, grid, layout, varying, tolerance);
    }
}
