package dev.bootfit.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class TallyTest {
    /** Folds ranges of chunks, and sends each through its bytes as a cluster does. */
    private record Far(AtomicLong bytes) implements FoldingMapper {
        @Override
        public void map(Job job, long from, long to, Predicate<ReplicateTable> sink) {
            throw new AssertionError("rows were asked for");
        }

        @Override
        public void fold(Job job, long from, long to, Tally empty, Predicate<Tally> sink) {
            for (long first = from, end; first < to; first = end) {
                end = Math.min(to, first + 3000L * job.chunk());
                ByteArrayOutputStream sent = new ByteArrayOutputStream();
                try (ObjectOutputStream out = new ObjectOutputStream(sent)) {
                    out.writeObject(empty.of(job, first, end));
                    out.flush();
                    bytes.addAndGet(sent.size());
                    if (!sink.test(
                            (Tally) new ObjectInputStream(new ByteArrayInputStream(sent.toByteArray())).readObject()))
                        return;
                } catch (IOException | ClassNotFoundException e) {
                    throw new AssertionError(e);
                }
            }
        }
    }

    /** Its columns: normal, heavy-tailed with infinities, missing but for a few late values, and always missing. */
    private static final Job JOB = Job.of(4, 64, () -> (first, count, out, at) -> {
        for (int i = 0; i < count; i++) {
            Xoshiro random = new Xoshiro(first + i);
            out.columns[0][at + i] = random.normal();
            out.columns[1][at + i] = random.normal() / Math.rint(100 * random.normal());
            out.columns[2][at + i] = first > 1_550_000 ? random.uniform() : Double.NaN;
            out.columns[3][at + i] = Double.NaN;
            if (random.uniform() < 0.01) out.outcomes[at + i] = Outcome.RUNAWAY.code();
        }
    });

    @Test
    void foldingElsewhereGivesTheSameBitsFromFarFewerBytes() {
        long total = 1_600_077;
        Far far = new Far(new AtomicLong());
        Summary folded = Runner.DEFAULT.on(far, 1).summarise(JOB, total);
        assertThat(folded.replicates()).isEqualTo(total);
        assertThat(Arrays.mismatch(Runner.DEFAULT.summarise(JOB, total).save(), folded.save()))
                .isEqualTo(-1);
        assertThat(far.bytes.get()).isLessThan(total * 4 * 8 / 4);
    }
}
