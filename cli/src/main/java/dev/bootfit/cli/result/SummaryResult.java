package dev.bootfit.cli.result;

import dev.bootfit.cli.drawing.Mark;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.Style;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.figure.CurvePlot;
import dev.bootfit.cli.figure.DistributionPlots;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.Rows;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.data.InputException;
import dev.bootfit.measure.GoodnessOfFit;
import dev.bootfit.measure.Readings;
import dev.bootfit.measure.WeightedMean;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The result of {@code summary}. */
public final class SummaryResult implements Result {
    private static final int MOST_PLOTTED = 12;

    /** A test of the distribution, with its simulated P-value. */
    public record Test(String law, GoodnessOfFit fit, double simulated, double mcse) {}

    /** One column of one group. {@code flag} is what Chauvenet's criterion found, if anything, and {@code errors} are those of the readings, if they have any. */
    public record Entry(
            String column,
            String group,
            @Nullable Readings readings,
            @Nullable WeightedMean weighted,
            DoubleList errors,
            String flag,
            @Nullable Test test) {
        String title() {
            return group.isEmpty() ? column : column + ", " + group;
        }
    }

    private final double level;
    private final double systematic;
    private final boolean ordered;
    private final double @Nullable [] accepted;
    private final List<Entry> entries = new ArrayList<>();
    private final Set<Note> warnings = new LinkedHashSet<>();
    private final Set<String> failures = new LinkedHashSet<>();

    /** The readings of a table of frequencies are not {@code ordered}. */
    public SummaryResult(double level, double systematic, double @Nullable [] accepted, boolean ordered) {
        this.ordered = ordered;
        this.level = level;
        this.systematic = systematic;
        this.accepted = accepted;
    }

    /** Does the work of one group of {@code --by}, whose refusal costs no other group its result. */
    public void attempt(String group, Runnable work) {
        try {
            work.run();
        } catch (InputException e) {
            if (group.isEmpty()) throw e;
            failures.add(group + ": " + e.getMessage());
        }
    }

    /** What every group refuses is bad input. */
    public void checkNotEmpty() {
        if (entries.isEmpty() && !failures.isEmpty())
            throw new InputException(
                    "no group could be summarised; " + failures.iterator().next());
    }

    @Override
    public String failure() {
        return String.join("\n", failures);
    }

    public void add(Entry entry, List<Note> more) {
        entries.add(entry);
        warnings.addAll(more);
        if (entry.weighted != null && !entry.weighted.isConsistent())
            warnings.add(
                    Note.of(
                            "inconsistent",
                            entry.title()
                                    + ": the results are inconsistent, so do not quote their weighted mean; the plain mean stands beside it"));
        if (ordered && entry.readings != null && entry.test == null && entry.readings.seemToDrift())
            warnings.add(
                    Note.of(
                            "serial",
                            entry.title()
                                    + ": neighbouring readings are alike, so the standard error is too small; boot with --resample stationary allows for that"));
    }

    @Override
    public void describe(Page page) {
        for (Entry entry : entries)
            page.gap()
                    .heading(entry.title())
                    .facts(table(entry, page.rounding))
                    .plots("Plots of " + entry.title(), () -> plots(entry, page.axes));
        page.essentials(
                this::rows,
                () -> entries.stream()
                        .limit(MOST_PLOTTED)
                        .flatMap(entry -> plots(entry, page.axes).stream())
                        .toList(),
                () -> List.of("Summarised: " + Rounding.count(entries.size()) + ". Failed: " + failures.size() + "."));
    }

    private TextTable table(Entry entry, Rounding rounding) {
        TextTable table = new TextTable();
        Readings r = entry.readings;
        if (r != null) {
            double error = r.standardError();
            table.add("readings", Rounding.count(r.size()))
                    .add("mean", rounding.measured(r.mean(), error))
                    .add(
                            Rounding.percent(level) + " limits",
                            rounding.interval(
                                    r.interval(level).lower(), r.interval(level).upper(), error))
                    .add("standard deviation", rounding.to(r.sd(), r.sd()))
                    .add("error in the error", Rounding.significant(100 * r.errorInError(), 2) + " %")
                    .add("relative uncertainty", Rounding.significant(100 * r.relativeUncertainty(), 2) + " %")
                    .add("maximal error", rounding.to(r.maximalError(systematic), r.maximalError(systematic)));
            if (accepted != null) {
                table.add(
                        "against " + rounding.measured(accepted[0], accepted[1]),
                        Rounding.fixed(r.discrepancy(accepted[0], accepted[1]), 2) + " standard errors, P = "
                                + Rounding.significant(r.discrepancyPValue(accepted[0], accepted[1]), 2));
            }
            table.add("Chauvenet", entry.flag.isEmpty() ? "no reading is flagged" : entry.flag);
        }
        WeightedMean w = entry.weighted;
        if (w != null) {
            table.add("weighted mean", rounding.measured(w.value(), w.uncertainty()))
                    .add(
                            w.isConsistent() ? "consistent" : "INCONSISTENT",
                            "χ² = " + Rounding.significant(w.chiSquare(), 4) + ", P = "
                                    + Rounding.significant(w.pValue(), 2) + ", Birge ratio "
                                    + Rounding.significant(w.birgeRatio(), 3));
        }
        Test test = entry.test;
        return test == null
                ? table
                : table.add(
                        "against " + test.law,
                        "χ² = " + Rounding.significant(test.fit.chiSquare(), 4) + ", ν = " + test.fit.degreesOfFreedom()
                                + ", P = " + Rounding.significant(test.fit.pValue(), 2) + "; simulated P = "
                                + new Rounding(1, true).measured(test.simulated, test.mcse));
    }

    @Override
    public void json(Json json) {
        if (entries.size() == 1) fill(json, entries.get(0));
        json.put("level", level)
                .put(
                        "summaries",
                        entries.stream().map(entry -> fill(new Json(), entry)).toList());
    }

    private Json fill(Json json, Entry entry) {
        json.put("column", entry.column);
        if (!entry.group.isEmpty()) json.put("group", entry.group);
        Readings r = entry.readings;
        if (r != null) {
            json.put("n", r.size())
                    .put("mean", r.mean())
                    .put("sd", r.sd())
                    .put("standardError", r.standardError())
                    .put("errorInError", r.errorInError())
                    .put("lower", r.interval(level).lower())
                    .put("upper", r.interval(level).upper())
                    .put("relativeUncertainty", r.relativeUncertainty())
                    .put("maximalError", r.maximalError(systematic))
                    .put(
                            "autocorrelation",
                            ordered ? r.autocorrelation() : Double.NaN,
                            "a table of frequencies has no order")
                    .put(
                            "chauvenet",
                            new Json()
                                    .put("flagged", !entry.flag.isEmpty())
                                    .notes(entry.flag.isEmpty() ? List.of() : List.of(Note.of("outlier", entry.flag))));
            if (accepted != null)
                json.put(
                        "accepted",
                        new Json()
                                .put("value", accepted[0])
                                .put("discrepancy", r.discrepancy(accepted[0], accepted[1]))
                                .put("pValue", r.discrepancyPValue(accepted[0], accepted[1])));
        }
        WeightedMean w = entry.weighted;
        if (w != null) {
            json.put(
                    "weightedMean",
                    new Json()
                            .put("value", w.value())
                            .put("uncertainty", w.uncertainty())
                            .put("chi2", w.chiSquare())
                            .put("pValue", w.pValue())
                            .put("birgeRatio", w.birgeRatio())
                            .put("consistent", w.isConsistent()));
        }
        Test test = entry.test;
        return test == null
                ? json
                : json.put(
                        "test",
                        new Json()
                                .put("law", test.law)
                                .put("observed", test.fit.observed())
                                .put("expected", test.fit.expected())
                                .put("chi2", test.fit.chiSquare())
                                .put("dof", test.fit.degreesOfFreedom())
                                .put("pValue", test.fit.pValue())
                                .put("simulatedPValue", test.simulated)
                                .put("simulatedPValueMcse", test.mcse));
    }

    private Rows rows() {
        List<Rows.Row> rows = new ArrayList<>();
        for (Entry entry : entries) {
            Readings r = entry.readings;
            WeightedMean w = entry.weighted;
            Test test = entry.test;
            if (r != null)
                rows.add(Rows.Row.of(
                        entry.group,
                        entry.column,
                        r.mean(),
                        r.standardError(),
                        Map.of(
                                "student",
                                new Limits(
                                        r.interval(level).lower(),
                                        r.interval(level).upper())),
                        entry.flag));
            if (w != null)
                rows.add(Rows.Row.of(
                        entry.group,
                        entry.column + ", weighted mean",
                        w.value(),
                        w.uncertainty(),
                        Map.of(),
                        w.isConsistent() ? "" : "the results are inconsistent"));
            if (test != null)
                rows.add(new Rows.Row(
                        entry.group,
                        entry.column + ", chi2 against " + test.law,
                        test.fit.chiSquare(),
                        Double.NaN,
                        Map.of(),
                        new TreeMap<>(Map.of("pValue", test.simulated, "pValueMcse", test.mcse)),
                        "",
                        ""));
        }
        return new Rows(level, rows);
    }

    private static List<Plot> plots(Entry entry, View axes) {
        List<Plot> plots = new ArrayList<>();
        Readings r = entry.readings;
        if (r != null) {
            double[] values = r.values();
            double[] numbers =
                    IntStream.rangeClosed(1, values.length).asDoubleStream().toArray();
            Plot readings = new Plot(entry.title(), "reading", entry.column).logarithmic(axes.x(), axes.forY(values));
            double[] errors = entry.errors.toDoubleArray();
            if (errors.length == values.length)
                readings.add(
                        Mark.Y_BARS,
                        "",
                        Style.DARK,
                        numbers,
                        CurvePlot.moved(values, errors, -1),
                        CurvePlot.moved(values, errors, 1));
            plots.add(readings.add(Mark.POINTS, "", Style.DARK, numbers, values)
                    .add(Mark.HORIZONTALS, "mean", Style.of(0), new double[] {r.mean()}));
            if (entry.weighted != null)
                readings.add(Mark.HORIZONTALS, "weighted mean", Style.of(1), new double[] {entry.weighted.value()});
            if (r.sd() > 0)
                plots.add(DistributionPlots.sample(
                        "Distribution of " + entry.title(), entry.column, values, r.mean(), r.sd()));
            else readings.wide();
        }
        if (entry.test != null) {
            double[] bins = IntStream.rangeClosed(1, entry.test.fit.observed().length)
                    .asDoubleStream()
                    .toArray();
            plots.add(new Plot("Against " + entry.test.law, "bin", "count")
                    .add(Mark.HISTOGRAM, "observed", Style.GREY, bins, entry.test.fit.observed())
                    .add(Mark.POINTS, "expected", Style.of(0), bins, entry.test.fit.expected()));
        }
        return plots;
    }

    @Override
    public List<Note> warnings() {
        return List.copyOf(warnings);
    }
}
