package dev.bootfit.cli.drawing;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.BitSet;

/** Straight pieces that are stroked or filled as one. */
final class Outline {
    /** Takes each corner in turn. */
    interface Tracer {
        void to(double x, double y, boolean starts) throws IOException;
    }

    /** Anything so far off the page is clipped anyway, and viewers choke on huge numbers. */
    private static final double FAR = 2e4;

    private final DoubleArrayList places = new DoubleArrayList();
    private final BitSet starts = new BitSet();

    Outline move(double x, double y) {
        starts.set(places.size() / 2);
        return line(x, y);
    }

    Outline line(double x, double y) {
        places.add(rounded(x));
        places.add(rounded(y));
        return this;
    }

    Outline segment(double x0, double y0, double x1, double y1) {
        return move(x0, y0).line(x1, y1);
    }

    Outline rectangle(double x, double y, double width, double height) {
        return move(x, y)
                .line(x + width, y)
                .line(x + width, y + height)
                .line(x, y + height)
                .line(x, y)
                .line(x + width, y);
    }

    boolean isEmpty() {
        return places.isEmpty();
    }

    void trace(Tracer tracer) throws IOException {
        for (int i = 0; 2 * i < places.size(); i++)
            tracer.to(places.getDouble(2 * i), places.getDouble(2 * i + 1), starts.get(i));
    }

    private static double rounded(double place) {
        return Math.rint(100 * Math.max(-FAR, Math.min(FAR, place))) / 100;
    }
}
