package dev.bootfit.internal.support;

/** The way in to a {@link Backed} type. */
public final class Backing {
    private Backing() {}

    public static <T> T of(Backed<T> backed) {
        return backed.backing;
    }
}
