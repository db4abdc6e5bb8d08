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
import dev.bootfit.result.Trait;
import java.util.Set;

/** York's line and Moreno's ratio: the global minimum of χ² with errors in both coordinates. */
class YorkMethod extends LineMethod {
    /** Empty where there is a closed form. */
    private final double[] grid;

    private final Set<Trait> traits;

    YorkMethod(String name, LineFrame frame, boolean absolute, Set<Trait> traits) {
        super(name, frame, BothErrors.line(frame.design), absolute);
        this.traits = traits;
        grid = frame.isProportional() ? new double[0] : AngleSearch.grid(frame);
    }

    static Method of(Design design) {
        LineFrame.needLine(design, "york");
        Requirements.needUncertainties(design, "york");
        return line("york", design, Set.of(Trait.MSWD));
    }

    /** A line that cannot turn, or whose weights follow the fit, is left to the general solvers. */
    static Method line(String name, Design design, Set<Trait> traits) {
        return LineFrame.of(design)
                .filter(frame -> !design.noise.usesFit())
                .<Method>map(frame -> new YorkMethod(name, frame, true, traits))
                .orElseGet(() -> new Method(name, new Problem(design, BothErrors.line(design)), true) {
                    @Override
                    public Set<Trait> traits() {
                        return traits;
                    }
                });
    }

    @Override
    LineFinder finder(Layout layout, Block.Varying varying, double tolerance) {
        return grid.length == 0
                ? new ClosedLine(frame, layout, varying)
                : new AngleSearch(frame, grid, layout, varying, tolerance);
    }

    @Override
    public Set<Trait> traits() {
        return traits;
    }
}
