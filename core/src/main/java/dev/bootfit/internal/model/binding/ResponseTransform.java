package dev.bootfit.internal.model.binding;

import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Inverse;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.noise.NoiseSpec;
import dev.bootfit.internal.model.noise.SigmaRule;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.DerivedSigma;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.model.syntax.Expression;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The left side of a model such as {@code log(y) = ...}. It carries the points, their uncertainties and the rules for those to its own scale. */
final class ResponseTransform {

    /** A column of uncertainties that the transform makes alike to within this factor was itself worked out from y. */
    private static final double ALIKE = 1.1;

    private final Expression response;
    private final Node input;
    private final Node slope;

    ResponseTransform(Expression response) {
        this.response = response;
        input = response.inputs().get(0);
        slope = Derivatives.of(response.root(), input);
    }

    /** The transformed points, with their uncertainties as numbers. */
    Design points(Design raw) {
        double[] y = evaluate(response.root(), input, raw.observed.y);
        double[] slopes = evaluate(slope, input, raw.observed.y);
        Uncertainties stated = raw.stated.map(double[]::clone);
        double[] sy = stated.sy;
        double[] rho = stated.sx == null || sy == null ? null : stated.rho;
        for (int i = 0; i < y.length; i++) {
            if (sy != null) sy[i] *= Math.abs(slopes[i]);
            if (rho != null) rho[i] *= Math.signum(slopes[i]);
            if (!Double.isFinite(y[i]) || (sy != null && !Double.isFinite(sy[i]))) {
                throw new DataException(
                        "y",
                        i,
                        response.text() + " is undefined for " + raw.observed.y[i]
                                + "; remove the row, or fit without the transform");
            }
        }
        return raw.with(new Uncertainties(stated.sx, sy, rho))
                .with(new Sample(raw.observed.x, y, null))
                .with(new NoiseSpec(null, null, raw.noise.terms()));
    }

    /** Those points with rules for their uncertainties, since the slope of the transform is taken at each data set's own y. */
    Design withRules(Design raw, Design points, boolean xVaries) {
        Node back = inverse(raw, points).orElse(null);
        if (back == null && raw.noise.usesFit())
            throw new InputException("an uncertainty cannot follow the fit, because " + response.text()
                    + " cannot be solved for the response; write the model as y = ..., or use y in place of fit");
        if (back == null) return points;
        Node fit = back.substitute(Map.of(SigmaRule.Y, SigmaRule.FIT));
        SigmaRule ruleX =
                raw.noise.x() == null ? null : new SigmaRule(raw.noise.x().at(back, fit));
        Design ruled = points.with(new NoiseSpec(ruleX, null, raw.noise.terms()));
        double[] stated = raw.stated.sy;
        SigmaRule rule = raw.noise.y();
        if (stated == null || (rule == null && !Doubles.isConstant(stated) && isFromY(raw.observed.y, stated, points)))
            return ruled;
        Node column = Doubles.isConstant(stated) ? Node.of(stated[0]) : Node.input();
        Node sigma = rule == null ? column : rule.at(back, fit);
        Design wider =
                rule == null && !column.isConstant() ? ruled.withPredictor(Design.STATED, column, stated) : ruled;
        Node steepness = slope.substitute(Map.of(input, raw.noise.usesFit() ? fit : back))
                .abs();
        Design moving = wider.with(ruled.noise.withRuleY(new SigmaRule(sigma.times(steepness), true)));
        boolean followsX = xVaries && sigma.dependsOn(List.of(raw.curve.x()));
        return followsX || moves(moving) ? moving : ruled;
    }

    /** The untransformed response as a graph of the transformed one, if that gives the data back. */
    private Optional<Node> inverse(Design raw, Design points) {
        return Inverse.of(response.root(), input, SigmaRule.Y)
                .filter(back -> agree(evaluate(back, SigmaRule.Y, points.observed.y), raw.observed.y));
    }

    /** Whether other data would have other uncertainties. A share of y has not, under a logarithm. */
    private static boolean moves(Design design) {
        if (design.stated.sx != null) return true;
        double[] y = design.observed.y.clone();
        for (int i = 0; i < y.length; i++) y[i] += design.stated.sy(i) / 2;
        return !agree(
                Objects.requireNonNull(design.with(new Sample(design.observed.x, y, null)).stated.sy),
                Objects.requireNonNull(design.stated.sy));
    }

    private static boolean agree(double[] found, double[] expected) {
        return IntStream.range(0, found.length)
                .allMatch(i -> Math.abs(found[i] - expected[i])
                        <= 1e-9 * Math.abs(expected[i]) + (expected[i] == 0 ? 1e-12 : 0));
    }

    /** Whether a column of uncertainties was worked out from y, so that another data set would have had another. */
    private static boolean isFromY(double[] y, double[] stated, Design points) {
        double[] sigma = Objects.requireNonNull(points.stated.sy);
        int[] ends = Doubles.extremes(sigma);
        return sigma[ends[1]] <= ALIKE * sigma[ends[0]]
                || DerivedSigma.rule(y, stated).isPresent();
    }

    private static double[] evaluate(Node graph, Node of, double[] values) {
        double[] found = new double[values.length];
        new Sweep.Builder(Layout.along(values.length))
                .points(List.of(of))
                .output(graph)
                .build()
                .bind(of, values)
                .into(0, found)
                .run(1);
        return found;
    }
}
