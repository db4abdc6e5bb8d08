package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Among the solutions that give one curve, the one nearest the user's start; and where there is no start, the one with positive
 * widths, frequencies and amplitudes, phases near zero, and like terms in order. It turns signs and phases, solves for the linear
 * parameters anew, and keeps a change only if the curve is the same.
 */
final class Plainest {
    private static final int MOST_POINTS = 4096;

    /** With so many parameters or fewer, pairs of them are tried. */
    private static final int FEW = 6;

    /** Oddities that differ by less are equal. */
    private static final double TIE = 1e-9;

    private final Design whole;
    private final Curve curve;
    private final ParameterRoles roles;
    private final double[] start;
    private final List<Integer> nonlinear;
    private final double[] homes;
    private double[] values;
    private @Nullable CarefulSolver linear;
    private Sample exact;

    Plainest(Design design, ParameterRoles roles, double[] values, double[] start) {
        whole = design;
        curve = design.curve;
        this.roles = roles;
        this.values = values;
        this.start = start;
        List<Node> linearOnes = Derivatives.linearSubset(curve.value, curve.parameters);
        nonlinear = IntStream.range(0, curve.size())
                .filter(j -> !linearOnes.contains(curve.parameters.get(j)))
                .boxed()
                .toList();
        exact = design.observed;
        homes = IntStream.range(0, curve.size())
                .mapToDouble(j -> roles.phases.containsKey(j) ? roles.home(j, design) : 0)
                .toArray();
    }

    double[] find() {
        List<Integer> wrong = nonlinear.stream()
                .filter(j -> !roles.phases.containsKey(j)
                        && !roles.isPlace(j)
                        && (start[j] < 0 ? values[j] > 0 : values[j] < 0))
                .toList();
        for (int j : wrong) {
            double before = values[j];
            for (List<Integer> others : companions(j, wrong)) {
                double[] trial = values.clone();
                trial[j] = -trial[j];
                for (int k : others) trial[k] = -trial[k];
                if (values[j] == before) offer(trial);
            }
        }
        for (int j : roles.phases.keySet()) {
            double period = period(j, values);
            double near = Double.isNaN(start[j]) ? homes[j] : start[j];
            double from = values[j];
            for (double step : new double[] {period, period / 2, period / 4}) {
                for (int turn = -1; turn <= 1; turn++) {
                    double[] trial = values.clone();
                    trial[j] = near + Math.IEEEremainder(from - near, step) + turn * step;
                    if (Math.abs(trial[j] - near) <= period / 2) offer(trial);
                }
            }
        }
        exchange();
        orderParts();
        return LikeTerms.inOrder(curve, roles, nonlinear, values, start);
    }

    /** A bubble sort. An exchange is made if the solution is less odd for it, as one nearer the start is, or is as odd and in better order. */
    private void orderParts() {
        List<LikeParts> pairs = LikeParts.of(curve, roles);
        for (int round = 0; round < nonlinear.size(); round++) {
            double[] before = values;
            for (LikeParts pair : pairs) {
                boolean isFree = Stream.concat(pair.others().stream(), pair.keys().stream())
                        .allMatch(j -> Double.isNaN(start[j]));
                pair.exchange(whole, values)
                        .ifPresent(other -> offer(other, isFree && pair.orders(values, other) ? -TIE : TIE));
            }
            if (Arrays.equals(values, before)) return;
        }
    }

    /** In a difference of like terms, exchanging their parameters turns the sign of the amplitude that they share. */
    private void exchange() {
        boolean shared = IntStream.range(0, values.length)
                .anyMatch(j -> values[j] < 0
                        && !nonlinear.contains(j)
                        && nonlinear.stream()
                                        .filter(k -> curve.gradient.get(j).dependsOn(List.of(curve.parameters.get(k))))
                                        .count()
                                > 1);
        if (!shared || nonlinear.size() > FEW) return;
        List<List<Integer>> pairs = nonlinear.stream()
                .flatMap(j -> nonlinear.stream()
                        .filter(k -> k > j
                                && roles.isPlace(j) == roles.isPlace(k)
                                && !roles.isInAngle(j)
                                && !roles.isInAngle(k))
                        .map(k -> List.of(j, k)))
                .toList();
        for (int a = 0; a < pairs.size(); a++) {
            offer(exchanged(values, pairs.get(a)));
            for (List<Integer> second : pairs.subList(a + 1, pairs.size()))
                if (Collections.disjoint(pairs.get(a), second))
                    offer(exchanged(exchanged(values, pairs.get(a)), second));
        }
    }

    private static double[] exchanged(double[] values, List<Integer> pair) {
        double[] other = values.clone();
        other[pair.get(0)] = values[pair.get(1)];
        other[pair.get(1)] = values[pair.get(0)];
        return other;
    }

    /** What may have to change its sign with a parameter: nothing, the phases of its angle, or one other. */
    private List<List<Integer>> companions(int j, List<Integer> wrong) {
        List<List<Integer>> all = new ArrayList<>(List.of(List.of()));
        List<Integer> phases = roles.phases.keySet().stream()
                .filter(k -> roles.angles.stream().anyMatch(inside -> inside.get(j) && inside.get(k)))
                .toList();
        if (!phases.isEmpty()) all.add(phases);
        for (int k : nonlinear.size() <= FEW ? nonlinear : wrong.size() <= FEW ? wrong : List.<Integer>of())
            if (k != j) all.add(List.of(k));
        return all;
    }

    private double period(int phase, double[] at) {
        return 2
                * Math.PI
                / Math.abs(Objects.requireNonNull(roles.phases.get(phase)).evaluate(curve.parameters, at));
    }

    private void offer(double[] trial) {
        offer(trial, TIE);
    }

    /** Takes a trial that gives the same curve, and whose oddity is lower by more than {@code gain}. */
    private void offer(double[] trial, double gain) {
        if (Arrays.equals(trial, values) || !Arrays.equals(trial, curve.clip(trial))) return;
        if (linear == null) {
            Design some = Symmetries.thinned(whole, MOST_POINTS);
            exact = new Sample(some.observed.x, some.curveAt(some.observed.x, values), null);
            linear = new CarefulSolver(Problem.unweighted(some), Restraint.holding(nonlinear), 0);
        }
        Solution same = linear.solve(exact, trial);
        double[] centred = Doubles.centred(exact.y);
        boolean isSame = same.loss <= 1e-13 * Doubles.dot(centred, centred) + 1e-26 * Doubles.dot(exact.y, exact.y);
        if (isSame && oddity(same.values) < oddity(values) - gain) values = same.values;
    }

    /** A start outweighs the sign of a width or a frequency, that outweighs the sign of an amplitude, and that a phase. */
    private double oddity(double[] at) {
        double sum = 0;
        for (int j = 0; j < at.length; j++) {
            boolean started = !Double.isNaN(start[j]);
            if (roles.phases.containsKey(j))
                sum += (started ? 100 * Math.abs(at[j] - start[j]) : 0.5 * Math.abs(at[j] - homes[j])) / period(j, at);
            else if (started)
                sum += at[j] * start[j] < 0
                        ? 1000
                        : start[j] == 0 ? 0 : 10 * Math.min(1, Math.abs(at[j] / start[j] - 1));
            else if (at[j] < 0 && nonlinear.contains(j)) sum += roles.isPlace(j) ? 0 : roles.isScale(j) ? 3 : 2.5;
            else if (at[j] < 0 && curve.gradient.get(j).dependsOn(curve.predictors)) sum += 1;
        }
        return sum;
    }
}
