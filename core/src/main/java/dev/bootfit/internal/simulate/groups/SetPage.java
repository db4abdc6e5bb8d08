package dev.bootfit.internal.simulate.groups;

import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.SetArrays;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.solve.lanes.LaneFits;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some data sets that are fitted together, and the best that the lanes have found for each. It serves one thread. */
final class SetPage {
    final SetArrays arrays;
    final int size;

    /** Of each set; 0 for one that the lanes do not take. */
    final int[] points;

    /** The rows of each set that differs from the reference in more than y; else null. */
    final double[] @Nullable [][] own;

    final LaneFits fits;

    /** A row for each quantity. */
    final double[][] values, errors;

    /** The sum of the squared residuals, and the correlation of neighbouring ones, where they were asked for. */
    final double[] squares, likeness;

    private final SetModel model;

    SetPage(SetModel model, SetArrays arrays, boolean withRoots) {
        this.model = model;
        this.arrays = arrays;
        size = arrays.size();
        points = new int[size];
        own = new double[size][][];
        fits = new LaneFits(model.curve.size(), size, withRoots);
        Arrays.fill(fits.outcomes, Outcome.STALLED);
        Arrays.fill(fits.loss, Double.NaN);
        values = new double[model.quantities.size()][size];
        errors = new double[model.quantities.size()][size];
        squares = new double[size];
        likeness = new double[size];
        if (!List.copyOf(arrays.others().keySet()).equals(model.names)) return;
        SetArrays.Cells[] others = arrays.others().values().toArray(new SetArrays.Cells[0]);
        boolean allShared = Arrays.stream(others).allMatch(SetArrays.Cells::isShared),
                sharedAgree = allShared && size > 0 && agrees(others, 0);
        for (int set = 0; set < size; set++) {
            int place = arrays.place(set);
            if (arrays.y().length(place) == model.points()
                    && (allShared ? sharedAgree : agrees(others, place))
                    && model.takesResponse(arrays.y().array(place), arrays.y().from(place), model.points())) {
                points[set] = model.points();
                continue;
            }
            double[][] rows = arrays.rows(set);
            own[set] = rows;
            if (model.takes(rows)) points[set] = rows[0].length;
        }
    }

    private boolean agrees(SetArrays.Cells[] others, int place) {
        for (int k = 0; k < others.length; k++) {
            int from = others[k].from(place), length = model.points();
            if (others[k].length(place) < length
                    || !Arrays.equals(others[k].array(place), from, from + length, model.columns[1 + k], 0, length))
                return false;
        }
        return true;
    }

    int[] where(IntPredicate test) {
        return IntStream.range(0, size)
                .filter(set -> points[set] > 0 && test.test(set))
                .toArray();
    }

    boolean hasConverged(int set) {
        return fits.outcomes[set] == Outcome.CONVERGED;
    }

    int dof(int set) {
        return points[set] - model.curve.size();
    }

    /** That of a normalised residual, as the errors take it. */
    double variance(int set) {
        return model.rescaled ? fits.loss[set] / dof(set) : 1;
    }

    /** Whether a loss is lower than the set's own by more than two fits of one minimum can differ. */
    boolean isBeatenBy(int set, double loss) {
        return loss < fits.loss[set] * (1 - 1e-4 / dof(set));
    }

    double[][] rows(int set) {
        double[][] known = own[set];
        return known != null ? known : arrays.rows(set);
    }

    double[] solution(int set) {
        return Mapping.lane(fits.values, set);
    }
}
