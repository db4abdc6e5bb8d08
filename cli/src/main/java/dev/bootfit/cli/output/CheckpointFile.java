package dev.bootfit.cli.output;

import dev.bootfit.data.InputException;
import dev.bootfit.resample.Checkpoint;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The file of {@code --checkpoint}. Version 1 is, big-endian: the magic words, the version, the command's identity, the
 * number of jobs, each job's key and state with their lengths, and a CRC-32 of all that.
 */
public final class CheckpointFile implements Checkpoint {
    private static final byte[] MAGIC = "bootfit checkpoint\n".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 1;
    private static final long PERIOD_NANOS = 1_000_000 * Long.getLong("bootfit.checkpoint.millis", 3000);

    private final Path path;
    private final OutputFile file;
    private final Supplier<String> identify;
    private final BiPredicate<String, String> areSameJob;
    private final Consumer<String> complain;
    private final BooleanSupplier interrupted;
    private final Map<String, byte[]> states = new LinkedHashMap<>();
    private final Map<String, Integer> met = new HashMap<>();

    /** The keys of the states in the file that no job has taken up. */
    private final Set<String> unclaimed = new HashSet<>();

    /** The jobs that have been met since a result was last settled. */
    private final List<String> running = new ArrayList<>();

    private boolean beganAfresh;
    private @Nullable String identity;
    private long due = System.nanoTime() + PERIOD_NANOS;
    private boolean unsaved;
    private boolean failing;

    /**
     * @param identify is asked only once a job starts, when the command has read its files
     * @param areSameJob compares two identities
     * @param complain is told when saving begins to fail. The run goes on, since its result is worth more than its checkpoint
     */
    public CheckpointFile(
            Path path,
            OutputFile file,
            Supplier<String> identify,
            BiPredicate<String, String> areSameJob,
            Consumer<String> complain,
            BooleanSupplier interrupted) {
        this.interrupted = interrupted;
        this.areSameJob = areSameJob;
        this.complain = complain;
        this.path = path;
        this.file = file;
        this.identify = identify;
    }

    public static String digest(Path input) {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(input), new CRC32())) {
            return in.transferTo(OutputStream.nullOutputStream()) + " bytes, CRC "
                    + Long.toHexString(in.getChecksum().getValue());
        } catch (IOException e) {
            throw new InputException(input + " cannot be read: " + e.getMessage());
        }
    }

    @Override
    public Optional<byte[]> load(String key) {
        open();
        met.merge(key, 1, Integer::sum);
        unclaimed.remove(place(key));
        running.add(place(key));
        return Optional.ofNullable(states.get(place(key)));
    }

    @Override
    public Optional<byte[]> adopt(String key, BiPredicate<String, byte[]> belongs) {
        for (String stored : List.copyOf(states.keySet())) {
            String bare = stored.replaceFirst("#.*", "");
            byte[] state = states.get(stored);
            if (state == null || met.containsKey(bare) || !belongs.test(bare, state)) continue;
            states.remove(stored);
            unclaimed.remove(stored);
            states.put(place(key), state);
            return Optional.of(state);
        }
        beganAfresh = true;
        return Optional.empty();
    }

    /** What the user should know once the command has run to its end. */
    public Optional<String> warning() {
        return beganAfresh && !unclaimed.isEmpty()
                ? Optional.of(
                        path
                                + " holds replicates that this command no longer gives, as happens when a release corrects them; they were not used, and that run began afresh")
                : Optional.empty();
    }

    /** Jobs of one command that start alike, such as two lengths of one scenario, are told apart by their order. */
    private String place(String key) {
        return met.getOrDefault(key, 1) == 1 ? key : key + "#" + met.get(key);
    }

    /** Whether the file holds jobs from before a feature. If not, it is marked as having it, by a key with no state. */
    public boolean lacks(String feature) {
        open();
        if (states.isEmpty()) states.put(feature, new byte[0]);
        return !states.containsKey(feature);
    }

    /** Saves the result of the jobs that were run since the last such call, in place of their replicates. */
    public void settle(String key, byte[] result) {
        running.forEach(states::remove);
        running.clear();
        settled(key);
        states.put(key, result);
        unsaved = true;
        if (isDue() || interrupted.getAsBoolean()) finish();
    }

    /** What was saved so. */
    public Optional<byte[]> settled(String key) {
        open();
        unclaimed.remove(key);
        return Optional.ofNullable(states.get(key));
    }

    private void open() {
        if (identity != null) return;
        identity = identify.get();
        if (Files.exists(path)) read();
    }

    private void read() {
        try {
            byte[] bytes = Files.readAllBytes(path);
            if (bytes.length < MAGIC.length + 8 || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length))
                throw refused("is not a checkpoint");
            CRC32 crc = new CRC32();
            crc.update(bytes, 0, bytes.length - 4);
            ByteBuffer in = ByteBuffer.wrap(bytes).position(MAGIC.length);
            if (in.getInt() > VERSION) throw refused("is from a later release of bootfit");
            if (in.getInt(bytes.length - 4) != (int) crc.getValue()) throw refused("is damaged");
            String stored = new String(take(in), StandardCharsets.UTF_8);
            if (!areSameJob.test(stored, String.valueOf(identity)))
                throw refused("is the checkpoint of another job: the command, a file or the kind of processor differs");
            for (int jobs = in.getInt(); jobs > 0; jobs--)
                states.put(new String(take(in), StandardCharsets.UTF_8), take(in));
            states.forEach((key, state) -> {
                if (state.length > 0) unclaimed.add(key);
            });
        } catch (IOException e) {
            throw refused("cannot be read");
        }
    }

    private static byte[] take(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return bytes;
    }

    private InputException refused(String why) {
        return new InputException(
                path + " " + why + ". It is left as it is; name another file, or delete it to start afresh");
    }

    @Override
    public boolean isDue() {
        return System.nanoTime() >= due;
    }

    @Override
    public void save(String key, byte[] state) {
        states.put(place(key), state);
        unsaved = true;
        if (isDue() || interrupted.getAsBoolean()) finish();
    }

    /** Writes what is not yet on disk. A large file is written less often, so that saving takes at most a tenth of the time. */
    public void finish() {
        if (!unsaved) return;
        long began = System.nanoTime();
        try {
            write();
            unsaved = false;
        } catch (InputException e) {
            if (!failing) complain.accept("progress is not being saved: " + e.getMessage());
        }
        failing = unsaved;
        due = System.nanoTime() + Math.max(PERIOD_NANOS, 10 * (System.nanoTime() - began));
    }

    /** Whether the last attempt to save failed. */
    public boolean isFailing() {
        return failing;
    }

    private void write() {
        file.writeBytes(stream -> {
            CheckedOutputStream checked = new CheckedOutputStream(new BufferedOutputStream(stream), new CRC32());
            DataOutputStream out = new DataOutputStream(checked);
            out.write(MAGIC);
            out.writeInt(VERSION);
            put(out, String.valueOf(identity).getBytes(StandardCharsets.UTF_8));
            out.writeInt(states.size());
            for (Map.Entry<String, byte[]> job : states.entrySet()) {
                put(out, job.getKey().getBytes(StandardCharsets.UTF_8));
                put(out, job.getValue());
            }
            out.writeInt((int) checked.getChecksum().getValue());
            out.flush();
        });
    }

    private static void put(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }
}
