package dev.bootfit.internal.likelihood;

import dev.bootfit.internal.graph.Derivatives;
import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.model.Quantities;
import dev.bootfit.internal.problem.CovarianceRoot;
import dev.bootfit.internal.problem.Curve;
import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.problem.Problem;
import dev.bootfit.internal.refit.Centre;
import dev.bootfit.internal.refit.FrozenView;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.solve.CarefulSolver;
import dev.bootfit.internal.solve.ChordSolver;
import dev.bootfit.internal.solve.Solution;
import dev.bootfit.internal.sweep.Mapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Δχ² along one quantity, with everything else refitted. It serves one thread. */
public final class Profile {
    /** From so many parameters on, refits keep the covariance of the fit. */
    private static final int MANY = 8;

    /** A walk at a new scale must raise Δχ² by this to be followed by another, and so many span the range of doubles. */
    private static final double LEAST_RISE = 1e-3;

    private static final int MOST_LEGS = 80;

    private final SolvedProblem fitted;
    private final Curve curve;
    private final int parameter;
    private final boolean hasReading;
    private final FrozenView view;
    private final int quantity;
    private final @Nullable ChordSolver chord;
    private @Nullable CarefulSolver careful;
    private @Nullable Boolean signless;
    private final Mapping value;
    private final Mapping gradient;
    private final boolean parabolic;
    private final Witnesses witnesses;

    public Profile(SolvedProblem fitted, int quantity) {
        this.fitted = fitted;
        curve = fitted.curve();
        parameter = fitted.quantities.parameter(quantity);
        hasReading = fitted.quantities.reading(quantity).isPresent();
        view = new FrozenView(fitted);
        Problem problem = view.problem;
        this.quantity = quantity;
        Node graph = fitted.quantities.graphs().get(quantity);
        value = new Mapping(1, curve.parameters, List.of(graph));
        gradient = new Mapping(1, curve.parameters, Derivatives.gradient(graph, curve.parameters));
        witnesses = new Witnesses(fitted, problem, value, parameter < 0);
        boolean suitsChords = curve.size() >= MANY
                && !curve.isBounded()
                && !hasReading
                && problem.criterion().isLeastSquares();
        chord = suitsChords ? new ChordSolver(problem, value, gradient) : null;
        parabolic = !curve.isBounded()
                && problem.criterion().isLinear(curve.parameters)
                && Derivatives.isLinear(graph, curve.parameters);
    }

    /** The limits at which Δχ², in units of the variance, reaches a threshold. */
    public Limits limits(Centre centre, double error, double threshold) {
        return limits(centre, error, threshold, threshold);
    }

    /** The same, with a threshold for each side. */
    public Limits limits(Centre fit, double error, double below, double above) {
        Centre centre = parabolic ? fit : view.of(fit);
        double estimate = value.apply(centre.parameters)[0];
        if (!(error > 0 && Double.isFinite(error + below + above))) {
            double limit = error == 0 && centre.loss == 0 ? estimate : Double.NaN;
            return new Limits(limit, limit, "there is no standard error to start a profile from");
        }
        if (isExtreme(estimate, error)) return ofLogarithm(fit, estimate, error, below, above);
        if (parabolic) return new Limits(estimate - error * Math.sqrt(below), estimate + error * Math.sqrt(above), "");
        double[] limits = new double[2];
        List<String> notes = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            double step = side == 0 ? -error : error;
            double bound = parameter < 0
                    ? step * Double.POSITIVE_INFINITY
                    : side == 0 ? curve.lower[parameter] : curve.upper[parameter];
            double threshold = side == 0 ? below : above;
            ProfileWalk walk = walk(centre, estimate, step);
            ProfileWalk.End end = walk.to(threshold, (bound - estimate) / step);
            double barrier = end == ProfileWalk.End.OPEN && parameter < 0
                    ? barrier(centre, estimate, step, threshold)
                    : Double.NaN;
            boolean pastAPole = barrier > 0;
            if (pastAPole) {
                end = walk.resume(0, new ProfileWalk.Point(centre.parameters, 0, true), threshold, barrier);
                if (end == ProfileWalk.End.BOUND) end = ProfileWalk.End.EDGE;
            }
            if (parameter < 0 && !hasReading && !pastAPole) end = rescaling(centre, walk, end, step, threshold);
            for (Solution other : fit.loss == fitted.solution.loss ? fitted.otherStarts() : List.<Solution>of()) {
                double distance = (value.apply(other.values)[0] - estimate) / step;
                double delta = (other.loss - centre.loss) / fitted.variance;
                if (end == ProfileWalk.End.OPEN
                        || hasReading
                        || !(distance > walk.distance * 1.001 && delta < threshold)) continue;
                end = walk.resume(
                        distance,
                        new ProfileWalk.Point(other.values, delta, true),
                        threshold,
                        (bound - estimate) / step);
                notes.add("they span more than one valley of χ²");
            }
            if (!hasReading && end != ProfileWalk.End.OPEN && end != ProfileWalk.End.BOUND) {
                double limit = parameter < 0 ? value.apply(walk.last.parameters)[0] : estimate + walk.distance * step;
                Witnesses.Beyond beyond = witnesses.beyond(fit, centre, limit, Math.signum(step), threshold);
                ProfileWalk.Point witness = beyond.farthest();
                if (witness == null && end == ProfileWalk.End.CROSSED)
                    witness = justBeyond(fit, centre, limit, step, threshold);
                pastAPole = beyond.pastAPole() || (pastAPole && witness == null);
                if (witness != null) {
                    ProfileWalk further = walk(centre, estimate, step);
                    ProfileWalk.End furtherEnd = goOn(centre, further, witness, step, threshold, bound);
                    // Where a parameter returns from the other infinity, the interval about the fit says more than the
                    // whole line would.
                    if (furtherEnd == ProfileWalk.End.OPEN
                            && isExcluded(centre, limit + step / 2, step, threshold, walk.last, witness))
                        pastAPole = true;
                    else {
                        walk = further;
                        end = furtherEnd;
                    }
                }
            }
            String name = side == 0 ? "lower" : "upper";
            if (pastAPole) notes.add("values far beyond the " + name + " limit fit too, past a pole");
            limits[side] = switch (end) {
                case CROSSED, EDGE ->
                    parameter < 0 && !hasReading
                            ? value.apply(walk.last.parameters)[0]
                            : estimate + walk.distance * step;
                case BOUND -> bound;
                case OPEN -> step * Double.POSITIVE_INFINITY;
            };
            if (end == ProfileWalk.End.OPEN) notes.add("there is no " + name + " limit, since χ² never rises enough");
            if (end == ProfileWalk.End.BOUND) notes.add("the " + name + " limit is the bound");
            if (end == ProfileWalk.End.EDGE)
                notes.add("the " + name
                        + " limit is only where the model ends, overflows or jumps, so the true one may lie beyond");
            if (walk.least < -0.01)
                notes.add("χ² is lower by " + Math.round(-100 * walk.least) / 100.0 + " on the " + name
                        + " side, so the fit is not the global minimum");
        }
        if (limits[0] < 0 && limits[1] > 0 && hasNoSign(centre.parameters, error)) {
            limits[estimate < 0 ? 1 : 0] = 0;
            notes.removeIf(note -> note.contains(estimate < 0 ? "upper" : "lower"));
            notes.add("they end at 0, since its sign changes nothing");
        }
        return new Limits(limits[0], limits[1], notes.stream().distinct().collect(Collectors.joining("; ")));
    }

    private ProfileWalk walk(Centre centre, double estimate, double step) {
        return new ProfileWalk(
                centre.parameters,
                drift(centre, step),
                (t, start) -> at(centre, estimate + t * step, Math.abs(step), start));
    }

    /** Whether Δχ² is over the threshold at a value, from each of these starts. */
    private boolean isExcluded(
            Centre centre, double target, double step, double threshold, ProfileWalk.Point... starts) {
        return Arrays.stream(starts)
                .map(start -> at(centre, target, Math.abs(step), start.parameters))
                .noneMatch(there -> there.reached && there.delta < threshold);
    }

    /** A point of another valley that is under the threshold just beyond a limit, or null. */
    private ProfileWalk.@Nullable Point justBeyond(
            Centre fit, Centre centre, double limit, double step, double threshold) {
        for (double[] start : witnesses.starts(fit, centre, Math.signum(step), threshold)) {
            ProfileWalk.Point there = at(centre, limit + 0.01 * step, Math.abs(step), start);
            if (there.delta < threshold && (value.apply(there.parameters)[0] - limit) / step > 0.005) return there;
        }
        return null;
    }

    /** Takes a walk on from a point beyond its end. It ends no nearer than that point. */
    private ProfileWalk.End goOn(
            Centre centre, ProfileWalk walk, ProfileWalk.Point witness, double step, double threshold, double bound) {
        double estimate = value.apply(centre.parameters)[0];
        double distance = (value.apply(witness.parameters)[0] - estimate) / step;
        ProfileWalk.End end = walk.resume(distance, witness, threshold, (bound - estimate) / step);
        if (parameter >= 0) return end;
        if ((value.apply(walk.last.parameters)[0] - estimate) / step < distance) {
            walk.last = witness;
            walk.distance = distance;
        }
        return rescaling(centre, walk, end, step, threshold);
    }

    /**
     * A walk measures a derived quantity by its standard error at the fit. It loses its hold on one whose slope changes by decades, as that of an
     * exponential does. So where it has found no crossing, it goes on by the standard error there, for as long as χ² rises.
     */
    private ProfileWalk.End rescaling(
            Centre centre, ProfileWalk walk, ProfileWalk.End end, double firstStep, double threshold) {
        ProfileWalk.Point last = walk.last;
        double before = firstStep;
        for (int leg = 0; leg < MOST_LEGS && end != ProfileWalk.End.CROSSED; leg++) {
            double[] slopes = gradient.apply(last.parameters);
            double step = Math.copySign(
                    Math.sqrt(fitted.varianceAt(centre.loss)
                            * CovarianceRoot.of(centre.root).covariance(slopes, slopes)),
                    firstStep);
            double decades = Math.abs(StrictMath.log10(step / before));
            if (!(decades > 1 && Double.isFinite(decades))) break;
            double from = value.apply(last.parameters)[0];
            CarefulSolver solver = new CarefulSolver(
                    view.problem, ProfileRestraint.pulling(fitted, quantity, slopes), CarefulSolver.SHORT);
            ProfileWalk further = new ProfileWalk(last.parameters, new double[slopes.length], (t, start) -> {
                Solution found = solver.solve(centre.sample, start, from + t * step);
                return point(centre, found, found.loss, isNear(found, from, from + t * step, Math.abs(step)));
            });
            boolean crossed = further.resume(0, last, threshold, Double.POSITIVE_INFINITY) == ProfileWalk.End.CROSSED;
            boolean outward = (value.apply(further.last.parameters)[0] - from) / step > 0;
            if (!outward || !(crossed || further.last.delta > last.delta + LEAST_RISE)) break;
            last = further.last;
            before = step;
            walk.last = last;
            walk.distance = (value.apply(last.parameters)[0] - value.apply(centre.parameters)[0]) / firstStep;
            if (crossed) end = ProfileWalk.End.CROSSED;
        }
        return end;
    }

    /** Whether the quantity is a parameter that the curve takes without its sign, as it does a width. */
    private boolean hasNoSign(double[] values, double error) {
        if (parameter < 0) return false;
        if (signless == null) {
            Design design = fitted.design();
            double[] moved = values.clone();
            moved[parameter] = Math.abs(moved[parameter]) + error;
            double[] positive = design.curveAt(design.observed.x, moved);
            moved[parameter] *= -1;
            signless = Arrays.stream(positive).allMatch(Double::isFinite)
                    && Arrays.equals(positive, design.curveAt(design.observed.x, moved));
        }
        return signless;
    }

    /** Whether a derived quantity is of the kind that moves by decades, such as the amplitude of an exponential far from its origin. */
    private boolean isExtreme(double estimate, double error) {
        return parameter < 0
                && !hasReading
                && estimate != 0
                && Math.abs(StrictMath.log10(Math.abs(estimate))) > 60
                && error > 0.01 * Math.abs(estimate);
    }

    /** A profile does not depend on how its quantity is written, so that of the logarithm gives the same limits. */
    private Limits ofLogarithm(Centre fit, double estimate, double error, double below, double above) {
        Quantities more = fitted.quantities.with(
                "(log)", fitted.quantities.graphs().get(quantity).abs().log(), List.of());
        SolvedProblem same =
                new SolvedProblem(fitted.method, fitted.solution, more, fitted.rescaled, fitted.solution.values);
        Limits logs = new Profile(same, more.size() - 1)
                .limits(fit, error / Math.abs(estimate), estimate > 0 ? below : above, estimate > 0 ? above : below);
        double near = Math.copySign(StrictMath.exp(logs.lower()), estimate);
        double far = Math.copySign(StrictMath.exp(logs.upper()), estimate);
        return new Limits(Math.min(near, far), Math.max(near, far), logs.note());
    }

    /**
     * A quantity with a pole has a standard error so large that a walk can step over all the values that are excluded. Those lie where the parameters
     * are far from the fit, or for the x of a reading among the data. This gives the distance to the nearest one found, or NaN.
     */
    private double barrier(Centre centre, double estimate, double step, double threshold) {
        DoubleStream.Builder candidates = DoubleStream.builder();
        double sd = Math.sqrt(fitted.varianceAt(centre.loss));
        for (int k = 0; k < centre.root[0].length; k++) {
            for (double reach : new double[] {-100, -20, -5, 5, 20, 100}) {
                double[] moved = centre.parameters.clone();
                for (int j = 0; j < moved.length; j++) moved[j] += reach * sd * centre.root[j][k];
                candidates.add(value.apply(curve.clip(moved))[0]);
            }
        }
        double[] x = fitted.design().observed.x;
        for (int i = 0; i < x.length; i += 1 + x.length / 8) candidates.add(x[i]);
        return candidates
                .build()
                .map(candidate -> (candidate - estimate) / step)
                .filter(distance -> distance > 0 && distance < 100)
                .sorted()
                .filter(distance -> {
                    ProfileWalk.Point there = at(centre, estimate + distance * step, Math.abs(step), centre.parameters);
                    return there.reached && there.delta > threshold;
                })
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Δχ² at some values of the quantity, each reached from its neighbour nearer the fit; NaN out of bounds. */
    public double[] trace(Centre fit, double error, double[] targets) {
        Centre centre = view.of(fit);
        double estimate = value.apply(centre.parameters)[0];
        double[] deltas = new double[targets.length];
        double[][] starts = {centre.parameters, centre.parameters};
        for (int i : IntStream.range(0, targets.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> Math.abs(targets[k] - estimate)))
                .toList()) {
            int side = targets[i] < estimate ? 0 : 1;
            ProfileWalk.Point point = at(centre, targets[i], error, starts[side]);
            deltas[i] = !point.reached || (parameter >= 0 && targets[i] != curve.clip(parameter, targets[i]))
                    ? Double.NaN
                    : point.delta;
            if (Double.isFinite(deltas[i])) starts[side] = point.parameters;
        }
        return deltas;
    }

    private ProfileWalk.Point at(Centre centre, double target, double error, double[] start) {
        double[] from = start.clone();
        if (parameter >= 0) from[parameter] = curve.clip(parameter, target);
        Solution solution = chord == null
                ? null
                : chord.solve(centre.sample, centre.root, from, target).orElse(null);
        if (solution == null)
            solution = parameter >= 0
                    ? careful().leastLoss(centre.sample, from)
                    : careful().solve(centre.sample, from, target);
        double loss = solution.loss + (hasReading ? careful().strain() : 0);
        return point(
                centre,
                solution,
                loss,
                parameter >= 0 || hasReading || isNear(solution, value.apply(centre.parameters)[0], target, error));
    }

    /** Whether a pull from one value of the quantity to another has brought it there. */
    private boolean isNear(Solution found, double from, double target, double error) {
        return Math.abs(value.apply(found.values)[0] - target) < error + 1e-3 * Math.abs(target - from);
    }

    private ProfileWalk.Point point(Centre centre, Solution found, double loss, boolean reached) {
        return new ProfileWalk.Point(found.values, (loss - centre.loss) / fitted.varianceAt(centre.loss), reached);
    }

    /** How the parameters follow a step of the quantity, to first order. */
    private double[] drift(Centre centre, double step) {
        double[] slopes = gradient.apply(centre.parameters);
        CovarianceRoot curvature = CovarianceRoot.of(centre.root);
        double[] drift = new double[slopes.length];
        double variance = curvature.covariance(slopes, slopes);
        for (int k = 0; !hasReading && variance > 0 && k < centre.root[0].length; k++) {
            double along = curvature.along(slopes, k);
            for (int j = 0; j < drift.length; j++) drift[j] += centre.root[j][k] * along * step / variance;
        }
        return drift;
    }

    private CarefulSolver careful() {
        if (careful == null)
            careful = new CarefulSolver(view.problem, ProfileRestraint.of(fitted, quantity), CarefulSolver.SHORT);
        return careful;
    }
}
