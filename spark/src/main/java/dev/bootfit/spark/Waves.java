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

    private static final int MOST_GROWTH = 64;

    private final long to;
    private final long chunk;

    /** The chunks whose results the driver can take from one wave. */
    private final long mostChunks;

    /** A wave that is out: the chunks in each of its tasks, those with the chunks of the wave ahead of it, and when it was sent. */
    private record Sent(long chunks, long queued, long time) {}

    private final Deque<Sent> out = new ArrayDeque<>();

    private long first;
    private long wanted = 1;

    Waves(long from, long to, int chunk, long bytesOfChunk, long bytesOfWave) {
        this.to = to;
        this.chunk = chunk;
        mostChunks = Math.max(1, bytesOfWave / bytesOfChunk);
        first = from;
    }

    /** The first replicate that is in no wave yet. */
    long first() {
        return Math.min(first, to);
    }

    boolean hasNext() {
        return first < to;
    }

    /** The first replicate and the end of each of at most so many tasks. */
    List<long[]> next(int mostTasks, long now) {
        long tasks = Math.max(1, Math.min(mostTasks, mostChunks));
        long most = mostChunks / tasks;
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
