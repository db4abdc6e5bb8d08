package dev.bootfit.internal.model.problem;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Sweep;
import java.util.Arrays;
import java.util.function.Consumer;

/** A sweep over the points of one set of a {@link SetStructure}. It is given the data and the parameters of the whole problem. */
public final class SetSweep {
    public final Sweep sweep;
    public final SetStructure.Part part;
    private final SetStructure structure;
    private final Block own;
    private final double[][] locals;

    public SetSweep(
            SetStructure structure,
            SetStructure.Part part,
            int lanes,
            Block.Varying varying,
            Consumer<Sweep.Builder> results) {
        this.structure = structure;
        this.part = part;
        Design design = structure.design;
        Layout layout = new Layout(part.rows().length, lanes);
        Sweep.Builder builder = new Sweep.Builder(layout);
        design.declare(builder, varying);
        results.accept(builder.lanes(structure.locals));
        sweep = design.bindColumns(builder.build(), part.rows());
        own = new Block(layout, varying);
        if (varying.x()) sweep.bind(design.curve.x(), own.x);
        if (varying.y()) sweep.bind(design.y, own.y);
        if (varying.count()) sweep.bind(design.count, own.count);
        locals = new double[part.places().length][];
        Arrays.setAll(locals, k -> Doubles.constant(lanes, part.fixed()[k]));
        sweep.bind(structure.locals, locals);
    }

    /** Sets the data that the replicates have in common. */
    public void base(Sample sample) {
        if (!own.varying.x()) sweep.bind(structure.design.curve.x(), Doubles.pick(sample.x, part.rows()));
        if (!own.varying.y()) sweep.bind(structure.design.y, Doubles.pick(sample.y, part.rows()));
    }

    public void run(double[][] parameters, Block block, int lanes) {
        take(block.x, own.x, lanes);
        take(block.y, own.y, lanes);
        take(block.count, own.count, lanes);
        for (int k = 0; k < locals.length; k++)
            if (part.places()[k] >= 0) System.arraycopy(parameters[part.places()[k]], 0, locals[k], 0, lanes);
        sweep.run(lanes);
    }

    /** Runs on the base alone. */
    public void run(double[] parameters) {
        for (int k = 0; k < locals.length; k++) if (part.places()[k] >= 0) locals[k][0] = parameters[part.places()[k]];
        sweep.run(1);
    }

    private void take(double[] whole, double[] mine, int lanes) {
        int stride = own.layout.stride();
        for (int i = 0; mine.length > 0 && i < part.rows().length; i++)
            System.arraycopy(whole, part.rows()[i] * stride, mine, i * stride, lanes);
    }
}
