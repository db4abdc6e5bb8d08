package dev.bootfit.cli.groups;

import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rows;
import dev.bootfit.cli.result.FitResult;
import dev.bootfit.resample.Execution;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The result of {@code fit --by} on a few groups. Each has all the threads for its replicates, and a curve in the figure. */
public final class GroupsResult implements Result {
    /** With more, they are written as they are fitted, and the figure shows their distribution. */
    private static final int FEW = 64;

    private final GroupFitter fitter;
    private final List<Group> groups = new ArrayList<>();
    private final GroupMessages messages = new GroupMessages();

    /** Only a report needs the whole results. */
    private final Map<String, FitResult> whole = new LinkedHashMap<>();

    /**
     * Fits the groups.
     *
     * @throws InputException if every group is refused. Nothing has then been written
     */
    public static Result of(GroupFitter fitter, Execution execution, GroupStore store, GroupOutput output) {
        return fitter.groups().size() > FEW
                ? new ManyGroups(fitter, execution, store, output)
                : new GroupsResult(fitter, execution, store, output);
    }

    private GroupsResult(GroupFitter fitter, Execution execution, GroupStore store, GroupOutput output) {
        this.fitter = fitter;
        // A report needs the replicates, and an executor must meet the same jobs as its driver.
        boolean settles = !output.report() && !store.onCluster();
        for (int group = 0;
                group < fitter.groups().size()
                        && (group == 0 || !output.cutsShort().getAsBoolean());
                group++) {
            String label = fitter.groups().label(group);
            Group found = settles ? store.load(group, output.json()).orElse(null) : null;
            if (found == null) {
                found = fitter.fit(group, execution, output.json(), result -> {
                    if (output.report()) whole.put(label, result);
                });
                if (settles && !output.wasCutShort().getAsBoolean()) store.save(group, found);
            }
            groups.add(found);
            messages.add(found);
        }
        if (fitted().length == 0) throw fitter.refusal(groups.isEmpty() ? null : groups.get(0));
    }

    private int[] fitted() {
        return IntStream.range(0, groups.size())
                .filter(group -> !groups.get(group).isRefused())
                .toArray();
    }

    @Override
    public void describe(Page page) {
        int[] fitted = fitted();
        if (page.showsTables()) {
            GroupTable table = new GroupTable(
                    page.facts(fitter.overview(fitted[0])),
                    fitter.column(),
                    fitter.run().level());
            groups.forEach(table::add);
            table.end();
        }
        Supplier<List<Plot>> curves = () -> fitter.curves("", fitted, page.axes);
        page.plots("The groups", curves);
        if (page.isFull())
            whole.forEach((label, result) -> result.describe(page.heading(fitter.column() + " = " + label)));
        page.essentials(
                () -> new Rows(
                        fitter.run().level(),
                        groups.stream().flatMap(group -> group.rows().stream()).toList()),
                curves,
                messages::tally);
    }

    @Override
    public void json(Json json) {
        json.put("by", fitter.column()).put("groups", (Json.Texts)
                action -> groups.forEach(group -> action.accept(group.json())));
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
