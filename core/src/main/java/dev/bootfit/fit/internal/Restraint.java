package dev.bootfit.fit.internal;

import dev.bootfit.formula.internal.Derivatives;
import dev.bootfit.lanes.Mapping;
import dev.bootfit.lanes.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a profile keeps from moving: some parameters, or a function of them. A function is held by one more residual,
 * (target − quantity)/width; wherever that leaves it, the fit is the best one with that value of the quantity.
 *
 * @param held indices of parameters that stay at their start
 * @param width zero if no function is held
 */
public record Restraint(List<Integer> held, Node quantity, double width) {
    public static final Restraint NONE = holding(List.of());

    public static Restraint holding(List<Integer> parameters) {
        return new Restraint(parameters, Node.ZERO, 0);
    }

    boolean pulls() {
        return width > 0;
    }

    boolean[] mask(int size) {
        boolean[] mask = new boolean[size];
        for (int j : held) mask[j] = true;
        return mask;
    }

    List<Node> free(Curve curve) {
        List<Node> free = new ArrayList<>(curve.parameters);
        for (int j : held) free.remove(curve.parameters.get(j));
        return free;
    }

    /** From the parameters and then the target, to the extra residual and then its jacobian. */
    Mapping row(Curve curve, int lanes, UnaryOperator<List<Node>> basis) {
        Node target = Node.input();
        List<Node> inputs = new ArrayList<>(curve.parameters);
        inputs.add(target);
        List<Node> outputs =
                new ArrayList<>(basis.apply(Derivatives.gradient(quantity.times(1 / width), curve.parameters)));
        outputs.add(0, target.minus(quantity).times(1 / width));
        return new Mapping(lanes, inputs, outputs);
    }
}
