package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import java.util.List;
import java.util.stream.IntStream;

/** Tells the forms of solutions apart: by their signs, the order of their like parameters, and their phases. Where one solution of a form is the plainest of its equivalents, so are all. Immutable. */
public final class Forms {
    private final Curve curve;
    private final int[] ordered, phases;
    private final Node[] rates;
    private final double[] homes;

    /** {@code start} is NaN where the user gave none. */
    public Forms(Design design, double[] start) {
        curve = design.curve;
        ParameterRoles roles = new ParameterRoles(design);
        List<Node> linear = Derivatives.linearSubset(curve.value, curve.parameters);
        int[] nonlinear = IntStream.range(0, curve.size())
                .filter(j -> !linear.contains(curve.parameters.get(j)) && !roles.phases.containsKey(j))
                .toArray();
        int[] places = IntStream.of(nonlinear).filter(roles::isPlace).toArray();
        ordered = places.length > 0 ? places : nonlinear;
        phases = roles.phases.keySet().stream().mapToInt(j -> j).toArray();
        rates = roles.phases.values().toArray(new Node[0]);
        homes = IntStream.of(phases)
                .mapToDouble(j -> Double.isNaN(start[j]) ? roles.home(j, design) : start[j])
                .toArray();
    }

    /** A number that stands for the form of a lane's solution. */
    public long of(double[][] values, int lane) {
        long form = 0;
        for (double[] strip : values) form = 3 * form + (Double.doubleToRawLongBits(strip[lane]) >>> 63);
        for (int a = 0; a < ordered.length; a++)
            for (int b = 0; b < a; b++) form = 3 * form + (values[ordered[a]][lane] < values[ordered[b]][lane] ? 1 : 0);
        for (int k = 0; k < phases.length; k++) {
            double rate = rates[k].isConstant()
                    ? rates[k].value()
                    : rates[k].evaluate(curve.parameters, Mapping.lane(values, lane));
            form = 1009 * form
                    + (long) Math.floor((values[phases[k]][lane] - homes[k]) * Math.abs(rate) * (4 / Math.PI));
        }
        return form;
    }

    /** The plainest of the solutions that give the same curve as these values. */
    public static double[] plainest(Design design, double[] values, double[] start) {
        return Derivatives.isLinear(design.curve.value, design.curve.parameters)
                ? values
                : new Plainest(design, new ParameterRoles(design), values, start).find();
    }
}
