package dev.bootfit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.resample.Checkpoint;
import dev.bootfit.resample.Execution;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** A checkpoint in memory. */
public final class Store implements Checkpoint {
    private final Map<String, byte[]> states = new HashMap<>();

    /** The result of a run that is cancelled once it has made progress, and then resumed on other threads. */
    public static <R> R interrupted(Function<Execution, R> run, ToLongFunction<R> size) {
        Store store = new Store();
        AtomicBoolean stop = new AtomicBoolean();
        Execution first = Execution.parallel()
                .threads(1)
                .checkpoint(store)
                .onProgress((done, all) -> stop.set(done > 0))
                .cancelWhen(stop::get);
        long part = size.applyAsLong(run.apply(first));
        R whole = run.apply(Execution.parallel().threads(3).checkpoint(store));
        assertThat(part).isBetween(1L, size.applyAsLong(whole) - 1);
        assertThat(store.states).isNotEmpty();
        return whole;
    }

    @Override
    public synchronized Optional<byte[]> load(String key) {
        return Optional.ofNullable(states.get(key));
    }

    @Override
    public synchronized void save(String key, byte[] state) {
        states.put(key, state);
    }

    @Override
    public boolean isDue() {
        return false;
    }
}
