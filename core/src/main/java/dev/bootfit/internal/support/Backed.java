package dev.bootfit.internal.support;

/** A public type whose inner state other packages of the library reach through {@link Backing}, and users do not. */
public abstract class Backed<T> {
    final T backing;

    protected Backed(T backing) {
        this.backing = backing;
    }
}
