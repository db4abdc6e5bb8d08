package dev.bootfit.internal.simulate.draw;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import java.util.Locale;

/** The random factors of the wild bootstrap. Each has mean 0 and variance 1. */
public enum WildWeights {
    /** ±1. */
    RADEMACHER(0, new double[] {-1, 1}, new double[] {0.5}),
    /** The two points of Mammen (1993), which keep the skewness of the residuals. */
    MAMMEN(1, new double[] {(1 - Math.sqrt(5)) / 2, (1 + Math.sqrt(5)) / 2}, new double[] {(5 + Math.sqrt(5)) / 10}),
    /** The six points of Webb (2023), which give few clusters many more distinct replicates. */
    WEBB(0, new double[] {-Math.sqrt(1.5), -1, -Math.sqrt(0.5), Math.sqrt(0.5), 1, Math.sqrt(1.5)}, new double[] {
        1.0 / 6, 2.0 / 6, 0.5, 4.0 / 6, 5.0 / 6
    });

    public final double thirdMoment;

    /** A uniform number gives the first value, or the one after the last step that it passes. */
    @SuppressWarnings("ImmutableEnumChecker") // Never written.
    private final double[] values, steps;

    WildWeights(double thirdMoment, double[] values, double[] steps) {
        this.thirdMoment = thirdMoment;
        this.values = values;
        this.steps = steps;
    }

    public static WildWeights named(String name) {
        for (WildWeights weights : values()) if (weights.name().equalsIgnoreCase(name)) return weights;
        throw new InputException("there are no wild weights '" + name + "'; choose rademacher, mammen or webb");
    }

    Node graph() {
        Node uniform = Node.uniform();
        Node weight = Node.of(values[0]);
        for (int k = 0; k < steps.length; k++) weight = uniform.plus(-steps[k]).select(Node.of(values[k + 1]), weight);
        return weight;
    }

    double next(Xoshiro random) {
        double uniform = 1 - random.uniform();
        int k = 0;
        while (k < steps.length && uniform > steps[k]) k++;
        return values[k];
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
