package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Strips;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Foresees Jᵀr after a first step δ from a start that all lanes share, without evaluating the model there. With H the second
 * derivatives at the start, it is Σ (r − J·δ)·Hδ − ½ Σ J·(δᵀHδ), to second order in δ and r.
 *
 * <p>The sums of r·H are a lane's own. Those of J·H are found once, so all lanes must weight the points alike. Where
 * cases are resampled they do not, and taking the sums from the observed data spares too few steps to pay.
 */
final class SecondOrder {
    /** With more, finding the second derivatives would hold up a short job. */
    private static final int MOST_PARAMETERS = 32;

    /** The second derivatives that always cost less to sum than a step does, and those that do for each parameter. */
    private static final int FEW_BENDS = 30, BENDS_EACH = 3;

    /** A second derivative that is not zero, by two parameters of which the first is no earlier. */
    private record Bend(int first, int second, Node graph) {}

    private final Bend[] bends;
    private final int parameters;

    private final ProblemSweep atStart;

    /** At the points: J, then H. */
    private final double[][] columns;

    /** −Σ J·H by bend and parameter; then by parameter and bend, and halved for a bend of one parameter. */
    private final double[][] byBend, byParameter;

    // By lane.
    private final double[][] products;
    private final double[][] descent;
    private final double[] scratch;

    private SecondOrder(Problem problem, Layout layout, List<Bend> found) {
        bends = found.toArray(new Bend[0]);
        parameters = problem.curve().size();
        atStart = new ProblemSweep(problem, Layout.along(layout.points()), Block.Varying.NOTHING, true, builder -> {
            problem.criterion().jacobian().forEach(builder::output);
            for (Bend bend : found) builder.output(bend.graph);
        });
        columns = new double[parameters + bends.length][layout.points()];
        for (int i = 0; i < columns.length; i++) atStart.sweep.into(i, columns[i]);
        byBend = new double[bends.length][parameters];
        byParameter = new double[parameters][bends.length];
        products = layout.newStrips(bends.length);
        descent = layout.newStrips(parameters);
        scratch = new double[layout.lanes()];
    }

    /** Null unless this is least squares on a smooth curve, the lanes differ in y alone, and the work is less than that of a step. */
    static @Nullable SecondOrder of(Problem problem, Layout layout, Block.Varying varying) {
        Criterion criterion = problem.criterion();
        Curve curve = problem.curve();
        if (!criterion.isLeastSquares() || varying.x() || varying.count() || layout.isAlong()) return null;
        // A corner that moves makes many minima close together, and another path would end in another.
        if (curve.isKinked || curve.callsJava || curve.value.isWhole() || curve.size() > MOST_PARAMETERS) return null;
        List<Bend> bends = new ArrayList<>();
        for (int j = 0; j < curve.size(); j++) {
            Node slope = criterion.jacobian().get(j);
            if (varying.y() && slope.dependsOn(List.of(problem.design().y))) return null;
            for (int k = 0; k <= j; k++) {
                Node graph = Derivatives.of(slope, curve.parameters.get(k));
                if (!graph.is(0)) bends.add(new Bend(j, k, graph));
            }
            if (bends.size() > Math.max(FEW_BENDS, BENDS_EACH * curve.size())) return null;
        }
        return bends.isEmpty() ? null : new SecondOrder(problem, layout, bends);
    }

    /** The second derivatives, whose sums with the residuals {@link #descent} needs. */
    List<Node> graphs() {
        List<Node> graphs = new ArrayList<>();
        for (Bend bend : bends) graphs.add(bend.graph);
        return graphs;
    }

    void centre(Sample base, double[] start) {
        atStart.base(base);
        atStart.run(start, 1);
        for (int k = 0; k < bends.length; k++) {
            double[] bend = columns[parameters + k];

            for (int j = 0; j < parameters; j++) {
                byBend[k][j] = -Doubles.dot(columns[j], bend);
                byParameter[j][k] = byBend[k][j] * (bends[k].first == bends[k].second ? 0.5 : 1);
            }
        }
    }

    /** Jᵀr after these changes of the parameters, a strip for each. It is not finite where a second derivative is not. */
    double[][] descent(double[][] changes, IntFunction<double[]> residualSums, int n) {
        for (double[] strip : descent) Arrays.fill(strip, 0, n, 0);
        for (int k = 0; k < bends.length; k++) {
            int first = bends[k].first;
            int second = bends[k].second;
            Strips.combine(changes, byBend[k], residualSums.apply(k), scratch, n);
            Strips.fma(scratch, changes[second], descent[first], descent[first], n);
            if (first != second) Strips.fma(scratch, changes[first], descent[second], descent[second], n);
            Strips.multiply(changes[first], changes[second], products[k], n);
        }
        for (int j = 0; j < parameters; j++) Strips.combine(products, byParameter[j], descent[j], descent[j], n);
        return descent;
    }
}
