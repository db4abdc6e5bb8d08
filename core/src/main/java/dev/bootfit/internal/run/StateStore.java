package dev.bootfit.internal.run;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Where a run keeps its progress: the three methods of the user's checkpoint. */
public record StateStore(
        Function<String, Optional<byte[]>> load, BiConsumer<String, byte[]> save, BooleanSupplier isDue) {}
