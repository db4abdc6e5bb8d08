package dev.bootfit.internal.limits.profile;

import dev.bootfit.internal.limits.profile.ProfileWalk.End;
import dev.bootfit.internal.limits.profile.ProfileWalk.Point;
import dev.bootfit.internal.model.curves.Equations;
import dev.bootfit.internal.model.problem.CovarianceRoot;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One limit of a profile: a walk outward, and the further walks that poles, steep quantities and other valleys call for. */
final class ProfileSide {
    /** A walk at a new scale must raise Δχ² by this to be followed by another, and so many span the range of doubles. */
    private static final double LEAST_RISE = 1e-3;

    private static final int MOST_LEGS = 80, MOST_PIECES = 24;

    private final Profile profile;
    private final SolvedProblem fitted;
    private final Centre fit;
    private final Centre centre;
    private final double estimate;
    private final double step;
    private final double threshold;
    private final double bound;

    /** Whether the quantity is neither a parameter nor a reading. */
    private final boolean derived;

    private ProfileWalk walk;
    private End end;
    private boolean pastAPole;
    private boolean spansValleys;

    /** {@code centre} is {@code fit} with its weights frozen, and {@code step} is the standard error with the sign of this side. */
    ProfileSide(Profile profile, Centre fit, Centre centre, double step, double threshold) {
        this.profile = profile;
        this.fit = fit;
        this.centre = centre;
        this.step = step;
        this.threshold = threshold;
        fitted = profile.fitted;
        estimate = value(centre.parameters);
        derived = profile.parameter < 0 && !profile.hasReading;
        Curve curve = fitted.curve();
        bound = profile.parameter < 0
                ? step * Double.POSITIVE_INFINITY
                : (step < 0 ? curve.lower : curve.upper)[profile.parameter];

        walk = new ProfileWalk(curve, centre.parameters, drift(), (t, start) -> at(estimate + t * step, start));

        end = walk.to(threshold, distance(bound));
        if (end == End.OPEN && profile.parameter < 0) stopAtPole();
        if (derived && !pastAPole) end = rescaling(walk, end);
        if (profile.hasReading) return;
        if (fit.loss == fitted.solution.loss) takeInOtherMinima();
        if (end == End.CROSSED || end == End.EDGE) extendToProbedPoints();
        if (fit.loss == fitted.solution.loss) takeInOtherPieces();
        // A walk that ends on the wrong side of the estimate has been through infinity.
        if (distance(limit()) < 0 && end == End.EDGE) end = End.OPEN;
        // Where equations grow too stiff, it is only the integration that ends.
        if (end == End.EDGE && Equations.isIn(curve.value)) end = Double.isFinite(bound) ? End.BOUND : End.OPEN;
    }

    double limit() {
        return switch (end) {
            case CROSSED, EDGE -> derived ? value(walk.last.parameters) : estimate + walk.distance * step;
            case BOUND -> bound;
            case OPEN -> step * Double.POSITIVE_INFINITY;
        };
    }

    /** Those about the limit itself are left out unless it {@code stands}. */
    List<Note> notes(boolean stands) {
        String name = step < 0 ? "lower" : "upper";
        List<Note> notes = new ArrayList<>();
        if (spansValleys) notes.add(Note.of("several-valleys", "they span more than one valley of χ²"));
        if (!stands) return notes;
        if (pastAPole)
            notes.add(Note.of("past-a-pole", "values far beyond the " + name + " limit fit too, past a pole"));
        if (end == End.OPEN) notes.add(Note.of("open", "there is no " + name + " limit, since χ² never rises enough"));
        if (end == End.BOUND) notes.add(Note.of("limit-at-bound", "the " + name + " limit is the bound"));
        if (end == End.EDGE)
            notes.add(
                    Note.of(
                            "limit-at-edge",
                            "the " + name
                                    + " limit is only where the model ends, overflows or jumps, so the true one may lie beyond"));
        if (walk.least < -0.01)
            notes.add(Note.of(
                    "not-global",
                    "χ² is lower by " + Math.round(-100 * walk.least) / 100.0 + " on the " + name
                            + " side, so the fit is not the global minimum"));
        return notes;
    }

    private double value(double[] parameters) {
        return profile.value.apply(parameters)[0];
    }

    private double distance(double value) {
        return (value - estimate) / step;
    }

    private Point at(double target, double[] start) {

        return profile.at(centre, target, Math.abs(step), start);
    }

    /** One that cannot leap a ridge, to be resumed at a point that fits. */
    private ProfileWalk waryWalk() {
        return new ProfileWalk(fitted.curve(), centre.parameters, new double[centre.parameters.length], (t, start) -> {
            double[] from = start.clone();
            if (!derived) from[profile.parameter] = fitted.curve().clip(profile.parameter, estimate + t * step);
            return profile.probe.fitsNearly(centre, from, threshold)
                    ? at(estimate + t * step, from)
                    : new Point(from, Double.NaN, false);
        });
    }

    /** How the parameters follow a step of the quantity, to first order. */
    private double[] drift() {
        double[] slopes = profile.gradient.apply(centre.parameters);
        CovarianceRoot curvature = CovarianceRoot.of(centre.root);
        double[] drift = new double[slopes.length];
        double variance = curvature.covariance(slopes, slopes);
        for (int k = 0; !profile.hasReading && variance > 0 && k < centre.root[0].length; k++) {
            double along = curvature.along(slopes, k);
            for (int j = 0; j < drift.length; j++) drift[j] += centre.root[j][k] * along * step / variance;
        }
        return drift;
    }

    private void stopAtPole() {
        double barrier = barrier();
        pastAPole = barrier > 0;
        if (!pastAPole) return;
        end = walk.resume(0, new Point(centre.parameters, 0, true), threshold, barrier);
        if (end == End.BOUND) end = End.EDGE;
    }

    /**
     * A quantity with a pole has a standard error so large that a walk can step over all the values that are excluded. Those lie where the parameters
     * are far from the fit, or for the x of a reading among the data. This gives the distance to the nearest one found, or NaN.
     */
    private double barrier() {
        DoubleStream.Builder candidates = DoubleStream.builder();
        double sd = Math.sqrt(fitted.varianceAt(centre.loss));
        for (int k = 0; k < centre.root[0].length; k++) {
            for (double reach : new double[] {-100, -20, -5, 5, 20, 100}) {
                double[] moved = centre.parameters.clone();
                for (int j = 0; j < moved.length; j++) moved[j] += reach * sd * centre.root[j][k];
                candidates.add(value(fitted.curve().clip(moved)));
            }
        }
        double[] x = fitted.design().observed.x;
        for (int i = 0; i < x.length; i += 1 + x.length / 8) candidates.add(x[i]);
        return candidates
                .build()
                .map(this::distance)
                .filter(distance -> distance > 0 && distance < 100)
                .sorted()
                .filter(distance -> {
                    Point there = at(estimate + distance * step, centre.parameters);
                    return there.reached && there.delta > threshold;
                })
                .findFirst()
                .orElse(Double.NaN);
    }

    /**
     * A walk measures a derived quantity by its standard error at the fit. It loses its hold on one whose slope changes by decades, as that of an
     * exponential does. So where it has found no crossing, it goes on by the standard error there, for as long as χ² rises.
     */
    private End rescaling(ProfileWalk first, End itsEnd) {
        double before = step;
        for (int leg = 0; leg < MOST_LEGS && itsEnd != End.CROSSED; leg++) {
            Point last = first.last;
            double[] slopes = profile.gradient.apply(last.parameters);
            double unit = Math.copySign(
                    Math.sqrt(fitted.varianceAt(centre.loss)
                            * CovarianceRoot.of(centre.root).covariance(slopes, slopes)),
                    step);
            double decades = Math.abs(StrictMath.log10(unit / before));
            if (!(decades > 1 && Double.isFinite(decades))) break;
            double from = value(last.parameters);
            CarefulSolver solver = new CarefulSolver(
                    profile.view.problem,
                    ProfileRestraint.pulling(fitted, profile.quantity, slopes),
                    CarefulSolver.SHORT);
            ProfileWalk further =
                    new ProfileWalk(fitted.curve(), last.parameters, new double[slopes.length], (t, start) -> {
                        Solution found = solver.solve(centre.sample, start, from + t * unit);
                        return profile.point(
                                centre,
                                found,
                                found.loss,
                                profile.isNear(found, from, from + t * unit, Math.abs(unit)));
                    });
            boolean crossed = further.resume(0, last, threshold, Double.POSITIVE_INFINITY) == End.CROSSED;
            boolean outward = (value(further.last.parameters) - from) / unit > 0;
            if (!outward || !(crossed || further.last.delta > last.delta + LEAST_RISE)) break;
            before = unit;
            first.last = further.last;
            first.distance = distance(value(further.last.parameters));
            if (crossed) return End.CROSSED;
        }
        return itsEnd;
    }

    private void takeInOtherMinima() {
        for (Solution other : fitted.otherStarts()) {
            double distance = distance(value(other.values));
            double delta = (other.loss - centre.loss) / fitted.variance;
            if (end == End.OPEN || !(distance > walk.distance * 1.001 && delta < threshold)) continue;
            end = walk.resume(distance, new Point(other.values, delta, true), threshold, distance(bound));
            spansValleys = true;
        }
    }

    /** Goes on from any point that fits and lies beyond the limit, and ends no nearer than that point. */
    private void extendToProbedPoints() {
        double limit = limit();
        RegionProbe.Beyond beyond = profile.probe.beyond(fit, centre, limit, Math.signum(step), threshold);
        Point inside = beyond.farthest();
        if (inside == null && end == End.CROSSED) inside = justBeyond(limit);
        pastAPole = beyond.pastAPole() || (pastAPole && inside == null);
        if (inside != null) goOnFrom(inside);
    }

    /** A kink that moves among the data parts χ² into many valleys side by side, and a walk keeps to one. So each limit is tried from the others. */
    private void takeInOtherPieces() {
        List<double[]> starts = fitted.valleys().alongKinks().stream()
                .filter(there -> (there.loss - centre.loss) / fitted.variance < 2 * threshold)
                .map(there -> there.values)
                .sorted(Comparator.comparingDouble(values -> -distance(value(values))))
                .limit(MOST_PIECES)
                .toList();
        for (double[] start : starts) {
            if (end != End.CROSSED && end != End.EDGE) return;
            double limit = limit();
            if (distance(limit) + 0.01 > distance(bound)) return;
            Point there = at(limit + 0.01 * step, start);
            if (there.reached
                    && there.delta < threshold
                    && distance(value(there.parameters)) > distance(limit)
                    && isJoined(start, there.parameters)) goOnFrom(there);
        }
    }

    /** Whether no ridge lies half way between two points, as one does between copies of the curve. */
    private boolean isJoined(double[] first, double[] second) {
        double[] middle = new double[first.length];
        for (int j = 0; j < middle.length; j++) middle[j] = (first[j] + second[j]) / 2;
        return profile.probe.fitsNearly(centre, middle, 2 * threshold);
    }

    private void goOnFrom(Point inside) {
        double distance = distance(value(inside.parameters));
        ProfileWalk further = waryWalk();
        End furtherEnd = further.resume(distance, inside, threshold, distance(bound));
        if (derived && distance(value(further.last.parameters)) < distance) {
            further.last = inside;
            further.distance = distance;
        }
        if (derived) furtherEnd = rescaling(further, furtherEnd);

        further.least = Math.min(further.least, walk.least);
        walk = further;
        end = furtherEnd;
    }

    /** A point of another valley that is under the threshold just beyond a limit, or null. */
    private @Nullable Point justBeyond(double limit) {
        for (Point start : profile.probe.starts(fit, centre, Math.signum(step), threshold)) {
            // One refit rules out most, but may end in a copy of the curve.
            if (!(at(limit + 0.01 * step, start.parameters).delta < threshold)) continue;
            ProfileWalk way = waryWalk();
            way.resume(distance(value(start.parameters)), start, threshold, distance(limit) + 0.01);
            if (distance(value(way.last.parameters)) > distance(limit) + 0.005) return way.last;
        }
        return null;
    }
}
