package dev.bootfit.cli.option;

import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.result.Alternative;
import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.formula.Label;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.PermutationTest;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import dev.bootfit.resample.Statistics;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code boot}, and what they do to a table. */
public final class StatisticOptions {
    /** The rows that were used, their number in words, and either their replicates or their test. */
    public record Resampled(
            DataTable table,
            String sizes,
            @Nullable Simulation runs,
            List<IntervalKind> kinds,
            @Nullable PermutationTest test) {}

    @Option(
            names = "--statistic",
            paramLabel = "[NAME=]S",
            description =
                    "A formula over mean, median, sd, var, sum, quantile(c,p), trimmed_mean(c,share) and cor(c,d) of columns. Each may end with a condition, as mean(v, group == \"a\") does. Repeatable.")
    List<String> formulas = new ArrayList<>();

    @Option(names = "--independent", description = "Take each column as a sample of its own, of any length.")
    boolean independent;

    @Option(
            names = "--permute",
            paramLabel = "COLUMN",
            description =
                    "Test whether this column matters, by permuting it. With --independent, give --resample permutation.")
    @Nullable
    String permute;

    @Option(
            names = "--alternative",
            paramLabel = "SIDE",
            description = "Of a permutation test: two-sided (default), greater or less.")
    @Nullable
    String alternative;

    @Option(names = "--counts", paramLabel = "COLUMN", description = "How many times each row was seen.")
    @Nullable
    String counts;

    public Alternative alternative() {
        return Alternative.named(Arguments.choice("--alternative", alternative, "two-sided", "greater", "less"));
    }

    /** The formulas by their names. */
    public Map<String, String> named() {
        return Arguments.namedFormulas(Arguments.list(formulas));
    }

    public Resampled resample(
            DataTable whole, ResampleOptions resample, RunOptions run, Execution execution, boolean checks) {
        Map<String, Column> used = new LinkedHashMap<>();
        for (String formula : named().values())
            for (String name : Statistics.columnsOf(formula)) used.put(name, whole.find("--statistic", name));
        if (used.isEmpty())
            throw new InputException("the statistic uses no column; " + whole.source() + " has " + whole.headers());
        if (!independent) checkEqualLengths(whole, List.copyOf(used.values()));
        DataTable table = rows(whole, used.values());
        Map<String, double[]> columns = new HashMap<>();
        used.forEach((name, column) ->
                columns.put(name, table.complete(List.of(column)).numbers(column)));
        String sizes = independent
                ? used.keySet().stream()
                        .map(name ->
                                Rounding.count(Objects.requireNonNull(columns.get(name)).length) + " values of " + name)
                        .collect(Collectors.joining(", "))
                : Rounding.count(table.size()) + " rows";
        boolean tests = permute != null || resample.permutes();
        if (tests && !resample.asked().isEmpty())
            throw new InputException("a permutation test gives a P-value and no limits; drop --interval");
        if (!tests && alternative() != Alternative.TWO_SIDED)
            throw new InputException("--alternative is for a permutation test; add --permute COLUMN, or drop it");
        if (tests && permute == null && !independent)
            throw new InputException("--resample permutation needs --permute COLUMN, or --independent");
        Resampling resampling = resample.resampling(
                tests ? Resampling.permutation() : Resampling.cases(),
                run,
                execution,
                name -> table.labels(table.find("--cluster or --strata", name)));
        try {
            Statistics statistics = independent ? Statistics.ofIndependent(columns) : Statistics.of(columns);
            if (counts != null || !checks) statistics = statistics.withoutChecks();
            else if (!independent)
                statistics = RowKinds.of(table, used.values())
                        .map(statistics::withChecksWithin)
                        .orElse(statistics);
            for (Map.Entry<String, String> one : named().entrySet())
                statistics = statistics.with(one.getKey(), one.getValue());
            if (!tests)
                return new Resampled(
                        table,
                        sizes,
                        statistics.simulate(resampling),
                        resample.asked().isEmpty() ? Statistics.usualIntervals(resampling) : resample.asked(),
                        null);
            return new Resampled(
                    table,
                    sizes,
                    null,
                    List.of(),
                    permute == null
                            ? statistics.permute(resampling)
                            : statistics.permute(nameOf(whole, permute, used.keySet()), resampling));
        } catch (DataException e) {
            if (independent) throw new InputException(table.source() + ", column " + e.column() + ": " + e.problem());
            throw table.fault(e.row(), "column " + e.column(), e.problem());
        }
    }

    private DataTable rows(DataTable whole, Collection<Column> used) {
        if (counts == null) return independent ? whole : whole.complete(used);
        if (independent)
            throw new InputException(
                    "--counts is of whole rows, which independent samples do not share; drop one of them");
        Column times = whole.find("--counts", counts);
        return whole.complete(Stream.concat(used.stream(), Stream.of(times)).toList())
                .repeated(times);
    }

    /** A column that stops early is more likely a smaller sample than a run of gaps, and cutting the others to it would be wrong. */
    private static void checkEqualLengths(DataTable table, List<Column> used) {
        Column shortest =
                used.stream().min(Comparator.comparingInt(table::length)).orElseThrow();
        Column longest =
                used.stream().max(Comparator.comparingInt(table::length)).orElseThrow();
        int end = table.length(shortest);
        int lacking = table.length(longest) - end;
        if (lacking > 1 || (lacking == 1 && table.labels(shortest).get(end).isEmpty()))
            throw table.fault(
                    end,
                    shortest.describe(),
                    "it ends here, before " + longest.name()
                            + " does; give --independent if the columns are separate samples, or remove the rows that are not whole");
    }

    /** A column under the spelling that the statistics have for it. */
    private static String nameOf(DataTable table, String column, Set<String> names) {
        Column wanted = table.find("--permute", column);
        List<String> spellings = names.stream()
                .map(name -> Label.of(name).map(Label::column).orElse(name))
                .distinct()
                .filter(name -> table.find("--statistic", name).equals(wanted))
                .toList();
        if (spellings.size() > 1)
            throw new InputException("the statistics call one column " + spellings + "; write it one way");
        return spellings.isEmpty() ? column : spellings.get(0);
    }
}
