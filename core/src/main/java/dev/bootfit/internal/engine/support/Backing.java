package dev.bootfit.internal.engine.support;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * How one package of the library reaches what lies behind a public type of another, with no internal type in a public
 * signature. Each such type registers itself when it is initialised, which is before any instance can be passed here.
 */
public final class Backing {
    private static final Map<Class<?>, Function<Object, Object>> READERS = new ConcurrentHashMap<>();
    private static final Map<Class<?>, Function<Object, Object>> MAKERS = new ConcurrentHashMap<>();

    private Backing() {}

    /** Says how to read what lies behind a public type. */
    public static <F> void register(Class<F> face, Function<F, Object> reader) {
        READERS.put(face, value -> reader.apply(face.cast(value)));
    }

    /** Says how to put a public type in front of an inner one. */
    public static <T> void registerMaker(Class<T> inner, Function<T, Object> maker) {
        MAKERS.put(inner, value -> maker.apply(inner.cast(value)));
    }

    /** What lies behind a value of a public type. */
    public static <T> T of(Object face, Class<T> inner) {
        return inner.cast(Objects.requireNonNull(READERS.get(face.getClass())).apply(face));
    }

    /** The public type in front of an inner value. */
    public static <F> F face(Object inner, Class<F> face) {
        return face.cast(Objects.requireNonNull(MAKERS.get(inner.getClass())).apply(inner));
    }
}
