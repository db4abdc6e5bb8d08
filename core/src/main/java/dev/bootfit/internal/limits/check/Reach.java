package dev.bootfit.internal.limits.check;

/** How far limits lie below and above an estimate. */
record Reach(double below, double above) {
    static Reach even(double halfWidth) {
        return new Reach(halfWidth, halfWidth);
    }

    Reach hull(Reach other) {
        return new Reach(Math.max(below, other.below), Math.max(above, other.above));
    }

    Reach over(double unit) {
        return new Reach(below / unit, above / unit);
    }
}
