package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.model.problem.SetStructure;
import dev.bootfit.internal.model.problem.SetSweep;
import java.util.List;

/** Fills in the residuals, jacobian and loss of one data set with separate parameters, set by set. What a set does not depend on stays zero. */
final class SetColumns {
    private final List<SetSweep> sweeps;
    private final double[][] scratch;
    private final int parameters;

    SetColumns(SetStructure structure, int parameters) {
        this.parameters = parameters;
        List<Node> graphs = structure.criterion.outputs();
        scratch = new double[graphs.size()]
                [structure.parts().stream()
                        .mapToInt(part -> part.rows().length)
                        .max()
                        .orElse(0)];
        sweeps = structure.parts().stream()
                .map(part -> new SetSweep(
                        structure, part, 1, Block.Varying.NOTHING, builder -> graphs.forEach(builder::output)))
                .toList();
        for (SetSweep one : sweeps) for (int k = 0; k < scratch.length; k++) one.sweep.into(k, scratch[k]);
    }

    void base(Sample sample) {
        sweeps.forEach(one -> one.base(sample));
    }

    void evaluate(double[] values, double[][] columns) {
        for (SetSweep one : sweeps) {
            one.run(values);
            int[] places = one.part.places();
            int[] rows = one.part.rows();
            spread(scratch[0], rows, columns[0]);
            for (int k = 0; k < places.length; k++)
                if (places[k] >= 0) spread(scratch[k + 1], rows, columns[places[k] + 1]);
            if (columns.length > parameters + 1) spread(scratch[places.length + 1], rows, columns[parameters + 1]);
        }
    }

    private static void spread(double[] from, int[] rows, double[] to) {
        for (int i = 0; i < rows.length; i++) to[rows[i]] = from[i];
    }
}
