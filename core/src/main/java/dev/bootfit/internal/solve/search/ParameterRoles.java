package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * What a formula's own structure says of its parameters: which is a place on an axis, which a width or a rate about such a
 * place, and which a frequency. An axis is any graph of the predictors alone, such as x or log x.
 */
final class ParameterRoles {
    /** A parameter that is subtracted from an axis, or added to it. */
    record Place(int parameter, Node axis, boolean added) {}

    /** {@code ofDistance} gives the value at which the curve changes over so long a way along the axis. {@code place} is a parameter, or −1. */
    record Scale(int parameter, int place, Node axis, DoubleUnaryOperator ofDistance) {}

    /** {@code ofRate} gives the value at which a sine turns by so many radians in a unit of x. */
    record Frequency(int parameter, DoubleUnaryOperator ofRate) {}

    final List<Place> places = new ArrayList<>();
    final List<Scale> scales = new ArrayList<>();
    final List<Frequency> frequencies = new ArrayList<>();
    final BitSet exponents = new BitSet();

    /** Those that stand in 1 − p. */
    final BitSet shares = new BitSet();

    /** By parameter: the slope of an angle that it shifts alike at every point. */
    final Map<Integer, Node> phases = new LinkedHashMap<>();

    /** For each sine or cosine, the parameters in its angle. */
    final List<BitSet> angles = new ArrayList<>();

    private final Curve curve;

    /** The parameters under each node. The bit after them stands for the predictors. */
    private final Map<Node, BitSet> under = new HashMap<>();

    private final Map<Node, Place> shifted = new LinkedHashMap<>();

    ParameterRoles(Design design) {
        curve = design.curve;
        List<Node> order = Node.order(List.of(curve.value), Set.of());
        for (Node node : order) {
            BitSet bits = new BitSet();
            node.args().forEach(arg -> bits.or(Node.at(under, arg)));
            if (node.op() == Op.INPUT)
                bits.set(curve.parameters.contains(node) ? curve.parameters.indexOf(node) : curve.size());
            under.put(node, bits);
        }
        for (Node node : order) if (node.op() == Op.SIN || node.op() == Op.COS) wave(node.arg(0), design);
        for (Node node : order) {
            if (node.op() == Op.POW && only(node.arg(1)) >= 0) exponents.set(only(node.arg(1)));
            if (node.op() == Op.SUB && node.arg(0).is(1) && node.arg(1).op() == Op.INPUT && only(node.arg(1)) >= 0)
                shares.set(only(node.arg(1)));
            if (!List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.SPECIAL).contains(node.op())) continue;
            for (Node side : node.args())
                for (Node other : node.args()) if (varies(side) && only(other) >= 0) meet(node, side, other);
        }
    }

    private boolean varies(Node node) {
        return Node.at(under, node).get(curve.size());
    }

    /** The one parameter of which a node is a function, with no predictor; or −1. */
    private int only(Node node) {
        BitSet bits = Node.at(under, node);
        return bits.cardinality() == 1 && !varies(node) ? bits.nextSetBit(0) : -1;
    }

    private void wave(Node angle, Design design) {
        BitSet inside = Node.at(under, angle).get(0, curve.size());
        angles.add(inside);
        Map<Node, Node> middle = new HashMap<>();
        for (int i = 0; i < curve.predictors.size(); i++)
            middle.put(curve.predictors.get(i), Node.of(design.predictor(i)[design.size() / 2]));
        Node rate = Derivatives.of(angle, curve.x()).substitute(middle);
        inside.stream().forEach(j -> {
            Node parameter = curve.parameters.get(j);
            Node slope = Derivatives.of(angle, parameter);
            if (!slope.is(0)
                    && !slope.dependsOn(curve.predictors)
                    && !slope.dependsOn(List.of(parameter))
                    && !rate.dependsOn(List.of(parameter))) phases.putIfAbsent(j, slope);
            PowerLaw.of(rate, parameter).ifPresent(law -> frequencies.add(new Frequency(j, law::inverse)));
        });
    }

    /** Reads an operation between something that varies from point to point and a function of one parameter. */
    private void meet(Node node, Node side, Node other) {
        int j = only(other);
        boolean isAxis = Node.at(under, side).cardinality() == 1;
        if (isAxis && other.op() == Op.INPUT && (node.op() == Op.ADD || node.op() == Op.SUB)) {
            Place place = new Place(j, side, node.op() == Op.ADD);
            shifted.put(node, place);
            if (!phases.containsKey(j) && !isPlace(j)) places.add(place);
            return;
        }
        Node distance = isAxis
                ? side
                : Node.order(List.of(side), Set.of()).stream()
                        .filter(shifted::containsKey)
                        .findFirst()
                        .orElse(side);
        Place place = shifted.get(distance);
        if (!isAxis && (place == null || place.parameter == j)) return;
        Optional<PowerLaw> reach = PowerLaw.of(side, distance);
        Optional<PowerLaw> size = PowerLaw.of(other, curve.parameters.get(j));
        if (reach.isEmpty() || size.isEmpty()) return;
        // The two sides are of one size, or in a product the reciprocals of each other, where the curve changes.
        DoubleUnaryOperator value = way -> size.get()
                .inverse(
                        node.op() == Op.MUL
                                ? 1 / reach.get().at(way)
                                : reach.get().at(way));
        scales.add(place == null ? new Scale(j, -1, side, value) : new Scale(j, place.parameter, place.axis, value));
    }

    /** Where a phase belongs: at 0, or if it is a place on an axis whose data are far from 0, among them. */
    double home(int phase, Design design) {
        Node slope = Objects.requireNonNull(phases.get(phase));
        for (Place place : shifted.values()) {
            int axis = curve.predictors.indexOf(place.axis);
            if (place.parameter != phase || axis < 0 || slope.is(1) || slope.is(-1)) continue;
            DoubleSummaryStatistics x = Arrays.stream(design.predictor(axis)).summaryStatistics();
            if (Math.max(x.getMin(), -x.getMax()) > (x.getMax() - x.getMin()) / 4)
                return (place.added ? -1 : 1) * x.getAverage();
        }
        return 0;
    }

    boolean isScale(int parameter) {
        return scales.stream().anyMatch(scale -> scale.parameter == parameter);
    }

    boolean isPlace(int parameter) {
        return places.stream().anyMatch(place -> place.parameter == parameter);
    }

    boolean isInAngle(int parameter) {
        return angles.stream().anyMatch(inside -> inside.get(parameter));
    }

    /** The size of a graph that goes as a power of one node, and depends on nothing else. */
    private record PowerLaw(double factor, double power) {
        static Optional<PowerLaw> of(Node graph, Node variable) {
            Node one = graph.substitute(Map.of(variable, Node.ONE));
            if (!one.isConstant()) return Optional.empty();
            double power = StrictMath.log(
                    graph.substitute(Map.of(variable, Node.of(Math.E))).value() / one.value());
            return Math.abs(power) > 1e-9 && Double.isFinite(power)
                    ? Optional.of(new PowerLaw(Math.abs(one.value()), power))
                    : Optional.empty();
        }

        double at(double size) {
            return factor * raise(size, power);
        }

        double inverse(double size) {
            return raise(size / factor, 1 / power);
        }

        /** A search takes thousands of these, and most are simple. */
        private static double raise(double size, double power) {
            double base = power < 0 ? 1 / size : size;
            if (Math.abs(Math.abs(power) - 1) < 1e-12) return base;
            if (Math.abs(Math.abs(power) - 2) < 1e-12) return base * base;
            return Math.abs(Math.abs(power) - 0.5) < 1e-12 ? Math.sqrt(base) : FastMath.pow(size, power);
        }
    }
}
