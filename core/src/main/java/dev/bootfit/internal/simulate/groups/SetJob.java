package dev.bootfit.internal.simulate.groups;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Fit;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.SetArrays;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.procedure.SingleFit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one procedure, run on many measured data sets. A set's row depends on that set and on the {@link Pilots} alone. Immutable. */
public final class SetJob implements Job {
    /** The sets that choose the pilots, and those of them that are searched in full at first. */
    private static final int SAMPLE = 512, SEEDS = 2;

    /** Fewer sets are each fitted by themselves, which is then as quick. */
    private static final int FEW = 16;

    /** The rows that are worked on at once, so that the few doubtful sets among them can fill a block. */
    private static final int ROWS = 1 << 17;

    public final SetTable table;

    /** A set that has a fit, which shows what all share. */
    public final Fit example;

    final SetArrays.Source source;
    final SingleSets singles;
    final @Nullable Pilots pilots;

    /** Each set's own start, by the names of the free parameters; none for most. */
    final Map<String, double[]> starts;

    private final int size;

    /**
     * @throws InputException if no set of the sample can be fitted, as for a bad model
     */
    public SetJob(
            SingleSets singles,
            SetArrays.Source source,
            int size,
            Map<String, double[]> starts,
            List<SetTable.Kind> kinds,
            double level) {
        this.singles = singles;
        this.source = source;
        this.size = size;
        this.starts = starts;
        int[] sampled = sample(size);
        SetArrays sample = source.pick(sampled);
        Map<Integer, double[]> seeds = new LinkedHashMap<>();
        Fit shown = null;
        SetModel model = null;
        InputException refusal = new InputException("there are no data sets");
        for (int set = 0; set < sampled.length && seeds.size() < SEEDS && (shown == null || set < SAMPLE / 8); set++) {
            try {
                Fit fit = singles.fit(sample, set, startOf(sampled[set]));
                if (shown == null || (seeds.isEmpty() && fit.status() == Fit.Status.CONVERGED)) shown = fit;
                if (fit.status() != Fit.Status.CONVERGED) continue;
                if (seeds.isEmpty() && size >= FEW)
                    model = SetModel.of(SingleFit.of(fit), Backing.of(singles.model(), ModelSpec.class), sample, set)
                            .orElse(null);
                seeds.put(set, SingleFit.of(fit).fitted.solution.values);
                if (model == null) break;
            } catch (InputException e) {
                if (set == 0) refusal = e;
            }
        }
        if (shown == null) throw refusal;
        example = shown;
        table = new SetTable(SingleFit.of(shown).fitted.quantities.names(), kinds, level);
        pilots = model == null ? null : new Pilots(model, sample, seeds, singles);
    }

    /** Spread evenly over all, by the golden ratio, so that any first few of them are too. */
    private static int[] sample(int size) {
        if (size <= SAMPLE) return IntStream.range(0, size).toArray();
        return IntStream.range(0, SAMPLE)
                .map(i -> (int) (i * 0.6180339887498949 % 1 * size))
                .distinct()
                .toArray();
    }

    /** Those that are not NaN. */
    Map<String, Double> startOf(int set) {
        Map<String, Double> own = new HashMap<>();
        starts.forEach((name, values) -> {
            if (!Double.isNaN(values[set])) own.put(name, values[set]);
        });
        return own;
    }

    @Override
    public int columns() {
        return table.columns();
    }

    @Override
    public int block() {
        if (pilots == null) return 4;
        int most = Math.max(Layout.WIDTH / 4, ROWS / pilots.model.points());
        return Math.min(Integer.highestOneBit(most), size < 32 * Layout.WIDTH ? Layout.WIDTH : 16 * Layout.WIDTH);
    }

    @Override
    public int chunk() {
        return block();
    }

    @Override
    public Worker worker() {
        return new SetWorker(this);
    }
}
