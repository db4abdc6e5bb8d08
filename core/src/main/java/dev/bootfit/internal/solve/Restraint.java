package dev.bootfit.internal.solve;

import dev.bootfit.internal.graph.Derivatives;
import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.model.Quantities;
import dev.bootfit.internal.problem.Curve;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.sweep.Mapping;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

    /** The give in the hold on a derived quantity, in standard errors. It changes Δχ² by its square. */
    private static final double GIVE = 0.01;

    public static Restraint holding(List<Integer> parameters) {
        return new Restraint(parameters, Node.ZERO);
    }

    /** The restraint that profiles a quantity of a fit. */
    public static Restraint of(SolvedProblem fitted, int quantity) {
        Quantities quantities = fitted.quantities;
        if (quantities.parameter(quantity) >= 0) return holding(List.of(quantities.parameter(quantity)));
        Optional<Quantities.Reading> reading = quantities.reading(quantity);
        if (reading.isPresent())
            return new Restraint(
                    List.of(), reading.get().misfit().times(reading.get().scaled() ? 1 : Math.sqrt(fitted.variance)));
        double[] gradient = quantities.gradient(quantity, fitted.solution.values);
        double width = GIVE * Math.sqrt(fitted.solution.curvature.covariance(gradient, gradient));
        return new Restraint(
                List.of(), TARGET.minus(quantities.graphs().get(quantity)).times(1 / width));
    }

    boolean pulls() {
        return !residual.is(0);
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
        List<Node> inputs = new ArrayList<>(curve.parameters);
        inputs.add(TARGET);
        List<Node> outputs = new ArrayList<>(basis.apply(Derivatives.gradient(residual.negate(), curve.parameters)));
        outputs.add(0, residual);
        return new Mapping(lanes, inputs, outputs);
    }
}
