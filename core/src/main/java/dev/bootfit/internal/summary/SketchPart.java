package dev.bootfit.internal.summary;

import java.io.Serializable;
import java.util.ArrayList;

/** Values folded away from their {@link Sketch}, so that adding them later gives it the same bits as adding each batch. */
public final class SketchPart implements Serializable {
    private static final long serialVersionUID = 1;

    private final Sketch counted;

    /** Sums of doubles depend on their order, so each batch keeps its own. */
    private final ArrayList<Moments> moments = new ArrayList<>();

    /** The first finite values lay out a sketch's bins. If it has none yet, they and all later ones are kept whole. */
    private final ArrayList<double[]> whole = new ArrayList<>();

    public SketchPart(Sketch sketch) {
        counted = sketch.emptyLike();
    }

    /** Another part of the same sketch. */
    public SketchPart emptyLike() {
        return new SketchPart(counted);
    }

    public void add(double[] batch) {
        Moments part = Moments.of(batch, batch.length);
        if (!counted.hasBins() && (part.count() > 0 || !whole.isEmpty())) {
            whole.add(batch);
            return;
        }
        moments.add(part);
        counted.count(batch);
    }

    public void addTo(Sketch sketch) {
        sketch.add(counted, moments);
        whole.forEach(sketch::add);
    }
}
