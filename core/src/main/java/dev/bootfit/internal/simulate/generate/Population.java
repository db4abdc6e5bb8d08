package dev.bootfit.internal.simulate.generate;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Rows that are drawn with replacement from a table. */
public record Population(Map<String, double[]> table, int rows, long seed) implements Origin {
    private int size() {
        return table.values().iterator().next().length;
    }

    @Override
    public List<String> varying() {
        return List.copyOf(table.keySet());
    }

    @Override
    public Filler filler(Layout layout) {
        int[] drawn = new int[rows];
        Xoshiro random = new Xoshiro(0);
        long key = Xoshiro.child(seed, -21);
        int size = size();
        return (first, count, into) -> {
            for (int lane = 0; lane < count; lane++) {
                random.reset(Xoshiro.child(key, first + lane));
                // One by one, so that a smaller sample is the start of a larger one.
                for (int i = 0; i < rows; i++) drawn[i] = random.below(size);
                for (Map.Entry<String, double[]> column : table.entrySet()) {
                    double[] cells = into.cells(column.getKey());
                    double[] values = column.getValue();
                    for (int i = 0, at = lane; i < rows; i++, at += layout.stride()) cells[at] = values[drawn[i]];
                }
            }
        };
    }

    @Override
    public Optional<Origin> population() {
        return Optional.of(Origin.of(size(), table));
    }
}
