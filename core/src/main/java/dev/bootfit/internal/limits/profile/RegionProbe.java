package dev.bootfit.internal.limits.profile;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.curves.Equations;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.Residuals;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Points that show a profile limit to be too short. A profile interval is the range of its quantity over the region where Δχ² is under the
 * threshold, but a walk follows one valley, and a bent region or a bent quantity can have several. So a limit is held against other points of the
 * region: those on the walks of all the parameters, unless it is nearly an ellipsoid, and for a derived quantity points all round that ellipsoid.
 * <p>A curve can have copies, such as those with its phase moved by 2π or its terms exchanged, and they are no part of the region. So these walks
 * take only steps whose start fits nearly as well as their end must, and cannot leap a ridge. It serves one thread.
 */
final class RegionProbe {
    /** A region is nearly an ellipsoid if √Δχ² is within this share of the distance along the axis of each parameter. */
    private static final double NEARLY_STRAIGHT = 0.1;

    /** With more, the walks of all the parameters would cost too much for the limits of one. So would those of a system of equations. */
    private static final int MOST_PARAMETERS = 32;

    /** In standard errors. A limit that is shown to be too short goes on by itself. */
    private static final double FARTHEST = 1000;

    private static final int ROUND_THE_ELLIPSOID = 200, MOST_EVALUATED = 6, MOST_STARTS = 3;

    /**
     * What was found beyond a limit.
     *
     * @param farthest null if there is none that the quantity reaches without a break
     * @param pastAPole whether there is one that it reaches only through a pole or a jump
     */
    record Beyond(ProfileWalk.@Nullable Point farthest, boolean pastAPole) {}

    /** The keys of what is kept with a centre. */
    private record Shape(double radius) {}

    private record Walks(double threshold) {}

    private record Trail(List<ProfileWalk.Point> points, List<ProfileWalk.Point> ends) {
        static final Trail NONE = new Trail(List.of(), List.of());
    }

    private record Candidate(ProfileWalk.Point point, double excess) {}

    private final SolvedProblem fitted;
    private final Problem problem;
    private final Curve curve;
    private final Mapping value;
    private final boolean derived;
    private final boolean linear;
    private @Nullable Residuals residuals;

    /** {@code value} gives the quantity from the parameters. */
    RegionProbe(SolvedProblem fitted, Problem problem, Mapping value, boolean derived) {
        this.fitted = fitted;
        this.problem = problem;
        this.value = value;
        this.derived = derived;
        curve = fitted.curve();
        linear = problem.criterion().isLinear(curve.parameters);
    }

    /** Looks beyond a limit, on the side of this sign. {@code centre} is {@code fit} as a data set of the problem. */
    Beyond beyond(Centre fit, Centre centre, double limit, double side, double threshold) {
        List<ProfileWalk.Point> points = new ArrayList<>(walked(fit, centre, threshold).points);
        if (derived) points.addAll(roundTheEllipsoid(centre, threshold));
        double margin = 1e-3 * Math.min(Math.abs(limit), Math.abs(limit - value.apply(centre.parameters)[0]));
        List<Candidate> candidates = new ArrayList<>();
        for (ProfileWalk.Point point : points) {
            double excess = side * (value.apply(point.parameters)[0] - limit);
            if (excess > margin && Double.isFinite(excess)) candidates.add(new Candidate(point, excess));
        }
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.excess));
        boolean pastAPole = false;
        int evaluated = 0;
        for (Candidate candidate : candidates) {
            double[] parameters = candidate.point.parameters;
            boolean broken = derived && breaks(centre.parameters, parameters, limit, side);
            if (broken && pastAPole) continue;
            double delta = candidate.point.delta;
            if (Double.isNaN(delta) && evaluated++ < MOST_EVALUATED) delta = delta(centre, parameters);
            if (!(delta < threshold)) continue;
            if (!broken) return new Beyond(new ProfileWalk.Point(parameters, delta, true), pastAPole);
            pastAPole = true;
        }
        return new Beyond(null, pastAPole);
    }

    /** The ends of the parameters' walks that lie farthest to this side. Another valley may lead from one of them to beyond a limit. */
    List<ProfileWalk.Point> starts(Centre fit, Centre centre, double side, double threshold) {
        return walked(fit, centre, threshold).ends.stream()
                .sorted(Comparator.comparingDouble(end -> -side * value.apply(end.parameters)[0]))
                .limit(MOST_STARTS)
                .toList();
    }

    /** Whether the quantity leaps over the limit on the straight way from one point to another. */
    private boolean breaks(double[] from, double[] to, double limit, double side) {
        double[] inside = from;
        double[] outside = to;
        double gap = Double.NaN;
        for (int halving = 0; halving < 40; halving++) {
            if (halving == 30) gap = Math.abs(value.apply(outside)[0] - value.apply(inside)[0]);
            double[] middle = new double[from.length];
            for (int j = 0; j < middle.length; j++) middle[j] = (inside[j] + outside[j]) / 2;
            if (side * (value.apply(middle)[0] - limit) > 0) outside = middle;
            else inside = middle;
        }
        return !(Math.abs(value.apply(outside)[0] - value.apply(inside)[0]) <= gap / 2 + 1e-12 * Math.abs(limit));
    }

    /** Their Δχ² is NaN, since few will need it. */
    private List<ProfileWalk.Point> roundTheEllipsoid(Centre centre, double threshold) {
        List<ProfileWalk.Point> points = new ArrayList<>();
        Xoshiro random = new Xoshiro(0);
        double[] direction = new double[centre.root[0].length];
        for (int i = 0; i < ROUND_THE_ELLIPSOID; i++) {
            for (int k = 0; k < direction.length; k++) direction[k] = random.normal();
            points.add(justWithin(centre, direction, Math.sqrt(threshold)));
        }
        for (int j = 0; j < curve.size(); j++) {
            for (int side = -1; side <= 1; side += 2)
                points.add(justWithin(centre, centre.root[j], side * Math.sqrt(threshold)));
        }
        return points;
    }

    private ProfileWalk.Point justWithin(Centre centre, double[] direction, double radius) {
        return new ProfileWalk.Point(
                fitted.equivalent(along(centre, direction, 0.99 * radius), centre.parameters), Double.NaN, true);
    }

    private Trail walked(Centre fit, Centre centre, double threshold) {
        if ((linear && !curve.isBounded())
                || curve.size() < 2
                || curve.size() > MOST_PARAMETERS
                || Equations.isIn(curve.value)) return Trail.NONE;
        double radius = Math.ceil(Math.sqrt(threshold));
        if ((Boolean) fit.known.computeIfAbsent(new Shape(radius), unused -> isEllipsoid(centre, radius)))
            return Trail.NONE;
        return (Trail) fit.known.computeIfAbsent(new Walks(threshold), unused -> walk(centre, threshold));
    }

    private boolean isEllipsoid(Centre centre, double radius) {
        for (int j = 0; j < curve.size(); j++) {
            double height = Math.sqrt(delta(centre, along(centre, centre.root[j], radius)));
            if (!(Math.abs(height / radius - 1) < NEARLY_STRAIGHT)) return false;
        }
        return true;
    }

    /** Every point under the threshold that the walks of the parameters meet. */
    private Trail walk(Centre centre, double threshold) {
        List<ProfileWalk.Point> met = new ArrayList<>();
        List<ProfileWalk.Point> ends = new ArrayList<>();
        for (int j = 0; j < curve.size(); j++) {
            CarefulSolver solver = new CarefulSolver(problem, Restraint.holding(List.of(j)), CarefulSolver.SHORT);
            for (int side = -1; side <= 1; side += 2) {
                int before = met.size();
                walk(centre, threshold, j, side, solver, met);
                if (met.size() > before) ends.add(met.get(met.size() - 1));
            }
        }
        return new Trail(List.copyOf(met), List.copyOf(ends));
    }

    private void walk(
            Centre centre, double threshold, int j, int side, CarefulSolver solver, List<ProfileWalk.Point> met) {
        double[] drift = move(centre, centre.root[j], side);
        double step = drift[j];
        if (!(step * side > 0 && Double.isFinite(step))) return;
        double bound = side < 0 ? curve.lower[j] : curve.upper[j];
        new ProfileWalk(curve, centre.parameters, drift, (distance, start) -> {
                    double[] from = start.clone();
                    from[j] = curve.clip(j, centre.parameters[j] + distance * step);
                    if (!fitsNearly(centre, from, threshold)) return new ProfileWalk.Point(from, Double.NaN, false);
                    Solution found = solver.leastLoss(centre.sample, from);
                    double delta = (found.loss - centre.loss) / fitted.varianceAt(centre.loss);
                    if (delta < threshold)
                        met.add(new ProfileWalk.Point(fitted.equivalent(found.values, centre.parameters), delta, true));
                    return new ProfileWalk.Point(found.values, delta, true);
                })
                .to(threshold, Math.min(FARTHEST, (bound - centre.parameters[j]) / step));
    }

    /** The point of the ellipsoid at this radius, in a direction among the columns of the covariance root, brought within the bounds. */
    private double[] along(Centre centre, double[] direction, double radius) {
        double[] point = move(centre, direction, radius);
        Doubles.addMultiple(point, 1, centre.parameters);
        return curve.clip(point);
    }

    private double[] move(Centre centre, double[] direction, double radius) {
        double scale = radius * Math.sqrt(fitted.varianceAt(centre.loss) / Doubles.dot(direction, direction));
        double[] move = new double[curve.size()];
        for (int j = 0; j < move.length; j++) move[j] = scale * Doubles.dot(centre.root[j], direction);
        return move;
    }

    /** Whether a refit from here stays on this side of any ridge that matters. */
    boolean fitsNearly(Centre centre, double[] parameters, double threshold) {
        return delta(centre, parameters) <= 2 * threshold;
    }

    private double delta(Centre centre, double[] parameters) {
        if (residuals == null) residuals = new Residuals(problem, Restraint.NONE);
        residuals.use(centre.sample, 0);
        return (residuals.evaluate(parameters) - centre.loss) / fitted.varianceAt(centre.loss);
    }
}
