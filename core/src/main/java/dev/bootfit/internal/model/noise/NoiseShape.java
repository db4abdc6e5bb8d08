package dev.bootfit.internal.model.noise;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A distribution of mean 0 and variance 1, as graphs of uniform numbers. None rejects a draw, so lanes stay in step.
 *
 * @param pairs gives two new, independent numbers
 * @param common the share of the variance that the points of a cluster have in common, which the draw adds
 * @param phi the correlation of neighbouring points, which the draw adds
 * @param filter that of a drift or an error of clusters that was estimated, which the draw adds; else null
 */
public record NoiseShape(
        String name,
        double skewness,
        Supplier<List<Node>> pairs,
        double phi,
        double common,
        @Nullable Innovations filter) {
    public NoiseShape(String name, double skewness, Supplier<List<Node>> pairs) {
        this(name, skewness, pairs, 0, 0, null);
    }

    public NoiseShape serial(String text, double correlation) {
        return new NoiseShape(text, skewness, pairs, correlation, common, null);
    }

    public NoiseShape clustered(String text, double share) {
        return new NoiseShape(text, skewness, pairs, phi, share, null);
    }

    public NoiseShape filtered(Innovations steps) {
        return new NoiseShape(name, skewness, pairs, phi, common, steps);
    }

    public static final NoiseShape NORMAL = new NoiseShape("normal", 0, NoiseShape::normalPair);

    /** Counts about the true value. They have no graph, since their draws may be rejected. */
    public static final NoiseShape POISSON = new NoiseShape("poisson", 0, NoiseShape::normalPair);

    /** The same for successes out of trials. */
    public static final NoiseShape BINOMIAL = new NoiseShape("binomial", 0, NoiseShape::normalPair);

    /** The transform of Box and Muller (1958). */
    public static List<Node> normalPair() {
        Node radius = Node.uniform().log().times(-2).sqrt();
        Node angle = Node.uniform().times(2 * Math.PI);
        return List.of(radius.times(angle.cos()), radius.times(angle.sin()));
    }

    /** Student's t, unscaled, by Bailey's (1994) form of that transform. */
    public static Node studentT(Node dof) {
        Node radius = Node.uniform()
                .log()
                .times(Node.of(-2).over(dof))
                .exp()
                .plus(-1)
                .times(dof)
                .sqrt();
        return radius.times(Node.uniform().times(2 * Math.PI).cos());
    }

    public static NoiseShape symmetric(String name, Supplier<Node> one) {
        return new NoiseShape(name, 0, () -> List.of(one.get(), one.get()));
    }

    public static NoiseShape fromNormal(String name, double skewness, UnaryOperator<Node> change) {
        return new NoiseShape(
                name, skewness, () -> normalPair().stream().map(change).toList());
    }

    public boolean isNormal() {
        return name.equals(NORMAL.name);
    }

    public boolean isClustered() {
        return name.startsWith("clustered");
    }

    @SuppressWarnings("ReferenceEquality") // A record's first equals takes Java 20 ms to link.
    public boolean isCounts() {
        return this == POISSON || this == BINOMIAL;
    }

    /** Whether its counts are out of trials. */
    public boolean hasTrials() {
        return name.equals(BINOMIAL.name);
    }

    /** One count about a mean. */
    public double count(Xoshiro random, double mean, double trials) {
        return hasTrials() ? random.binomial(trials, mean / trials) : random.poisson(Math.max(0, mean));
    }

    /**
     * The same with its variance multiplied, as if the events came in clumps of that size. Successes can vary no more than all or none of them do.
     */
    public double count(Xoshiro random, double mean, double trials, double dispersion) {
        if (dispersion == 1) return count(random, mean, trials);
        if (!hasTrials()) return dispersion * count(random, mean / dispersion, trials);
        double clumps = Math.max(1, trials / dispersion), fewer = Math.floor(clumps);
        // The variance goes as the reciprocal of the clumps, so that is what the rounding keeps.
        double whole = random.uniform() < (1 / fewer - 1 / clumps) * fewer * (fewer + 1) ? fewer + 1 : fewer;
        return trials * random.binomial(whole, mean / trials) / whole;
    }
}
