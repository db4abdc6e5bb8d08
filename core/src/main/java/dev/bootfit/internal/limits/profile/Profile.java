package dev.bootfit.internal.limits.profile;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.binding.Quantities;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.ChordSolver;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.FrozenView;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Δχ² along one quantity, with everything else refitted. It serves one thread. */
public final class Profile {
    final SolvedProblem fitted;
    private final Curve curve;
    final int parameter;
    final boolean hasReading;
    final FrozenView view;
    final int quantity;
    private final @Nullable ChordSolver chord;
    private @Nullable CarefulSolver careful;
    private @Nullable Boolean signless;
    final Mapping value;
    final Mapping gradient;
    private final boolean parabolic;
    final RegionProbe probe;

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
        probe = new RegionProbe(fitted, problem, value, parameter < 0);
        chord = !hasReading && ChordSolver.suits(problem) ? new ChordSolver(problem, value, gradient) : null;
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
            return new Limits(limit, limit)
                    .with(Note.of("no-standard-error", "there is no standard error to start a profile from"));
        }
        if (isExtreme(estimate, error)) return ofLogarithm(fit, estimate, error, below, above);
        if (parabolic) return new Limits(estimate - error * Math.sqrt(below), estimate + error * Math.sqrt(above));
        ProfileSide lower = new ProfileSide(this, fit, centre, -error, below);
        ProfileSide upper = new ProfileSide(this, fit, centre, error, above);
        boolean endsAtZero = lower.limit() < 0 && upper.limit() > 0 && hasNoSign(centre.parameters, error);
        boolean lowerStands = !endsAtZero || estimate < 0;
        boolean upperStands = !endsAtZero || estimate >= 0;
        List<Note> notes = new ArrayList<>(lower.notes(lowerStands));
        notes.addAll(upper.notes(upperStands));
        if (endsAtZero) notes.add(Note.of("ends-at-zero", "they end at 0, since its sign changes nothing"));
        return new Limits(
                lowerStands ? lower.limit() : 0, upperStands ? upper.limit() : 0, Double.NaN, Double.NaN, notes);
    }

    /** Whether the quantity is a parameter that the curve takes without its sign, as it does a width. */
    private boolean hasNoSign(double[] values, double error) {
        if (parameter < 0) return false;
        if (signless == null) signless = hasNoSign(fitted.design(), parameter, values, error);
        return signless;
    }

    public static boolean hasNoSign(Design design, int parameter, double[] values, double error) {
        double[] moved = values.clone();
        moved[parameter] = Math.abs(moved[parameter]) + error;
        double[] positive = design.curveAt(design.observed.x, moved);
        moved[parameter] *= -1;
        return Arrays.stream(positive).allMatch(Double::isFinite)
                && Arrays.equals(positive, design.curveAt(design.observed.x, moved));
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
        return logs.at(Math.min(near, far), Math.max(near, far));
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

    /** The best fit with the quantity held at a value, and its Δχ². */
    public record Held(Centre centre, double delta) {}

    public Held held(Centre fit, double error, double target) {
        ProfileWalk.Point point = at(view.of(fit), target, error, fit.parameters);
        double[] estimates = new Mapping(1, curve.parameters, fitted.quantities.graphs()).apply(point.parameters);
        return new Held(
                new Centre(fit.sample, estimates, point.parameters, fit.root, fit.loss, fit.noise),
                point.reached ? point.delta : Double.NaN);
    }

    ProfileWalk.Point at(Centre centre, double target, double error, double[] start) {
        double[] from = start.clone();
        if (parameter >= 0) from[parameter] = curve.clip(parameter, target);
        Solution solution = chord == null
                ? null
                : chord.solve(centre.sample, centre.root, from, parameter >= 0 ? from[parameter] : target)
                        .orElse(null);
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
    boolean isNear(Solution found, double from, double target, double error) {
        return Math.abs(value.apply(found.values)[0] - target) < error + 1e-3 * Math.abs(target - from);
    }

    ProfileWalk.Point point(Centre centre, Solution found, double loss, boolean reached) {
        return new ProfileWalk.Point(found.values, (loss - centre.loss) / fitted.varianceAt(centre.loss), reached);
    }

    private CarefulSolver careful() {
        if (careful == null)
            careful = new CarefulSolver(view.problem, ProfileRestraint.of(fitted, quantity), CarefulSolver.SHORT);
        return careful;
    }
}
