package dev.bootfit.internal.experiment;

import dev.bootfit.internal.likelihood.Limits;
import dev.bootfit.internal.problem.Block;
import dev.bootfit.internal.refit.Centre;
import dev.bootfit.internal.total.DesignFormulas;
import dev.bootfit.internal.total.OwnErrors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One estimator's errors by the user's formulas, on blocks of repetitions. It serves one thread. */
final class OwnErrorLanes {
    private final OwnErrors own;
    private final Block block;
    private final DesignFormulas.@Nullable Lanes lanes;

    /** By quantity: the row of its error, or −1, and the multiple of it at which limits lie. */
    private final int[] places;

    private final double[] factors;
    private final boolean hasNoOther;
    private double[][] errors = new double[0][];

    OwnErrorLanes(StudyJob job, int estimator, Block block) {
        this.block = block;
        own = job.ownErrors.get(estimator);
        hasNoOther = job.fits.get(estimator).reportsNoErrors();
        lanes = own.isEmpty() ? null : own.lanes(block.layout, block.varying);
        places = job.names().stream().mapToInt(own::indexOf).toArray();
        factors = Arrays.stream(places)
                .mapToDouble(place -> place < 0 ? Double.NaN : own.factor(place, job.level()))
                .toArray();
    }

    /** Works them out for the fits just made, and gives them to any of those that have no error of their own. */
    void run(BlockOfFits fits, int count) {
        if (lanes == null) return;
        errors = lanes.run(block, fits.refitter.estimates, count);
        for (int q = 0; q < places.length; q++) {
            for (int lane = 0; isOnlyError(q) && lane < count; lane++) fits.errors[q][lane] = error(q, lane);
        }
    }

    boolean isOnlyError(int quantity) {
        return hasNoOther && places[quantity] >= 0;
    }

    /** NaN if there is no formula, or it gives no error here. */
    double error(int quantity, int lane) {
        return places[quantity] >= 0 && OwnErrors.isUsable(errors[places[quantity]][lane])
                ? errors[places[quantity]][lane]
                : Double.NaN;
    }

    Limits limits(int quantity, int lane, double estimate) {
        double half = factors[quantity] * error(quantity, lane);
        return new Limits(estimate - half, estimate + half, "");
    }

    /** Refuses a formula that gives an error for none of the fits just made. */
    void check(BlockOfFits fits, int count) {
        run(fits, count);
        int[] usable = IntStream.range(0, count).filter(fits::isUsable).toArray();
        for (double[] row : errors) {
            if (usable.length == 0 || Arrays.stream(usable).anyMatch(lane -> OwnErrors.isUsable(row[lane]))) continue;
            Centre first = fits.centre(usable[0]);
            double[] unused = own.of(first.sample, first.parameters, first.loss);
        }
    }
}
