package dev.bootfit.internal.engine.sweep;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Graphs of a few numbers to a replicate, with no points: strips in, strips out. It serves one thread. */
public final class Mapping {
    private final List<Node> inputs;
    private final List<Node> outputs;

    /** Null if each output is an input or a constant, as for a fit with nothing derived. */
    private final @Nullable Sweep sweep;

    private final double[][] results;

    public Mapping(int lanes, List<Node> inputs, List<Node> outputs) {
        Layout layout = new Layout(1, lanes);
        this.inputs = inputs;
        this.outputs = outputs;
        results = layout.newStrips(outputs.size());
        boolean copies = true;
        for (Node output : outputs) copies &= output.isConstant() || inputs.contains(output);
        sweep = copies ? null : build(layout);
    }

    private Sweep build(Layout layout) {
        Sweep.Builder builder = new Sweep.Builder(layout).cells(inputs);
        outputs.forEach(builder::output);
        Sweep built = builder.build();
        for (int i = 0; i < results.length; i++) built.into(i, results[i]);
        return built;
    }

    /** The outputs for the first {@code lanes} replicates, valid until the next call. */
    public double[][] apply(double[][] strips, int lanes) {
        if (sweep != null) sweep.bind(inputs, strips).run(lanes);
        for (int i = 0; sweep == null && i < results.length; i++) {
            Node output = outputs.get(i);
            if (output.isConstant()) Arrays.fill(results[i], 0, lanes, output.value());
            else System.arraycopy(strips[inputs.indexOf(output)], 0, results[i], 0, lanes);
        }
        return results;
    }

    /** The outputs for one set of numbers. */
    public double[] apply(double[] values) {
        double[][] strips = new double[values.length][];
        for (int i = 0; i < strips.length; i++) strips[i] = new double[] {values[i]};
        return lane(apply(strips, 1), 0);
    }

    /** One lane of some strips. */
    public static double[] lane(double[][] strips, int lane) {
        double[] values = new double[strips.length];
        for (int i = 0; i < strips.length; i++) values[i] = strips[i][lane];
        return values;
    }
}
