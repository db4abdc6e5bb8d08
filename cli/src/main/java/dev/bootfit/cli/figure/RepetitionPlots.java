package dev.bootfit.cli.figure;

import dev.bootfit.cli.drawing.Mark;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.Style;
import dev.bootfit.fit.Interval;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.study.Findings;
import dev.bootfit.study.Performance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first repetitions of one scenario: each estimator's distribution, and its zip plot (Morris, White and Crowther 2019). */
public final class RepetitionPlots {
    private static final int MOST = 10_000, MOST_NESTED = 1000;
    private static final int ZIPPED = 400;
    private static final int BINS = 40;

    private record Trial(double estimate, Interval limits) {}

    private final Findings found;
    private final String suffix;
    private final Map<String, IntervalKind> kinds = new HashMap<>();
    private final Map<String, List<Trial>> trials = new HashMap<>();

    /** Whether the truth differs between the repetitions or the methods, so that each estimate is shown less its own. */
    private final boolean showsErrors;

    /** The limits are those of the user's own error if every estimator has one for this quantity, and else the covariance ones, or a method's first. */
    public RepetitionPlots(Findings found, String scenario, String quantity, boolean hasMethods) {
        this.found = found;
        suffix = scenario.isEmpty() ? "" : ": " + scenario;
        List<Performance> all = found.estimators(quantity).stream()
                .map(estimator -> found.of(estimator, quantity))
                .toList();
        showsErrors = all.stream().anyMatch(p -> p.truth() != all.get(0).truth());
        IntervalKind shared = Stream.of(IntervalKind.OWN, IntervalKind.RANK)
                .filter(one -> all.stream().allMatch(p -> p.intervals().containsKey(one)))
                .findFirst()
                .orElse(IntervalKind.COVARIANCE);
        for (String estimator : found.estimators(quantity))
            kinds.put(
                    estimator,
                    !hasMethods || found.of(estimator, quantity).intervals().containsKey(shared)
                            ? shared
                            : found.of(estimator, quantity).intervals().keySet().stream()
                                    .filter(kind -> kind != IntervalKind.RECOMMENDED)
                                    .findFirst()
                                    .orElse(shared));
        for (IntervalKind kind : EnumSet.copyOf(kinds.values()))
            found.forEachRepetition(kind.isSimulated() ? MOST_NESTED : MOST, kind, (one, limits) -> {
                if (!Double.isFinite(one.estimate())
                        || !one.quantity().equals(quantity)
                        || kinds.get(one.estimator()) != kind) return;
                double less = showsErrors ? one.truth() : 0;
                trials.computeIfAbsent(one.estimator(), unused -> new ArrayList<>())
                        .add(new Trial(
                                one.estimate() - less,
                                new Interval(
                                        limits.lower() - less, limits.upper() - less, Double.NaN, Double.NaN, "")));
            });
    }

    private List<Trial> trials(String estimator) {
        return trials.getOrDefault(estimator, List.of());
    }

    private double truth(String quantity) {
        return showsErrors
                ? 0
                : found.of(found.estimators(quantity).get(0), quantity).truth();
    }

    private String axis(String quantity) {
        return showsErrors ? quantity + " less its target" : quantity;
    }

    /** From the 0.5 % to the 99.5 % quantile, less any long tails. */
    private static double[] range(double[] sorted) {
        double reach = 4 * (at(sorted, 0.75) - at(sorted, 0.25));
        return new double[] {
            Math.max(at(sorted, 0.005), at(sorted, 0.25) - reach), Math.min(at(sorted, 0.995), at(sorted, 0.75) + reach)
        };
    }

    private static double at(double[] sorted, double share) {
        return sorted[(int) (share * (sorted.length - 1))];
    }

    /** Side by side, each as a shape whose breadth is its density. */
    public Plot distributions(String quantity) {
        Plot plot = new Plot("Estimates of " + quantity + suffix, axis(quantity), "").rows(found.estimators(quantity));
        for (int row = 0; row < found.estimators(quantity).size(); row++) {
            double[] sorted = trials(found.estimators(quantity).get(row)).stream()
                    .mapToDouble(Trial::estimate)
                    .sorted()
                    .toArray();
            if (sorted.length == 0) continue;
            double[] range = range(sorted);
            int bins = (int) Math.min(BINS, 2 + Math.sqrt(sorted.length) / 2);
            double width = (range[1] - range[0]) / bins;
            double[] counts = new double[bins];
            for (double value : sorted)
                if (value >= range[0] && value < range[1])
                    counts[(int) Math.min(bins - 1, (value - range[0]) / width)]++;
            double scale = 0.42 / Arrays.stream(counts).max().orElseThrow();
            double[] middle = Series.filled(bins, row);
            double[] y = {row};
            plot.add(
                            Mark.BAND,
                            "",
                            Style.of(0),
                            Plot.grid(range[0] + width / 2, range[1] - width / 2, bins),
                            CurvePlot.moved(middle, counts, -scale),
                            CurvePlot.moved(middle, counts, scale))
                    .add(
                            Mark.X_BARS,
                            "median and middle half",
                            Style.of(0),
                            y,
                            new double[] {at(sorted, 0.25)},
                            new double[] {at(sorted, 0.75)})
                    .add(Mark.CLOUD, "median and middle half", Style.of(0), new double[] {at(sorted, 0.5)}, y);
        }
        return plot.add(Mark.VERTICALS, "truth", Style.GUIDE, new double[] {truth(quantity)});
    }

    /** The intervals in the order of how near they come to missing, thinned evenly in that order. Those that miss are at the top. */
    public List<Plot> zips(String quantity) {
        List<Plot> plots = new ArrayList<>();
        for (String estimator : found.estimators(quantity)) {
            double truth = truth(quantity);
            List<Trial> ranked = trials(estimator).stream()
                    .filter(trial -> Double.isFinite(trial.limits.upper() - trial.limits.lower()))
                    .sorted(Comparator.comparingDouble(trial -> distance(trial, truth)))
                    .toList();
            if (ranked.size() < 2) continue;
            int count = Math.min(ZIPPED, ranked.size());
            List<Trial> shown = IntStream.range(0, count)
                    .mapToObj(i -> ranked.get((int) ((i + 0.5) * ranked.size() / count)))
                    .toList();
            double[] range = range(shown.stream()
                    .flatMapToDouble(trial -> DoubleStream.of(trial.limits.lower(), trial.limits.upper()))
                    .sorted()
                    .toArray());
            Plot plot = new Plot(
                    "Zip plot of " + estimator + ", " + kinds.get(estimator) + " limits" + suffix,
                    axis(quantity),
                    "centile");
            for (boolean covers : new boolean[] {true, false}) {
                double[] y = IntStream.range(0, count)
                        .mapToDouble(i ->
                                shown.get(i).limits.contains(truth) == covers ? 100 * (i + 0.5) / count : Double.NaN)
                        .toArray();
                plot.add(
                        Mark.HAIRS,
                        covers ? "covers" : "misses",
                        Style.of(covers ? 6 : 1),
                        y,
                        shown.stream()
                                .mapToDouble(trial -> within(trial.limits.lower(), range))
                                .toArray(),
                        shown.stream()
                                .mapToDouble(trial -> within(trial.limits.upper(), range))
                                .toArray());
            }
            plots.add(plot.add(Mark.VERTICALS, "", Style.DARK, new double[] {truth})
                    .add(Mark.HORIZONTALS, "nominal", Style.GUIDE, new double[] {
                        100 * found.of(estimator, quantity).level()
                    }));
        }
        return plots;
    }

    private static double within(double value, double[] range) {
        return Math.max(range[0], Math.min(range[1], value));
    }

    /** The way from the estimate to the truth, over that to the limit on the same side. Beyond 1 the interval misses. */
    private static double distance(Trial trial, double truth) {
        return Math.abs((truth - trial.estimate)
                / ((truth > trial.estimate ? trial.limits.upper() : trial.limits.lower()) - trial.estimate));
    }
}
