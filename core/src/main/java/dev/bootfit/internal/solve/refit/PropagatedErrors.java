package dev.bootfit.internal.solve.refit;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.lanes.StepBasis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * First-order propagation of the errors of x and y through an estimator, at the observed points; for y = kx this is
 * Moreno's variance. The estimator solves Σψ = 0, so the covariance is A⁻¹·M·A⁻ᵀ with A = Σ∂ψ/∂θ and M the covariance
 * of Σψ. Both are taken along the directions that whiten the central fit. It serves one thread.
 */
public final class PropagatedErrors {
    private final SolvedProblem fitted;
    private final int size;
    private final ProblemSweep pass;
    private final Mapping gradients;
    private final double[] readings;

    public PropagatedErrors(SolvedProblem fitted, Layout layout, Block.Varying varying) {
        this.fitted = fitted;
        StepBasis basis = StepBasis.about(fitted.solution.curvature, fitted.curve(), Restraint.NONE);
        size = basis.size;
        readings = IntStream.range(0, fitted.quantities.size())
                .mapToDouble(fitted::readingVariance)
                .toArray();
        pass = new ProblemSweep(fitted.method.problem, layout, varying, false, builder -> declare(builder, basis));
        List<Node> along = new ArrayList<>();
        for (Node quantity : fitted.quantities.graphs())
            along.addAll(basis.project(Derivatives.gradient(quantity, fitted.curve().parameters)));
        gradients = new Mapping(layout.lanes(), fitted.curve().parameters, along);
        pass.base(fitted.design().observed);
    }

    /** For the user's own data; NaN if x has no errors. */
    public static double[] of(SolvedProblem fitted) {
        if (!fitted.method.propagates() || !fitted.solution.outcome.usable)
            return Doubles.constant(fitted.quantities.size(), Double.NaN);
        Block block = new Block(Layout.along(fitted.design().size()), Block.Varying.NOTHING);
        LaneFits estimates = new LaneFits(fitted.curve().size(), 1, false);
        estimates.set(0, fitted.solution);
        return Mapping.lane(new PropagatedErrors(fitted, block.layout, block.varying).errors(block, estimates, 1), 0);
    }

    private void declare(Sweep.Builder builder, StepBasis basis) {
        Design design = fitted.design();
        Criterion criterion = fitted.method.problem.criterion();
        Criterion.Adjustment adjustment = criterion.adjustment();
        List<Node> equations = new ArrayList<>();
        for (Node column : basis.project(criterion.jacobian())) {
            Node psi = column.times(criterion.residual());
            // One more Newton step leaves the true x where it is, and has exactly its derivatives.
            equations.add(
                    adjustment == null
                            ? psi
                            : psi.substitute(Map.of(
                                    criterion.fittedX(), criterion.fittedX().plus(adjustment.step()))));
        }
        for (Node psi : equations)
            basis.project(Derivatives.gradient(psi, design.curve.parameters))
                    .forEach(entry -> builder.sum(entry, Node.ONE));
        List<Node> byX = equations.stream()
                .map(psi -> Derivatives.of(psi, design.curve.x()).times(design.sx))
                .toList();
        List<Node> byY = equations.stream()
                .map(psi -> Derivatives.of(psi, design.y).times(design.sy))
                .toList();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                builder.sum(
                        byX.get(i)
                                .times(byX.get(j).plus(design.rho.times(byY.get(j))))
                                .plus(byY.get(i).times(byY.get(j).plus(design.rho.times(byX.get(j))))),
                        Node.ONE);
            }
        }
    }

    /** The standard error of each quantity in each lane. */
    public double[][] errors(Block block, LaneFits estimates, int lanes) {
        pass.block(block);
        pass.run(estimates.values, lanes);
        double[][] along = gradients.apply(estimates.values, lanes);
        double[][] errors = new double[fitted.quantities.size()][lanes];
        for (int lane = 0; lane < lanes; lane++) {
            DecompositionSolver solver =
                    new LUDecomposition(matrix(0, lane).transpose(), Double.MIN_NORMAL).getSolver();
            RealMatrix spread = matrix(size * size, lane);
            double[] gradient = Mapping.lane(along, lane);
            double variance = fitted.noiseIsEstimated() ? fitted.varianceAt(estimates.loss[lane]) : 1;
            for (int q = 0; q < errors.length; q++) {
                RealVector h = solver.isNonSingular()
                        ? solver.solve(new ArrayRealVector(gradient, q * size, size))
                        : new ArrayRealVector(size, Double.NaN);
                errors[q][lane] = Math.sqrt(variance * h.dotProduct(spread.operate(h)) + readings[q]);
            }
        }
        return errors;
    }

    private RealMatrix matrix(int firstSum, int lane) {
        double[][] entries = new double[size][size];
        for (int i = 0; i < size * size; i++)
            entries[i / size][i % size] = pass.sweep.sum(firstSum + i)[lane];
        return new Array2DRowRealMatrix(entries, false);
    }
}
