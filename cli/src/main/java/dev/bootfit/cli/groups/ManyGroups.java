package dev.bootfit.cli.groups;

import dev.bootfit.cli.option.TableFitter;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rows;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.data.InputException;
import dev.bootfit.resample.BatchFitting;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result of {@code fit --by} on many groups. They are fitted as they are first written, and none is kept but for a program that calls. */
final class ManyGroups implements Result {
    /** Under {@code --quiet}, no more warnings than these are shown. */
    private static final int FEW_WARNINGS = 5;

    private final GroupFitter fitter;
    private final Execution execution;
    private final GroupStore store;
    private final GroupOutput output;
    private final GroupMessages messages = new GroupMessages();
    private final GroupSpread spread;
    private final TextTable overview;

    /** Null where each group is fitted by itself. */
    private final @Nullable LaneGroups lanes;

    private final @Nullable SpooledRows rows;
    private final List<Rows.Row> kept = new ArrayList<>();
    private boolean hasRun;

    ManyGroups(GroupFitter fitter, Execution execution, GroupStore store, GroupOutput output) {
        this.fitter = fitter;
        this.execution = execution;
        this.store = store;
        this.output = output;
        spread = new GroupSpread(fitter.groups().size());
        TableFitter.Fitted example = null;
        int first = -1;
        while (example == null && ++first < fitter.groups().size()) example = attempt(first);
        if (example == null) throw fitter.refusal(fitter.fit(0, alone(), false, unused -> {}));
        overview = fitter.overview(first);

        BatchFitting batch = output.json()
                ? null
                : fitter.fitter().batch(example, fitter.run()).orElse(null);
        lanes = batch == null ? null : new LaneGroups(fitter, batch.execution(execution), example);
        if (lanes != null) messages.warn(lanes.commonWarnings());
        List<String> kinds = Stream.concat(
                        example.found().intervals().stream().map(IntervalKind::toString),
                        fitter.result(example).lines().stream().flatMap(line -> line.intervals().keySet().stream()))
                .distinct()
                .toList();
        rows = (output.csv() || output.latex()) && !output.kept()
                ? new SpooledRows(kinds, fitter.run().level(), output.latex())
                : null;
    }

    private TableFitter.@Nullable Fitted attempt(int group) {
        try {
            return fitter.fitted(group, alone());
        } catch (InputException refused) {
            return null;
        }
    }

    /** The groups share the threads, so each has one. */
    private Execution alone() {
        return Execution.parallel().threads(1).cancelWhen(output.cutsShort());
    }

    private void run(Consumer<Group> action) {
        hasRun = true;
        Consumer<Group> all = group -> {
            messages.add(group);
            spread.add(group);
            if (rows != null) rows.add(group);
            if (output.kept()) kept.addAll(group.rows());
            action.accept(group);
        };
        if (lanes != null) {
            lanes.forEach(() -> messages.warningsKept() < (output.quiet() ? FEW_WARNINGS : GroupMessages.MOST), all);
            return;
        }
        int size = fitter.groups().size();
        int[] done = {0};
        for (; done[0] < size; done[0]++) {
            Optional<Group> saved = store.load(done[0], output.json());
            if (saved.isEmpty()) break;
            all.accept(saved.get());
        }
        execution.forEach(
                done[0],
                size,
                group -> fitter.fit(group, alone(), output.json(), unused -> {}).bytes(),
                bytes -> {
                    Group group = Group.of(bytes);
                    if (!output.wasCutShort().getAsBoolean()) store.save(done[0]++, group);
                    all.accept(group);
                });
    }

    @Override
    public void describe(Page page) {
        GroupTable table = new GroupTable(
                page.facts(overview), fitter.column(), fitter.run().level());
        boolean listsAll = !hasRun && page.showsTables() && !page.isFull();
        if (!hasRun) run(listsAll ? table::add : unused -> {});
        if (listsAll) table.end();
        page.gap().table(spread.table()).gap().sentences(messages.tally());
        if (page.isFull()) {
            page.plots("The groups", () -> spread.plots(fitter, page.axes)).heading("The worst fits");
            spread.worst().forEach(table::add);
            table.end();
        }
        page.essentials(
                () -> output.kept() ? new Rows(fitter.run().level(), kept) : Objects.requireNonNull(rows),
                () -> spread.plots(fitter, page.axes),
                messages::tally);
    }

    @Override
    public void json(Json json) {
        json.put("by", fitter.column()).put("groups", (Json.Texts) action -> run(group -> action.accept(group.json())));
    }

    @Override
    public List<Note> warnings() {
        return messages.warnings();
    }

    @Override
    public String failure() {
        return messages.failure();
    }
}
