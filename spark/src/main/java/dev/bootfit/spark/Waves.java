package dev.bootfit.spark;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Cuts a range of replicates into waves of tasks, and sizes each wave by the time that earlier ones took. */
final class Waves {
    /** The next wave is already waiting when a wave ends, so that no executor idles for the slowest task or for the driver. */
    static final int AT_ONCE = 2;

    /** Waves grow until they take this long, so that scheduling costs little and checkpoints still come often. */
    private static final long NANOS = 8_000_000_000L;

    /** In all the waves that are out at once. */
    private static final long MOST_BYTES = 400_000_000;

    private static final int MOST_GROWTH = 64;

    private final long to;
    private final long chunk;
    private final long bytesOfChunk;

    /** A wave that is out: the chunks in each of its tasks, those with the chunks of the wave ahead of it, and when it was sent. */
    private record Sent(long chunks, long queued, long time) {}

    private final Deque<Sent> out = new ArrayDeque<>();

    private long first;
    private long wanted = 1;

    Waves(long from, long to, int chunk, long bytesOfChunk) {
        this.to = to;
        this.chunk = chunk;
        this.bytesOfChunk = bytesOfChunk;
        first = from;
    }

    boolean hasNext() {
        return first < to;
    }

    /** The first replicate and the end of each of at most so many tasks. */
    List<long[]> next(int tasks, long now) {
        long most = Math.max(1, MOST_BYTES / (AT_ONCE * bytesOfChunk * tasks));
        long even = (to - first) / (chunk * tasks) + 1;
        long chunks = Math.min(wanted, Math.min(most, even));
        List<long[]> ranges = new ArrayList<>();
        for (; ranges.size() < tasks && first < to; first += chunks * chunk)
            ranges.add(new long[] {first, Math.min(to, first + chunks * chunk)});
        out.add(new Sent(chunks, chunks + out.stream().mapToLong(Sent::chunks).sum(), now));
        return ranges;
    }

    /** The oldest wave has ended. */
    void ended(long now) {
        Sent wave = out.remove();
        long fitting = wave.queued * NANOS / Math.max(1, now - wave.time);
        wanted = Math.max(1, Math.min(MOST_GROWTH * wave.chunks, fitting));
    }
}
