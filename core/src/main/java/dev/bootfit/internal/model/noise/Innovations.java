package dev.bootfit.internal.model.noise;

import dev.bootfit.internal.engine.strip.Layout;
import java.util.Arrays;
import java.util.List;

/**
 * The Kalman filter of white noise with one correlated part. It parts a series into what the earlier points foretell and what is fresh, and the fresh
 * parts are independent. Its arrays are by row.
 */
public final class Innovations {
    public final Series order;

    /** The share of the foretold part that is carried to a point, the share of its fresh part that is passed on, and the variance of that part. */
    public final double[] carry, gain, variance;

    Innovations(Series order) {
        this.order = order;
        carry = new double[order.linked.length];
        gain = new double[carry.length];
        variance = new double[carry.length];
    }

    /** The series that has these fresh parts, each in its own standard deviations. */
    public double[] coloured(double[] white) {
        double[] series = new double[white.length];
        Arrays.setAll(series, row -> Math.sqrt(variance[row]) * white[row]);
        new FreshPart(order).undo(series, 1, 1, carry, gain);
        return series;
    }

    /** The product of the inverse covariance with a series. */
    public double[] weighted(double[] series) {
        double[] product = new double[series.length];
        new FreshPart(order)
                .evaluator(Layout.along(series.length), List.of())
                .run(new double[][] {series, carry, gain}, new double[][] {product}, 1);
        double back = 0;
        for (int place = series.length - 1; place >= 0; place--) {
            int row = order.row(place);
            product[row] = product[row] / variance[row] + gain[row] * back;
            back = carry[row] * (back - product[row]);
        }
        return product;
    }
}
