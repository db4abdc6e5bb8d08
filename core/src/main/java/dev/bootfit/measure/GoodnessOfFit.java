package dev.bootfit.measure;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.resample.Execution;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/**
 * Pearson's χ² test of a sample against a distribution. Bins are merged from the left until five are expected in each.
 * Immutable and thread-safe.
 */
public final class GoodnessOfFit {
    private static final double LEAST_EXPECTED = 5;
    private static final int MOST_CATEGORIES = 100_000;

    private final int size;
    private final int estimated;
    /** From a sample to the observed and expected counts of the unmerged bins, with parameters estimated anew. */
    private final Function<double[], double[][]> tabulate;

    private final ToDoubleFunction<Xoshiro> sampler;
    /** The merged bin of each bin. */
    private final int[] merged;

    private final double[][] counts;

    private GoodnessOfFit(
            double[][] table,
            int estimated,
            Function<double[], double[][]> tabulate,
            ToDoubleFunction<Xoshiro> sampler) {
        this.size = (int) Arrays.stream(table[0]).sum();
        this.estimated = estimated;
        this.tabulate = tabulate;
        this.sampler = sampler;
        merged = new int[table[1].length];
        int full = 0;
        double sum = 0;
        for (int i = 0; i < merged.length; i++) {
            merged[i] = full;
            sum += table[1][i];
            if (sum >= LEAST_EXPECTED - 1e-9) {
                full++;
                sum = 0;
            }
        }
        if (full - 1 - estimated < 1)
            throw new InputException(size + " values fill only " + full
                    + " bins with five expected in each, too few for this test; it needs more data");
        for (int i = 0; i < merged.length; i++) merged[i] = Math.min(merged[i], full - 1);
        counts = merge(table);
    }

    /** Against a normal distribution with the sample's mean and sd, in bins of equal probability. */
    public static GoodnessOfFit normal(double[] values) {
        int bins = bins(values);
        double[] edges = IntStream.range(1, bins)
                .mapToDouble(i -> Distributions.normalQuantile((double) i / bins))
                .toArray();
        Function<double[], double[][]> tabulate = sample ->
                new double[][] {count(standardise(sample), edges), Doubles.constant(bins, (double) sample.length / bins)
                };
        return new GoodnessOfFit(tabulate.apply(values), 2, tabulate, Xoshiro::normal);
    }

    /** Counts between {@code edges}, the outer bins being open, against the normal distribution that is likeliest for them. */
    public static GoodnessOfFit normal(double[] edges, double[] observed) {
        double[] fit = GroupedNormal.fit(checked(edges, observed), observed);
        Function<double[], double[][]> ofCounts =
                found -> new double[][] {found, GroupedNormal.expected(edges, found, GroupedNormal.fit(edges, found))};
        return new GoodnessOfFit(
                ofCounts.apply(observed),
                2,
                sample -> ofCounts.apply(count(sample, edges)),
                random -> fit[0] + fit[1] * random.normal());
    }

    /** The same against a given mean and sd, which are {@code fromSample} if they were taken from the values before binning. */
    public static GoodnessOfFit normal(double[] edges, double[] observed, double mean, double sd, boolean fromSample) {
        if (!(sd > 0)) throw new InputException("the sd of the normal distribution must be positive");
        double[] z = Arrays.stream(checked(edges, observed))
                .map(edge -> (edge - mean) / sd)
                .toArray();
        double[] expected = GroupedNormal.expected(z, observed, new double[] {0, 1});
        return new GoodnessOfFit(
                new double[][] {observed, expected},
                fromSample ? 2 : 0,
                sample -> new double[][] {count(fromSample ? standardise(sample) : sample, z), expected},
                Xoshiro::normal);
    }

    /** Counts against a Poisson distribution with their mean. */
    public static GoodnessOfFit poisson(double[] values) {
        double mean = Readings.of(values).mean();
        if (!areWhole(values) || Arrays.stream(values).anyMatch(v -> v < 0) || !(mean > 0 && mean < 1e7))
            throw new InputException(
                    "a Poisson test needs counts: whole numbers from 0 on, with a mean above 0 and below 1e7");
        double[] edges = IntStream.rangeClosed(
                        (int) Math.max(0, mean - 6 * Math.sqrt(mean)), (int) (mean + 6 * Math.sqrt(mean) + 6))
                .mapToDouble(k -> k + 0.5)
                .toArray();
        Function<double[], double[][]> tabulate = sample -> {
            double rate = Arrays.stream(sample).average().orElseThrow();
            double[] expected = new double[edges.length + 1];
            double term =
                    StrictMath.exp((edges[0] - 0.5) * StrictMath.log(rate) - rate - Gamma.logGamma(edges[0] + 0.5))
                            * sample.length;
            expected[0] = sample.length * Gamma.regularizedGammaQ(edges[0] + 0.5, rate);
            for (int i = 1; i < edges.length; i++) {
                term *= rate / (edges[i] - 0.5);
                expected[i] = term;
            }
            expected[edges.length] =
                    Math.max(0, sample.length - Arrays.stream(expected).sum());
            return new double[][] {count(sample, edges), expected};
        };
        return new GoodnessOfFit(tabulate.apply(values), 1, tabulate, random -> random.poisson(mean));
    }

    /** Against a uniform distribution from {@code low} to {@code high}; over the whole numbers there, if all the values are whole. */
    public static GoodnessOfFit uniform(double[] values, double low, double high) {
        if (!(low < high) || Arrays.stream(values).anyMatch(v -> !(v >= low && v <= high)))
            throw new InputException("a uniform test needs a range that holds all the values");
        boolean whole = areWhole(values) && areWhole(new double[] {low, high}) && high - low < MOST_CATEGORIES;
        int bins = whole ? (int) (high - low + 1) : bins(values);
        double[] edges = IntStream.range(1, bins)
                .mapToDouble(i -> whole ? low + i - 0.5 : low + (high - low) * i / bins)
                .toArray();
        double[] expected = Doubles.constant(bins, (double) values.length / bins);
        Function<double[], double[][]> tabulate = sample -> new double[][] {count(sample, edges), expected};
        return new GoodnessOfFit(
                tabulate.apply(values),
                0,
                tabulate,
                random -> whole ? low + random.below(bins) : low + (high - low) * random.uniform());
    }

    /** The counts in the merged bins. */
    public double[] observed() {
        return counts[0].clone();
    }

    /** What is expected in them. */
    public double[] expected() {
        return counts[1].clone();
    }

    /** Σ(observed − expected)²/expected. */
    public double chiSquare() {
        return chiSquare(counts);
    }

    /** The bins, less one for the total and one for each estimated parameter. */
    public int degreesOfFreedom() {
        return counts[0].length - 1 - estimated;
    }

    /** The asymptotic chance of a larger χ². */
    public double pValue() {
        return Distributions.chiSquareTail(chiSquare(), degreesOfFreedom());
    }

    /** That chance among simulated samples, each with its parameters estimated anew; then its Monte Carlo error. */
    public double[] simulatedPValue(long replicates, long seed, Execution execution) {
        Job job = Job.oneByOne(
                seed,
                random -> chiSquare(merge(tabulate.apply(DoubleStream.generate(() -> sampler.applyAsDouble(random))
                        .limit(size)
                        .toArray()))));
        return Quantiles.tailShare(
                Backing.of(execution, Runner.class)
                        .summarise(job, Runner.checkedCount(replicates))
                        .ranks(0),
                chiSquare());
    }

    private double[][] merge(double[][] table) {
        double[][] sums = new double[2][merged[merged.length - 1] + 1];
        for (int i = 0; i < merged.length; i++) for (int k = 0; k < 2; k++) sums[k][merged[i]] += table[k][i];
        return sums;
    }

    private static double chiSquare(double[][] table) {
        return IntStream.range(0, table[0].length)
                .mapToDouble(i -> (table[0][i] - table[1][i]) * (table[0][i] - table[1][i]) / table[1][i])
                .sum();
    }

    private static int bins(double[] values) {
        return Math.max(1, (int) Math.min(values.length / LEAST_EXPECTED, 2 * StrictMath.pow(values.length, 0.4)));
    }

    private static boolean areWhole(double[] values) {
        return Arrays.stream(values).allMatch(v -> v == Math.rint(v));
    }

    private static double[] standardise(double[] values) {
        Readings readings = Readings.of(values);
        if (!(readings.sd() > 0))
            throw new InputException("the values do not vary, so there is no distribution to test");
        return Arrays.stream(values)
                .map(v -> (v - readings.mean()) / readings.sd())
                .toArray();
    }

    private static double[] count(double[] values, double[] edges) {
        double[] counts = new double[edges.length + 1];
        for (double value : values) {
            int place = Arrays.binarySearch(edges, value);
            counts[place < 0 ? ~place : place + 1]++;
        }
        return counts;
    }

    private static double[] checked(double[] edges, double[] observed) {
        boolean rising = IntStream.range(1, edges.length).allMatch(i -> edges[i] > edges[i - 1]);
        if (edges.length < 2
                || observed.length != edges.length + 1
                || !rising
                || !areWhole(observed)
                || Arrays.stream(observed).anyMatch(c -> c < 0)
                || Arrays.stream(observed).sum() > 1e8) {
            throw new InputException(
                    "a binned test needs three or more rising bins, with whole counts that add up to at most 1e8");
        }
        return edges;
    }

    /** χ², its degrees of freedom and the asymptotic P-value. */
    @Override
    public String toString() {
        return "χ² = " + chiSquare() + ", ν = " + degreesOfFreedom() + ", P = " + pValue();
    }
}
