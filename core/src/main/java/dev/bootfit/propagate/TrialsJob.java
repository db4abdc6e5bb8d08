package dev.bootfit.propagate;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Sweep;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Monte Carlo trials of some graphs. A trial is cheap, so each lane's stream serves 64 of them. */
final class TrialsJob implements Job {
    private static final Layout LAYOUT = new Layout(64, Layout.WIDTH);
    private static final int BLOCK = LAYOUT.points() * LAYOUT.lanes();

    private final RandomLeaves sources = new RandomLeaves();
    private final List<Node> graphs;
    private final long seed;

    TrialsJob(Inputs inputs, List<Node> outputs, long seed) {
        Map<Node, Node> draws = inputs.draws(sources);
        graphs = outputs.stream().map(output -> output.substitute(draws)).toList();
        this.seed = seed;
    }

    @Override
    public int columns() {
        return graphs.size();
    }

    @Override
    public int block() {
        return BLOCK;
    }

    @Override
    public Worker worker() {
        Sweep.Builder builder = new Sweep.Builder(LAYOUT).cells(List.copyOf(sources.drawn.keySet()));
        graphs.forEach(builder::output);
        Sweep sweep = builder.build();
        double[][] cells = new double[graphs.size()][];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = LAYOUT.newCells();
            sweep.into(i, cells[i]);
        }
        Map<Node, double[]> filled = new LinkedHashMap<>();
        sources.drawn
                .keySet()
                .forEach(input -> sweep.bind(input, filled.computeIfAbsent(input, unused -> LAYOUT.newCells())));
        return (first, count, out, at) -> {
            for (long trial = first; trial < first + count; ) {
                if (trial == first || trial % BLOCK == 0) draw(trial / BLOCK, sweep, filled);
                int lane = (int) (trial % LAYOUT.lanes());
                int length = (int) Math.min(LAYOUT.lanes() - lane, first + count - trial);
                int from = (int) (trial % BLOCK) / LAYOUT.lanes() * LAYOUT.stride() + lane;
                for (int i = 0; i < cells.length; i++)
                    System.arraycopy(cells[i], from, out.columns[i], at + (int) (trial - first), length);
                trial += length;
            }
        };
    }

    private void draw(long block, Sweep sweep, Map<Node, double[]> filled) {
        Xoshiro random = new Xoshiro(Xoshiro.child(Xoshiro.child(seed, -1), block));
        filled.forEach((input, cells) -> {
            ToDoubleFunction<Xoshiro> sampler = Node.at(sources.drawn, input);
            for (int i = 0; i < cells.length; i++) cells[i] = sampler.applyAsDouble(random);
        });
        sweep.streams().seed(seed, block * LAYOUT.lanes(), LAYOUT.lanes());
        sweep.run(LAYOUT.lanes());
    }
}
