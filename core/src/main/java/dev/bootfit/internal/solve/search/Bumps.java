package dev.bootfit.internal.solve.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The places where a series stands above or below its neighbours, at every width from one point to a third of them all. */
final class Bumps {
    /** The neighbours on each side, in widths of the bump. */
    private static final int FLANK = 3;

    /** A run of the series. Its score is its mean less that of its neighbours, in standard deviations for noise of size 1. */
    record Bump(int from, int to, double score) {
        int centre() {
            return (from + to - 1) / 2;
        }

        private boolean isLike(Bump other) {
            return Math.abs(from + to - other.from - other.to) <= 1.5 * Math.min(to - from, other.to - other.from) + 1;
        }
    }

    private Bumps() {}

    /** At most so many that differ, the strongest first: those that stand above if {@code sign} is 1, and below if it is −1. */
    static List<Bump> of(double[] series, int sign, int most) {
        int n = series.length;
        double[] sums = new double[n + 1];
        for (int i = 0; i < n; i++) sums[i + 1] = sums[i] + sign * series[i];
        List<Bump> all = new ArrayList<>();
        for (int width = 1; 3 * width <= n; width = Math.max(width + 1, width * 3 / 2))
            all.addAll(strongest(sums, width, most));
        all.sort(Comparator.comparingDouble(bump -> -bump.score));
        List<Bump> kept = new ArrayList<>();
        for (Bump bump : all) if (kept.size() < most && kept.stream().noneMatch(bump::isLike)) kept.add(bump);
        return kept;
    }

    private static Collection<Bump> strongest(double[] sums, int width, int most) {
        PriorityQueue<Bump> best = new PriorityQueue<>(Comparator.comparingDouble(Bump::score));
        int n = sums.length - 1;
        int step = Math.max(1, width / 3);
        double least = 0;
        double before = 0;
        double here = score(sums, 0, width);
        for (int from = 0; from + width <= n; from += step) {
            double after = from + step + width <= n ? score(sums, from + step, width) : 0;
            if (here > least && here > before && here >= after) {
                best.add(new Bump(from, from + width, here));
                if (best.size() > most) least = best.remove().score;
            }
            before = here;
            here = after;
        }
        return best;
    }

    /** The flanks are of one length where there is room, so that a slope is no bump. */
    private static double score(double[] sums, int from, int width) {
        int to = from + width;
        int n = sums.length - 1;
        int flank = Math.max(width, Math.min(FLANK * width, Math.min(from, n - to)));
        int first = Math.max(0, from - flank);
        int last = Math.min(n, to + flank);
        double inside = sums[to] - sums[from];
        int outside = last - first - width;
        return (inside * outside - (sums[last] - sums[first] - inside) * width)
                / Math.sqrt((double) width * outside * (width + outside));
    }
}
