package dev.bootfit.propagate;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.simulate.generate.Law;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.distribution.continuous.TriangularDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;

/**
 * A distribution of an input, with what the linear law takes of it.
 *
 * @param quantile the inverse of its distribution function, which correlated draws need
 */
record InputLaw(
        Law kind, List<Node> arguments, double value, double uncertainty, double dof, DoubleUnaryOperator quantile) {
    private static final List<String> NAMES = EnumSet.range(Law.NORMAL, Law.POISSON).stream()
            .map(Law::toString)
            .sorted()
            .toList();

    static InputLaw named(String given, double... numbers) {
        String name = given.toLowerCase(Locale.ROOT)
                .replaceAll("[-_]", "")
                .replace("rectangular", "uniform")
                .replace("curvilineartrapezoid", "curvilinear")
                .replace("studentt", "t");
        if (!NAMES.contains(name))
            throw new InputException("there is no distribution '" + given + "'; " + Spelling.hint(name, NAMES));
        Law law = Law.valueOf(name.toUpperCase(Locale.ROOT));
        if (numbers.length < law.leastArguments()
                || numbers.length > law.argumentNames().size()
                || !Arrays.stream(numbers).allMatch(Double::isFinite))
            throw new InputException(name + " takes the finite numbers (" + law.arguments + ")");
        List<Node> arguments =
                law.completed(Arrays.stream(numbers).mapToObj(Node::of).toList());
        double[] a = arguments.stream().mapToDouble(Node::value).toArray();
        if (law.allows(arguments).is(0) || (law == Law.POISSON && a[0] == 0))
            throw new InputException(name + "(" + law.arguments + ") cannot be " + Arrays.toString(a)
                    + "; a spread must be positive, and a range must run upward and hold what lies in it");
        Figures figures = figures(law, a);
        return new InputLaw(
                law,
                arguments,
                figures.value,
                figures.uncertainty,
                law == Law.T ? a[2] : Double.POSITIVE_INFINITY,
                figures.quantile);
    }

    Node draw(RandomLeaves leaves) {
        return kind.draw(arguments, leaves);
    }

    private record Figures(double value, double uncertainty, DoubleUnaryOperator quantile) {}

    private static Figures figures(Law law, double[] a) {
        return switch (law) {
            case NORMAL -> new Figures(a[0], a[1], p -> a[0] + a[1] * Distributions.normalQuantile(p));
            case T ->
                new Figures(
                        a[0], a[1], p -> a[0] + a[1] * new TDistribution(a[2], 1e-13).inverseCumulativeProbability(p));
            case LOGNORMAL -> {
                double mean = StrictMath.exp(a[0] + a[1] * a[1] / 2);
                yield new Figures(
                        mean,
                        mean * Math.sqrt(StrictMath.expm1(a[1] * a[1])),
                        p -> StrictMath.exp(a[0] + a[1] * Distributions.normalQuantile(p)));
            }
            case EXPONENTIAL -> new Figures(a[0], a[0], p -> -a[0] * StrictMath.log1p(-p));
            case GAMMA ->
                new Figures(a[0] * a[1], Math.sqrt(a[0]) * a[1], p -> a[1] * Distributions.gammaQuantile(p, a[0]));
            case POISSON ->
                new Figures(a[0], Math.sqrt(a[0]), p -> new PoissonDistribution(a[0]).inverseCumulativeProbability(p));
            default -> bounded(law, a, (a[0] + a[1]) / 2, (a[1] - a[0]) / 2);
        };
    }

    private static Figures bounded(Law law, double[] a, double middle, double half) {
        return switch (law) {
            case UNIFORM -> new Figures(middle, half / Math.sqrt(3), p -> a[0] + 2 * half * p);
            case ARCSINE -> new Figures(middle, half / Math.sqrt(2), p -> middle - half * StrictMath.cos(Math.PI * p));
            case TRIANGULAR -> {
                double rise = (a[2] - a[0]) / (2 * half);
                yield new Figures(
                        (a[0] + a[1] + a[2]) / 3,
                        2 * half * Math.sqrt((1 - rise + rise * rise) / 18),
                        new TriangularDistribution(a[0], a[2], a[1])::inverseCumulativeProbability);
            }
            case TRAPEZOID ->
                new Figures(
                        middle,
                        half * Math.sqrt((1 + a[2] * a[2]) / 6),
                        symmetric(
                                middle,
                                half,
                                z -> z <= a[2] ? 2 * z / (1 + a[2]) : 1 - (1 - z) * (1 - z) / (1 - a[2] * a[2])));
            default -> {
                double reach = half + a[2];
                double least = (half - a[2]) / reach;
                yield new Figures(
                        middle,
                        half / Math.sqrt(3),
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
