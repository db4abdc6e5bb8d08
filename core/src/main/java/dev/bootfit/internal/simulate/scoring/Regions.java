package dev.bootfit.internal.simulate.scoring;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.solve.careful.Residuals;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.FrozenView;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Whether the joint regions of a fit hold all its true parameters: the ellipsoid of the covariance, and the contour of χ². Both end at the quantile
 * of χ² on p degrees of freedom, or at p times that of F where σ is estimated (Donaldson and Schnabel 1987). It serves one thread.
 */
public final class Regions {
    private final Scorecard card;

    /** By the degrees of freedom of the fit. */
    private final Map<Integer, Double> thresholds = new HashMap<>();

    /* Of the method that was last met. Fits in lanes all share one. */
    private @Nullable SolvedProblem fitted;
    private @Nullable FrozenView view;
    private @Nullable Residuals residuals;

    Regions(Scorecard card) {
        this.card = card;
    }

    /** The free parameters that are not among these quantities, and so leave the regions no truth to hold. */
    public static List<String> untargeted(SolvedProblem fitted, IntStream quantities) {
        List<String> lacking = new ArrayList<>(fitted.curve().names);
        quantities
                .map(fitted.quantities::parameter)
                .filter(j -> j >= 0)
                .forEach(j -> lacking.remove(fitted.curve().names.get(j)));
        return lacking;
    }

    void score(FittedData data) {
        Centre centre = data.centre();
        double[] truth = Doubles.constant(centre.parameters.length, Double.NaN);
        for (int q : card.quantities) {
            int j = data.fitted.quantities.parameter(card.place(q));
            if (j >= 0) truth[j] = card.truth(q);
        }
        double most = thresholds.computeIfAbsent(data.fitted.dof, unused -> threshold(data.fitted))
                * data.fitted.varianceAt(centre.loss);
        put(true, distance(data.reportedRoot(), centre.parameters, truth), most);
        if (data.fitted.method.hasCriterion()) put(false, lossAt(data.fitted, centre, truth) - centre.loss, most);
    }

    private void put(boolean ofCovariance, double distance, double most) {
        card.put(card.job.layout().details(card.estimator).region(ofCovariance), distance <= most ? 1 : 0);
    }

    private double threshold(SolvedProblem like) {
        int p = like.curve().size();
        return like.rescaled
                ? p * new FDistribution(p, like.dof).inverseCumulativeProbability(card.level)
                : Distributions.chiSquareQuantile(card.level, p);
    }

    /** In squared standard deviations; NaN if the covariance is unknown or singular. */
    private static double distance(double[][] root, double[] estimates, double[] truth) {
        if (root[0].length < root.length) return Double.NaN;
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(root, false), Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) return Double.NaN;
        double[] steps = solver.solve(new ArrayRealVector(truth).subtract(new ArrayRealVector(estimates)))
                .toArray();
        return Doubles.dot(steps, steps);
    }

    private double lossAt(SolvedProblem method, Centre centre, double[] parameters) {
        if (view == null || residuals == null || !method.equals(fitted)) {
            fitted = method;
            view = new FrozenView(method);
            residuals = new Residuals(view.problem, Restraint.NONE);
        }
        residuals.use(view.of(centre).sample, 0);
        return residuals.evaluate(parameters);
    }
}
