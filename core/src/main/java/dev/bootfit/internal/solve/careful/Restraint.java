package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.Curve;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a profile keeps from moving. Parameters are simply held. Anything else is drawn to a target by one more residual.
 *
 * @param held indices of parameters that stay at their start
 * @param residual a graph of the parameters and {@link #TARGET}; zero if there is none
 */
public record Restraint(List<Integer> held, Node residual) {
    public static final Node TARGET = Node.input();
    public static final Restraint NONE = holding(List.of());

    public static Restraint holding(List<Integer> parameters) {
        return new Restraint(parameters, Node.ZERO);
    }

    public boolean pulls() {
        return !residual.is(0);
    }

    public boolean[] mask(int size) {
        boolean[] mask = new boolean[size];
        for (int j : held) mask[j] = true;
        return mask;
    }

    public List<Node> free(Curve curve) {
        List<Node> free = new ArrayList<>(curve.parameters);
        for (int j : held) free.remove(curve.parameters.get(j));
        return free;
    }

    /** From the parameters and then the target, to the extra residual and then its jacobian. */
    public Mapping row(Curve curve, int lanes, UnaryOperator<List<Node>> basis) {
        List<Node> inputs = new ArrayList<>(curve.parameters);
        inputs.add(TARGET);
        List<Node> outputs = new ArrayList<>(basis.apply(Derivatives.gradient(residual.negate(), curve.parameters)));
        outputs.add(0, residual);
        return new Mapping(lanes, inputs, outputs);
    }
}
