package dev.bootfit.internal.model.curves;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.sweep.Mapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The Runge–Kutta pair of Dormand and Prince (1980) in lanes, with the interpolant of Shampine (1986). Each lane takes its own steps, which only its
 * species decide, so neither other lanes nor the derivatives that are asked for change a bit. Lanes that have ended give up their <em>slots</em>. It
 * serves one thread.
 */
final class Integrator {
    /** How an integration ended. */
    enum End {
        REACHED(0),
        STIFF(1),
        UNBOUNDED(2);

        /** What stands for it in a cell. */
        final int code;

        End(int code) {
            this.code = code;
        }
    }

    /** Distances are from the origin, in the direction of the integration. */
    interface Listener {
        /** Told of each step, and first of one of no length. It gives the distance that the lane must still reach, or NaN if it has. */
        double stepped(int lane, int slot, double from, double step);

        void failed(int lane, End end);
    }

    private static final double[] NODES = {0, 1 / 5.0, 3 / 10.0, 4 / 5.0, 8 / 9.0, 1, 1};
    private static final double[][] WEIGHTS = {
        {},
        {1 / 5.0},
        {3 / 40.0, 9 / 40.0},
        {44 / 45.0, -56 / 15.0, 32 / 9.0},
        {19372 / 6561.0, -25360 / 2187.0, 64448 / 6561.0, -212 / 729.0},
        {9017 / 3168.0, -355 / 33.0, 46732 / 5247.0, 49 / 176.0, -5103 / 18656.0},
        {35 / 384.0, 0, 500 / 1113.0, 125 / 192.0, -2187 / 6784.0, 11 / 84.0}
    };
    private static final double[] ERROR = {
        71 / 57600.0, 0, -71 / 16695.0, 71 / 1920.0, -17253 / 339200.0, 22 / 525.0, -1 / 40.0
    };
    private static final double[] DENSE = {
        -12715105075.0 / 11282082432.0,
        0,
        87487479700.0 / 32700410799.0,
        -10690763975.0 / 1880347072.0,
        701980252875.0 / 199316789632.0,
        -1453857185.0 / 822651844.0,
        69997945.0 / 29380423.0
    };

    /** The error of a step, relative to each species. */
    private static final double TOLERANCE = 1e-9, ROUGH_TOLERANCE = 1e-5;
    /** A species is held to no less than this share of its own greatest size so far, and to that of the greatest of all. */
    private static final double OWN_FLOOR = 1e-3, COMMON_FLOOR = 1e-9;
    /** Steps as shares of the span. The least is taken whatever its error, to get over a jump. The most holds where a rate depends on the variable. */
    private static final double FIRST_STEP = 1e-3, LEAST_STEP = 1e-12, MOST_STEP = 1 / 128.0;

    private static final int MOST_STEPS = 6000, MOST_ROUGH_STEPS = 150;
    /** A step times the fastest rate cannot pass 3.3 for long. So many steps near that show that it is what holds them back (Hairer and Wanner 1996). */
    private static final double NEAR_UNSTABLE = 2.5;

    /** A solution has blown up once it is so many times what it was after its first step. Following it to overflow would take thousands more. */
    private static final double MOST_GROWTH = 1e20;

    private static final int STIFF_STEPS = 15;

    private final int species, size, mostSteps;
    private final double origin, tolerance, mostStep;
    private final boolean isForced;
    private final Mapping rates, starts, jumps;
    /** What the rates take: the variable, the constants, and the state of a stage. */
    private final double[][] inputs, constants, stage;

    private final double[][] state, sixth, peaks, places;
    private final double[][][] slopes;
    private final double[] at, step, goal, span, ceiling, steps, heldBack, lanes;
    /** All that moves with a slot. */
    private final List<double[]> strips = new ArrayList<>();

    private int direction;

    Integrator(Equations system, Sensitivities all, int width) {
        List<Node> graphs = all.rates();
        species = system.states.size();
        size = graphs.size();
        origin = system.origin;
        tolerance = system.isRough ? ROUGH_TOLERANCE : TOLERANCE;
        Node x = system.arguments.get(0);
        List<Node> others = system.arguments.subList(1, system.arguments.size());
        isForced = system.rates.stream().anyMatch(rate -> rate.dependsOn(List.of(x)));
        mostStep = system.isRough ? 4 * MOST_STEP : MOST_STEP;
        // Each jump takes some dozens of steps to get over.
        mostSteps = system.isRough ? MOST_ROUGH_STEPS * (1 + system.switches.size()) : MOST_STEPS;
        rates = new Mapping(
                width,
                Stream.concat(system.arguments.stream(), all.states.stream()).toList(),
                graphs);
        starts = new Mapping(width, others, all.starts());
        List<Node> known = system.switches.stream()
                .filter(test -> !Derivatives.of(test, x).is(0) && Derivatives.isLinear(test, List.of(x)))
                .map(test -> test.substitute(Map.of(x, Node.of(origin)))
                        .over(Derivatives.of(test, x))
                        .negate())
                .toList();
        jumps = new Mapping(width, others, known);
        inputs = new double[system.arguments.size() + size][width];
        constants = Arrays.copyOfRange(inputs, 1, system.arguments.size());
        stage = Arrays.copyOfRange(inputs, system.arguments.size(), inputs.length);
        state = new double[size][width];
        sixth = new double[species][width];
        peaks = new double[species][width];
        places = new double[known.size()][width];
        slopes = new double[NODES.length][size][width];
        at = new double[width];
        step = new double[width];
        goal = new double[width];
        span = new double[width];
        ceiling = new double[width];
        steps = new double[width];
        heldBack = new double[width];
        lanes = new double[width];
        Stream.of(constants, state, peaks, places, slopes[0], new double[][] {
                    at, step, goal, span, ceiling, steps, heldBack, lanes
                })
                .forEach(some -> strips.addAll(List.of(some)));
    }

    /** Integrates each lane with the constants that stand from one cell on. {@code spans} holds how far from the origin its data reach. */
    void run(double[][] arguments, int cell, int count, int direction, double[] spans, Listener listener) {
        this.direction = direction;
        for (int j = 0; j < constants.length; j++) System.arraycopy(arguments[1 + j], cell, constants[j], 0, count);
        copy(starts.apply(constants, count), state, count);
        copy(jumps.apply(constants, count), places, count);
        for (double[] strip : peaks) Arrays.fill(strip, 0);
        for (int slot = 0; slot < count; slot++) {
            lanes[slot] = slot;
            at[slot] = 0;
            steps[slot] = 0;
            heldBack[slot] = 0;
            span[slot] = spans[slot];
            step[slot] = FIRST_STEP * spans[slot];
            goal[slot] = listener.stepped(slot, slot, 0, 0);
        }
        int live = compact(count);
        if (live > 0) stage(0, live);
        while (live > 0) {
            for (int slot = 0; isForced && slot < live; slot++) shorten(slot);
            for (int k = 1; k < NODES.length; k++) stage(k, live);
            for (int slot = 0; slot < live; slot++) judge(slot, listener);
            live = compact(live);
        }
    }

    private static void copy(double[][] from, double[][] to, int count) {
        for (int i = 0; i < to.length; i++) System.arraycopy(from[i], 0, to[i], 0, count);
    }

    /** A step ends at the next jump whose place is known, so that it cannot pass over a pulse. */
    private void shorten(int slot) {
        step[slot] = Math.min(step[slot], mostStep * span[slot]);
        for (double[] place : places) {
            double way = direction * place[slot] - at[slot];
            if (way > LEAST_STEP * span[slot] && way < step[slot]) step[slot] = way;
        }
    }

    private void stage(int k, int live) {
        double[] x = inputs[0];
        for (int slot = 0; slot < live; slot++) x[slot] = origin + direction * (at[slot] + NODES[k] * step[slot]);
        for (int i = 0; i < size; i++) {
            double[] sum = stage[i], from = state[i];
            Arrays.fill(sum, 0, live, 0);
            for (int j = 0; j < k; j++) {
                double weight = direction * WEIGHTS[k][j];
                double[] slope = slopes[j][i];
                for (int slot = 0; slot < live; slot++) sum[slot] += weight * slope[slot];
            }
            for (int slot = 0; slot < live; slot++) sum[slot] = from[slot] + step[slot] * sum[slot];
        }
        if (k == NODES.length - 2) copy(stage, sixth, live);
        copy(rates.apply(inputs, live), slopes[k], live);
    }

    /** Takes the step of a slot or refuses it, and sets the length of the next. */
    private void judge(int slot, Listener listener) {
        double length = step[slot], error = error(slot);
        boolean isLeast = length <= LEAST_STEP * span[slot];
        if (error <= 1 || (isLeast && Double.isFinite(error))) {
            goal[slot] = listener.stepped((int) lanes[slot], slot, at[slot], length);
            // What starts from nothing has no size to go by.
            if (at[slot] == 0)
                ceiling[slot] = largest(state, slot) == 0
                        ? Double.POSITIVE_INFINITY
                        : MOST_GROWTH * Math.max(largest(state, slot), largest(stage, slot));
            at[slot] += length;
            if (isHeldBack(slot)) heldBack[slot]++;
            for (int i = 0; i < size; i++) {
                state[i][slot] = stage[i][slot];
                slopes[0][i][slot] = slopes[NODES.length - 1][i][slot];
            }
            for (int i = 0; i < species; i++) peaks[i][slot] = Math.max(peaks[i][slot], Math.abs(state[i][slot]));
        }
        if (Double.isNaN(goal[slot])) return;
        // The error goes as the fifth power of the step. Roots give the power −3/16, which is near enough and far
        // quicker.
        double root = Math.sqrt(Math.sqrt(error));
        double factor = error < 1e-4 ? 5 : error < 1e3 ? 0.9 * Math.sqrt(Math.sqrt(root)) / root : 0.2;
        step[slot] = Math.max(LEAST_STEP * span[slot], length * factor);
        // A third of the budget, since a solver that meets this edge comes back to it often.
        boolean isStiff = heldBack[slot] >= STIFF_STEPS
                && error <= 1
                && 3 * (goal[slot] - at[slot]) > mostSteps * length
                && isHeldBack(slot);
        if ((isLeast && !Double.isFinite(error)) || (at[slot] > 0 && largest(state, slot) > ceiling[slot]))
            end(slot, End.UNBOUNDED, listener);
        else if (isStiff || ++steps[slot] > mostSteps)
            end(slot, isLeast && !isStiff ? End.UNBOUNDED : End.STIFF, listener);
    }

    private void end(int slot, End end, Listener listener) {
        listener.failed((int) lanes[slot], end);
        goal[slot] = Double.NaN;
    }

    private double largest(double[][] members, int slot) {
        double largest = 0;
        for (int i = 0; i < species; i++) largest = Math.max(largest, Math.abs(members[i][slot]));
        return largest;
    }

    /** The greatest error of a species, in tolerances. */
    private double error(int slot) {
        double common = Math.max(largest(peaks, slot), largest(state, slot)), worst = 0;
        for (int i = 0; i < species; i++) {
            double floor = Math.max(OWN_FLOOR * peaks[i][slot], COMMON_FLOOR * common) + 1e-290;
            double scale = Math.max(floor, Math.max(Math.abs(state[i][slot]), Math.abs(stage[i][slot])));
            worst = Double.isInfinite(scale) ? scale : Math.max(worst, Math.abs(weighed(ERROR, i, slot)) / scale);
        }
        return step[slot] * worst / tolerance;
    }

    private double weighed(double[] weights, int member, int slot) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) sum += weights[k] * slopes[k][member][slot];
        return sum;
    }

    /** The last two stages are at one place, so their slopes show the fastest rate. */
    private boolean isHeldBack(int slot) {
        double change = 0, distance = 0;
        for (int i = 0; i < species; i++) {
            change += Math.abs(slopes[NODES.length - 1][i][slot] - slopes[NODES.length - 2][i][slot]);
            distance += Math.abs(stage[i][slot] - sixth[i][slot]);
        }
        return step[slot] * change > NEAR_UNSTABLE * distance;
    }

    /** A member so far into the step that a listener is being told of. */
    double within(int member, int slot, double way) {
        if (way <= 0) return state[member][slot];
        double share = way / step[slot], signed = direction * step[slot];
        double rise = stage[member][slot] - state[member][slot];
        double first = signed * slopes[0][member][slot] - rise;
        double last = rise - signed * slopes[NODES.length - 1][member][slot] - first;
        return state[member][slot]
                + share
                        * (rise
                                + (1 - share)
                                        * (first
                                                + share
                                                        * (last
                                                                + (1 - share)
                                                                        * signed
                                                                        * weighed(DENSE, member, slot))));
    }

    /** Moves the last live slots into the places of those that have ended, and gives how many are live. */
    private int compact(int count) {
        int live = count;
        for (int slot = count - 1; slot >= 0; slot--) {
            if (!Double.isNaN(goal[slot])) continue;
            live--;
            for (int k = 0; slot < live && k < strips.size(); k++) strips.get(k)[slot] = strips.get(k)[live];
        }
        return live;
    }
}
