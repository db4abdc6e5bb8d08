package dev.bootfit.propagate;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.model.noise.NoiseShape;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.distribution.continuous.TriangularDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;

/**
 * A distribution of an input.
 *
 * @param sampler a graph of uniform numbers; or, where drawing must reject, a function of a stream
 * @param quantile the inverse of its distribution function, which correlated draws need
 */
record InputLaw(
        String name,
        double value,
        double uncertainty,
        double dof,
        Function<RandomLeaves, Node> sampler,
        DoubleUnaryOperator quantile) {
    private static final double INFINITE = Double.POSITIVE_INFINITY;
    private static final Map<String, String> ARGUMENTS = new TreeMap<>(Map.ofEntries(
            Map.entry("normal", "mean, sd"),
            Map.entry("uniform", "low, high"),
            Map.entry("triangular", "low, high, mode"),
            Map.entry("trapezoid", "low, high, top/base"),
            Map.entry("curvilinear", "low, high, d"),
            Map.entry("arcsine", "low, high"),
            Map.entry("t", "location, scale, dof"),
            Map.entry("lognormal", "mean of log, sd of log"),
            Map.entry("exponential", "mean"),
            Map.entry("gamma", "shape, scale"),
            Map.entry("poisson", "mean")));

    static InputLaw named(String given, double... a) {
        String name = given.toLowerCase(Locale.ROOT)
                .replaceAll("[-_]", "")
                .replace("rectangular", "uniform")
                .replace("curvilineartrapezoid", "curvilinear")
                .replace("studentt", "t");
        String arguments = ARGUMENTS.get(name);
        if (arguments == null)
            throw new InputException(
                    "there is no distribution '" + given + "'; " + Spelling.hint(name, ARGUMENTS.keySet()));
        if (name.equals("triangular") && a.length == 2) return named(name, a[0], a[1], (a[0] + a[1]) / 2);
        if (a.length != arguments.split(",", -1).length || !Arrays.stream(a).allMatch(Double::isFinite))
            throw new InputException(name + " takes the finite numbers (" + arguments + ")");
        boolean valid = switch (name) {
            case "normal", "lognormal" -> a[1] >= 0;
            case "t" -> a[1] >= 0 && a[2] > 0;
            case "exponential", "poisson" -> a[0] > 0 && a[0] < (name.equals("poisson") ? 1e9 : INFINITE);
            case "gamma" -> a[0] > 0 && a[1] > 0;
            case "triangular" -> a[0] < a[1] && a[2] >= a[0] && a[2] <= a[1];
            case "trapezoid" -> a[0] < a[1] && a[2] >= 0 && a[2] <= 1;
            case "curvilinear" -> a[2] > 0 && a[2] < (a[1] - a[0]) / 2;
            default -> a[0] < a[1];
        };
        if (!valid)
            throw new InputException(name + "(" + arguments + ") cannot be " + Arrays.toString(a)
                    + "; a spread must be positive, and a range must run upward and hold what lies in it");
        return arguments.startsWith("low")
                ? bounded(name, a, (a[0] + a[1]) / 2, (a[1] - a[0]) / 2)
                : unbounded(name, a);
    }

    private static InputLaw unbounded(String name, double[] a) {
        return switch (name) {
            case "normal" ->
                new InputLaw(
                        name,
                        a[0],
                        a[1],
                        INFINITE,
                        s -> s.normal().times(a[1]).plus(a[0]),
                        p -> a[0] + a[1] * Distributions.normalQuantile(p));
            case "t" ->
                new InputLaw(
                        name,
                        a[0],
                        a[1],
                        a[2],
                        s -> NoiseShape.studentT(a[2]).times(a[1]).plus(a[0]),
                        p -> a[0] + a[1] * new TDistribution(a[2], 1e-13).inverseCumulativeProbability(p));
            case "lognormal" -> {
                double mean = StrictMath.exp(a[0] + a[1] * a[1] / 2);
                yield new InputLaw(
                        name,
                        mean,
                        mean * Math.sqrt(StrictMath.expm1(a[1] * a[1])),
                        INFINITE,
                        s -> s.normal().times(a[1]).plus(a[0]).exp(),
                        p -> StrictMath.exp(a[0] + a[1] * Distributions.normalQuantile(p)));
            }
            case "exponential" ->
                new InputLaw(
                        name,
                        a[0],
                        a[0],
                        INFINITE,
                        s -> Node.uniform().log().times(-a[0]),
                        p -> -a[0] * StrictMath.log1p(-p));
            case "gamma" ->
                new InputLaw(
                        name,
                        a[0] * a[1],
                        Math.sqrt(a[0]) * a[1],
                        INFINITE,
                        s -> s.drawn(random -> random.gamma(a[0])).times(a[1]),
                        p -> a[1] * Distributions.gammaQuantile(p, a[0]));
            default ->
                new InputLaw(
                        name,
                        a[0],
                        Math.sqrt(a[0]),
                        INFINITE,
                        s -> s.drawn(random -> random.poisson(a[0])),
                        p -> new PoissonDistribution(a[0]).inverseCumulativeProbability(p));
        };
    }

    private static InputLaw bounded(String name, double[] a, double middle, double half) {
        Supplier<Node> even = () -> Node.uniform().times(2).plus(-1);
        return switch (name) {
            case "uniform" ->
                new InputLaw(
                        name,
                        middle,
                        half / Math.sqrt(3),
                        INFINITE,
                        s -> Node.uniform().times(2 * half).plus(a[0]),
                        p -> a[0] + 2 * half * p);
            case "arcsine" ->
                new InputLaw(
                        name,
                        middle,
                        half / Math.sqrt(2),
                        INFINITE,
                        s -> Node.uniform().times(2 * Math.PI).sin().times(half).plus(middle),
                        p -> middle - half * StrictMath.cos(Math.PI * p));
            case "triangular" -> {
                double rise = (a[2] - a[0]) / (2 * half);
                yield new InputLaw(
                        name,
                        (a[0] + a[1] + a[2]) / 3,
                        2 * half * Math.sqrt((1 - rise + rise * rise) / 18),
                        INFINITE,
                        s -> {
                            Node u = Node.uniform();
                            return u.plus(-rise)
                                    .select(
                                            Node.ONE.minus(Node.ONE
                                                    .minus(u)
                                                    .times(1 - rise)
                                                    .sqrt()),
                                            u.times(rise).sqrt())
                                    .times(2 * half)
                                    .plus(a[0]);
                        },
                        new TriangularDistribution(a[0], a[2], a[1])::inverseCumulativeProbability);
            }
            case "trapezoid" ->
                new InputLaw(
                        name,
                        middle,
                        half * Math.sqrt((1 + a[2] * a[2]) / 6),
                        INFINITE,
                        s -> even.get()
                                .times(half * (1 + a[2]) / 2)
                                .plus(even.get().times(half * (1 - a[2]) / 2))
                                .plus(middle),
                        symmetric(
                                middle,
                                half,
                                z -> z <= a[2] ? 2 * z / (1 + a[2]) : 1 - (1 - z) * (1 - z) / (1 - a[2] * a[2])));
            default -> {
                double reach = half + a[2];
                double least = (half - a[2]) / reach;
                yield new InputLaw(
                        name,
                        middle,
                        half / Math.sqrt(3),
                        INFINITE,
                        s -> even.get().times(a[2]).plus(half).times(even.get()).plus(middle),
                        symmetric(
                                middle,
                                reach,
                                z -> (Math.max(z, least) - least - z * StrictMath.log(Math.max(z, least)))
                                        / (1 - least)));
            }
        };
    }

    /** The quantiles of a symmetric law, from its share within ± z of its half-width. */
    private static DoubleUnaryOperator symmetric(double middle, double half, DoubleUnaryOperator within) {
        return p -> middle
                + Math.copySign(
                        half
                                * new BrentSolver(1e-13)
                                        .solve(
                                                500,
                                                z -> (z == 1 ? 1 : within.applyAsDouble(z)) - Math.abs(2 * p - 1),
                                                0,
                                                1),
                        p - 0.5);
    }
}
