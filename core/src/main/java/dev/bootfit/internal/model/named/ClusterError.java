package dev.bootfit.internal.model.named;

import dev.bootfit.internal.model.noise.Correlation;
import dev.bootfit.internal.model.noise.Series;
import java.util.List;
import org.hipparchus.util.FastMath;

/** An error that the rows of each cluster have in common. */
public final class ClusterError implements NamedNoise {
    /** The variance of a cluster's mean may be so many e-folds above that of independent rows. */
    private static final double MOST = 20;

    private final Series runs;
    private final double meanSize;

    public ClusterError(int[] labels) {
        runs = Series.byLabel(labels, new double[labels.length]);
        meanSize = (double) labels.length / runs.count();
    }

    @Override
    public List<String> names() {
        return List.of("share");
    }

    /** The place is even in the logarithm of that variance. For clusters of one size, that is the prior of Box and Tiao (1973), which gives their means Student's limits. */
    @Override
    public double[] figures(double[] place) {
        double ratio = FastMath.expm1(MOST * place[0]) / meanSize;
        return new double[] {ratio / (1 + ratio)};
    }

    @Override
    public double[] place(double[] figures) {
        return new double[] {Math.min(1, FastMath.log1p(meanSize * figures[0] / (1 - figures[0])) / MOST)};
    }

    @Override
    public Correlation correlation(double[] place) {
        return Correlation.common(runs, figures(place)[0]);
    }
}
