package dev.bootfit.cli.command;

import dev.bootfit.cli.input.ErrorColumns;
import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.result.SummaryResult;
import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Model;
import dev.bootfit.measure.GoodnessOfFit;
import dev.bootfit.measure.Readings;
import dev.bootfit.measure.WeightedMean;
import dev.bootfit.resample.Execution;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bootfit summary}. */
@Command(
        description = "What repeated measurements come to.",
        footer = {
            "",
            "Examples:",
            "  bootfit summary readings.csv --y g --accepted 9.81 --systematic 0.01",
            "  bootfit summary counts.csv --y count --counts observed --test poisson"
        })
public final class SummaryCommand extends BaseCommand {
    private static final Pattern TEST = Pattern.compile("(normal|poisson|uniform)(?:\\((.+),(.+)\\))?");

    @Parameters(paramLabel = "DATA", description = "A table of numbers, or - for standard input.")
    String file = "";

    @Option(
            names = "--y",
            paramLabel = "COLUMNS",
            description = "Default: the column named y, else every column of numbers.")
    List<String> chosen = new ArrayList<>();

    @Option(
            names = "--sy",
            paramLabel = "SIGMA",
            description = "Each value's own uncertainty, as for fit, for a weighted mean.")
    @Nullable
    String sy;

    @Option(names = "--by", paramLabel = "COLUMN", description = "Summarise each group.")
    @Nullable
    String by;

    @Option(
            names = "--systematic",
            paramLabel = "S",
            description = "The systematic part of the maximal error. Default: 0.")
    String systematic = "0";

    @Option(names = "--accepted", paramLabel = "V[+-U]", description = "A value to compare the mean with.")
    @Nullable
    String accepted;

    @Option(names = "--reject", description = "Leave out the reading that Chauvenet's criterion flags.")
    boolean reject;

    @Option(
            names = "--test",
            paramLabel = "LAW",
            description =
                    "A chi2 test against normal, poisson, uniform or uniform(lo,hi); with --bins, normal or normal(mean,sd).")
    @Nullable
    String test;

    @Option(names = "--counts", paramLabel = "COLUMN", description = "How many times each value, or bin, occurred.")
    @Nullable
    String counts;

    @Option(
            names = "--bins",
            paramLabel = "LOW,HIGH",
            description = "The columns of the edges of the bins that --counts fills.")
    List<String> bins = new ArrayList<>();

    @Option(
            names = "--estimated",
            description = "The mean and sd given to --test came from these same values, before binning.")
    boolean estimated;

    public SummaryCommand(Console console) {
        super(console);
    }

    @Override
    Result compute(Execution execution) {
        DataTable whole = read(file).withoutDoubt();
        SummaryResult result = new SummaryResult(
                run.level(),
                Arguments.number("--systematic", systematic),
                accepted == null ? null : Arguments.measured("--accepted", accepted),
                counts == null);
        Map<String, DataTable> groups = by == null ? Map.of("", whole) : whole.groups(whole.find("--by", by));
        List<Column> columns = bins.isEmpty() ? columns(whole) : List.of();
        groups.forEach((group, table) -> {
            if (!bins.isEmpty())
                result.attempt(
                        group,
                        () -> result.add(
                                new SummaryResult.Entry(
                                        "bins",
                                        group,
                                        null,
                                        null,
                                        DoubleList.of(),
                                        "",
                                        simulate(binned(table), execution)),
                                table.warnings()));
            for (Column column : columns)
                result.attempt(group, () -> summarise(group, table, column, result, execution));
        });
        result.checkNotEmpty();
        return result;
    }

    private List<Column> columns(DataTable table) {
        if (!chosen.isEmpty())
            return Arguments.list(chosen).stream()
                    .map(name -> table.find("--y", name))
                    .toList();
        List<Column> others = Stream.of(by, counts)
                .filter(Objects::nonNull)
                .map(name -> table.find("--by or --counts", name))
                .toList();
        List<Column> found = table.namedLoosely("y")
                .map(List::of)
                .orElseGet(() -> table.columnsWithValues().stream()
                        .filter(column -> !others.contains(column)
                                && !ErrorColumns.looksLikeOne(column)
                                && !column.name().equals(sy))
                        .toList());
        if (found.isEmpty())
            throw new InputException(table.source() + " has no column to summarise; choose one with --y");
        return found;
    }

    private void summarise(String group, DataTable table, Column column, SummaryResult result, Execution execution) {
        // A bare name such as "error" cannot be told to belong to one of several columns.
        String sigma = sy != null
                ? sy
                : counts != null
                                || (columns(table).size() > 1
                                        && table.complete(List.of(column))
                                                .errors(column)
                                                .isEmpty())
                        ? "none"
                        : null;
        Points points = new Points(
                table, Model.parse("`(mean)`"), new Points.Choice(null, column.name(), "none", sigma, null), Map.of());
        double[] values =
                counts == null ? points.data().y() : repeat(points.data().y(), points.table());
        Readings readings = Readings.of(values);
        Readings.Suspect suspect = readings.chauvenet();
        boolean dropped = reject && suspect.isRejected();
        String flag = !suspect.isRejected()
                ? ""
                : Rounding.significant(suspect.value(), 10)
                        + (counts == null ? " on line " + points.table().line(suspect.index()) : "") + " lies "
                        + Rounding.fixed(suspect.z(), 2) + " sd out, where "
                        + Rounding.significant(suspect.expected(), 2) + " readings are expected; "
                        + (dropped ? "it is left out" : "it is kept, and --reject would leave it out");
        Readings kept = dropped ? readings.without(suspect.index()) : readings;
        WeightedMean weighted = points.data()
                .sigmaY()
                .filter(unused -> counts == null)
                .map(all -> points.locating(() -> {
                    WeightedMean ofAll = WeightedMean.of(values, all);
                    return dropped
                            ? WeightedMean.of(
                                    kept.values(),
                                    Readings.of(all).without(suspect.index()).values())
                            : ofAll;
                }))
                .orElse(null);
        DoubleList errors = new DoubleArrayList(
                weighted == null ? new double[0] : points.data().sigmaY().orElseThrow());
        if (dropped && weighted != null) errors.removeDouble(suspect.index());
        result.add(
                new SummaryResult.Entry(
                        column.name(),
                        group,
                        kept,
                        weighted,
                        errors,
                        flag,
                        test == null ? null : simulate(unbinned(kept.values()), execution)),
                points.warnings());
    }

    private double[] repeat(double[] values, DataTable table) {
        Column column = table.find("--counts", String.valueOf(counts));
        double[] times = table.numbers(column);
        for (int i = 0; i < times.length; i++)
            if (times[i] < 0 || times[i] != Math.rint(times[i]))
                throw table.fault(i, "column " + column.name(), "a count must be a whole number from 0 on");
        if (Arrays.stream(times).sum() > 1e8) throw new InputException("the counts add up to more than 1e8");
        return IntStream.range(0, values.length)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.generate(() -> values[i]).limit((long) times[i]))
                .toArray();
    }

    private Matcher law() {
        Matcher law = TEST.matcher(String.valueOf(test).strip());
        if (!law.matches() || (law.group(2) != null && !law.group(1).equals(bins.isEmpty() ? "uniform" : "normal"))) {
            throw new InputException(
                    "--test takes normal, poisson, uniform or uniform(lo,hi); with --bins, normal or normal(mean,sd)");
        }
        return law;
    }

    private GoodnessOfFit unbinned(double[] values) {
        Matcher law = law();
        if (law.group(2) != null)
            return GoodnessOfFit.uniform(
                    values, Arguments.number("--test", law.group(2)), Arguments.number("--test", law.group(3)));
        return switch (law.group(1)) {
            case "normal" -> GoodnessOfFit.normal(values);
            case "poisson" -> GoodnessOfFit.poisson(values);
            default ->
                GoodnessOfFit.uniform(
                        values,
                        Arrays.stream(values).min().orElseThrow(),
                        Arrays.stream(values).max().orElseThrow());
        };
    }

    private GoodnessOfFit binned(DataTable table) {
        List<String> names = Arguments.list(bins);
        if (names.size() != 2 || counts == null || !law().group(1).equals("normal"))
            throw new InputException(
                    "--bins needs two columns, --counts and --test normal; for other laws number the bins and give that as --y");
        double[] low = table.limits(table.find("--bins", names.get(0)));
        double[] edges = Arrays.copyOf(table.limits(table.find("--bins", names.get(1))), low.length - 1);
        for (int i = 0; i < edges.length; i++)
            if (edges[i] != low[i + 1])
                throw table.fault(i + 1, "column " + names.get(0), "each bin must start where the last ends");
        double[] observed = table.numbers(table.find("--counts", counts));
        Matcher law = law();
        return law.group(2) == null
                ? GoodnessOfFit.normal(edges, observed)
                : GoodnessOfFit.normal(
                        edges,
                        observed,
                        Arguments.number("--test", law.group(2)),
                        Arguments.number("--test", law.group(3)),
                        estimated);
    }

    private SummaryResult.Test simulate(GoodnessOfFit fit, Execution execution) {
        long usual = (long) Math.max(
                200, Math.min(20_000, 2e7 / Arrays.stream(fit.observed()).sum()));
        double[] simulated = fit.simulatedPValue(run.replicates().orElse(usual), run.seed(), execution);
        return new SummaryResult.Test(String.valueOf(test), fit, simulated[0], simulated[1]);
    }
}
