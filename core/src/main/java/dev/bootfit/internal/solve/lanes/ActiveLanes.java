package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import java.util.Arrays;

/**
 * The lanes of a block that are still at work in a fit of many rounds. They are packed into the first <em>slots</em> from
 * time to time, so that the slowest lane does not hold up a whole block.
 */
public final class ActiveLanes {
    /** Negative for a slot that has ended. */
    private final int[] laneOf;

    private final Block packed;
    private Block whole;
    private Block current;
    private int slots;
    private int remaining;

    public ActiveLanes(Layout layout, Block.Varying varying) {
        laneOf = new int[layout.lanes()];
        packed = new Block(layout, varying);
        whole = packed;
        current = packed;
    }

    public void begin(Block block, int lanes) {
        Arrays.setAll(laneOf, lane -> lane);
        whole = block;
        current = block;
        slots = lanes;
        remaining = lanes;
    }

    /** The data sets, by slot. */
    public Block block() {
        return current;
    }

    public int slots() {
        return slots;
    }

    public boolean any() {
        return remaining > 0;
    }

    /** The lane in a slot, or −1 if it has ended. */
    public int lane(int slot) {
        return laneOf[slot];
    }

    public void end(int slot) {
        laneOf[slot] = -1;
        remaining--;
    }

    /** Packs the data sets and the fits so far, if enough have ended to repay it. */
    public void pack(LaneFits bySlot) {
        if (remaining == 0 || 3 * remaining > 2 * slots) return;
        for (int slot = 0, to = 0; slot < slots; slot++) {
            if (laneOf[slot] < 0) continue;
            bySlot.take(to, bySlot, slot);
            laneOf[to++] = laneOf[slot];
        }
        slots = remaining;
        packed.gather(whole, laneOf, slots);
        current = packed;
    }
}
