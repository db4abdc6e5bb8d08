package dev.bootfit.internal.simulate.groups;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Strips;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import java.util.List;

/** The sum of the squared residuals in every lane, and the correlation of neighbouring ones. It serves one thread. */
final class ResidualSums {
    private final ProblemSweep residuals;
    private final Sweep products;

    ResidualSums(Problem problem, Layout layout, Block.Varying varying) {
        Node residual = problem.criterion().residual().times(varying.count() ? problem.design().count : Node.ONE);
        residuals = new ProblemSweep(
                problem,
                layout,
                varying,
                false,
                builder -> builder.output(residual).output(residual));
        residuals.base(problem.design().observed);
        List<Node> pair = Node.inputs(2);
        double[][] cells = {layout.newCells(), layout.newCells()};
        residuals.sweep.into(0, cells[0]).into(1, cells[1], 1);
        products = new Sweep.Builder(layout)
                .cells(pair)
                .sum(pair.get(0), pair.get(0))
                .sum(pair.get(0), pair.get(1))
                .build()
                .bind(pair, cells);
    }

    void run(Block block, double[][] parameters, int lanes) {
        residuals.block(block);
        residuals.run(parameters, lanes);
        products.run(lanes);
    }

    double[] squares() {
        return products.sum(0);
    }

    double[] likeness(int lanes) {
        double[] lagged = products.sum(1);
        Strips.divide(lagged, squares(), lagged, lanes);
        return lagged;
    }
}
