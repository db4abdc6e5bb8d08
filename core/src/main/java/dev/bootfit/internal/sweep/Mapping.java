package dev.bootfit.internal.sweep;

import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.rows.Layout;
import java.util.List;

/** Graphs of a few numbers to a replicate, with no points: rows in, rows out. It serves one thread. */
public final class Mapping {
    private final List<Node> inputs;
    private final Sweep sweep;
    private final double[][] results;

    public Mapping(int lanes, List<Node> inputs, List<Node> outputs) {
        Layout layout = new Layout(1, lanes);
        Sweep.Builder builder = new Sweep.Builder(layout).cells(inputs);
        outputs.forEach(builder::output);
        this.inputs = inputs;
        this.sweep = builder.build();
        this.results = layout.newRows(outputs.size());
        for (int i = 0; i < results.length; i++) sweep.into(i, results[i]);
    }

    /** The outputs for the first {@code lanes} replicates, valid until the next call. */
    public double[][] apply(double[][] rows, int lanes) {
        sweep.bind(inputs, rows).run(lanes);
        return results;
    }

    /** The outputs for one set of numbers. */
    public double[] apply(double[] values) {
        double[][] rows = new double[values.length][];
        for (int i = 0; i < rows.length; i++) rows[i] = new double[] {values[i]};
        return lane(apply(rows, 1), 0);
    }

    /** One lane of some rows. */
    public static double[] lane(double[][] rows, int lane) {
        double[] values = new double[rows.length];
        for (int i = 0; i < rows.length; i++) values[i] = rows[i][lane];
        return values;
    }
}
