package dev.bootfit.cli.groups;

import dev.bootfit.cli.drawing.LogAxes;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.figure.CurvePlot;
import dev.bootfit.cli.figure.Series;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.Rows;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.terminal.Flags;
import dev.bootfit.data.InputException;
import dev.bootfit.resample.Verdict;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code fit --by}: one table, with each quantity's recommended limits or else its last kind. The first batch of groups is fitted at
 * once and kept. The rest are fitted as they are written, so that memory does not grow with the results.
 */
public final class GroupsResult implements Result {
    private static final int BATCH = 64;

    /** Text is aligned over so many groups at a time. */
    private static final int PAGE = 1024;

    private static final int MOST_MESSAGES = 200;

    /** A group that was refused has no result. The problem is why, or why its fit failed. */
    private record Group(
            String label,
            @Nullable FitResult result,
            @Nullable Note problem,
            List<Note> warnings) {}

    private final String column;
    private final Iterator<Map.Entry<String, DataTable>> waiting;
    private final Function<DataTable, FitResult> fit;
    private final BooleanSupplier cancelled;

    /** Null if groups are fitted one after another. Its threads are daemons, and end when they are idle. */
    private final @Nullable ForkJoinPool pool;

    /** The groups that have been handed to the pool. It works ahead, so that it need not wait while a batch is written. */
    private final Deque<ForkJoinTask<Group>> begun = new ArrayDeque<>();

    private final int size;
    private final @Nullable List<Rows.Row> table;
    private final List<Group> first;

    /** The first group that has a fit, which shows the model and the level that all share. */
    private final FitResult example;

    private final Messages warnings = new Messages();
    private final Messages failures = new Messages();
    private final StatusCounts counts = new StatusCounts();

    /** The first few messages, and a count of the rest. */
    private static final class Messages {
        private final List<Note> kept = new ArrayList<>();
        private long more;

        void add(Note message) {
            if (kept.size() < MOST_MESSAGES) kept.add(message);
            else more++;
        }

        List<Note> all() {
            return more == 0
                    ? kept
                    : Stream.concat(
                                    kept.stream(),
                                    Stream.of(Note.of("more", "and " + Rounding.count(more) + " more of other groups")))
                            .toList();
        }
    }

    /**
     * Groups are fitted on so many threads at once, and a report needs all kept; a table needs their rows.
     *
     * @param cancelled is asked only while groups are left, and leaves them out
     * @throws InputException if every group is refused, as they are for a bad option. Nothing has then been written
     */
    public GroupsResult(
            String column,
            Map<String, DataTable> groups,
            Function<DataTable, FitResult> fit,
            BooleanSupplier cancelled,
            int threads,
            boolean keepAll,
            boolean keepRows) {
        table = keepRows ? new ArrayList<>() : null;
        this.column = column;
        this.waiting = groups.entrySet().iterator();
        this.fit = fit;
        this.cancelled = cancelled;
        size = groups.size();
        pool = threads == 1
                ? null
                : new ForkJoinPool(threads, ForkJoinPool.defaultForkJoinWorkerThreadFactory, null, true);
        first = nextBatch(keepAll ? groups.size() : BATCH);
        for (List<Group> batch = first; fitted(batch).findAny().isEmpty() && goesOn(); first.addAll(batch))
            batch = nextBatch(BATCH);
        example = fitted(first).findFirst().map(Group::result).orElseThrow(this::refusal);
    }

    private static Stream<Group> fitted(List<Group> groups) {
        return groups.stream().filter(group -> group.result != null);
    }

    private InputException refusal() {
        if (first.isEmpty()) return new InputException("no row has a label in the column " + column + " of --by");
        Group group = first.get(0);
        return new InputException((size > 1 ? "no group could be fitted; " : "") + "in the group '" + group.label
                + "': " + group.problem);
    }

    private List<Group> nextBatch(int size) {
        List<Group> batch = new ArrayList<>();
        while (batch.size() < size && (batch.isEmpty() ? hasMore() : goesOn())) batch.add(next());
        for (Group group : batch) {
            Note failure = group.problem;
            counts.add(group.result == null ? "undefined" : group.result.status());
            if (table != null)
                table.addAll(
                        group.result == null
                                ? List.of(Rows.Row.of(
                                        group.label, "", Double.NaN, Double.NaN, Map.of(), "no fit: " + failure))
                                : group.result.rows(group.label));
            if (failure != null) failures.add(failure.after(group.label + ": "));
            for (Note warning : group.warnings) warnings.add(warning.after(group.label + ": "));
        }
        return batch;
    }

    private boolean hasMore() {
        return waiting.hasNext() || !begun.isEmpty();
    }

    private boolean goesOn() {
        return hasMore() && !cancelled.getAsBoolean();
    }

    private Group next() {
        if (pool == null) return fit(waiting.next());
        while (waiting.hasNext() && begun.size() < 2 * BATCH) {
            Map.Entry<String, DataTable> rows = waiting.next();
            begun.add(pool.submit(() -> fit(rows)));
        }
        return begun.remove().join();
    }

    private Group fit(Map.Entry<String, DataTable> rows) {
        try {
            FitResult result = fit.apply(rows.getValue());
            return new Group(rows.getKey(), result, result.failureNote().orElse(null), result.warningsWithCures());
        } catch (InputException e) {
            return new Group(rows.getKey(), null, Flags.in(e.note()), List.of());
        }
    }

    /** The batches in turn. Those after the first can be gone through only once. */
    private Iterable<List<Group>> batches() {
        return () -> new Iterator<>() {
            private boolean started;

            @Override
            public boolean hasNext() {
                return !started || goesOn();
            }

            @Override
            public List<Group> next() {
                if (started) return nextBatch(BATCH);
                started = true;
                return first;
            }
        };
    }

    private TextTable header() {
        return new TextTable().add(column, "points", "χ²/ν", "", "value", "limits", "kind", "error bar");
    }

    private static void rows(TextTable table, List<Group> groups, Rounding rounding, GroupNotes notes) {
        for (Group group : groups) {
            FitResult result = group.result;
            if (result == null) {
                table.add(group.label, "", "", "", "no fit");
                continue;
            }
            for (Quantity q : result.tabled()) {
                boolean top = q.name().equals(result.quantities.get(0).name());
                Optional<Map.Entry<String, Limits>> shown = q.intervals().entrySet().stream()
                        .reduce((a, b) -> a.getKey().equals("recommended") ? a : b);
                shown.ifPresent(
                        e -> notes.add(group.label, q.name(), e.getValue().note()));
                table.add(
                        top ? group.label : "",
                        top ? Rounding.count(result.fit.size()) : "",
                        top ? Rounding.significant(result.fit.reducedChiSquare(), 3) : "",
                        q.name(),
                        rounding.measured(q.value(), q.standardError()),
                        shown.map(e -> QuantityText.marked(
                                        rounding,
                                        e.getValue(),
                                        q,
                                        !e.getValue().note().isEmpty()))
                                .orElse(""),
                        shown.map(e -> Rounding.percent(result.level) + " " + e.getKey())
                                .orElse(""),
                        verdict(q));
            }
        }
    }

    private static String verdict(Quantity q) {
        Verdict verdict = q.judgement().verdict();
        List<String> reasons = q.judgement().reasons();
        return verdict == null
                ? q.remarkText()
                : verdict + (reasons.isEmpty() ? "" : " (" + String.join(", ", reasons) + ")");
    }

    @Override
    public void describe(Page page) {
        TextTable overview = new TextTable().addWhole("Model", FitResult.equation(example.model));
        if (first.stream().anyMatch(group -> group.result != null && group.result.checks.isUnchecked()))
            overview.add("Checks", ChecksText.NONE);
        page.facts(overview);
        TextTable part = header();
        GroupNotes notes = new GroupNotes();
        int inPart = 0;
        for (List<Group> batch : batches()) {
            if (inPart >= PAGE) {
                page.gap().table(part);
                part = header();
                inPart = 0;
            }
            rows(part, batch, page.rounding, notes);
            inPart += batch.size();
        }
        page.gap().table(part).gap().sentences(notes.sentences()).plots("The groups", () -> plots(page.axes));
        for (Group group : page.isFull() ? first : List.<Group>of())
            if (group.result != null) group.result.describe(page.heading(column + " = " + group.label));
        page.essentials(
                () -> new Rows(example.level, Objects.requireNonNull(table)),
                () -> plots(page.axes),
                counts::sentences);
    }

    @Override
    public void json(Json json) {
        Iterable<Json> all = () -> new Iterator<>() {
            private final Iterator<List<Group>> source = batches().iterator();
            private Iterator<Group> batch = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                return batch.hasNext() || source.hasNext();
            }

            @Override
            public Json next() {
                if (!batch.hasNext()) batch = source.next().iterator();
                Group group = batch.next();
                Json one = new Json().put("group", group.label);
                if (group.result == null) one.put("status", "undefined").note(Objects.requireNonNull(group.problem));
                else group.result.json(one);
                return one;
            }
        };
        json.put("by", column).put("groups", all);
    }

    /** The groups of the first batch that have a fit. */
    private List<Plot> plots(LogAxes axes) {
        List<Series> series = fitted(first)
                .limit(BATCH)
                .flatMap(
                        group -> Objects.requireNonNull(group.result).series(Series.name(column, group.label)).stream())
                .toList();
        return CurvePlot.of(
                size > BATCH ? "Of the first " + BATCH + " groups" : "", series, example.model, example.level, axes);
    }

    @Override
    public List<Note> warnings() {
        return warnings.all();
    }

    @Override
    public String failure() {
        return failures.all().stream().map(Note::text).collect(Collectors.joining("\n"));
    }
}
