package dev.bootfit.internal.model.binding;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.NoiseSpec;
import dev.bootfit.internal.model.noise.SigmaRule;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Requirements;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Turns correlated errors and outside measurements into a design of independent points, which solvers, draws and
 * studies then treat like any other. The predictors that this adds have names in brackets.
 */
final class IndependentPoints {
    private IndependentPoints() {}

    /** With C = L·Lᵀ, the points L⁻¹·y are independent, and point i measures Σⱼ (L⁻¹)ᵢⱼ·f(xⱼ). */
    static Design whitened(Design design, double[][] covariance) {
        needOnlySigmaY(design, "a covariance matrix");
        int n = design.size();
        double[][] scaled = new double[n][n];
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                scaled[i][j] = (covariance[i][j] + covariance[j][i]) / 2 / (design.stated.sy(i) * design.stated.sy(j));
        RealMatrix inverse;
        try {
            inverse = MatrixUtils.inverse(
                    new CholeskyDecomposition(new Array2DRowRealMatrix(scaled, false), 1e-9, 1e-13).getL());
        } catch (MathIllegalArgumentException e) {
            throw new InputException(
                    "the covariance matrix is not positive definite; check its entries, and give them to enough digits");
        }
        Curve curve = design.curve;
        List<Node> weights = Node.inputs(n);
        double[][] columns = new double[n][];
        double[] y = new double[n];
        Node value = Node.ZERO;
        for (int j = 0; j < n; j++) {
            Map<Node, Node> point = new HashMap<>();
            for (int k = 0; k < curve.predictors.size(); k++)
                point.put(curve.predictors.get(k), Node.of(design.predictor(k)[j]));
            value = value.plus(weights.get(j).times(curve.value.substitute(point)));
            columns[j] =
                    inverse.getColumnVector(j).mapDivide(design.stated.sy(j)).toArray();
            for (int i = 0; i < n; i++) y[i] += columns[j][i] * design.observed.y[j];
        }
        return extended(design, Design.WHITENED, value, weights, columns, y, Doubles.constant(n, 1));
    }

    /** Each outside measurement, a value and its uncertainty, becomes one more point, whose model is the quantity measured. */
    static Design constrained(Design design, Map<Node, double[]> measurements) {

        int row = design.size();
        int size = row + measurements.size();
        double[] y = Arrays.copyOf(design.observed.y, size);
        Uncertainties padded = design.stated.map(column -> Arrays.copyOf(column, size));
        double[] sy = padded.sy == null ? new double[size] : padded.sy;
        double[] which = new double[size];
        Node selector = Node.input();
        Node value = design.curve.value;
        for (Map.Entry<Node, double[]> measurement : measurements.entrySet()) {
            which[row] = row - design.size() + 1;
            value = selector.plus(0.5 - which[row]).select(measurement.getKey(), value);
            y[row] = measurement.getValue()[0];
            sy[row++] = measurement.getValue()[1];
        }
        if (!design.noise.terms().isEmpty())
            throw new InputException(
                    "a noise model cannot be estimated beside a constraint or a common error; state the uncertainties, or drop one of the two");
        Node stated = Node.input();
        SigmaRule rule = design.noise.y();
        Design wider = rule == null
                ? extended(design, Design.OUTSIDE, value, List.of(selector), new double[][] {which}, y, sy)
                : extended(design, Design.OUTSIDE, value, List.of(selector, stated), new double[][] {which, sy}, y, sy);
        SigmaRule ruleX = design.noise.x();
        return wider.with(new Uncertainties(padded.sx, sy, padded.rho))
                .with(new NoiseSpec(
                        ruleX == null ? null : new SigmaRule(selector.select(Node.ZERO, ruleX.graph())),
                        rule == null ? null : new SigmaRule(selector.select(stated, rule.graph()), rule.ofTransform()),
                        Set.of()));
    }

    private static Design extended(
            Design design, String label, Node value, List<Node> added, double[][] columns, double[] y, double[] sy) {
        Curve curve = design.curve;
        List<double[]> all = new ArrayList<>();
        for (int k = 0; k < curve.predictors.size(); k++) {
            double[] column = Arrays.copyOf(design.predictor(k), y.length);
            Arrays.fill(column, design.size(), y.length, column[0]);
            all.add(column);
        }
        all.addAll(List.of(columns));

        return new Design(
                curve.with(value, label, added), all.toArray(new double[0][]), y, new Uncertainties(null, sy, null));
    }

    private static void needOnlySigmaY(Design design, String what) {
        if (design.stated.sy == null || design.stated.sx != null)
            throw new InputException(what + " needs uncertainties in y and none in x; give sy, and drop sx");
        Requirements.needSigmaY(design, "wls");
    }
}
