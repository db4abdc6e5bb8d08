package dev.bootfit.internal.model.noise;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Standard uncertainties of the points and their correlations; null where there are none. Never written. */
public final class Uncertainties {
    public static final Uncertainties NONE = new Uncertainties(null, null, null);

    public final double @Nullable [] sx;
    public final double @Nullable [] sy;
    public final double @Nullable [] rho;

    public Uncertainties(double @Nullable [] sx, double @Nullable [] sy, double @Nullable [] rho) {
        this.sx = sx;
        this.sy = sy;
        this.rho = rho;
    }

    public boolean any() {
        return sx != null || sy != null;
    }

    public double sx(int point) {
        return sx == null ? 0 : sx[point];
    }

    public double sy(int point) {
        return sy == null ? 0 : sy[point];
    }

    public double rho(int point) {
        return rho == null ? 0 : rho[point];
    }

    public Uncertainties map(UnaryOperator<double[]> change) {
        return new Uncertainties(
                sx == null ? null : change.apply(sx),
                sy == null ? null : change.apply(sy),
                rho == null ? null : change.apply(rho));
    }

    /** The variance of a point's distance in y from a line of this slope. */
    public double varianceAcross(int point, double slope) {
        double fromX = slope * sx(point);
        return sy(point) * sy(point) + fromX * (fromX - 2 * rho(point) * sy(point));
    }

    public Uncertainties times(double factor) {
        Uncertainties scaled =
                map(values -> Arrays.stream(values).map(v -> v * factor).toArray());
        return new Uncertainties(scaled.sx, scaled.sy, rho);
    }
}
