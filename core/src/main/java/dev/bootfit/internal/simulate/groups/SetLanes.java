package dev.bootfit.internal.simulate.groups;

import dev.bootfit.internal.limits.check.Examiner;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.procedure.ErrorBars;
import dev.bootfit.internal.solve.estimator.EstimatorSpec;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Sorts the sets of a page into blocks by their lengths. It serves one thread. */
final class SetLanes {
    /** Blocks of large sets take much memory, and a design is quickly made again. */
    private static final int MOST_BLOCKS = 12, MOST_LENGTHS = 64;

    /** A design of one length, with what checks its sets. */
    static final class OfLength {
        final SolvedProblem like;
        final ErrorBars bars;
        private @Nullable Examiner examiner;

        private OfLength(SolvedProblem like, EstimatorSpec estimator) {
            this.like = like;
            bars = new ErrorBars(like, estimator);
        }

        Examiner examiner() {
            if (examiner == null) examiner = new Examiner(like);
            return examiner;
        }
    }

    final SetModel model;
    private final double variance;

    /** Both have the key 0 for sets that differ from the reference in y alone. */
    private final Int2ObjectLinkedOpenHashMap<SetBlock> blocks = new Int2ObjectLinkedOpenHashMap<>();

    private final Int2ObjectLinkedOpenHashMap<OfLength> lengths = new Int2ObjectLinkedOpenHashMap<>();

    SetLanes(SetModel model, double variance) {
        this.model = model;
        this.variance = variance;
    }

    OfLength design(SetPage page, int set) {
        return design(page.own[set] == null ? 0 : page.points[set]);
    }

    private OfLength design(int length) {
        return recent(
                lengths,
                length,
                MOST_LENGTHS,
                unused -> new OfLength(length == 0 ? model.reference.fitted : model.ofLength(length), model.estimator));
    }

    private static <T> T recent(Int2ObjectLinkedOpenHashMap<T> kept, int key, int most, IntFunction<T> make) {
        T found = kept.getAndMoveToLast(key);
        if (found != null) return found;
        if (kept.size() == most) kept.removeFirst();
        found = make.apply(key);
        kept.put(key, found);
        return found;
    }

    /** The length of a set's block: its own, rounded up by at most a quarter. */
    private static int room(SetPage page, int set) {
        if (page.own[set] == null) return 0;
        int step = Math.max(4, Integer.highestOneBit(page.points[set] - 1) / 4);
        return (page.points[set] + step - 1) / step * step;
    }

    /** Fills blocks with these sets, and has some work done on each. */
    void forEach(SetPage page, int[] sets, Consumer<SetBlock> work) {
        Int2ObjectMap<IntArrayList> byRoom = new Int2ObjectLinkedOpenHashMap<>();
        for (int set : sets)
            byRoom.computeIfAbsent(room(page, set), (int unused) -> new IntArrayList(sets.length))
                    .add(set);
        for (Int2ObjectMap.Entry<IntArrayList> members : byRoom.int2ObjectEntrySet()) {
            SetBlock block = recent(
                    blocks,
                    members.getIntKey(),
                    MOST_BLOCKS,
                    room -> new SetBlock(
                            model, design(room).like, room == 0 ? Block.Varying.Y : model.varying(), variance));
            for (int first = 0; first < members.getValue().size(); first += block.lanes) {
                block.lanes = Math.min(block.sets.length, members.getValue().size() - first);
                members.getValue().getElements(first, block.sets, 0, block.lanes);
                block.fill(page);
                work.accept(block);
            }
        }
    }
}
