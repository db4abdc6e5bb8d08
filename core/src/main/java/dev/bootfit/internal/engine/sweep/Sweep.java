package dev.bootfit.internal.engine.sweep;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.LaneStreams;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Strips;
import dev.bootfit.internal.engine.sweep.loops.Tape;
import dev.bootfit.internal.engine.sweep.plan.Plan;
import dev.bootfit.internal.engine.sweep.plan.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One pass over the points of a block of replicates, which evaluates graphs into cells and adds products into sums,
 * one sum to a lane. χ², the normal equations and random noise are all sweeps.
 *
 * <p>An input is <em>shared</em> (one number), a <em>point</em> column, a <em>lane</em> strip or <em>cells</em>. Whatever
 * does not vary from cell to cell is hoisted. Nothing is summed across replicates, so a replicate's numbers do not
 * depend on its neighbours. A sweep serves one thread and allocates nothing as it runs. Any {@link Whole} functions are worked out first.
 */
public final class Sweep {
    private static final double[] UNBOUND = new double[0];

    /** Declares the inputs and results of a sweep. Inputs that no result uses are ignored. */
    public static final class Builder {
        private final Layout layout;
        private final Variation levels = new Variation();
        private final List<Node> outputs = new ArrayList<>();
        private final List<Node> factors = new ArrayList<>();
        private final List<Node> laneInputs = new ArrayList<>();

        public Builder(Layout layout) {
            this.layout = layout;
        }

        public Builder shared(List<Node> inputs) {
            return declare(inputs, Variation.SHARED);
        }

        public Builder points(List<Node> inputs) {
            return declare(inputs, layout.isAlong() ? Variation.CELL : Variation.POINT);
        }

        public Builder lanes(List<Node> inputs) {
            laneInputs.addAll(inputs);
            return declare(inputs, layout.isAlong() ? Variation.SHARED : Variation.LANE);
        }

        public Builder cells(List<Node> inputs) {
            return declare(inputs, Variation.CELL);
        }

        private Builder declare(List<Node> inputs, int level) {
            for (Node input : inputs) levels.declare(input, level);
            return this;
        }

        /** Adds an output. Its cells may be those of an input that no later output or sum reads. */
        public Builder output(Node node) {
            outputs.add(node);
            return this;
        }

        /** Adds the sum of a·b over the points. */
        public Builder sum(Node a, Node b) {
            factors.add(a);
            factors.add(b);
            return this;
        }

        public Sweep build() {
            return new Sweep(this);
        }
    }

    private final Layout layout;
    final Program program;
    private final Plan plan;
    private final Node[] laneInputs;
    private final WholeStage[] stages;

    /** The plan's node for each input that it uses. */
    private final Map<Node, Node> standIns = new HashMap<>();

    /** The array of an input. */
    private static final class Bound {
        private double[] values = UNBOUND;
        private boolean isColumn;
    }

    private final Map<Node, Bound> byInput = new HashMap<>();

    /** The same, in the order of the plan's strips. */
    private final Bound[] pointStrips, laneStrips, cellStrips;

    private final SweepFrame frame;
    private final Tape pointTape;
    private final Tape laneTape;
    private final double[] hoistedSums;
    private final double[][] sums;
    private boolean stale = true;

    private Sweep(Builder builder) {
        layout = builder.layout;
        Map<Node, Node> wholes = new HashMap<>();
        List<Node> roots = new ArrayList<>(builder.outputs);
        roots.addAll(builder.factors);
        stages = WholeStage.of(roots, layout, builder.levels, wholes);
        if (stages.length > 0) roots = Node.rewrite(roots, (old, args) -> wholes.getOrDefault(old, old.with(args)));
        program = Program.of(roots, builder.outputs.size(), builder.levels, layout.isAlong(), standIns);
        plan = program.plan;
        laneInputs = builder.laneInputs.toArray(new Node[0]);
        frame = new SweepFrame(program, layout);
        pointTape = frame.tape(program.point, layout.isAlong() ? 1 : layout.points());
        laneTape = frame.tape(program.lane, layout.lanes());
        hoistedSums = new double[plan.point.sums()];
        sums = layout.newStrips(plan.sumPlaces.length);
        Map<Node, Bound> byStandIn = new HashMap<>();
        for (Node leaf : standIns.keySet()) {
            if (leaf.isConstant()) {
                set(leaf, leaf.value());
                continue;
            }
            Bound bound = new Bound();
            bound.isColumn = builder.levels.of(leaf) == Variation.POINT;
            byInput.put(leaf, bound);
            byStandIn.put(standIns.get(leaf), bound);
        }
        // Along the points a lane is one number, which a stage may need although this sweep does not.
        if (stages.length > 0 && layout.isAlong())
            for (Node input : laneInputs) byInput.computeIfAbsent(input, unused -> new Bound());
        pointStrips = pick(byStandIn, plan.point.strips());
        laneStrips = pick(byStandIn, plan.lane.strips());
        cellStrips = pick(
                byStandIn,
                plan.cell.strips().subList(plan.laneStrips, plan.cell.strips().size()));
        for (WholeStage stage : stages) stage.results.forEach(this::bind);
    }

    private static Bound[] pick(Map<Node, Bound> all, List<Node> strips) {
        Bound[] picked = new Bound[strips.size()];
        for (int i = 0; i < picked.length; i++) picked[i] = Node.at(all, strips.get(i));
        return picked;
    }

    /** Sets a shared input. */
    public Sweep set(Node input, double value) {
        for (WholeStage stage : stages) stage.arguments.set(input, value);
        Integer slot = program.slots.get(standIns.get(input));
        if (slot != null && Double.compare(frame.scalars[slot], value) != 0) {
            frame.scalars[slot] = value;
            stale = true;
        }
        return this;
    }

    public Sweep set(List<Node> inputs, double[] values) {
        for (int i = 0; i < inputs.size(); i++) set(inputs.get(i), values[i]);
        return this;
    }

    /** Points an input at an array. Strips and cells are read at every run; a column that changes must be bound again. */
    public Sweep bind(Node input, double[] values) {
        for (WholeStage stage : stages) stage.arguments.bind(input, values);
        Bound bound = byInput.get(input);
        if (bound == null) return this;
        bound.values = values;
        stale |= bound.isColumn;
        return this;
    }

    public Sweep bind(List<Node> inputs, double[][] values) {
        for (int i = 0; i < inputs.size(); i++) bind(inputs.get(i), values[i]);
        return this;
    }

    /** Points an output at its cells. */
    public Sweep into(int output, double[] cells) {
        return into(output, cells, 0);
    }

    /** Points an output at cells from {@code firstPoint} on. */
    public Sweep into(int output, double[] cells, int firstPoint) {
        frame.outputs[output] = cells;
        frame.offsets[output] = firstPoint * layout.stride();
        return this;
    }

    /**
     * Has later runs along one replicate cover only so many points from {@code first}, a multiple of {@link Layout#WIDTH}. They end at such a
     * multiple too, or at the last point. Outputs then begin with that first point.
     */
    public Sweep window(int first, int count) {
        frame.window(first, count);
        return this;
    }

    /** The streams that uniform nodes draw from. */
    public LaneStreams streams() {
        return frame.streams;
    }

    /** A sum after a run, by lane. The caller may overwrite the strip. */
    public double[] sum(int index) {
        return sums[index];
    }

    /** Runs on the first {@code lanes} replicates. */
    public void run(int lanes) {
        if (layout.isAlong())
            for (Node input : laneInputs)
                if (byInput.containsKey(input) && Node.at(byInput, input).values.length > 0)
                    set(input, Node.at(byInput, input).values[0]);
        for (WholeStage stage : stages) {
            stage.run(lanes);
            stale |= stage.isShared;
        }
        if (stale) hoist();
        int hoistedStrips = plan.laneStrips;
        for (int i = 0; i < laneStrips.length; i++)
            System.arraycopy(laneStrips[i].values, 0, laneTape.input(i), 0, lanes);
        laneTape.run(lanes);
        for (int i = 0; i < hoistedStrips; i++) System.arraycopy(laneTape.output(i), 0, frame.lanes[i], 0, lanes);
        for (int i = 0; i < frame.cells.length; i++) frame.cells[i] = cellStrips[i].values;
        int width = frame.run(lanes);
        for (int i = 0; i < sums.length; i++) {
            int place = plan.sumPlaces[i];
            double[] factor = laneTape.output(hoistedStrips + i);
            if (place < 0) Strips.multiply(factor, hoistedSums[~place], sums[i], lanes);
            else if (layout.isAlong()) sums[i][0] = factor[0] * total(frame.sums[place], width);
            else Strips.multiply(factor, frame.sums[place], sums[i], lanes);
        }
    }

    private void hoist() {
        stale = false;
        double[] scalars = frame.scalars;
        int[][] sharedArguments = program.sharedArguments;
        for (int i = 0; i < sharedArguments.length; i++) {
            Node node = plan.shared.get(i);
            int[] in = sharedArguments[i];
            if (node.isConstant()) scalars[i] = node.value();
            else if (node.hasFunction()) scalars[i] = node.apply(a -> scalars[Node.at(program.slots, a)]);
            else if (in.length > 0)
                scalars[i] = node.op()
                        .apply(scalars[in[0]], scalars[in[Math.min(1, in.length - 1)]], scalars[in[in.length - 1]]);
        }
        if (!layout.isAlong()) hoistPoints();
    }

    private void hoistPoints() {

        int width = Math.min(Layout.WIDTH, layout.points());
        for (int k = 0; k < hoistedSums.length; k++) Arrays.fill(pointTape.sum(k), 0, width, 0);
        for (int first = 0; first < layout.points(); first += width) {
            int n = Math.min(width, layout.points() - first);
            for (int k = 0; k < pointStrips.length; k++)
                System.arraycopy(pointStrips[k].values, first, pointTape.input(k), 0, n);
            if (n < width) pointTape.runExactly(n);
            else pointTape.run(n);
            for (int k = 0; k < frame.columns.length; k++)
                System.arraycopy(pointTape.output(k), 0, frame.columns[k], first, n);
        }
        for (int k = 0; k < hoistedSums.length; k++) hoistedSums[k] = total(pointTape.sum(k), width);
    }

    private static double total(double[] strip, int n) {
        double total = 0;
        for (int i = 0; i < n; i++) total += strip[i];
        return total;
    }
}
