package dev.bootfit.data;

import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.DataColumns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Points to be fitted: one or more named predictors, a response, and optional standard uncertainties. Immutable and
 * thread-safe; arrays are copied on the way in and out.
 *
 * <p>Every value must be finite and no uncertainty negative. A point may have no uncertainty in one coordinate if it
 * has some in the other, which is checked when the data are fitted.
 */
public final class Data {
    /** The predictor that {@link #joint} adds: the number of each point's set, from 0. */
    public static final String SET = "(set)";

    /** A predictor of this name says that the rows are in the order of measurement, and parts them into series. Serial noise links a row to the one
     * before only if they agree in it, and in their set. */
    public static final String SERIES = "(series)";

    /** The name of the predictor that {@link #withClusters} adds. */
    public static final String CLUSTER = "(cluster)";

    /** The name of the predictor that {@link #withTrials} adds. */
    public static final String TRIALS = "(trials)";
    /** The name of the predictor that holds the widths of {@linkplain #ofBins bins}. */
    public static final String WIDTH = "(width)";

    private static final int MOST_CORRELATED = 500;

    static {
        Backing.register(
                Data.class,
                data -> new DataColumns(
                        List.copyOf(data.predictors.values()), data.y, data.sigmaX, data.sigmaY, data.correlation));
    }

    private final Map<String, double[]> predictors;
    private final double @Nullable [][] covariance;
    private final double[] y;
    private final double @Nullable [] sigmaX;
    private final double @Nullable [] sigmaY;
    private final double @Nullable [] correlation;

    private Data(
            Map<String, double[]> predictors,
            double[] y,
            double @Nullable [] sigmaX,
            double @Nullable [] sigmaY,
            double @Nullable [] correlation,
            double @Nullable [][] covariance) {
        this.covariance = covariance;
        this.predictors = predictors;
        this.y = y;
        this.sigmaX = sigmaX;
        this.sigmaY = sigmaY;
        this.correlation = correlation;
    }

    /** Points with one predictor, which formulas call {@code x}. */
    public static Data of(double[] x, double[] y) {
        return of("x", x, y);
    }

    /** Points with one predictor, which formulas call {@code name}. */
    public static Data of(String name, double[] x, double[] y) {
        if (y.length == 0) throw new InputException("there are no points");
        return new Data(Map.of(), checked("y", y, y.length), null, null, null, null).withPredictor(name, x);
    }

    /**
     * Bins between edges, which need not be equal or adjacent. A model is then a density in the predictor {@code name}, and is integrated over each bin.
     * With no uncertainties, y are taken as counts.
     *
     * @throws InputException if a bin has no width, or two overlap
     */
    public static Data ofBins(String name, double[] lower, double[] upper, double[] y) {
        double[] from = checked("lower edge", lower, y.length), to = checked("upper edge", upper, y.length);
        Bins.check(from, to);
        return of(
                        name,
                        IntStream.range(0, y.length)
                                .mapToDouble(i -> (from[i] + to[i]) / 2)
                                .toArray(),
                        y)
                .withPredictor(
                        WIDTH,
                        IntStream.range(0, y.length)
                                .mapToDouble(i -> to[i] - from[i])
                                .toArray());
    }

    /** Values counted into so many equal {@linkplain #ofBins bins}, from the least to the greatest. A value on an edge is in the bin above it, if there is one. */
    public static Data histogram(String name, double[] values, int bins) {
        double[] edges = Bins.edges(name, checked(name, values, values.length), bins);
        return ofBins(
                name, Arrays.copyOf(edges, bins), Arrays.copyOfRange(edges, 1, bins + 1), Bins.counts(values, edges));
    }

    /**
     * These points, with y as the successes out of so many trials. A model is then the probability of a success.
     *
     * @throws InputException unless the trials are whole numbers from 1
     */
    public Data withTrials(double[] trials) {
        double[] copy = checked("trials", trials, size());
        for (int i = 0; i < copy.length; i++)
            if (copy[i] < 1 || copy[i] != Math.rint(copy[i]))
                throw new DataException(
                        "trials",
                        i,
                        "the trials must be a whole number from 1, not " + copy[i] + "; correct it or remove the row");
        return withPredictor(TRIALS, copy);
    }

    /** These points with a further predictor. Uncertainties in x always belong to the first. */
    public Data withPredictor(String name, double[] values) {
        Map<String, double[]> more = new LinkedHashMap<>(predictors);
        more.put(name, checked(name, values, size()));
        return new Data(more, y, sigmaX, sigmaY, correlation, covariance);
    }

    /** These points with a label for each. Under the noise model {@code cluster}, those of one label have an error in common, and under {@code drift} they are a series of their own. */
    public Data withClusters(List<?> labels) {
        Map<Object, Integer> numbers = new HashMap<>();
        return withPredictor(
                CLUSTER,
                labels.stream()
                        .mapToDouble(label -> numbers.computeIfAbsent(label, unused -> numbers.size()))
                        .toArray());
    }

    /** These points with standard uncertainties in y, which are taken as absolute. */
    public Data withSigmaY(double[] sigma) {
        return new Data(predictors, y, sigmaX, uncertainties("sy", sigma), correlation, null);
    }

    /** These points with one standard uncertainty for every y. */
    public Data withSigmaY(double sigma) {
        return withSigmaY(filled(sigma));
    }

    /** These points with standard uncertainties in the first predictor. */
    public Data withSigmaX(double[] sigma) {
        return new Data(predictors, y, uncertainties("sx", sigma), sigmaY, correlation, covariance);
    }

    /** These points with one standard uncertainty for every x. */
    public Data withSigmaX(double sigma) {
        return withSigmaX(filled(sigma));
    }

    /** These points with the correlation between each one's x error and y error, strictly between −1 and 1. */
    public Data withCorrelation(double[] rho) {
        double[] copy = checked("rho", rho, size());
        for (int i = 0; i < copy.length; i++) {
            if (Math.abs(copy[i]) >= 1) {
                throw new DataException(
                        "rho", i, "the correlation is " + copy[i] + "; it must lie strictly between -1 and 1");
            }
        }
        return new Data(predictors, y, sigmaX, sigmaY, copy, covariance);
    }

    /** These points, at most 500, with the full covariance matrix of y in place of any uncertainties in y. */
    public Data withCovariance(double[][] matrix) {
        if (matrix.length != size() || size() > MOST_CORRELATED) {
            throw new InputException("a covariance matrix needs a row for each of at most " + MOST_CORRELATED
                    + " points; it has " + matrix.length + " for " + size());
        }
        double[][] copy = Arrays.stream(matrix)
                .map(row -> checked("a row of the covariance", row, size()))
                .toArray(double[][]::new);
        for (int i = 0; i < copy.length; i++) {
            for (int j = 0; j <= i; j++) {
                if (!(copy[i][i] > 0)
                        || Math.abs(copy[i][j] - copy[j][i]) > 1e-6 * Math.sqrt(copy[i][i] * copy[j][j])) {
                    throw new InputException(
                            "the covariance matrix must be symmetric with a positive diagonal; see its row " + (i + 1)
                                    + ", column " + (j + 1));
                }
            }
        }
        return new Data(
                predictors,
                y,
                sigmaX,
                IntStream.range(0, size())
                        .mapToDouble(i -> Math.sqrt(copy[i][i]))
                        .toArray(),
                correlation,
                copy);
    }

    /** The covariance matrix of y, if stated. */
    public Optional<double[][]> covariance() {
        return Optional.ofNullable(covariance)
                .map(matrix -> Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new));
    }

    /** Several data sets as one, for a joint model. They must have the same predictors and the same kinds of uncertainty. */
    public static Data joint(List<Data> sets) {
        if (sets.stream()
                                .map(set -> List.of(
                                        set.predictors(),
                                        set.sigmaX == null,
                                        set.sigmaY == null,
                                        set.correlation == null))
                                .distinct()
                                .count()
                        != 1
                || sets.stream().anyMatch(set -> set.covariance != null)) {
            throw new InputException(
                    "joint data sets need the same predictors and the same kinds of uncertainty, and no covariance matrix");
        }
        Function<Function<Data, Optional<double[]>>, double[]> join = part -> sets.stream()
                .flatMap(set -> part.apply(set).stream())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Data first = sets.get(0);
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String name : first.predictors()) columns.put(name, join.apply(set -> Optional.of(set.predictor(name))));
        columns.put(
                SET,
                IntStream.range(0, sets.size())
                        .boxed()
                        .flatMapToDouble(i -> Arrays.stream(sets.get(i).filled(i)))
                        .toArray());
        return new Data(
                columns,
                join.apply(set -> Optional.of(set.y)),
                first.sigmaX == null ? null : join.apply(Data::sigmaX),
                first.sigmaY == null ? null : join.apply(Data::sigmaY),
                first.correlation == null ? null : join.apply(Data::correlation),
                null);
    }

    /** The number of points. */
    public int size() {
        return y.length;
    }

    /** The names of the predictors, in the order they were given. */
    public List<String> predictors() {
        return List.copyOf(predictors.keySet());
    }

    /** The values of a predictor. */
    public double[] predictor(String name) {
        double[] values = predictors.get(name);
        if (values == null) throw new InputException("there is no predictor " + name + "; there are " + predictors());
        return values.clone();
    }

    /** The values of the first predictor. */
    public double[] x() {
        return predictor(predictors().get(0));
    }

    /** The response. */
    public double[] y() {
        return y.clone();
    }

    /** The standard uncertainties of the first predictor, if stated. */
    public Optional<double[]> sigmaX() {
        return copy(sigmaX);
    }

    /** The standard uncertainties of the response, if stated. */
    public Optional<double[]> sigmaY() {
        return copy(sigmaY);
    }

    /** The correlations between x and y errors, if stated. */
    public Optional<double[]> correlation() {
        return copy(correlation);
    }

    private static Optional<double[]> copy(double @Nullable [] values) {
        return values == null ? Optional.empty() : Optional.of(values.clone());
    }

    private double[] filled(double value) {
        double[] values = new double[size()];
        Arrays.fill(values, value);
        return values;
    }

    private double[] uncertainties(String name, double[] sigma) {
        double[] copy = checked(name, sigma, size());
        for (int i = 0; i < copy.length; i++) {
            if (copy[i] < 0)
                throw new DataException(name, i, "the uncertainty is " + copy[i] + "; it must be positive");
        }
        return copy;
    }

    private static double[] checked(String name, double[] values, int size) {
        if (values.length != size)
            throw new InputException(name + " has " + values.length + " values, but y has " + size);
        double[] copy = values.clone();
        for (int i = 0; i < size; i++) {
            if (!Double.isFinite(copy[i])) {
                throw new DataException(name, i, copy[i] + " is not a finite number; correct it or remove the row");
            }
        }
        return copy;
    }

    /** Its size, predictors and kinds of uncertainty, such as {@code 64 points of x; sy}. */
    @Override
    public String toString() {
        List<String> stated = new ArrayList<>();
        if (sigmaX != null) stated.add("sx");
        if (sigmaY != null) stated.add(covariance == null ? "sy" : "a covariance matrix");
        if (correlation != null) stated.add("rho");
        return size() + " points of " + String.join(", ", predictors.keySet()) + "; "
                + (stated.isEmpty() ? "no uncertainties" : String.join(", ", stated));
    }
}
