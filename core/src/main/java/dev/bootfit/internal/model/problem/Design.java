package dev.bootfit.internal.model.problem;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.noise.NoiseSpec;
import dev.bootfit.internal.model.noise.SigmaRule;
import dev.bootfit.internal.model.noise.Uncertainties;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A curve, the data, and the graph inputs that stand for their columns. */
public final class Design {
    /** The names of the predictors that whiten correlated points, and of those that tell outside measurements from the data. */
    public static final String WHITENED = "(whitened)", OUTSIDE = "(outside)";

    /** The name of the predictor that holds the stated uncertainties of a response before its transform. */
    public static final String STATED = "(stated)";

    public final Curve curve;
    public final Sample observed;

    /** The uncertainties of the observed points. Those that follow the fit are here only a first guess, from y. */
    public final Uncertainties stated;

    public final NoiseSpec noise;
    public final Node y = Node.input();
    public final Node sx;
    public final Node sy;
    public final Node rho;

    public final Node count = Node.input();
    /** Kept because every profile and every thread asks again. */
    final Map<Criterion, Optional<SetStructure>> structures = new ConcurrentHashMap<>();

    private final double[][] predictors;
    private final Map<Node, double[]> columns = new LinkedHashMap<>();

    public Design(Curve curve, double[][] predictors, double[] y, Uncertainties stated) {
        this(curve, predictors, y, stated, NoiseSpec.FIXED);
    }

    public Design(Curve curve, double[][] predictors, double[] y, Uncertainties stated, NoiseSpec noise) {
        this(curve, predictors, y, stated, noise, Node.ZERO);
    }

    /** {@code scatter} is an error in y beyond the stated one, which leaves its covariance with that of x as it is. */
    public Design(Curve curve, double[][] predictors, double[] y, Uncertainties stated, NoiseSpec noise, Node scatter) {
        this.noise = noise;
        this.curve = curve;
        this.predictors = predictors;
        this.observed = new Sample(predictors[0], y, null);
        this.stated = stated;
        for (int i = 1; i < predictors.length; i++) columns.put(curve.predictors.get(i), predictors[i]);
        SigmaRule ruleX = noise.x();
        SigmaRule ruleY = noise.y();
        sx = ruleX != null ? ruleX.at(this.y, curve.value) : column(stated.sx, 0);
        Node own = ruleY != null ? ruleY.at(this.y, curve.value) : column(stated.sy, stated.sx == null ? 1 : 0);
        sy = scatter.is(0) ? own : own.squared().plus(scatter.squared()).sqrt();
        rho = column(stated.rho, 0).times(scatter.is(0) ? Node.ONE : own.abs().over(sy));
    }

    /** A column of one repeated value becomes a constant, which saves work at every cell. */
    private Node column(double @Nullable [] values, double otherwise) {
        if (values == null) return Node.of(otherwise);
        if (Doubles.isConstant(values)) return Node.of(values[0]);
        Node node = Node.input();
        columns.put(node, values);
        return node;
    }

    public int size() {
        return observed.size();
    }

    public double[] predictor(int index) {
        return predictors[index];
    }

    public double[][] predictors() {
        return predictors.clone();
    }

    public Design with(Uncertainties others) {
        return new Design(curve, predictors, observed.y, others);
    }

    /** The same design with another x and y. */
    public Design with(Sample sample) {
        double[][] moved = predictors.clone();
        moved[0] = sample.x;
        return new Design(curve, moved, sample.y, stated).with(noise);
    }

    /** The same design under these assumptions, with the uncertainties that their rules give for its own points. */
    public Design with(NoiseSpec other) {
        Uncertainties ruled = other.hasRule()
                ? new Uncertainties(apply(other.x(), stated.sx), apply(other.y(), stated.sy), stated.rho)
                : stated;
        return new Design(curve, predictors, observed.y, ruled, other);
    }

    private double @Nullable [] apply(@Nullable SigmaRule rule, double @Nullable [] otherwise) {
        if (rule == null) return otherwise;
        double[] values = evaluate(rule.at(y, y).abs(), observed.x, new double[curve.size()]);
        if (!rule.usesFit()) return values;
        double least = Arrays.stream(values).filter(value -> value > 0).min().orElse(1);
        return Arrays.stream(values)
                .map(value -> value > 0 && Double.isFinite(value) ? value : least)
                .toArray();
    }

    /** Whether y are successes out of trials. */
    public boolean hasTrials() {
        return curve.predictorNames.contains(Data.TRIALS);
    }

    /** The trials of each point: 1 where there are none. */
    public double[] trials() {
        return hasTrials() ? predictors[curve.predictorNames.indexOf(Data.TRIALS)] : Doubles.constant(size(), 1);
    }

    /** The set of each point: 0, unless the data are joint. */
    public int[] sets() {
        int column = curve.predictorNames.indexOf(Data.SET);
        return column < 0
                ? new int[size()]
                : Arrays.stream(predictors[column]).mapToInt(set -> (int) set).toArray();
    }

    /** The series of each point, numbered in order. A new one begins with each set, and wherever the data say so. */
    public int[] series() {
        int[] sets = sets();
        int column = curve.predictorNames.indexOf(Data.SERIES);
        if (column < 0) return sets;
        int[] series = new int[sets.length];
        for (int i = 1; i < series.length; i++)
            series[i] = series[i - 1]
                    + (sets[i] == sets[i - 1] && predictors[column][i] == predictors[column][i - 1] ? 0 : 1);
        return series;
    }

    /** The cluster of each point: its label, or else the points of its set that agree in every predictor of the curve. */
    public int[] clusters() {
        int column = curve.predictorNames.indexOf(Data.CLUSTER);
        List<double[]> keys = IntStream.range(0, predictors.length)
                .filter(k -> column >= 0
                        ? k == column
                        : k == 0
                                || curve.predictorNames.get(k).equals(Data.SET)
                                || curve.value.dependsOn(List.of(curve.predictors.get(k))))
                .mapToObj(k -> predictors[k])
                .toList();
        Map<List<Double>, Integer> numbers = new HashMap<>();
        return IntStream.range(0, size())
                .map(i -> numbers.computeIfAbsent(
                        keys.stream().map(key -> key[i] + 0.0).toList(), unused -> numbers.size()))
                .toArray();
    }

    /** The curve, with these values for the first predictor. */
    public double[] curveAt(double[] x, double[] parameters) {
        return evaluate(curve.value, x, parameters);
    }

    public double[] slopeAt(double[] x, double[] parameters) {
        return evaluate(curve.slope(), x, parameters);
    }

    private double[] evaluate(Node graph, double[] x, double[] parameters) {
        return Problem.unweighted(this).evaluate(List.of(graph), new Sample(x, observed.y, null), parameters)[0];
    }

    /** As users know it. */
    public Data data() {
        List<String> names = curve.predictorNames;
        Data data = Data.of(names.get(0), observed.x, observed.y);
        for (int i = 1; i < names.size(); i++)
            if (!names.get(i).equals(STATED)) data = data.withPredictor(names.get(i), predictors[i]);
        if (stated.sx != null) data = data.withSigmaX(stated.sx);
        if (stated.sy != null) data = data.withSigmaY(stated.sy);
        return stated.rho == null ? data : data.withCorrelation(stated.rho);
    }

    /** These rows alone. */
    public Design subset(int[] rows) {
        double[][] some = new double[predictors.length][];
        for (int i = 0; i < some.length; i++) some[i] = Doubles.pick(predictors[i], rows);
        return new Design(
                curve, some, Doubles.pick(observed.y, rows), stated.map(column -> Doubles.pick(column, rows)), noise);
    }

    void declare(Sweep.Builder builder, Block.Varying varying) {
        List<Node> points = new ArrayList<>(columns.keySet());
        List<Node> cells = new ArrayList<>(List.of(count));
        (varying.x() ? cells : points).add(curve.x());
        (varying.y() ? cells : points).add(y);
        List<Node> others = curve.predictors.subList(1, 1 + varying.others());
        points.removeAll(others);
        builder.points(points).cells(cells).cells(others);
    }

    Sweep bindColumns(Sweep sweep) {
        columns.forEach(sweep::bind);
        return sweep;
    }

    /** Whether its points are not simply the measured ones, but whitened or joined by constraints. */
    public boolean isExtended() {
        return curve.predictorNames.contains(WHITENED) || curve.predictorNames.contains(OUTSIDE);
    }

    /** Positive at the outside measurements; zero if there are none. */
    public Node outside() {
        int column = curve.predictorNames.indexOf(OUTSIDE);
        return column < 0 ? Node.ZERO : curve.predictors.get(column);
    }

    /** The same design with the uncertainties of the outside measurements multiplied. */
    public Design withOutsideTimes(double factor) {
        int first = curve.predictorNames.indexOf(OUTSIDE);
        double[] sigma = Objects.requireNonNull(stated.sy).clone();
        for (int i = measured(); i < sigma.length; i++) sigma[i] *= factor;
        double[][] columns = predictors.clone();
        if (noise.y() != null) columns[first + 1] = sigma;
        return new Design(curve, columns, observed.y, new Uncertainties(stated.sx, sigma, stated.rho), noise);
    }

    /** The points that are data. Outside measurements come after them. */
    public int measured() {
        int column = curve.predictorNames.indexOf(OUTSIDE);
        return column < 0
                ? size()
                : (int) Arrays.stream(predictors[column])
                        .filter(which -> which == 0)
                        .count();
    }

    /** The same design with one more predictor, which the curve does not use. */
    public Design withPredictor(String name, Node input, double[] values) {
        double[][] all = Arrays.copyOf(predictors, predictors.length + 1);
        all[predictors.length] = values;
        return new Design(curve.with(curve.value, name, List.of(input)), all, observed.y, stated, noise);
    }

    Sweep bindColumns(Sweep sweep, int[] rows) {
        columns.forEach((input, values) -> sweep.bind(input, Doubles.pick(values, rows)));
        return sweep;
    }
}
