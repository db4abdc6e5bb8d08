package dev.bootfit.internal.model.curves;

import dev.bootfit.internal.engine.graph.Whole;
import dev.bootfit.internal.engine.strip.Layout;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fills the cells of a system's species. Rows that have the same constants lie on one solution, which is integrated once. It serves one thread. */
final class SystemRun implements Whole.Evaluator {
    private final Layout layout;
    private final double origin;
    private final Integrator integrator;
    /** The member that each result is, or {@link Equations#END}. */
    private final int[] members;
    /** By lane: the rows in the order in which they are reached, and how many have been. */
    private final int[][] order;

    private final int[] reached;
    private final double[] spans;

    SystemRun(Equations system, Layout layout, List<Equations.Solved> wanted) {
        this.layout = layout;
        origin = system.origin;
        Sensitivities all = new Sensitivities(system);
        members = wanted.stream()
                .mapToInt(one -> one.species() == Equations.END ? Equations.END : all.place(one))
                .toArray();
        integrator = new Integrator(system, all, layout.lanes());
        order = new int[layout.lanes()][];
        reached = new int[layout.lanes()];
        spans = new double[layout.lanes()];
    }

    @Override
    public void run(double[][] arguments, double[][] results, int lanes) {
        double[] x = arguments[0];
        Arrays.fill(spans, 0);
        for (int row = 0; row < layout.points(); row++) {
            for (int lane = 0, at = row * layout.stride(); lane < lanes; lane++, at++) {
                if (Double.isFinite(x[at])) spans[lane] = Math.max(spans[lane], Math.abs(x[at] - origin));
                else give(results, at, Integrator.End.UNBOUNDED);
            }
        }
        for (IntArrayList rows : solutions(arguments, lanes)) {
            for (int direction = 1; direction >= -1; direction -= 2) {
                if (arrange(rows, x, direction, lanes))
                    integrator.run(
                            arguments,
                            rows.getInt(0) * layout.stride(),
                            lanes,
                            direction,
                            spans,
                            new Filler(x, results, direction));
            }
        }
    }

    private void give(double[][] results, int cell, Integrator.End end) {
        for (int r = 0; r < results.length; r++) results[r][cell] = members[r] == Equations.END ? end.code : Double.NaN;
    }

    /** The rows, grouped by their constants in all lanes. */
    private List<IntArrayList> solutions(double[][] arguments, int lanes) {
        List<IntArrayList> groups = new ArrayList<>();
        Int2ObjectOpenHashMap<IntArrayList> byFirstLane = new Int2ObjectOpenHashMap<>();
        for (int row = 0; row < layout.points(); row++) {
            int hash = 0;
            for (int j = 1; j < arguments.length; j++)
                hash = 31 * hash + Double.hashCode(arguments[j][row * layout.stride()]);
            IntArrayList group = byFirstLane.get(hash);
            if (group == null || !areAlike(arguments, group.getInt(0), row, lanes)) {
                group = new IntArrayList();
                groups.add(group);
                byFirstLane.put(hash, group);
            }
            group.add(row);
        }
        return groups;
    }

    private boolean areAlike(double[][] arguments, int first, int second, int lanes) {
        int a = first * layout.stride(), b = second * layout.stride();
        for (int j = 1; j < arguments.length; j++)
            if (!Arrays.equals(arguments[j], a, a + lanes, arguments[j], b, b + lanes)) return false;
        return true;
    }

    /** Orders each lane's rows on one side of the origin, and says whether there are any. */
    private boolean arrange(IntArrayList rows, double[] x, int direction, int lanes) {
        int stride = layout.stride();
        boolean any = false;
        for (int lane = 0; lane < lanes; lane++) {
            boolean same = lane > 0;
            for (int k = 0; same && k < rows.size(); k++)
                same = x[rows.getInt(k) * stride + lane] == x[rows.getInt(k) * stride + lane - 1];
            order[lane] = same ? order[lane - 1] : sorted(rows, x, direction, lane);
            reached[lane] = 0;
            any |= order[lane].length > 0;
        }
        return any;
    }

    private int[] sorted(IntArrayList rows, double[] x, int direction, int lane) {
        int stride = layout.stride();
        int[] side = rows.intStream()
                .filter(row -> Double.isFinite(x[row * stride + lane])
                        && (x[row * stride + lane] >= origin) == (direction > 0))
                .toArray();
        IntArrays.stableSort(side, (a, b) -> direction * Double.compare(x[a * stride + lane], x[b * stride + lane]));
        return side;
    }

    private final class Filler implements Integrator.Listener {
        private final double[] x;
        private final double[][] results;
        private final int direction;

        Filler(double[] x, double[][] results, int direction) {
            this.x = x;
            this.results = results;
            this.direction = direction;
        }

        @Override
        public double stepped(int lane, int slot, double from, double step) {
            int[] rows = order[lane];
            for (; reached[lane] < rows.length; reached[lane]++) {
                int cell = rows[reached[lane]] * layout.stride() + lane;
                double way = direction * (x[cell] - origin) - from;
                if (way > step) return direction * (x[rows[rows.length - 1] * layout.stride() + lane] - origin);
                for (int r = 0; r < results.length; r++)
                    results[r][cell] = members[r] == Equations.END ? 0 : integrator.within(members[r], slot, way);
            }
            return Double.NaN;
        }

        @Override
        public void failed(int lane, Integrator.End end) {
            for (int k = reached[lane]; k < order[lane].length; k++)
                give(results, order[lane][k] * layout.stride() + lane, end);
        }
    }
}
