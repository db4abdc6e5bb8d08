package dev.bootfit.internal.solve.refit;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.model.binding.Quantities;
import dev.bootfit.internal.model.noise.NoisyPoints;
import dev.bootfit.internal.model.problem.CovarianceRoot;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.estimator.CustomMethod;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.internal.solve.search.Minima;
import dev.bootfit.internal.solve.search.OtherValleys;
import dev.bootfit.internal.solve.search.Symmetries;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A method with the solution that replicates lie around: all that limits and simulations need of a fit. */
public final class SolvedProblem {
    public final Method method;
    public final Solution solution;
    public final Quantities quantities;

    /** Whether the size of the errors comes from the residuals. */
    public final boolean rescaled;

    public final int dof;

    /** The variance of a normalised residual: 1 unless rescaled. */
    public final double variance;

    /** The covariance that is reported, before it is multiplied by the variance. */
    public final CovarianceRoot reported;

    final Symmetries symmetries;
    private final double squaresPerLoss;
    private final List<Solution> met;
    private @Nullable OtherValleys valleys;

    /** Each is worked out when it is first asked for. */
    private final double[] @Nullable [] gradients;

    private final @Nullable Double[] errors;
    private double @Nullable [] estimates;
    private @Nullable Centre centre;

    /** Of equivalent solutions it takes the one nearest the start, or where that is NaN, the positive one. */
    public SolvedProblem(Method method, Solution found, Quantities quantities, boolean scaleErrors, double[] start) {
        this(method, Minima.of(found), quantities, scaleErrors, start);
    }

    public SolvedProblem(Method method, Minima minima, Quantities quantities, boolean scaleErrors, double[] start) {
        Solution found = minima.best();
        met = minima.met();
        this.method = method;

        symmetries = new Symmetries(method.problem, found.values);
        double[] chosen = found.outcome.usable ? symmetries.choose(found.values, start) : found.values;
        solution = Arrays.equals(chosen, found.values) ? found : method.solver().solve(design().observed, chosen);
        this.quantities = quantities.unwrapped(solution.values);
        gradients = new double[quantities.size()][];
        errors = new Double[quantities.size()];
        rescaled = scaleErrors || !method.absolute;
        dof = design().size() - found.curvature.root[0].length;
        squaresPerLoss = rescaled ? method.squaresPerLoss(solution) : 1;
        variance = varianceAt(solution.loss);
        reported = method.errorRule()
                .filter(rule -> solution.outcome.usable && variance > 0)
                .map(rule -> CovarianceRoot.of(
                        perUnitVariance(rule.root(design().observed, solution.values), solution.loss)))
                .orElse(solution.curvature);
    }

    /** The solution of another data set of the same length and method, taken as it is. Its {@link #design()} is still this one's. */
    public SolvedProblem at(Solution other) {
        return new SolvedProblem(this, other);
    }

    private SolvedProblem(SolvedProblem like, Solution other) {
        met = List.of();
        method = like.method;
        symmetries = like.symmetries;
        solution = other;
        quantities = like.quantities;
        gradients = new double[quantities.size()][];
        errors = new Double[quantities.size()];
        rescaled = like.rescaled;
        dof = like.dof;
        squaresPerLoss = like.squaresPerLoss;
        variance = varianceAt(other.loss);
        reported = other.curvature;
    }

    /** Where else a replicate is to be started, each of them the equivalent nearest the fit. Usually there is nowhere. */
    public List<Solution> otherStarts() {
        return valleys().starts();
    }

    /** Whether the estimate is the least of one fixed loss. */
    boolean minimises() {
        return method.hasCriterion() && !method.estimatesNoise();
    }

    public synchronized OtherValleys valleys() {
        if (valleys != null) return valleys;
        List<Solution> near = met.stream()
                .map(other -> new Solution(
                        other.outcome,
                        symmetries.choose(other.values, solution.values),
                        other.loss,
                        other.curvature,
                        0))
                .toList();
        valleys = minimises() ? OtherValleys.of(method.problem, solution, variance, near) : OtherValleys.NONE;
        return valleys;
    }

    synchronized Centre centre() {
        if (centre == null)
            centre = new Centre(
                    design().observed,
                    estimates(),
                    solution.values,
                    solution.curvature.root,
                    solution.loss,
                    solution.noise);
        return centre;
    }

    /** These parameters, or others that give the same curve and of which none is farther from the centre. */
    public double[] equivalent(double[] values, double[] centre) {
        return symmetries.plainlyNearer(values, centre);
    }

    /** Whether the curve or the estimator is the user's own code. */
    public boolean callsJava() {
        return curve().callsJava || method instanceof CustomMethod;
    }

    public Design design() {
        return method.problem.design();
    }

    public Curve curve() {
        return method.problem.curve();
    }

    /** The variance of a normalised residual in a fit with this loss. */
    public double varianceAt(double loss) {
        return rescaled ? squaresPerLoss * loss / dof : 1;
    }

    /** The true points of a fitted data set and their noise, with whatever was estimated of that. */
    public NoisyPoints drawn(Centre data) {
        return method.drawn(
                new FittedPoints(method.problem, false).at(data.sample, data.parameters), data.sample, data.noise);
    }

    /** The variance of each point's distance from the curve under that noise. */
    public double[] variancesAcross(Centre data) {
        NoisyPoints points = drawn(data);
        double[] slopes = method.drawsX() ? design().slopeAt(points.x(), data.parameters) : new double[design().size()];
        return IntStream.range(0, slopes.length)
                .mapToDouble(i -> points.noise().varianceAcross(i, slopes[i]))
                .toArray();
    }

    /** Whether simulated noise takes its size from the residuals. */
    public boolean noiseIsEstimated() {
        return !method.noiseIsStated() || (rescaled && method.absolute);
    }

    /** The multiple of a standard error that two-sided limits lie at: Student's t if rescaled, else normal. */
    public double coverageFactor(double level) {
        return Distributions.twoSided(level, rescaled ? dof : Double.POSITIVE_INFINITY);
    }

    /** The variance, kept above rounding error so that it can serve as a tolerance for a perfect fit. */
    public double toleranceVariance() {
        double floor = 0;
        for (int j = 0; j < solution.values.length; j++) {
            floor = Math.max(floor, 1e-13 * Math.abs(solution.values[j]) / solution.curvature.error(j));
        }
        return Math.max(variance, Double.isFinite(floor) ? 1e6 * floor * floor : 0);
    }

    double[][] perUnitVariance(double[][] root, double loss) {
        double sd = Math.sqrt(varianceAt(loss));
        for (double[] row : root) for (int k = 0; k < row.length; k++) row[k] /= sd;
        return root;
    }

    /** Whether the estimator has no analytic errors, as a user's own has not. */
    public boolean reportsNoErrors() {
        return !method.hasCriterion() && Double.isNaN(reported.error(0));
    }

    /** Every quantity at the solution. */
    public synchronized double[] estimates() {
        if (estimates == null) estimates = quantities.values(solution.values);
        return estimates.clone();
    }

    /** A quantity's derivatives by the parameters at the solution. */
    public synchronized double[] gradient(int quantity) {
        double[] known = gradients[quantity];
        if (known == null) known = quantities.gradient(quantity, solution.values);
        gradients[quantity] = known;
        return known.clone();
    }

    /** The standard error of a quantity; NaN if the data do not fix it. */
    public synchronized double standardError(int quantity) {
        Double known = errors[quantity];
        if (known == null) known = error(quantity);
        errors[quantity] = known;
        return known;
    }

    private double error(int quantity) {
        double[] gradient = gradient(quantity);
        // A power of two changes no digit, and keeps the square of a quantity such as 1e-200 from vanishing.
        double unit = Math.scalb(
                1.0,
                Math.getExponent(Arrays.stream(gradient)
                        .map(Math::abs)
                        .filter(size -> size > 0 && Double.isFinite(size))
                        .max()
                        .orElse(1)));
        double[] scaled = Arrays.stream(gradient).map(slope -> slope / unit).toArray();
        return unit
                * Math.sqrt(variance * reported.covariance(scaled, scaled) + readingVariance(quantity) / unit / unit);
    }

    double readingVariance(int quantity) {
        if (quantities.readings().isEmpty()) return 0;
        return quantities.readingVariance(quantity, Node.of(variance)).evaluate(quantities.free(), solution.values);
    }

    /** Whether the size of the errors rests on residuals that are only rounding error. */
    public boolean isPerfect() {
        return variance <= toleranceVariance() * 1e-9;
    }

    public static void checkScatter(Method method, boolean scaleErrors) {
        int points = method.problem.design().size();
        if (points < method.problem.curve().size()) {
            throw new InputException(method.problem.curve().size() + " parameters cannot be fitted to " + points
                    + " points; add points or fix parameters");
        }
        if (points == method.problem.curve().size() && (scaleErrors || !method.absolute)) {
            throw new InputException(points + " points leave no scatter about " + points
                    + " parameters to estimate the errors from; add points, fix a parameter or state uncertainties");
        }
    }
}
