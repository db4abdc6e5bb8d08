package dev.bootfit.internal.model.named;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.NoiseKind;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.Restricted;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** The restricted likelihood of a {@link NamedNoise}, from the residuals of one data set with its curve taken as linear. It serves one thread. */
public final class NoiseLikelihood {
    /** A cell whose deviance is this much above the least could not move a 99 % limit. */
    private static final double NEGLIGIBLE = 16;

    /**
     * A cell of the grid.
     *
     * @param weight its share of the posterior
     * @param variance that of a normalised residual, as it finds it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Scenario(double[] place, double weight, double variance) {}

    public final NamedNoise noise;
    private final double[][] columns;
    private final int dof;
    private final double[] sigma;
    private final boolean sizeIsFree;

    /** The box of places that the grid covers. */
    private final double[] low, high;

    private @Nullable List<Scenario> scenarios;

    /** The columns are the jacobian and then the residual, over each point's σ but with their correlation left in. */
    public NoiseLikelihood(NamedNoise noise, double[][] columns) {
        this.noise = noise;
        this.columns = columns;
        sigma = new double[columns[0].length];
        dof = sigma.length - columns.length + 1;
        low = new double[noise.names().size()];
        high = Doubles.constant(low.length, 1);
        sizeIsFree = noise.spread(low).sizeIsFree();
    }

    private Restricted at(double[] place) {
        Arrays.setAll(sigma, noise.spread(place).sigma());
        return Restricted.of(columns, sigma, noise.correlation(place));
    }

    /**
     * Improves its figures among a fit's parameters of the noise, and returns the fall in the deviance. With no start it takes the best cell of the
     * grid, and counts that as a move.
     */
    public double improve(double[] parameters, boolean hasStart) {
        double[] place = hasStart
                ? noise.place(NoiseStep.figures(parameters))
                : Collections.max(scenarios(), Comparator.comparingDouble(Scenario::weight))
                        .place
                        .clone();
        double gain = BoxMinimum.descend(there -> at(there).deviance(dof, sizeIsFree), place);
        if (gain > 0 || !hasStart) System.arraycopy(noise.figures(place), 0, parameters, NoiseStep.NAMED, place.length);
        return hasStart ? gain : gain + 1;
    }

    /** The posterior on a grid, which closes in on the places that weigh anything. */
    public List<Scenario> scenarios() {
        while (scenarios == null) {
            List<double[]> places =
                    kind(place -> place).cells().stream().map(cell -> cell.form).toList();
            List<Restricted> found = places.stream().map(this::at).toList();
            double[] deviances = found.stream()
                    .mapToDouble(one -> one.deviance(dof, sizeIsFree))
                    .toArray();
            double least = deviances[Doubles.extremes(deviances)[0]];
            int[] kept = IntStream.range(0, deviances.length)
                    .filter(m -> !(deviances[m] - least > NEGLIGIBLE))
                    .toArray();
            if (closeIn(IntStream.of(kept).mapToObj(places::get).toList())) continue;
            double total = IntStream.of(kept)
                    .mapToDouble(m -> FastMath.exp((least - deviances[m]) / 2))
                    .sum();
            scenarios = IntStream.of(kept)
                    .mapToObj(m -> new Scenario(
                            places.get(m),
                            FastMath.exp((least - deviances[m]) / 2) / total,
                            sizeIsFree ? found.get(m).squares() / dof : 1))
                    .toList();
        }
        return scenarios;
    }

    /** One cell, each as often as it weighs. */
    public Scenario draw(Xoshiro random) {
        List<Scenario> all = scenarios();
        int m = 0;
        for (double left = random.uniform() - all.get(0).weight; left > 0 && m + 1 < all.size(); )
            left -= all.get(++m).weight;
        return all.get(m);
    }

    /** Shrinks each side of the box of which under half is needed, and returns whether any was. */
    private boolean closeIn(List<double[]> needed) {
        boolean shrank = false;
        for (int k = 0; k < low.length; k++) {
            double side = high[k] - low[k], from = 1, to = 0;
            for (double[] place : needed) {
                from = Math.min(from, Math.max(low[k], place[k] - side / steps()));
                to = Math.max(to, Math.min(high[k], place[k] + side / steps()));
            }
            if (to - from > side / 2 || side < 1e-6) continue;
            low[k] = from;
            high[k] = to;
            shrank = true;
        }
        return shrank;
    }

    private int steps() {
        return low.length == 1 ? 48 : 12;
    }

    /** Whatever follows from a place, over the present grid. */
    public <T> NoiseKind<T> kind(Function<double[], T> form) {
        return new NoiseKind<>("", 1, Collections.nCopies(low.length, steps()), u -> {
            double[] place = new double[u.length];
            Arrays.setAll(place, k -> low[k] + (high[k] - low[k]) * u[k]);
            return form.apply(place);
        });
    }

    /** Half of the range that holds the middle 68 % of a figure's posterior. Its standard deviation need not exist. */
    public double error(int figure) {
        List<Scenario> sorted = scenarios().stream()
                .sorted(Comparator.comparingDouble(one -> noise.figures(one.place)[figure]))
                .toList();
        double below = 0, from = 0, to = 0;
        for (Scenario one : sorted) {
            if (below <= 0.1587) from = noise.figures(one.place)[figure];
            if (below <= 0.8413) to = noise.figures(one.place)[figure];
            below += one.weight;
        }
        return (to - from) / 2;
    }

    /** For scatter, the τ at which χ² is this. Those at two quantiles of χ² are exact limits for a linear model (Viechtbauer 2007). */
    public double whereSquaresAre(double squares) {
        double[] place = new double[1];
        if (!(at(place).squares() > squares)) return 0;
        for (double step = 0.5; step > 1e-12; step /= 2) {
            place[0] += step;
            if (at(place).squares() < squares) place[0] -= step;
        }
        return noise.figures(place)[0];
    }
}
