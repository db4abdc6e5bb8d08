package dev.bootfit.internal.model.problem;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an estimator asks of one point, as graphs that both solvers evaluate. They solve Σ residual·jacobian = 0 by
 * Gauss–Newton steps, and (Σ jacobian·jacobian)⁻¹ is the covariance.
 *
 * @param residual the normalised residual
 * @param jacobian its derivatives by the parameters, with the sign changed
 * @param loss the point's share of what is minimised; null for the squared residual
 * @param descends false if the weights move with the parameters, so that a good step need not lower the loss
 * @param fittedX the estimate of the point's true x
 * @param adjustment how to find that estimate, where it has no closed form
 */
public record Criterion(
        Node residual,
        List<Node> jacobian,
        @Nullable Node loss,
        boolean descends,
        Node fittedX,
        @Nullable Adjustment adjustment) {
    /** Where {@code fittedX}, which is then an input, starts; a Newton step for it; and the same in standard deviations. */
    public record Adjustment(Node start, Node step, Node size) {}

    /** Least squares of y − f, times {@code scale}. */
    public static Criterion weighted(Design design, Node scale) {
        return of(design, design.y.minus(design.curve.value), design.curve.gradient, scale);
    }

    public static Criterion of(Design design, Node difference, List<Node> gradient, Node scale) {
        return new Criterion(
                difference.times(scale),
                gradient.stream().map(d -> d.times(scale)).toList(),
                null,
                !scale.dependsOn(design.curve.parameters),
                design.curve.x(),
                null);
    }

    public boolean isLeastSquares() {
        return loss == null && adjustment == null && descends;
    }

    /** Whether one step finds the minimum over these parameters. */
    public boolean isLinear(List<Node> parameters) {
        return isLeastSquares() && Derivatives.isLinear(residual, parameters);
    }

    /** The residual, then the jacobian. */
    public List<Node> columns() {
        List<Node> columns = new ArrayList<>(jacobian);
        columns.add(0, residual);
        return columns;
    }

    /** The same criterion with a weight that moved with the parameters held still. */
    public Criterion holding(Node moving, Node still) {
        UnaryOperator<Node> change = graph -> graph.substitute(Map.of(moving, still));
        return new Criterion(
                change.apply(residual),
                jacobian.stream().map(change).toList(),
                loss == null ? null : change.apply(loss),
                true,
                change.apply(fittedX),
                adjustment == null
                        ? null
                        : new Adjustment(
                                change.apply(adjustment.start),
                                change.apply(adjustment.step),
                                change.apply(adjustment.size)));
    }

    /** One criterion at the points where a graph is positive, and another at the rest.  Any search for the true x is dropped. */
    public static Criterion select(Node where, Criterion then, Criterion otherwise) {
        List<Node> jacobian = IntStream.range(0, then.jacobian.size())
                .mapToObj(j -> where.select(then.jacobian.get(j), otherwise.jacobian.get(j)))
                .toList();
        Node loss = then.loss == null && otherwise.loss == null ? null : where.select(then.share(), otherwise.share());
        return new Criterion(
                where.select(then.residual, otherwise.residual),
                jacobian,
                loss,
                then.descends && otherwise.descends,
                otherwise.fittedX,
                null);
    }

    private Node share() {
        return loss == null ? residual.squared() : loss;
    }

    /** The {@link #columns}, then the loss if it is not the squared residual. */
    public List<Node> outputs() {
        List<Node> all = columns();
        if (loss != null) all.add(loss);
        return all;
    }
}
