package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.lanes.LaneFits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Changes of sign and exchanges of parameters that leave a model's curve as it is, such as the sign of a Gaussian's
 * width or the order of two exponentials. They are found by trial: up to three signs, or three exchanges, at once.
 */
public final class Symmetries {
    private static final int MOST_PARAMETERS = 10;
    private static final int SCREENING_POINTS = 32, SCALING_POINTS = 16_384;

    /** Entry j names the source of parameter j: its index, or the complement of that if the sign changes. */
    private final List<int[]> maps = new ArrayList<>();

    private final Curve curve;

    public Symmetries(Problem problem, double[] values) {
        curve = problem.curve();
        if (curve.size() > MOST_PARAMETERS || problem.criterion().isLinear(curve.parameters)) return;
        // Each parameter is moved off its value, which may be 0 or equal to another by chance.
        Xoshiro random = new Xoshiro(0);
        double[] point = values.clone();
        double[] scales = scales(thinned(problem.design(), SCALING_POINTS), values);
        for (int j = 0; j < point.length; j++)
            point[j] += 1e-4 * (1 + random.uniform()) * Math.copySign(scales[j], values[j]);
        int[] identity = IntStream.range(0, curve.size()).toArray();
        addSigns(identity, 0, 3);
        addExchanges(identity, 0, 3);
        Design design = problem.design();
        if (design.size() > SCREENING_POINTS) keepTrue(thinned(design, SCREENING_POINTS), point);
        keepTrue(design, point);
    }

    /** At most so many of the points, evenly spread. */
    static Design thinned(Design design, int most) {
        if (design.size() <= most) return design;
        return design.subset(IntStream.range(0, most)
                .map(i -> (int) ((long) i * design.size() / most))
                .toArray());
    }

    private void addSigns(int[] map, int from, int depth) {
        for (int j = from; depth > 0 && j < map.length; j++) {
            int[] next = map.clone();
            next[j] = ~j;
            maps.add(next);
            addSigns(next, j + 1, depth - 1);
        }
    }

    private void addExchanges(int[] map, int from, int depth) {
        for (int j = from; depth > 0 && j < map.length; j++) {
            for (int k = j + 1; map[j] == j && k < map.length; k++) {
                if (map[k] != k) continue;
                int[] next = map.clone();
                next[j] = k;
                next[k] = j;
                maps.add(next);
                addExchanges(next, j + 1, depth - 1);
            }
        }
    }

    /** For each parameter, its size or, if that is larger, the change in it that would move the curve by the curve's own size. */
    private static double[] scales(Design design, double[] values) {
        List<Node> graphs = new ArrayList<>(design.curve.gradient);
        graphs.add(design.curve.value);
        double[][] columns = Problem.unweighted(design).evaluate(graphs, design.observed, values);
        double size = largest(columns[values.length]);
        return IntStream.range(0, values.length)
                .mapToDouble(j -> {
                    double reach = size / largest(columns[j]);
                    return Math.abs(values[j]) > 1e-3 * reach || !Double.isFinite(reach) ? Math.abs(values[j]) : reach;
                })
                .toArray();
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) if (Double.isFinite(value)) largest = Math.max(largest, Math.abs(value));
        return largest;
    }

    /** The curve itself must stay as it is. An equal χ² is not enough, since the data may happen to be symmetric. */
    private void keepTrue(Design design, double[] point) {
        if (maps.isEmpty()) return;
        FittedPoints points = new FittedPoints(Problem.unweighted(design), false);
        double[] curveThere = points.at(design.observed, point).y.clone();
        double tolerance = 1e-11 * largest(curveThere);
        maps.removeIf(map -> {
            double[] other = points.at(design.observed, image(map, point)).y;
            for (int i = 0; i < other.length; i++) if (!(Math.abs(other[i] - curveThere[i]) <= tolerance)) return true;
            return false;
        });
    }

    /** The equivalent solution nearest the start; without one, that whose latest parameters, such as widths, are positive. */
    public double[] choose(double[] values, double[] start) {
        double[] best = values;
        for (int[] map : maps) {
            double[] image = image(map, best);
            if (Arrays.equals(image, curve.clip(image)) && distance(image, start) < distance(best, start)) best = image;
        }
        return best;
    }

    /** An equivalent in which no parameter is farther from the centre, such as that with a width's own sign; else the values themselves. */
    public double[] plainlyNearer(double[] values, double[] centre) {
        double[] best = values;
        for (int[] map : maps) {
            double[] image = image(map, best);
            boolean nearer = Arrays.equals(image, curve.clip(image));
            for (int j = 0; j < image.length; j++)
                nearer &= Math.abs(image[j] - centre[j]) <= Math.abs(best[j] - centre[j]);
            if (nearer) best = image;
        }
        return best;
    }

    private static double distance(double[] values, double[] start) {
        double sum = 0;
        for (int j = 0; j < values.length; j++) {
            if (Double.isNaN(start[j])) sum += values[j] < 0 ? 1e-6 * (1 + j * j) : 0;
            else if (start[j] != 0) sum += (values[j] / start[j] - 1) * (values[j] / start[j] - 1);
        }
        return sum;
    }

    /**
     * Whether any of the first lanes may have an equivalent that is nearer the centre. None has if the box that holds them
     * lies wholly nearer than its images. {@code reach} is scratch, a number for each parameter.
     */
    public boolean mayFold(double[][] values, int lanes, double[] centre, double[] errors, double[] reach) {
        if (maps.isEmpty()) return false;
        for (int j = 0; j < values.length; j++) {
            double farthest = 0;
            for (int lane = 0; lane < lanes; lane++) {
                double distance = Math.abs(values[j][lane] - centre[j]);
                if (distance > farthest) farthest = distance;
            }
            reach[j] = farthest;
        }
        for (int i = 0; i < maps.size(); i++) {
            int[] map = maps.get(i);
            double mostGain = 0;
            for (int j = 0; j < map.length; j++) {
                if (map[j] == j) continue;
                int source = map[j] < 0 ? ~map[j] : map[j];
                double image = map[j] < 0 ? -centre[source] : centre[source];
                double now = reach[j] / errors[j];
                double then = Math.max(0, Math.abs(image - centre[j]) - reach[source]) / errors[j];
                mostGain += now * now - then * then;
            }
            if (!(mostGain < 0)) return true;
        }
        return false;
    }

    /** Moves a lane to its equivalent nearest the centre, and says whether it moved. */
    public boolean fold(LaneFits estimates, int lane, double[] centre, double[] errors) {
        boolean moved = false;
        for (int i = 0; i < maps.size(); i++) {
            int[] map = maps.get(i);
            double gain = 0;
            for (int j = 0; j < map.length; j++) {
                double image = map[j] < 0 ? -estimates.values[~map[j]][lane] : estimates.values[map[j]][lane];
                double now = (estimates.values[j][lane] - centre[j]) / errors[j];
                double then = (image - centre[j]) / errors[j];
                gain += image == curve.clip(j, image) ? now * now - then * then : Double.NEGATIVE_INFINITY;
            }
            if (!(gain > 0)) continue;
            apply(map, estimates.values, 1, lane);
            apply(map, estimates.root, estimates.root.length / map.length, lane);
            moved = true;
        }
        return moved;
    }

    private static void apply(int[] map, double[][] rows, int rowsEach, int lane) {
        for (int j = 0; j < map.length; j++) {
            for (int k = 0; k < rowsEach; k++) {
                double value = rows[j * rowsEach + k][lane];
                if (map[j] < 0) {
                    rows[j * rowsEach + k][lane] = -value;
                } else if (map[j] > j) {
                    rows[j * rowsEach + k][lane] = rows[map[j] * rowsEach + k][lane];
                    rows[map[j] * rowsEach + k][lane] = value;
                }
            }
        }
    }

    private static double[] image(int[] map, double[] values) {
        double[] image = new double[map.length];
        for (int j = 0; j < map.length; j++) image[j] = map[j] < 0 ? -values[~map[j]] : values[map[j]];
        return image;
    }
}
