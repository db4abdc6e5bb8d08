package dev.bootfit.internal.engine.run;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Where a run keeps its progress: the methods of the user's checkpoint. */
public record StateStore(
        Function<String, Optional<byte[]>> load,
        BiConsumer<String, byte[]> save,
        BooleanSupplier isDue,
        BiFunction<String, BiPredicate<String, byte[]>, Optional<byte[]>> adopt) {}
