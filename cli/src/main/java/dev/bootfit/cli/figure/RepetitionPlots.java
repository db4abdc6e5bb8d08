package dev.bootfit.cli.figure;

import dev.bootfit.cli.drawing.Mark;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.Style;
import dev.bootfit.fit.Interval;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.study.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first repetitions of one scenario: each estimator's distribution, and its zip plot (Morris, White and Crowther 2019). */
public final class RepetitionPlots {
    private static final int MOST = 10_000;
    private static final int ZIPPED = 400;
    private static final int BINS = 40;

    private record Trial(double estimate, Interval limits) {}

    private final Findings found;
    private final String suffix;
    private final IntervalKind kind;
    private final Map<List<String>, List<Trial>> trials = new HashMap<>();

    /** The limits are those of the user's own error if every estimator has one for this quantity, and else the covariance ones. */
    public RepetitionPlots(Findings found, String scenario, String quantity) {
        this.found = found;
        suffix = scenario.isEmpty() ? "" : ": " + scenario;
        kind = Stream.of(IntervalKind.OWN, IntervalKind.RANK)
                .filter(one -> found.estimators().stream()
                        .allMatch(estimator ->
                                found.of(estimator, quantity).intervals().containsKey(one)))
                .findFirst()
                .orElse(IntervalKind.COVARIANCE);
        found.forEachRepetition(MOST, kind, (one, limits) -> {
            if (Double.isFinite(one.estimate()))
                trials.computeIfAbsent(List.of(one.estimator(), one.quantity()), unused -> new ArrayList<>())
                        .add(new Trial(one.estimate(), limits));
        });
    }

    private List<Trial> trials(String estimator, String quantity) {
        return trials.getOrDefault(List.of(estimator, quantity), List.of());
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
        Plot plot = new Plot("Estimates of " + quantity + suffix, quantity, "").rows(found.estimators());
        for (int row = 0; row < found.estimators().size(); row++) {
            double[] sorted = trials(found.estimators().get(row), quantity).stream()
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
        return plot.add(Mark.VERTICALS, "truth", Style.GUIDE, new double[] {
            found.of(found.estimators().get(0), quantity).truth()
        });
    }

    /** The intervals in the order of how near they come to missing, thinned evenly in that order. Those that miss are at the top. */
    public List<Plot> zips(String quantity) {
        List<Plot> plots = new ArrayList<>();
        for (String estimator : found.estimators()) {
            double truth = found.of(estimator, quantity).truth();
            List<Trial> ranked = trials(estimator, quantity).stream()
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
            Plot plot = new Plot("Zip plot of " + estimator + ", " + kind + " limits" + suffix, quantity, "centile");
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
                    .add(Mark.HORIZONTALS, "nominal", Style.GUIDE, new double[] {100 * found.level()}));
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
