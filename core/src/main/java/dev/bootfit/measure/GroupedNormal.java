package dev.bootfit.measure;

import dev.bootfit.internal.engine.random.Distributions;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A normal distribution over bins, the outer two being open. Its parameters are a mean and an sd. */
final class GroupedNormal {
    private GroupedNormal() {}

    static double[] expected(double[] edges, double[] counts, double[] parameters) {
        double total = Arrays.stream(counts).sum();
        return IntStream.range(0, counts.length)
                .mapToDouble(i -> total * share(z(edges, i - 1, parameters), z(edges, i, parameters)))
                .toArray();
    }

    /** Maximum likelihood by EM: each count is given the moments of its bin's part of the current distribution. */
    static double[] fit(double[] edges, double[] counts) {
        double total = Arrays.stream(counts).sum();
        double[] fit = {(edges[0] + edges[edges.length - 1]) / 2, (edges[edges.length - 1] - edges[0]) / 2};
        for (int round = 0; round < 1000; round++) {
            double first = 0;
            double second = 1;
            for (int i = 0; i < counts.length; i++) {
                if (counts[i] == 0) continue;
                double a = z(edges, i - 1, fit);
                double b = z(edges, i, fit);
                double weight = counts[i] / total / share(a, b);
                first += weight * (Distributions.normalDensity(a) - Distributions.normalDensity(b));
                second += weight * (a * Distributions.normalDensity(a) - b * Distributions.normalDensity(b));
            }
            fit[0] += fit[1] * first;
            fit[1] *= Math.sqrt(second - first * first);
            if (!(Math.abs(first) + Math.abs(second - 1) > 1e-8)) break;
        }
        return fit;
    }

    /** The open ends stand 37 sd out, where the density is all but zero. */
    private static double z(double[] edges, int index, double[] parameters) {
        return index < 0 ? -37 : index == edges.length ? 37 : (edges[index] - parameters[0]) / parameters[1];
    }

    private static double share(double a, double b) {
        return a > 0
                ? Distributions.normalCdf(-a) - Distributions.normalCdf(-b)
                : Distributions.normalCdf(b) - Distributions.normalCdf(a);
    }
}
