package dev.bootfit.cli.result;

import dev.bootfit.cli.drawing.Mark;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.Style;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.figure.DistributionPlots;
import dev.bootfit.cli.output.Histogram;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.Rows;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.propagate.Output;
import dev.bootfit.resample.Distribution;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The result of {@code propagate}. */
public record PropagateResult(List<Output> outputs, double level, long seed, List<Note> inputWarnings)
        implements Result {
    private static final int MOST_BARS = 20;

    @Override
    public void describe(Page page) {
        for (Output o : outputs) {
            if (page.isFull()) page.heading(o.name());
            page.gap()
                    .table(methods(o, page.rounding))
                    .gap()
                    .table(budget(o, page.rounding))
                    .gap()
                    .sentences(List.of(verdict(o)))
                    .plots("Plots of " + o.name(), () -> plots(o, page.axes));
        }
        if (outputs.size() > 1 && page.isFull()) page.heading("Correlations of the outputs");
        if (outputs.size() > 1)
            page.gap()
                    .table(correlations())
                    .sentences(unstable().stream().toList())
                    .gap();
        page.sentences(List.of(run()))
                .essentials(
                        this::rows,
                        () -> outputs.stream()
                                .flatMap(o -> plots(o, page.axes).stream())
                                .toList(),
                        () -> List.of(run()));
    }

    private TextTable correlations() {
        TextTable table = new TextTable()
                .add(Stream.concat(Stream.of("correlation"), outputs.stream().map(Output::name))
                        .toList());
        for (Output o : outputs)
            table.add(Stream.concat(
                            Stream.of(o.name()),
                            outputs.stream().map(other -> Rounding.fixed(o.correlation(other.name()), 3)))
                    .toList());
        return table;
    }

    private Optional<String> unstable() {
        List<String> heavy = outputs.stream()
                .filter(o -> o.distribution().isUnstable())
                .map(Output::name)
                .toList();
        return heavy.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The covariances of " + QuantityText.list(heavy) + " are unstable, since the tails are heavy.");
    }

    private List<List<Double>> matrix(ToDoubleBiFunction<Output, String> entry) {
        return outputs.stream()
                .map(o -> outputs.stream()
                        .map(other -> entry.applyAsDouble(o, other.name()))
                        .toList())
                .toList();
    }

    private String run() {
        return Rounding.count(outputs.get(0).trials()) + " trials, seed " + seed + ".";
    }

    private TextTable methods(Output o, Rounding rounding) {
        Distribution d = o.distribution();
        double unit = o.uncertainty() > 0 && Double.isFinite(o.uncertainty())
                ? o.uncertainty()
                : (d.quantile(0.84) - d.quantile(0.16)) / 2;
        Function<Limits, String> show = limits -> Double.isInfinite(limits.lower()) || Double.isInfinite(limits.upper())
                ? "overflows"
                : rounding.interval(limits.lower(), limits.upper(), unit);
        boolean linear = Double.isFinite(o.value() + o.uncertainty());
        String none = Double.isInfinite(o.value()) ? "overflows" : "undefined";
        String simulated = o.overflowed() > 0
                ? "overflows"
                : d.isUnstable()
                        ? "median " + rounding.to(d.quantile(0.5), unit) + "; mean and sd unstable"
                        : rounding.measured(d.mean(), d.sd());
        return new TextTable()
                .add(o.name(), "value", Rounding.percent(level) + " limits", "")
                .add(
                        "linear",
                        !linear
                                ? none
                                : o.uncertainty() == 0
                                        ? Rounding.significant(o.value(), 10) + ", no first-order error"
                                        : rounding.measured(o.value(), o.uncertainty()),
                        linear ? show.apply(linear(o)) : "",
                        Double.isFinite(o.degreesOfFreedom())
                                ? "ν = " + Rounding.significant(o.degreesOfFreedom(), 3)
                                : "")
                .add(
                        "functional",
                        Double.isFinite(o.value() + o.plus() + o.minus()) ? rounding.to(o.value(), unit) : none,
                        "",
                        Double.isFinite(o.plus() + o.minus())
                                ? "inputs up: " + rounding.to(o.plus(), unit) + ", down: "
                                        + rounding.to(o.minus(), unit)
                                : "")
                .add("Monte Carlo", simulated, show.apply(o.symmetricLimits()), Histogram.line(d))
                .add("  shortest", "", show.apply(o.shortestLimits()), "");
    }

    private static TextTable budget(Output o, Rounding rounding) {
        TextTable table = new TextTable().add("input", "value", "given as", "sensitivity", "contribution", "share %");
        for (Output.Contribution c : o.budget()) {
            table.add(
                    c.name(),
                    rounding.measured(c.input().value(), c.input().uncertainty()),
                    c.input().toString(),
                    Rounding.significant(c.sensitivity(), 4),
                    Rounding.significant(Math.abs(c.sensitivity() * c.input().uncertainty()), 2),
                    Rounding.fixed(100 * c.share(), 1));
        }
        return table;
    }

    private static String verdict(Output o) {
        return "The linear result is "
                + (o.isValidated() ? "validated: its limits are" : "not validated: its limits are not") + " within "
                + Rounding.significant(o.tolerance(), 1) + " of the Monte Carlo ones.";
    }

    @Override
    public void json(Json json) {
        json.put("level", level)
                .put("seed", seed)
                .put("trials", outputs.get(0).trials())
                .put("outputs", outputs.stream().map(PropagateResult::json).toList())
                .put("covariance", matrix(Output::covariance))
                .put("correlation", matrix(Output::correlation));
    }

    private static Json json(Output o) {
        Distribution d = o.distribution();
        Limits symmetric = o.symmetricLimits();
        Limits shortest = o.shortestLimits();
        double unless = o.overflowed() > 0 ? Double.NaN : 1;
        return new Json()
                .put("name", o.name())
                .put("estimate", o.value())
                .put("standardError", o.uncertainty())
                .put(
                        "intervals",
                        new Json()
                                .put("symmetric", json(symmetric))
                                .put("shortest", json(shortest))
                                .put("linear", json(linear(o))))
                .put(
                        "linear",
                        new Json()
                                .put("value", o.value(), Double.isInfinite(o.value()) ? "overflows" : "undefined")
                                .put("uncertainty", o.uncertainty())
                                .put("dof", o.degreesOfFreedom(), "the degrees of freedom are infinite")
                                .put("lower", linear(o).lower())
                                .put("upper", linear(o).upper()))
                .put("functional", new Json().put("plus", o.plus()).put("minus", o.minus()))
                .put(
                        "monteCarlo",
                        new Json()
                                .put("mean", unless * d.mean(), o.overflowed() > 0 ? "overflows" : "undefined")
                                .put("meanMcse", unless * d.meanMcse())
                                .put("sd", unless * d.sd())
                                .put("sdMcse", unless * d.sdMcse())
                                .put("unstable", d.isUnstable())
                                .put("median", d.quantile(0.5))
                                .put("lower", symmetric.lower())
                                .put("upper", symmetric.upper())
                                .put("lowerMcse", symmetric.lowerMcse())
                                .put("upperMcse", symmetric.upperMcse())
                                .put("shortestLower", shortest.lower())
                                .put("shortestUpper", shortest.upper())
                                .put("shortestLowerMcse", shortest.lowerMcse())
                                .put("shortestUpperMcse", shortest.upperMcse())
                                .put("undefined", o.undefined())
                                .put("overflowed", o.overflowed())
                                .notes(symmetric.notes())
                                .notes(shortest.notes()))
                .put("validated", o.isValidated())
                .put("tolerance", o.tolerance())
                .put(
                        "budget",
                        o.budget().stream()
                                .map(c -> new Json()
                                        .put("name", c.name())
                                        .put("value", c.input().value())
                                        .put("uncertainty", c.input().uncertainty())
                                        .put("sensitivity", c.sensitivity())
                                        .put("share", c.share())
                                        .put("up", c.up())
                                        .put("down", c.down()))
                                .toList());
    }

    private static Json json(Limits limits) {
        return new Json()
                .put("lower", limits.lower())
                .put("upper", limits.upper())
                .notes(limits.notes());
    }

    /** The estimate and its error are the linear ones. */
    private Rows rows() {
        List<Rows.Row> rows = new ArrayList<>();
        for (Output o : outputs) {
            Map<String, Limits> limits = new LinkedHashMap<>(Map.of("linear", linear(o)));
            limits.put("symmetric", o.symmetricLimits());
            limits.put("shortest", o.shortestLimits());
            rows.add(Rows.Row.of(
                    "",
                    o.name(),
                    o.value(),
                    o.uncertainty(),
                    limits,
                    o.isValidated() ? "" : "the linear result is not validated, so quote the limits from Monte Carlo"));
        }
        return new Rows(level, rows);
    }

    private static List<Plot> plots(Output o, View axes) {
        Map<String, Limits> limits = new LinkedHashMap<>(Map.of("linear", linear(o)));
        limits.put("Monte Carlo", o.symmetricLimits());
        Plot distribution = DistributionPlots.simulated(
                        o.name(), o.distribution(), "linear", o.value(), o.uncertainty(), limits)
                .logarithmic(axes.x(), axes.y())
                .wide();
        List<Output.Contribution> budget = o.budget().stream()
                .filter(c -> Double.isFinite(c.share()))
                .sorted(Comparator.comparingDouble(c -> -Math.abs(c.share())))
                .limit(MOST_BARS)
                .toList();
        if (budget.isEmpty()) return List.of(distribution);
        return List.of(
                distribution,
                new Plot("Budget of " + o.name(), "share of the linear variance (%)", "")
                        .rows(budget.stream().map(Output.Contribution::name).toList())
                        .wide()
                        .add(
                                Mark.BLOCKS,
                                "",
                                Style.of(0),
                                IntStream.range(0, budget.size())
                                        .asDoubleStream()
                                        .toArray(),
                                new double[budget.size()],
                                budget.stream()
                                        .mapToDouble(c -> 100 * c.share())
                                        .toArray()));
    }

    @Override
    public List<Note> warnings() {
        return Stream.concat(inputWarnings.stream(), outputs.stream().flatMap(o -> o.notes().stream()))
                .toList();
    }

    private static Limits linear(Output o) {
        return new Limits(o.linearInterval().lower(), o.linearInterval().upper());
    }
}
