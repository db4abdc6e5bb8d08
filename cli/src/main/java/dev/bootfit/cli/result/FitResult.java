package dev.bootfit.cli.result;

import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.figure.CheckPlots;
import dev.bootfit.cli.figure.CurvePlot;
import dev.bootfit.cli.figure.ParameterPlots;
import dev.bootfit.cli.figure.Series;
import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.Rows;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.cli.terminal.Flags;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.Recommendation;
import dev.bootfit.resample.AnalysisResult;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Simulation;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import dev.bootfit.result.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result of {@code fit}. */
public final class FitResult implements Result {
    public static final String UNCHECKED = ChecksText.NONE;

    private static final double STRONG_CORRELATION = 0.5;
    private static final int MOST_CORRELATIONS = 6;
    private static final int MOST_RESIDUALS = 10_000;

    public final Model model;
    public final Fit fit;

    private final Points points;
    private final FitExtras extras;
    final ChecksText checks;
    private final AnalysisResult found;
    private final @Nullable Simulation runs;

    public final double level;
    final List<Quantity> quantities;

    public FitResult(Model model, Points points, AnalysisResult found, boolean trace) {
        this.model = model;
        this.points = points;
        this.found = found;
        fit = found.fit();
        runs = found.simulation().orElse(null);
        level = found.level();
        checks = new ChecksText(fit, points, level);
        extras = new FitExtras(found, trace);
        quantities = fit.estimates().stream().map(this::quantity).toList();
    }

    /** The quantities, and then any τ, which a table has no other place for. */
    public List<QuantityLine> lines() {
        return Stream.concat(
                        quantities.stream(), fit.scatterInterval(level).stream().map(this::scatter))
                .map(Quantity::line)
                .toList();
    }

    private Quantity scatter(Interval limits) {
        Estimate tau = fit.noiseParameters().get(0);
        return new Quantity(
                "(tau)",
                tau.value(),
                tau.standardError(),
                Double.NaN,
                null,
                Map.of("recommended", new Limits(limits.lower(), limits.upper())),
                null,
                Judgement.NONE);
    }

    private Quantity quantity(Estimate estimate) {
        String name = estimate.name();
        boolean atMinimum = fit.status() == Fit.Status.CONVERGED || fit.status() == Fit.Status.SINGULAR;
        if (!atMinimum)
            return Quantity.bare(
                    name,
                    fit.status() == Fit.Status.NOT_CONVERGED ? estimate.value() : Double.NaN,
                    Double.NaN,
                    Double.NaN,
                    Note.of("no-fit", "no fit"));
        Note remark = estimate.state() == Estimate.State.FITTED
                ? null
                : Note.of(QuantityLine.words(estimate.state(), '-'), QuantityLine.words(estimate.state(), ' '));
        if (estimate.state() == Estimate.State.FIXED || estimate.state() == Estimate.State.UNDETERMINED)
            return Quantity.bare(name, estimate.value(), estimate.standardError(), estimate.propagatedError(), remark);
        Map<String, Limits> intervals = new LinkedHashMap<>();
        found.limits(name).forEach((kind, limits) -> intervals.put(kind.toString(), limits));
        extras.credible(name, level).ifPresent(limits -> intervals.put("posterior", limits));
        return new Quantity(
                name,
                estimate.value(),
                estimate.standardError(),
                estimate.propagatedError(),
                remark,
                intervals,
                runs == null ? null : Quantity.Simulated.of(runs, name, found.intervals(), level),
                fit.status() == Fit.Status.CONVERGED ? judge(estimate) : Judgement.NONE);
    }

    private Optional<Note> advice(String name) {
        return found.advice(name).map(points::located).map(Flags::in);
    }

    private Judgement judge(Estimate estimate) {
        String name = estimate.name();
        Recommendation plain = found.recommended(name);
        return new Judgement(
                found.verdict(name).orElse(null),
                new Recommendation(
                        plain.limits(),
                        plain.basis(),
                        plain.reasons(),
                        plain.allowed(),
                        plain.advice().isEmpty()
                                ? ""
                                : advice(name).orElseThrow().text()),
                fit.coverageFactor(name, level) * estimate.standardError(),
                found.intervals().contains(IntervalKind.SANDWICH) ? found.sandwich(name) : null,
                fit.ownError(name, level).orElse(null));
    }

    @Override
    public void describe(Page page) {
        QuantityText text = new QuantityText(quantities, page.rounding, level, fit.checks());
        text.describe(page.facts(overview()), runs);
        page.sentences(remarks());
        extras.describe(page);
        page.plots("Data", () -> curves("", page.axes)).plots("Residuals", () -> CheckPlots.of(fit, points, true));
        if (runs != null) page.plots("Simulation", () -> text.plots(runs, true));
        new ParameterPlots(fit, level).addTo(page, runs);
        page.essentials(
                () -> new Rows(level, rows("")),
                () -> Stream.concat(
                                curves("", page.axes).stream(),
                                CheckPlots.of(fit, points, page.axes.parts().contains(View.Part.CHECKS)).stream()
                                        .map(plot -> plot.as(View.Part.CHECKS)))
                        .toList(),
                () -> Stream.concat(
                                new StatusCounts().add(status()).sentences().stream(),
                                runs().stream().map(found -> QuantityText.heading(found) + "."))
                        .toList());
    }

    /** As the JSON has it. */
    public String status() {
        return QuantityLine.words(fit.status(), '-');
    }

    private List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (fit.has(Trait.JACKKNIFE_ERRORS) && quantities.stream().anyMatch(FitResult::hasOtherWidthThanErrorBar))
            remarks.add(
                    "The ± is from the jackknife, which takes each point's noise from its own residual. The recommended limits start from the profile of χ², which pools them, so the two can differ.");
        checks.assumptions().ifPresent(remarks::add);
        return remarks;
    }

    private static boolean hasOtherWidthThanErrorBar(Quantity q) {
        Limits limits = q.intervals().get("recommended");
        return limits != null
                && Math.abs((limits.upper() - limits.lower())
                                        / 2
                                        / q.judgement().halfWidth()
                                - 1)
                        > 0.1;
    }

    private TextTable overview() {

        String errors = switch (fit.errors()) {
            case ABSOLUTE ->
                "uncertainties as stated" + (fit.noiseParameters().isEmpty() ? "" : ", and scatter beyond them");
            case SCALED -> "errors scaled by √(χ²/ν)";
            case ESTIMATED ->
                fit.has(Trait.JACKKNIFE_ERRORS) ? "jackknife errors" : "errors estimated from the residuals";
        };
        TextTable table = new TextTable()
                .addWhole("Model", equation(model))
                .addWhole("Data", points.describe())
                .add(
                        "Fit",
                        (fit.status() == Fit.Status.CONVERGED
                                        ? "converged"
                                        : fit.status().name().replace('_', ' ')) + "; " + fit.estimator() + ", "
                                + errors);
        if (!Double.isNaN(fit.varianceRatio()))
            table.add("", "var(y error)/var(x error) = " + Rounding.significant(fit.varianceRatio(), 6));
        if (!Double.isNaN(fit.chiSquare())) table.add("", goodness());
        extras.goodness().ifPresent(line -> table.add("", line));
        String correlations = correlations();
        if (!correlations.isEmpty()) table.add("", "correlations: " + correlations);
        checks.addTo(table);
        return table;
    }

    private String goodness() {
        String tail = ", Durbin–Watson " + Rounding.fixed(fit.durbinWatson(), 2);
        if (!fit.noiseParameters().isEmpty()) return "ν = " + fit.degreesOfFreedom() + tail;
        if (fit.errors() == Fit.Errors.ESTIMATED) {
            return (fit.has(Trait.ROBUST_LOSS) ? "robust " : "") + "sum of squares "
                    + Rounding.significant(fit.chiSquare(), 4) + ", ν = " + fit.degreesOfFreedom() + ", σ = "
                    + Rounding.significant(Math.sqrt(fit.reducedChiSquare()), 3) + tail;
        }
        return "χ² = " + Rounding.significant(fit.chiSquare(), 4) + ", ν = " + fit.degreesOfFreedom()
                + (fit.has(Trait.MSWD) ? ", MSWD = " : ", χ²/ν = ")
                + Rounding.significant(fit.reducedChiSquare(), 3) + ", P = " + Rounding.significant(fit.pValue(), 2)
                + tail;
    }

    /** The strongest few. */
    private String correlations() {
        if (fit.status() != Fit.Status.CONVERGED) return "";
        List<Map.Entry<String, Double>> pairs = new ArrayList<>();
        List<String> names = fit.parameters().stream().map(Estimate::name).toList();
        for (int i = 0; i < names.size(); i++) {
            for (String other : names.subList(i + 1, names.size()))
                pairs.add(Map.entry(names.get(i) + "," + other, fit.correlation(names.get(i), other)));
        }
        return pairs.stream()
                .filter(pair -> Math.abs(pair.getValue()) >= STRONG_CORRELATION)
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.getValue())))
                .limit(MOST_CORRELATIONS)
                .map(pair ->
                        pair.getKey() + " " + Rounding.fixed(pair.getValue(), Math.abs(pair.getValue()) > 0.99 ? 4 : 2))
                .collect(Collectors.joining("; "));
    }

    @Override
    public void json(Json json) {
        List<Json> all = quantities.stream().map(Quantity::json).toList();
        List<String> names = fit.parameters().stream().map(Estimate::name).toList();
        json.put("status", status())
                .notes(failureNote().stream().toList())
                .put("model", model.toString())
                .put("columns", points.used())
                .put("estimator", fit.estimator())
                .put("errors", QuantityLine.words(fit.errors(), '-'))
                .put("level", level)
                .put("n", fit.size())
                .put("chi2", fit.chiSquare())
                .put("dof", fit.degreesOfFreedom())
                .put("reducedChi2", fit.reducedChiSquare())
                .put(
                        "pValue",
                        fit.pValue(),
                        "pValue needs stated uncertainties, a degree of freedom and no noise model")
                .put("durbinWatson", fit.durbinWatson())
                .put("parameters", all.subList(0, names.size()))
                .put("derived", all.subList(names.size(), all.size()))
                .put("covariance", fit.covariance())
                .put(
                        "correlation",
                        names.stream()
                                .map(a -> names.stream()
                                        .map(b -> fit.correlation(a, b))
                                        .toList())
                                .toList());
        if (fit.parameters().stream().anyMatch(p -> !(p.standardError() > 0)))
            json.note(Note.of("no-value", "a fixed or undetermined parameter has no correlations"));
        extras.json(json);
        checks.json(json);
        if (fit.has(Trait.MSWD)) json.put("mswd", fit.reducedChiSquare());
        if (!Double.isNaN(fit.varianceRatio()))
            json.put("varianceRatio", fit.varianceRatio()).put("varianceRatioMeaning", "var(y error)/var(x error)");
        if (fit.size() <= MOST_RESIDUALS && fit.status() == Fit.Status.CONVERGED) eachPoint(json);
        json.put(
                "resampling",
                runs != null
                        ? QuantityText.json(runs)
                        : new Json()
                                .put("scheme", "none")
                                .put("requested", 0)
                                .put("used", 0)
                                .put("failed", 0));
    }

    private void eachPoint(Json json) {
        double[] fitted = fit.fittedY(), residuals = fit.data().y();
        Arrays.setAll(residuals, i -> residuals[i] - fitted[i]);
        json.put("normalisedResiduals", fit.normalisedResiduals())
                .put("fittedX", fit.fittedX())
                .put("fittedY", fitted)
                .put("residuals", residuals)
                .put(
                        "lines",
                        IntStream.range(0, fit.size()).mapToObj(points::line).toList());
        if (fit.data().predictors().contains(Data.TRIALS))
            json.put("trials", fit.data().predictor(Data.TRIALS));
    }

    @Override
    public List<Note> warnings() {
        List<Note> warnings = new ArrayList<>(points.warnings());
        found.notes().forEach(warning -> warnings.add(points.located(warning)));
        return warnings;
    }

    @Override
    public List<Note> warningsBeyondText() {
        List<Note> told = fit.checkNotes().stream().map(points::located).toList();
        return warnings().stream().filter(warning -> !told.contains(warning)).toList();
    }

    /** Each finding that is the first cause of anything comes with its cure. */
    @Override
    public List<Note> warningsWithCures() {
        List<Note> advice = quantities.stream()
                .filter(q -> !q.judgement().reasons().isEmpty())
                .flatMap(q -> advice(q.name()).stream())
                .toList();
        return warnings().stream()
                .map(warning -> advice.stream()
                        .filter(one -> one.code().equals(warning.code()))
                        .findFirst()
                        .orElse(warning))
                .toList();
    }

    @Override
    public String failure() {
        return failureNote().map(Note::text).orElse("");
    }

    public Optional<Note> failureNote() {
        return fit.failureNote().map(points::located).map(Flags::in);
    }

    public static String equation(Model model) {
        return (model.response().isPresent() || model.toString().matches("(?s).*[^<>!=]=[^=].*") ? "" : "y = ") + model;
    }

    List<Rows.Row> rows(String group) {
        return lines().stream().map(q -> q.row(group)).toList();
    }

    List<Plot> curves(String title, View axes) {
        return CurvePlot.of(title, series(""), model, level, axes);
    }

    public List<Series> series(String name) {
        return Series.of(name, fit, found.clusters(), points);
    }

    public Optional<Simulation> runs() {
        return Optional.ofNullable(runs);
    }
}
