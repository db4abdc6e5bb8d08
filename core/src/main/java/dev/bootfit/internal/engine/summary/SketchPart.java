package dev.bootfit.internal.engine.summary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values folded away from their {@link Sketch}, so that adding them later gives it the same bits as adding each batch. */
public final class SketchPart implements Serializable {
    /** Normal values fill some 50,000 bins, and heavy tails a few times as many, at two or three bytes each. */
    public static final long BYTES_OF_COUNTS = 250_000;

    /** Each batch sends its moments too. */
    public static final long BYTES_OF_BATCH = 64;

    private static final long serialVersionUID = 1;

    private final Sketch counted;

    /** Sums of doubles depend on their order, so each batch keeps its own. */
    private final ArrayList<Moments> moments = new ArrayList<>();

    /** The first finite values lay out a sketch's bins. If it has none yet, their batch is kept whole, and must be the last. */
    private double @Nullable [] whole;

    public SketchPart(Sketch sketch) {
        counted = sketch.emptyLike();
    }

    /** Another part of the same sketch. */
    public SketchPart emptyLike() {
        return new SketchPart(counted);
    }

    public void add(double[] batch) {
        Moments part = Moments.of(batch, batch.length);
        if (!counted.hasBins() && part.count() > 0) {
            whole = batch;
            return;
        }
        moments.add(part);
        counted.count(batch);
    }

    /** Whether it will give the sketch its bins, so that no later value can be counted until it has been added. */
    public boolean laysOutBins() {
        return whole != null;
    }

    /** Takes in the part that follows this one. Counts are whole numbers, so no bit depends on where they are added up. */
    public void append(SketchPart next) {
        counted.add(next.counted, List.of());
        moments.addAll(next.moments);
        whole = next.whole;
    }

    public void addTo(Sketch sketch) {
        sketch.add(counted, moments);
        if (whole != null) sketch.add(whole);
    }
}
