package dev.bootfit.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class JoinedTallyTest {
    /** Its columns: normal, as heavy-tailed as a Cauchy law, and missing at first. */
    private static final Job JOB = Job.of(3, 256, () -> (first, count, out, at) -> {
        for (int i = 0; i < count; i++) {
            Xoshiro random = new Xoshiro(first + i);
            out.columns[0][at + i] = random.normal();
            out.columns[1][at + i] = Math.tan(Math.PI * random.uniform());
            out.columns[2][at + i] = first > 5000 && first % 3072 == 0 ? random.uniform() : Double.NaN;
        }
    });

    private static final long TOTAL = 2_000_077;

    private static long bytes(Tally tally) {
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(sent)) {
            out.writeObject(tally);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return sent.size();
    }

    /** Joins the tallies of 200 tasks of two chunks, and then gives up. */
    private static final class Joining implements FoldingMapper {
        @Override
        public void map(Job job, long from, long to, Predicate<ReplicateTable> sink) {
            throw new AssertionError("rows were asked for");
        }

        @Override
        public void fold(Job job, long from, long to, Tally empty, Predicate<Tally> sink) {
            long step = 2L * job.chunk();
            Tally all = empty.of(job, from, from + step);
            assertThat(bytes(all)).as("a short task sends less than its rows").isLessThan(8 * step * job.columns());
            for (int task = 1; task < 200; task++)
                all.append(empty.of(job, from + task * step, from + (task + 1) * step));
            assertThat(bytes(all)).isLessThan(empty.bytesOfCounts() + 400 * empty.bytesOfChunk());
            assertThat(sink.test(all))
                    .as("it goes on unless the bins have changed")
                    .isEqualTo(!all.laysOutBins());
        }
    }

    @Test
    void joinedTalliesKeepToTheirSizeAndWhatIsLeftIsRunHere() {
        Summary folded = Runner.DEFAULT.on(new Joining(), 2).summarise(JOB, TOTAL);
        assertThat(folded.replicates()).isEqualTo(TOTAL);
        assertThat(Arrays.mismatch(Runner.DEFAULT.summarise(JOB, TOTAL).save(), folded.save()))
                .isEqualTo(-1);
    }
}
