package dev.bootfit.internal.simulate.groups;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the fits of a sample of the sets are like, and so which others are out of line. One that is <em>doubtful</em> is tried from more starts, in lanes.
 * One that is then still <em>strange</em> gets the full search. Immutable.
 */
final class Norms {
    /** In standard deviations of the loss: about one sound set in 700 is doubtful, and one in 300,000 strange. */
    private static final double DOUBTFUL = 3, STRANGE = 4.5;

    /** The sample is judged at the share that lies below 2.05 standard deviations. */
    private static final double SHARE = 0.98, AT_SHARE = 2.05;

    /** A term whose amplitude is within so many standard errors of 0 might be made of noise, and then χ² has many minima of about one depth. */
    private static final double FAINT = 7;

    private final SetModel model;

    /** The variance that the noisier sets have. */
    private final double scale;

    /** The likeness of neighbouring residuals that the sample reaches, in standard deviations. */
    private final double likeness;

    /** Whether the sets differ so much in their noise, or their uncertainties are so wrong, that the loss alone cannot show a false minimum. */
    final boolean needsLikeness;

    /** By parameter: its quantity, the range of its estimates with a margin, and its largest error with one. */
    private final int[] quantities;

    private final double[] least, most, widest;

    Norms(SetModel model, SetPage sample) {
        this.model = model;
        int[] sets = sample.where(sample::hasConverged);
        scale = quantile(sets, set -> sample.fits.loss[set] / chiSquare(sample.dof(set), AT_SHARE), SHARE);
        likeness = Math.max(1.5, quantile(sets, set -> likeness(sample, set), SHARE));
        needsLikeness =
                !(scale < 1.4 * quantile(sets, set -> sample.fits.loss[set] / chiSquare(sample.dof(set), 0), 0.5));
        quantities = model.curve.parameters.stream()
                .mapToInt(model.quantities.graphs()::indexOf)
                .toArray();
        least = new double[quantities.length];
        most = new double[quantities.length];
        widest = new double[quantities.length];
        for (int j = 0; j < quantities.length; j++) {
            double[] values = sample.values[quantities[j]], errors = sample.errors[quantities[j]];
            double low = quantile(sets, set -> values[set], 1 - SHARE),
                    high = quantile(sets, set -> values[set], SHARE);
            least[j] = low - (high - low) / 2;
            most[j] = high + (high - low) / 2;
            widest[j] = 3 * quantile(sets, set -> errors[set], SHARE);
        }
    }

    static double quantile(int[] sets, IntToDoubleFunction figure, double share) {
        double[] sorted = IntStream.of(sets)
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
    }

    /** χ² at so many standard deviations, by the cube of Wilson and Hilferty (1931). */
    static double chiSquare(int dof, double deviations) {
        double variance = 2 / (9.0 * dof), root = 1 - variance + deviations * Math.sqrt(variance);
        return dof * root * root * root;
    }

    static double likeness(SetPage page, int set) {
        return page.likeness[set] * Math.sqrt(page.points[set]);
    }

    private boolean exceeds(SetPage page, int set, double deviations) {
        return !(page.fits.loss[set] <= scale * chiSquare(page.dof(set), deviations))
                || (needsLikeness && likeness(page, set) > likeness + deviations - AT_SHARE);
    }

    boolean isStrange(SetPage page, int set) {
        return !page.hasConverged(set) || (!model.isLinear() && exceeds(page, set, STRANGE));
    }

    boolean isDoubtful(SetPage page, int set) {
        if (model.isLinear() || !page.hasConverged(set)) return !page.hasConverged(set);
        for (int j : model.nonlinear.held()) {
            double value = page.fits.values[j][set];
            if (value < least[j] || value > most[j] || !(page.errors[quantities[j]][set] <= widest[j])) return true;
        }
        for (int j : model.amplitudes)
            if (!(Math.abs(page.fits.values[j][set]) > FAINT * page.errors[quantities[j]][set])) return true;
        return exceeds(page, set, DOUBTFUL);
    }
}
