package dev.bootfit.internal.model.noise;

import dev.bootfit.data.InputException;

/** How a sandwich error makes up for residuals being smaller than the noise (MacKinnon and White 1985). With clusters these are CR0 to CR3. */
public enum SandwichKind {
    /** Not at all. */
    HC0,
    /** By one factor for the degrees of freedom. */
    HC1,
    /** Each residual over √(1 − leverage). */
    HC2,
    /** Each over 1 − leverage. */
    HC3;

    public static SandwichKind named(String name) {
        for (SandwichKind kind : values()) if (kind.name().equalsIgnoreCase(name)) return kind;
        throw new InputException("there is no sandwich '" + name + "'; choose hc0, hc1, hc2 or hc3");
    }

    /** What the residual of a point with this leverage is divided by. */
    public double divisor(double leverage) {
        return this == HC2 ? Math.sqrt(1 - leverage) : this == HC3 ? 1 - leverage : 1;
    }

    /** The factor on the whole variance. The units are the clusters, or else the points. */
    public double factor(int points, int units, int dof) {
        return this == HC1 ? units / (units - 1.0) * (points - 1) / dof : 1;
    }
}
