package dev.bootfit.internal.model.noise;

import java.util.function.DoubleUnaryOperator;

/** The least value of a smooth function of one number, by Newton's method on differences. */
public record Minimum(double place, double value, double bend) {
    /** {@code scale} is about one standard error of the place. The search ends when a step promises to gain under {@code tolerance}. */
    public static Minimum near(
            DoubleUnaryOperator function, double start, double scale, double low, double high, double tolerance) {
        double at = Math.max(low, Math.min(high, start));
        double value = function.applyAsDouble(at);
        double h = 0.02 * scale;
        double reach = 4 * scale;
        double bend = Double.NaN;
        for (int round = 0; round < 60; round++) {
            double above = function.applyAsDouble(at + h);
            double below = function.applyAsDouble(at - h);
            double slope = (above - below) / (2 * h);
            bend = (above + below - 2 * value) / (h * h);
            double wanted = bend * reach > Math.abs(slope) ? -slope / bend : -Math.signum(slope) * reach;
            double step = Math.max(low - at, Math.min(high - at, wanted));
            double promise = -step * (slope + Math.max(0, bend) * step / 2);
            if (!Double.isFinite(promise)) break;
            if (promise <= tolerance) return new Minimum(at + step, value - promise, bend);
            double there = function.applyAsDouble(at + step);
            for (int halving = 0; halving < 10 && !(there < value); halving++) {
                step /= 2;
                there = function.applyAsDouble(at + step);
            }
            if (!(there < value)) break;
            at += step;
            value = there;
            reach = Math.max(reach, 3 * Math.abs(step));
        }
        return new Minimum(at, value, bend);
    }
}
