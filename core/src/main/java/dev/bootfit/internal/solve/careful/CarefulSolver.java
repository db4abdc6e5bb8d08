package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.model.problem.CovarianceRoot;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The solver for the user's own data, and for replicates that the lanes give up on: scaled trust-region
 * Levenberg–Marquardt (after Moré 1978) on a QR factor, with rank detection and an active set for bounds. A linear
 * problem is solved directly and refined.
 */
public final class CarefulSolver implements Solver {
    /** Iterations allowed to a replicate, which starts near its answer. */
    public static final int SHORT = 200;

    public static final int LONG = 3000;

    /** After so many iterations the solver takes itself to be in a bent valley. */
    private static final int PATIENCE = 30;

    /** A descent that ends within so many steps has met no plateau. */
    private static final int FEW_STEPS = 6;

    /** After so many, failed steps are put down to a bend, and corners are followed only when no step is left. */
    private static final int MOST_VAIN_FOLLOWS = 3;

    /** In standard errors: how near a replicate must come to a minimum on a corner. */
    private static final double NEAR_ENOUGH = 3e-4;

    private static final double EPSILON = Math.ulp(1.0);

    private final Problem problem;
    private final Curve curve;
    private final Criterion criterion;
    private final Residuals residuals;
    private final JacobianQr triangle;
    private final boolean[] held;
    private final List<Node> free;
    private final boolean linear;
    private final boolean kinked;

    private final double rankTolerance;
    private final int mostIterations;
    private final double[] scale;

    private String minimiser = "lm";
    private @Nullable List<double[]> trace;
    private double[] values = new double[0];
    private double loss;
    private double strain;
    private double pointsLoss;
    private double radius;

    /** The fall in the loss that the step last tried promised. */
    private double promised;

    /** Of the triangle at the present scale, once it has been asked for. */
    private @Nullable LinearStep steps;

    private int iterations;

    /** Found when it is first needed. */
    private boolean @Nullable [] nonlinear;

    /** Made when a step first fails in a problem with kinks. */
    private @Nullable CornerDescent corners;

    /** Whether the last descent ended at a minimum on a corner. */
    private boolean isAtCorner;

    /** How often it has followed a corner and found no minimum there. */
    private int vainFollows;

    public CarefulSolver(Problem problem, Restraint restraint, int mostIterations) {
        this.problem = problem;
        this.curve = problem.curve();
        this.criterion = problem.criterion();
        this.mostIterations = mostIterations;
        residuals = new Residuals(problem, restraint);
        triangle = new JacobianQr(curve.size(), problem.design().size() + 1);
        held = restraint.mask(curve.size());
        scale = new double[curve.size()];
        free = restraint.free(curve);
        kinked = Kinks.areIn(problem);
        linear = !restraint.pulls() && criterion.isLinear(free);

        // A Java function's derivatives may be differences, good to about ten digits.
        rankTolerance = curve.callsJava
                ? 1e-9
                : 2e-14 * Math.max(1, Math.sqrt(problem.design().size()) / 30);
    }

    /** Makes this solver step by the given rule, and keep a trace. */
    public CarefulSolver traced(String rule) {
        minimiser = rule;
        trace = new ArrayList<>();
        return this;
    }

    @Override
    public Solution solve(Sample sample, double[] start) {
        return solve(sample, start, 0);
    }

    @Override
    public Solution resume(Sample sample, double[] stalled) {
        residuals.use(sample, 0);
        iterations = 0;
        if (!kinked || !moveTo(curve.clip(stalled))) return solve(sample, stalled);
        if (!corners().follow(sample, NEAR_ENOUGH, false, null)) return solve(sample, values);
        LinearStep there = stepsAtUnitScale();
        return there.isWellConditioned()
                ? new Solution(Outcome.CONVERGED, values, pointsLoss, CovarianceRoot.of(there.root()), 0)
                : finish(Outcome.CONVERGED);
    }

    /** Solves with the restraint's quantity drawn to {@code target}. */
    public Solution solve(Sample sample, double[] start, double target) {
        residuals.use(sample, target);
        iterations = 0;
        if (trace != null) trace = new ArrayList<>();
        if (linear && minimiser.equals("lm") && solveDirectly(start)) return finish(Outcome.CONVERGED);
        Arrays.fill(scale, 0);
        steps = null;
        if (!moveTo(curve.clip(start))) return Solution.failed(Outcome.UNDEFINED, curve.clip(start));
        boolean cornered = criterion.descends() && descend(sample, 4 * EPSILON);
        return conclude(sample, cornered);
    }

    /**
     * The least loss to better than a ten-millionth of a point's share of it, and about where that lies. A profile needs no more,
     * and it takes a third of the work. The solution has no covariance.
     */
    public Solution leastLoss(Sample sample, double[] start) {
        if (!criterion.descends()) return solve(sample, start);
        residuals.use(sample, 0);
        iterations = 0;
        Arrays.fill(scale, 0);
        if (!moveTo(curve.clip(start))) return Solution.failed(Outcome.UNDEFINED, curve.clip(start));
        boolean cornered = descend(sample, Math.max(4 * EPSILON, 1e-7 / sample.size()));
        if (cornered || iterations > FEW_STEPS) return linear ? solve(sample, start) : conclude(sample, cornered);
        return new Solution(
                Outcome.CONVERGED,
                after(steps().step(0)),
                loss - steps().promise(0),
                CovarianceRoot.of(new double[scale.length][0]),
                iterations,
                List.of(),
                new double[0]);
    }

    private Solution conclude(Sample sample, boolean cornered) {
        if (cornered && isAtCorner) return finish(Outcome.CONVERGED);
        double promise = iterations > mostIterations && !minimiser.equals("lm") ? steps().promise(0) : polish();
        double noise = 100 * EPSILON * length(values);
        boolean nothingToGain = promise <= 1e-7 * loss / sample.size() || promise <= noise * noise;
        if (nothingToGain || (cornered && mayStandAtKink())) return finish(Outcome.CONVERGED);
        return finish(cornered && isLevel() ? Outcome.DEGENERATE : Outcome.NOT_CONVERGED);
    }

    /**
     * Whether a kink may be why no step succeeds, although none was followed to a minimum. One in the parameters alone, such as the sign of an
     * exponent, would have been, so it does not excuse a fit that has run off to infinity.
     */
    private boolean mayStandAtKink() {
        return kinked ? Kinks.havePlaces(problem) : curve.isKinked;
    }

    /** The restraint's share of χ² in the last solution, whose loss leaves it out. */
    public double strain() {
        return strain;
    }

    /** Describes a solution found by other means. */
    public Solution describe(Sample sample, double[] solution) {
        residuals.use(sample, 0);
        iterations = 0;
        return moveTo(solution) ? finish(Outcome.CONVERGED) : Solution.failed(Outcome.UNDEFINED, solution);
    }

    /** QR from zero, then corrected semi-normal equations. False if the answer is undefined or out of bounds. */
    private boolean solveDirectly(double[] start) {
        double[] origin = start.clone();
        for (int j = 0; j < origin.length; j++) if (!held[j]) origin[j] = 0;
        if (!moveTo(origin)) return false;
        LinearStep steps = stepsAtUnitScale();
        CovarianceRoot curvature = steps.curvature();
        double[] step = steps.step(0);
        for (int round = 0; round < 2 && step.length > 0; round++) {
            double[] descent = residuals.exactDescent(step);
            for (int k = 0; k < curvature.root[0].length; k++) {
                double amount = curvature.along(descent, k);
                for (int j = 0; j < step.length; j++) step[j] += curvature.root[j][k] * amount;
            }
        }
        for (int j = 0; j < step.length; j++) origin[j] += step[j];
        return Arrays.equals(origin, curve.clip(origin)) && moveTo(origin);
    }

    /** Takes steps while they promise this share of the loss. True if it ends because even the shortest step does not. */
    private boolean descend(Sample sample, double leastGain) {
        isAtCorner = false;
        vainFollows = 0;
        double[] origin = values;
        rescale();
        radius = Math.max(length(values), 1e-3 * Math.sqrt(loss));
        while (iterations++ < mostIterations) {
            note();
            LinearStep steps = steps();
            if (steps.promise(0) <= leastGain * loss) return false;
            if (!minimiser.equals("lm")) {
                if (!tryRule(steps)) return true;
                continue;
            }
            if (!stepWithinRadius(sample, origin, leastGain)) return true;
            rescale();
        }
        return false;
    }

    /** Shortens the step until it lowers the loss, or follows the corner that is in its way. False if there is no way on. */
    private boolean stepWithinRadius(Sample sample, double[] origin, double leastGain) {
        double variance = loss / sample.size();
        double wide = radius;
        boolean mayFollow = kinked && vainFollows < MOST_VAIN_FOLLOWS;
        while (!tryStep(steps())) {
            boolean follows = mayFollow && promised < Kinks.SHORT_STEP * variance;
            boolean isSpent = !follows
                    && !(radius > Double.MIN_NORMAL && steps().promise(steps().damping(radius)) > EPSILON * loss);
            if (follows || (kinked && isSpent)) {
                double before = loss;
                isAtCorner = corners().follow(sample, Math.sqrt(leastGain * sample.size()), isSpent, origin);
                if (isAtCorner) return false;
                vainFollows++;
                if (loss < before - 1e-9 * variance) {
                    radius = Math.max(wide, Math.sqrt(variance));
                    return true;
                }
            }
            if (isSpent) return false;
            mayFollow &= !follows;
        }
        return true;
    }

    private CornerDescent corners() {
        if (corners == null) corners = new CornerDescent(problem, new Position());
        return corners;
    }

    private void note() {
        if (trace != null)
            trace.add(DoubleStream.concat(DoubleStream.of(residuals.evaluations, loss), Arrays.stream(values))
                    .toArray());
    }

    /** Takes the step of another minimiser, halved until it lowers the loss. */
    private boolean tryRule(LinearStep steps) {
        int[] free = IntStream.range(0, held.length)
                .filter(j -> !held[j] && !curve.isBlocked(j, values[j], triangle.descent(j)))
                .toArray();
        double[] step = new StepRules(residuals, triangle, values, loss, free).step(minimiser, steps);
        for (double share = 1; share > 1e-10; share /= 2) {
            double part = share;
            double[] trial = after(Arrays.stream(step).map(s -> s * part).toArray());
            double trialLoss = residuals.evaluate(trial);
            if (trialLoss < loss && accept(trial, trialLoss)) return true;
        }
        return false;
    }

    /** Tries the step that the trust region allows, and resizes the region by how well the model foretold it. */
    private boolean tryStep(LinearStep steps) {
        double damping = steps.damping(radius);
        double length = steps.length(damping);
        double[] trial = after(steps.step(damping));
        double trialLoss = residuals.evaluate(trial);
        if (iterations > PATIENCE && Double.isFinite(trialLoss) && refitLinear(trial))
            trialLoss = residuals.evaluate(trial);
        promised = steps.promise(damping);
        double ratio = (loss - trialLoss) / promised;
        boolean accepted = ratio > 1e-4 && accept(trial, trialLoss);
        if (!accepted || ratio < 0.25) radius = Math.min(radius, length) * (trialLoss < 100 * loss ? 0.5 : 0.1);
        else if (ratio > 0.75) radius = Math.max(radius, 2 * length);
        return accepted;
    }

    /** Solves for the linear parameters at the trial just evaluated, which lets steps follow a bent valley. */
    private boolean refitLinear(double[] trial) {
        JacobianQr there = new JacobianQr(trial.length, Integer.MAX_VALUE);
        residuals.factor(there);
        if (!there.isFinite()) return false;
        double[] step = new LinearStep(there, nonlinear(), there.scales(), rankTolerance).step(0);
        for (int j = 0; j < trial.length; j++) trial[j] = curve.clip(j, trial[j] + step[j]);
        return true;
    }

    private boolean[] nonlinear() {
        if (nonlinear == null) {
            List<Node> linearOnes =
                    criterion.isLeastSquares() ? Derivatives.linearSubset(criterion.residual(), free) : List.of();
            nonlinear = new boolean[curve.size()];
            for (int j = 0; j < nonlinear.length; j++) nonlinear[j] = !linearOnes.contains(curve.parameters.get(j));
        }
        return nonlinear;
    }

    /**
     * Takes Gauss–Newton steps while they shrink, and returns what the next one promises. Comparing losses finds a
     * minimum to only half the digits; this finds the rest, and is the whole iteration where the weights move.
     */
    private double polish() {
        // At its own scale, a column that has all but vanished on a plateau still shows that this is no minimum.
        Arrays.fill(scale, 0);
        steps = null;
        double pace = 1;
        for (int round = 0; round < 200 && pace > (criterion.descends() ? 0.9 : 0.01); round++) {
            LinearStep steps = steps();
            double promise = steps.promise(0);
            if (promise <= 1e-26 * loss) break;
            double[] before = values;
            double allowed = criterion.descends()
                    ? loss + 1e-9 * loss + 1e-13 * length(values) * Math.sqrt(loss)
                    : Double.MAX_VALUE;
            double[] step = steps.step(0);
            for (int j = 0; j < step.length; j++) step[j] *= pace;
            if (!(moveTo(after(step)) && loss <= allowed && steps().promise(0) < promise)) {
                moveTo(before);
                pace /= 2;
            }
        }
        return steps().promise(0);
    }

    /** Whether no parameter by itself can lower the loss, although the linearised model promises much of them together. */
    private boolean isLevel() {
        return IntStream.range(0, held.length)
                .allMatch(j -> held[j] || Math.abs(triangle.descent(j)) <= 1e-6 * triangle.norm(j) * Math.sqrt(loss));
    }

    private Solution finish(Outcome reached) {
        CovarianceRoot curvature = stepsAtUnitScale().curvature();
        Outcome outcome =
                curvature.isSingular() ? Outcome.SINGULAR : residuals.isSettled() ? reached : Outcome.NOT_CONVERGED;

        if (trace != null && trace.isEmpty()) note();
        return new Solution(
                outcome, values, pointsLoss, curvature, iterations, trace == null ? List.of() : trace, new double[0]);
    }

    private boolean moveTo(double[] point) {
        return accept(point, residuals.evaluate(point));
    }

    private boolean accept(double[] point, double lossThere) {
        if (!Double.isFinite(lossThere)) return false;
        steps = null;
        residuals.factor(triangle);
        if (!triangle.isFinite()) return false;
        values = point;
        loss = lossThere;
        strain = residuals.strain();
        pointsLoss = residuals.pointsLoss();
        return true;
    }

    private double[] after(double[] step) {
        for (int j = 0; j < step.length; j++) step[j] = curve.clip(j, values[j] + step[j]);
        return step;
    }

    /** A scale that is slow to fall keeps a parameter from flying off when the model goes flat in it. */
    private void rescale() {
        steps = null;
        for (int j = 0; j < scale.length; j++) scale[j] = Math.max(triangle.norm(j), 0.7 * scale[j]);
    }

    /** For the parameters that are neither held nor pressed against a bound. */
    private LinearStep steps() {
        if (steps != null) return steps;
        if (!triangle.isFinite()) moveTo(values);
        boolean[] still = held.clone();
        for (int j = 0; j < still.length; j++) {
            if (scale[j] == 0) scale[j] = triangle.norm(j);
            still[j] |= scale[j] == 0 || curve.isBlocked(j, values[j], triangle.descent(j));
        }
        steps = new LinearStep(triangle, still, scale, rankTolerance / 4);
        return steps;
    }

    private LinearStep stepsAtUnitScale() {
        return new LinearStep(triangle, held, triangle.scales(), rankTolerance);
    }

    /** The size of the parameters, in units of the residuals. */
    private double length(double[] point) {
        double sum = 0;
        for (int j = 0; j < point.length; j++) sum += Math.abs(point[j]) * triangle.norm(j);
        return sum;
    }

    private final class Position implements CornerDescent.Walker {
        @Override
        public double[] values() {
            return values;
        }

        @Override
        public double loss() {
            return loss;
        }

        @Override
        public double[][] root() {
            if (!triangle.isFinite()) moveTo(values);
            return stepsAtUnitScale().root();
        }

        @Override
        public double[] descent() {
            double[] descent = new double[values.length];
            for (int j = 0; j < descent.length; j++) descent[j] = triangle.descent(j);
            return descent;
        }

        @Override
        public void returnTo(double[] earlier) {
            moveTo(earlier);
        }

        @Override
        public boolean moves(double[] step, double rise) {
            double[] trial = after(step);
            double there = residuals.evaluate(trial);
            if (there < loss + rise + 8 * EPSILON * length(values) * Math.sqrt(loss) && accept(trial, there))
                return true;
            if (!triangle.isFinite()) moveTo(values);
            return false;
        }
    }
}
