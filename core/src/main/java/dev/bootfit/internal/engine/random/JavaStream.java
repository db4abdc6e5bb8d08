package dev.bootfit.internal.engine.random;

import java.util.random.RandomGenerator;

/** The stream of one replicate, as the user's Java code takes it. The common draws are our own, so that they are the same on every JDK. Not thread-safe. */
public final class JavaStream implements RandomGenerator {
    private final Xoshiro random;

    public JavaStream(long key, long replicate) {
        random = new Xoshiro(Xoshiro.child(key, replicate));
    }

    @Override
    public long nextLong() {
        return random.nextLong();
    }

    @Override
    public double nextDouble() {
        return random.uniform();
    }

    @Override
    public int nextInt(int bound) {
        if (bound < 1) throw new IllegalArgumentException("bound must be positive");
        return random.below(bound);
    }

    @Override
    public double nextGaussian() {
        return random.normal();
    }

    @Override
    public double nextGaussian(double mean, double sd) {
        if (sd < 0) throw new IllegalArgumentException("the standard deviation cannot be negative");
        return mean + sd * random.normal();
    }

    @Override
    public double nextExponential() {
        return -StrictMath.log(random.uniform());
    }
}
