package dev.bootfit.cli.groups;

import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.figure.DistributionPlots;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.cli.result.QuantityLine;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the estimates of many groups are spread, and which groups fit worst. It keeps an even sample of them, so its memory does not grow. */
final class GroupSpread {
    private static final int MOST_KEPT = 20_000, WORST = 6, MOST_PLOTS = 12;

    private final int stride;
    private final Map<String, DoubleArrayList> values = new LinkedHashMap<>(), errors = new LinkedHashMap<>();

    /** By their numbers, the worst first. */
    private final List<Map.Entry<Integer, Group>> worst = new ArrayList<>();

    private final Random random = new Random(1);
    private int seen;

    GroupSpread(int groups) {
        stride = (groups + MOST_KEPT - 1) / MOST_KEPT;
    }

    void add(Group group) {
        int number = seen++;
        if (group.problem() != null) return;
        // An even stride might keep one column of an image.
        if (random.nextInt(stride) == 0)
            for (QuantityLine line : group.lines()) {
                if (!Double.isFinite(line.value()) || line.remark().equals("fixed")) continue;
                values.computeIfAbsent(line.name(), unused -> new DoubleArrayList())
                        .add(line.value());
                errors.computeIfAbsent(line.name(), unused -> new DoubleArrayList())
                        .add(line.standardError());
            }
        if (worst.size() == WORST
                && !(group.reducedChiSquare() > worst.get(WORST - 1).getValue().reducedChiSquare())) return;
        worst.add(Map.entry(number, group));
        worst.sort(Comparator.comparingDouble(one -> -one.getValue().reducedChiSquare()));
        if (worst.size() > WORST) worst.remove(WORST);
    }

    private static double[] sorted(@Nullable DoubleArrayList some) {
        return Objects.requireNonNull(some).doubleStream().sorted().toArray();
    }

    private static double at(double[] sorted, double share) {
        return sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    TextTable table() {
        TextTable table = new TextTable()
                .add(
                        stride > 1 ? "over a sample of the groups" : "over the groups",
                        "2.5 %",
                        "median",
                        "97.5 %",
                        "median error");
        values.forEach((name, own) -> {
            double[] sorted = sorted(own);
            table.add(Stream.concat(
                            Stream.of(name),
                            DoubleStream.of(
                                            at(sorted, 0.025),
                                            at(sorted, 0.5),
                                            at(sorted, 0.975),
                                            at(sorted(errors.get(name)), 0.5))
                                    .mapToObj(figure -> Rounding.significant(figure, 4)))
                    .toList());
        });
        return table;
    }

    List<Group> worst() {
        return worst.stream().map(Map.Entry::getValue).toList();
    }

    List<Plot> plots(GroupFitter fitter, View axes) {
        List<Plot> plots = new ArrayList<>();
        values.entrySet().stream()
                .limit(MOST_PLOTS)
                .forEach(one -> plots.add(DistributionPlots.ofGroups(one.getKey(), sorted(one.getValue()))));
        plots.addAll(fitter.curves(
                "The worst fits, by χ²/ν",
                worst.stream().mapToInt(Map.Entry::getKey).toArray(),
                axes));
        return plots;
    }
}
