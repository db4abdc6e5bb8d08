package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.engine.random.Poisson;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.noise.NoiseShape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Counts about given means, with a stream for each replicate. It serves one thread. */
final class CountDraws {
    /** The numbers that the tables of all points may hold together. */
    private static final int ROOM = 1 << 20;

    private final Layout layout;
    private final NoiseShape shape;
    private final Xoshiro[] streams;
    private final Poisson.Scratch scratch = new Poisson.Scratch();

    /** Each is made when it is first needed. Large data sets keep none. */
    private final @Nullable Poisson[] kept;

    private double[] means = new double[0];

    CountDraws(Layout layout, NoiseShape shape) {
        this.shape = shape;
        this.layout = layout;
        streams = new Xoshiro[layout.lanes()];
        Arrays.setAll(streams, Xoshiro::new);
        kept = new Poisson[layout.isAlong() ? 0 : layout.points()];
    }

    void about(double[] means) {
        this.means = means;
        Arrays.fill(kept, null);
    }

    /** The points from {@code measured} on are no counts, and get normal noise of the given widths. {@code scales} multiply the noise of each lane. */
    void fill(
            long key,
            long first,
            int lanes,
            int measured,
            double[] widths,
            double[] trials,
            double[] scales,
            double[] y) {
        for (int lane = 0; lane < lanes; lane++) streams[lane].reset(Xoshiro.child(key, first + lane));
        for (int i = 0; i < means.length; i++) {
            int row = i * layout.stride();
            if (i < measured && (shape.hasTrials() || scales[0] != 1))
                for (int lane = 0; lane < lanes; lane++)
                    y[row + lane] = shape.count(streams[lane], means[i], trials[i], scales[lane] * scales[lane]);
            else if (i < measured) poisson(i).next(streams, lanes, y, row, scratch);
            else
                for (int lane = 0; lane < lanes; lane++)
                    y[row + lane] = means[i] + scales[lane] * widths[i] * streams[lane].normal();
        }
    }

    private Poisson poisson(int point) {
        if (kept.length == 0) return new Poisson(Math.max(0, means[point]), 0);
        Poisson known = kept[point];
        if (known == null) known = new Poisson(Math.max(0, means[point]), ROOM / kept.length);
        kept[point] = known;
        return known;
    }
}
