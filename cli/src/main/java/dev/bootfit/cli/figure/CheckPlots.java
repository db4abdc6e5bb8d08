package dev.bootfit.cli.figure;

import dev.bootfit.cli.drawing.Mark;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.Style;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.input.Points;
import dev.bootfit.fit.Check;
import dev.bootfit.fit.Fit;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The pictures behind the checks of a fit's residuals. */
public final class CheckPlots {
    private CheckPlots() {}

    /** Those of the checks that failed, or of all. A wrong shape and an outlier show in the residuals under the curve. */
    public static List<Plot> of(Fit fit, Points points, boolean all) {
        double[] r = fit.status() == Fit.Status.CONVERGED ? fit.normalisedResiduals() : new double[0];
        if (r.length < 2 || !Arrays.stream(r).allMatch(Double::isFinite)) return List.of();
        Set<String> failed = fit.checks().stream()
                .filter(check -> !check.passed())
                .map(Check::name)
                .collect(Collectors.toSet());
        BiFunction<String, String, String> title =
                (check, words) -> words + (failed.contains(check) ? " (the check '" + check + "' failed)" : "");
        List<Plot> plots = new ArrayList<>();
        if (all || failed.contains("unequal"))
            plots.add(spread(title.apply("unequal", "Spread"), fit.fittedY(), r, points));
        if (all || failed.contains("serial"))
            plots.add(new Plot(title.apply("serial", "Lag"), "residual / σ", "next residual / σ")
                    .add(Mark.HORIZONTALS, "", Style.GUIDE, new double[] {0})
                    .add(Mark.VERTICALS, "", Style.GUIDE, new double[] {0})
                    .add(
                            Mark.POINTS,
                            "",
                            Style.DARK,
                            Arrays.copyOf(r, r.length - 1),
                            Arrays.copyOfRange(r, 1, r.length)));
        if (all || failed.contains("size"))
            plots.add(DistributionPlots.sample(title.apply("size", "Residuals"), "residual / σ", r, 0, 1));
        return plots;
    }

    /** The line joins the root mean squares of groups of neighbours. */
    private static Plot spread(String title, double[] fitted, double[] r, Points points) {
        int[] order = IntStream.range(0, r.length).toArray();
        IntArrays.unstableSort(order, (a, b) -> Double.compare(fitted[a], fitted[b]));
        int groups = (int) Math.max(2, Math.min(20, Math.sqrt(r.length) / 1.3));
        double[] middles = new double[groups];
        double[] spreads = new double[groups];
        for (int k = 0; k < groups; k++) {
            int[] rows = Arrays.copyOfRange(
                    order, (int) ((long) k * r.length / groups), (int) ((k + 1L) * r.length / groups));
            middles[k] = fitted[rows[rows.length / 2]];
            spreads[k] = Math.sqrt(
                    Arrays.stream(rows).mapToDouble(i -> r[i] * r[i]).average().orElseThrow());
        }
        return new Plot(title, "fitted " + points.yLabel(), "|residual| / σ")
                .logarithmic(View.parse(null).forX(fitted), false)
                .add(
                        Mark.POINTS,
                        "",
                        Style.DARK,
                        fitted,
                        Arrays.stream(r).map(Math::abs).toArray())
                .add(Mark.LINE, "root mean square", Style.of(0), middles, spreads)
                .add(Mark.HORIZONTALS, "assumed", Style.GUIDE, new double[] {1});
    }
}
