package dev.bootfit.cli.groups;

import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.option.TableFitter;
import dev.bootfit.cli.result.QuantityLine;
import dev.bootfit.cli.table.Groups;
import dev.bootfit.cli.terminal.Flags;
import dev.bootfit.data.DataSets;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.resample.Batch;
import dev.bootfit.resample.BatchFitting;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Verdict;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits the groups of a file as a batch. Their rows are read a few thousand groups at a time, and nothing is put into words that is not shown. */
final class LaneGroups {
    /** The warnings of the file's own cells, which are said once for all groups. */
    private static final Set<String> OF_CELLS = Set.of("missing-cells", "missing-code");

    private final GroupFitter fitter;
    private final Groups groups;
    private final BatchFitting fitting;
    private final List<IntervalKind> kinds;
    private final List<String> kindNames;
    private final List<Note> common;
    private int next;

    LaneGroups(GroupFitter fitter, BatchFitting fitting, TableFitter.Fitted example) {
        this.fitter = fitter;
        this.fitting = fitting;
        groups = fitter.groups();
        kinds = example.found().intervals();
        kindNames = kinds.stream().map(IntervalKind::toString).toList();
        common = Stream.concat(
                        groups.table().complete(example.points().columns()).warnings().stream(),
                        Stream.concat(
                                example.points().warnings().stream().filter(note -> !OF_CELLS.contains(note.code())),
                                example.found().fit().caveats().stream()))
                .map(Flags::in)
                .distinct()
                .toList();
    }

    /** What holds for all the groups. */
    List<Note> commonWarnings() {
        return common;
    }

    /** Warnings are put into words only while {@code wantsWords}, since that takes a fit of the group by itself. */
    void forEach(BooleanSupplier wantsWords, Consumer<Group> action) {
        fitting.forEach(DataSets.onDemand(groups.size(), this::sets), batch -> {
            double[][] values = batch.names().stream().map(batch::values).toArray(double[][]::new);
            double[][] errors =
                    batch.names().stream().map(batch::standardErrors).toArray(double[][]::new);
            for (int set = 0; set < batch.size(); set++, next++)
                action.accept(
                        batch.status(set) == Fit.Status.CONVERGED
                                ? group(batch, set, values, errors, wantsWords)
                                : failed(batch, set));
        });
    }

    /** A group with a cell that cannot be read is left empty, and so is refused alone. */
    private DataSets sets(int[] some) {
        try {
            return sets(some, some);
        } catch (InputException inSomeGroup) {
            int[] sound = IntStream.of(some).filter(this::canBeRead).toArray();
            return sound.length == 0 ? DataSets.of(new double[some.length][0]) : sets(some, sound);
        }
    }

    private DataSets sets(int[] some, int[] read) {
        Points points = fitter.fitter().points(fitter.text(), groups.rows(read));
        return DataSets.of(points.unordered(), groups.ends(some, points.table()));
    }

    private boolean canBeRead(int group) {
        try {
            points(group);
            return true;
        } catch (InputException refused) {
            return false;
        }
    }

    private Points points(int group) {
        return fitter.fitter().points(fitter.text(), groups.rows(group));
    }

    private Group failed(Batch batch, int set) {
        // A refusal comes at once, and with the line of the file.
        if (batch.points(set) == 0) return alone();
        return new Group(
                groups.label(next),
                QuantityLine.words(batch.status(set), '-'),
                batch.points(set),
                Double.NaN,
                List.of(),
                Flags.in(points(next).located(batch.failure(set).orElseThrow())),
                List.of(),
                false,
                "");
    }

    private Group alone() {
        return fitter.fit(next, Execution.parallel().threads(1), false, unused -> {});
    }

    private Group group(Batch batch, int set, double[][] values, double[][] errors, BooleanSupplier wantsWords) {
        List<QuantityLine> lines = new ArrayList<>(values.length);
        boolean warns = batch.hasWarnings(set);
        for (int q = 0; q < values.length; q++) {
            String name = batch.names().get(q);
            Estimate.State state = batch.state(set, name);
            Map<String, Limits> intervals = new LinkedHashMap<>();
            for (int k = 0;
                    k < kinds.size() && (state == Estimate.State.FITTED || state == Estimate.State.AT_BOUND);
                    k++) intervals.put(kindNames.get(k), batch.limits(set, name, kinds.get(k)));
            lines.add(new QuantityLine(
                    name,
                    values[q][set],
                    errors[q][set],
                    intervals,
                    warns ? batch.verdict(set, name).map(Verdict::toString).orElse("") : "",
                    warns ? String.join(", ", batch.reasons(set, name)) : "",
                    state == Estimate.State.FITTED ? "" : QuantityLine.words(state, ' ')));
        }
        boolean worded = warns && wantsWords.getAsBoolean();
        List<Note> warnings = !worded
                ? List.of()
                : alone().warnings().stream()
                        .filter(note -> !common.contains(note) && !OF_CELLS.contains(note.code()))
                        .toList();
        return new Group(
                groups.label(next),
                "converged",
                batch.points(set),
                batch.reducedChiSquare(set),
                lines,
                null,
                warnings,
                warns && warnings.isEmpty(),
                "");
    }
}
