package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.formula.Formula;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.model.noise.NoiseShape;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The shape of simulated noise. Each has mean 0, and is scaled so that its standard deviation is the point's uncertainty.
 * Immutable and thread-safe.
 */
public final class Noise {
    private static final List<String> NAMES =
            List.of("normal", "uniform", "t", "laplace", "lognormal", "outliers", "poisson", "ar1", "clustered");
    private static final Pattern CALL = Pattern.compile("([a-z][a-z1-]*)\\s*(?:[(:]([^)]*)\\)?)?");

    static {
        Backing.register(Noise.class, face -> face.shape);
    }

    private final NoiseShape shape;

    private Noise(NoiseShape shape) {
        this.shape = shape;
    }

    /** Gaussian noise. */
    public static Noise normal() {
        return new Noise(NoiseShape.NORMAL);
    }

    /**
     * Reads {@code normal}, {@code uniform}, {@code t(dof)}, {@code laplace}, {@code lognormal(sd of the logarithm)} or
     * {@code outliers(share, factor)}, in which a share of the points has that many times the noise of the rest. The
     * defaults are t(5), lognormal(0.5) and outliers(0.05, 5). {@code poisson} draws counts, whatever the uncertainty. {@code ar1(phi)} is normal noise in which
     * neighbouring rows have the correlation phi. In {@code clustered(share)} that share of the variance is common to the rows of a cluster.
     */
    public static Noise parse(String text) {
        Matcher call = CALL.matcher(text.strip());
        String name = call.matches()
                ? call.group(1).replace("log-normal", "lognormal").replace("student-t", "t")
                : text;
        if (!NAMES.contains(name))
            throw new InputException("there is no noise '" + text + "'; " + Spelling.hint(name, NAMES));
        double[] arguments = switch (name) {
            case "t" -> new double[] {5};
            case "lognormal", "ar1", "clustered" -> new double[] {0.5};
            case "outliers" -> new double[] {0.05, 5};
            default -> new double[0];
        };
        String[] given = call.group(2) == null ? new String[0] : call.group(2).split(",", -1);
        if (given.length > arguments.length)
            throw new InputException(
                    "the noise " + name + " takes " + arguments.length + " numbers, not " + given.length);
        for (int i = 0; i < given.length; i++)
            arguments[i] = Formula.parse(given[i]).evaluate(Map.of(), 1)[0];
        return new Noise(shape(name, text.strip(), arguments));
    }

    private static NoiseShape shape(String name, String text, double[] a) {
        return switch (name) {
            case "uniform" ->
                NoiseShape.symmetric(text, () -> Node.uniform().plus(-0.5).times(Math.sqrt(12)));
            case "laplace" ->
                NoiseShape.symmetric(
                        text, () -> Node.uniform().over(Node.uniform()).log().times(Math.sqrt(0.5)));
            case "t" -> {
                require(
                        a[0] > 2 && a[0] <= 1e6,
                        "t noise needs more than 2 degrees of freedom to have a standard deviation, and at most 1e6");
                yield NoiseShape.symmetric(
                        text, () -> NoiseShape.studentT(Node.of(a[0])).times(Math.sqrt((a[0] - 2) / a[0])));
            }
            case "lognormal" -> {
                require(
                        a[0] >= 1e-6 && a[0] <= 5,
                        "lognormal noise needs the sd of its logarithm, above 0 and at most 5");
                double spread = Math.sqrt(StrictMath.expm1(a[0] * a[0]));
                yield NoiseShape.fromNormal(
                        text,
                        (spread * spread + 3) * spread,
                        z -> z.times(a[0]).plus(-a[0] * a[0] / 2).exp().plus(-1).times(1 / spread));
            }
            case "outliers" -> {
                require(
                        a[0] >= 0 && a[0] < 1 && a[1] >= 1 && a[1] <= 1e9,
                        "outliers need a share from 0 to 1 and a factor of at least 1");
                double usual = 1 / Math.sqrt(1 - a[0] + a[0] * a[1] * a[1]);
                yield NoiseShape.fromNormal(
                        text,
                        0,
                        z -> z.times(Node.uniform().plus(-a[0]).select(Node.of(usual), Node.of(usual * a[1]))));
            }
            case "poisson" -> NoiseShape.POISSON;
            case "ar1" -> {
                require(Math.abs(a[0]) < 1, "ar1 noise needs a correlation between -1 and 1");
                yield NoiseShape.NORMAL.serial(text, a[0]);
            }
            case "clustered" -> {
                require(a[0] >= 0 && a[0] <= 1, "clustered noise needs a share of the variance from 0 to 1");
                yield NoiseShape.NORMAL.clustered(text, a[0]);
            }
            default -> NoiseShape.NORMAL;
        };
    }

    private static void require(boolean condition, String message) {
        if (!condition) throw new InputException(message);
    }

    /** The text that it was read from. */
    @Override
    public String toString() {
        return shape.name();
    }
}
