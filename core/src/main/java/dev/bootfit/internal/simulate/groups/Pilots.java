package dev.bootfit.internal.simulate.groups;

import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.support.SetArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The starts for all sets, from a sample of them. The sample is fitted from a few sets that were searched in full, and whichever of it fit worst are
 * searched too, until that gains nothing. The pilots are then the solutions from which the whole sample starts best. Nothing here depends on the
 * threads, or on the sets outside the sample. Immutable once made.
 */
final class Pilots {
    /** The pilots are at least so many, unless every set starts near its end, and never more than the most. */
    private static final int FEW = 5, USUAL = 16, MOST = 48;

    /** So many solutions are kept in reserve, and are tried in lots of so many. */
    private static final int RESERVE = 256, LOT = 16;

    final SetModel model;
    final Norms norms;

    /** The variance of the quieter sets' normalised residuals. */
    final double variance;

    private final List<double[]> first = new ArrayList<>();
    private final List<double[]> reserve;

    /** The forms of solution that are known to be the plainest of their equivalents. */
    private final LongSet plainForms = new LongOpenHashSet();

    private final boolean doubtsAll;

    /** {@code seeds} are the solutions of the sets that were searched, by their places in the sample. */
    Pilots(SetModel model, SetArrays arrays, Map<Integer, double[]> seeds, SingleSets singles) {
        this.model = model;
        SetPage sample = new SetPage(model, arrays, false);
        int[] all = sample.where(set -> true);
        List<double[]> found = new ArrayList<>(seeds.values());
        SetLanes rough = new SetLanes(model, model.reference.fitted.toleranceVariance());
        rough.forEach(sample, all, block -> block.fit(sample, found, true, true));
        variance = model.rescaled
                ? Math.max(
                        Norms.quantile(all, sample::variance, 0.1), 1e-9 * model.reference.fitted.toleranceVariance())
                : 1;
        SetLanes lanes = model.rescaled ? new SetLanes(model, variance) : rough;
        if (!model.isLinear()) verify(sample, lanes, new HashSet<>(seeds.keySet()), singles);
        makePlain(sample, lanes, singles);
        reserve = solutions(sample, found);
        norms = new Norms(model, sample);
        doubtsAll = choose(sample, lanes);
    }

    private static List<double[]> solutions(SetPage sample, List<double[]> otherwise) {
        List<double[]> all = IntStream.of(sample.where(sample::hasConverged))
                .limit(RESERVE)
                .mapToObj(sample::solution)
                .toList();
        return all.isEmpty() ? otherwise : all;
    }

    private void verify(SetPage sample, SetLanes lanes, Set<Integer> searched, SingleSets singles) {
        int[] all = sample.where(set -> true);
        List<double[]> others = solutions(sample, List.of());
        lanes.forEach(sample, all, block -> tryLots(sample, block, others, 4 * LOT, true));
        for (boolean gained = true; gained; ) {
            List<double[]> better = new ArrayList<>();
            for (IntToDoubleFunction badness : List.<IntToDoubleFunction>of(
                    set -> sample.hasConverged(set) ? sample.fits.loss[set] / Norms.chiSquare(sample.dof(set), 2) : 0,
                    set -> sample.hasConverged(set) ? Norms.likeness(sample, set) : Double.NEGATIVE_INFINITY,
                    set -> sample.hasConverged(set) ? Double.NEGATIVE_INFINITY : 0)) {
                IntStream.of(all)
                        .boxed()
                        .filter(set -> !searched.contains(set) && Double.isFinite(badness.applyAsDouble(set)))
                        .sorted(Comparator.comparingDouble(set -> -badness.applyAsDouble(set)))
                        .limit(2)
                        .toList()
                        .forEach(set -> {
                            searched.add(set);
                            singles.converged(sample.arrays, set, null)
                                    .filter(fit -> !sample.hasConverged(set) || sample.isBeatenBy(set, fit.loss()))
                                    .ifPresent(fit -> better.add(fit.fitted.solution.values));
                        });
            }
            double[] before = sample.fits.loss.clone();
            lanes.forEach(
                    sample, better.isEmpty() ? new int[0] : all, block -> tryLots(sample, block, better, 1, true));
            gained = IntStream.of(all)
                    .anyMatch(set -> sample.hasConverged(set) && !(sample.fits.loss[set] >= before[set]));
        }
    }

    /** Each form is tried on one set, and all sets of a form that is not the plainest are fitted again from their plainest equivalents. */
    private void makePlain(SetPage sample, SetLanes lanes, SingleSets singles) {
        Map<Integer, double[]> moved = new HashMap<>();
        for (int set : sample.where(sample::hasConverged)) {
            if (isPlain(sample, set)) continue;
            singles.converged(sample.arrays, set, sample.solution(set)).ifPresent(fit -> {
                double[] plain = fit.fitted.solution.values;
                plainForms.add(model.form(
                        Arrays.stream(plain)
                                .mapToObj(value -> new double[] {value})
                                .toArray(double[][]::new),
                        0));
                if (!isPlain(sample, set)) moved.put(set, plain);
            });
        }
        lanes.forEach(
                sample,
                sample.where(moved::containsKey),
                block -> block.fitFrom(sample, set -> Objects.requireNonNull(moved.get(set)), true, true));
    }

    /** Adds the solution of the set that starts worst, again and again. Returns whether the lanes then still leave some false minima that no norm shows. */
    private boolean choose(SetPage sample, SetLanes lanes) {
        int[] sets = sample.where(sample::hasConverged);
        double[] own = new double[sample.size], start = Doubles.constant(sample.size, Double.POSITIVE_INFINITY);
        lanes.forEach(sample, sets, block -> lower(own, block, block.startLosses(reserve), true));
        double[] next = reserve.get(0);
        int enough = model.isLinear() ? 1 : model.nonlinear.held().size() == 1 && model.sought.isEmpty() ? FEW : USUAL;
        while (true) {
            first.add(next);
            lanes.forEach(
                    sample,
                    sets,
                    block -> lower(
                            start, block, block.startLosses(first.subList(first.size() - 1, first.size())), false));
            IntToDoubleFunction gap = set -> start[set] / own[set];
            Comparator<Integer> byGap = Comparator.comparingDouble(gap::applyAsDouble);
            int worst = IntStream.of(sets).boxed().max(byGap).orElse(-1);
            if (worst >= 0 && first.size() < enough && gap.applyAsDouble(worst) > 2) {
                next = sample.solution(worst);
                continue;
            }
            SetPage trial = new SetPage(model, sample.arrays, false);
            lanes.forEach(trial, sets, block -> block.fit(trial, first, true, true));
            List<Integer> missed = IntStream.of(sets)
                    .boxed()
                    .filter(set -> trial.hasConverged(set) && trial.isBeatenBy(set, sample.fits.loss[set]))
                    .toList();
            if (missed.isEmpty() || first.size() >= MOST)
                return missed.stream().anyMatch(set -> !norms.isDoubtful(trial, set));
            next = sample.solution(Collections.max(missed, byGap));
        }
    }

    private static void lower(double[] bySet, SetBlock block, double[] losses, boolean replaces) {
        for (int lane = 0; lane < block.lanes; lane++)
            if (replaces || losses[lane] < bySet[block.sets[lane]]) bySet[block.sets[lane]] = losses[lane];
    }

    private static void tryLots(SetPage page, SetBlock block, List<double[]> starts, int lot, boolean withResiduals) {
        for (int from = 0; from < starts.size(); from += lot)
            block.fit(page, starts.subList(from, Math.min(starts.size(), from + lot)), true, withResiduals);
    }

    /** Fits all the sets of a page that lanes can take. {@code starts} gives a set's own start, which is honoured if it leads to a minimum; or null. */
    void fit(SetPage page, SetLanes lanes, IntFunction<double @Nullable []> starts) {
        boolean withResiduals = norms.needsLikeness || model.counts;
        lanes.forEach(
                page,
                page.where(set -> starts.apply(set) != null),
                block -> block.fitFrom(page, set -> Objects.requireNonNull(starts.apply(set)), withResiduals, false));
        lanes.forEach(
                page, page.where(set -> !page.hasConverged(set)), block -> block.fit(page, first, true, withResiduals));
        // Linear parameters that were solved by least squares may take a curve of counts below zero.
        lanes.forEach(
                page,
                page.where(set -> Double.isNaN(page.fits.loss[set])),
                block -> block.fit(page, first, false, withResiduals));
        lanes.forEach(
                page,
                page.where(set ->
                        starts.apply(set) != null ? !page.hasConverged(set) : doubtsAll || norms.isDoubtful(page, set)),
                block -> tryLots(page, block, reserve, LOT, withResiduals));
    }

    boolean isPlain(SetPage page, int set) {
        return model.nonlinear.held().isEmpty() || plainForms.contains(model.form(page.fits.values, set));
    }
}
