package dev.bootfit.cli.groups;

import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.result.StatusCounts;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The counts of the groups by their status, and their first few warnings and failures. */
final class GroupMessages {
    static final int MOST = 200;

    final StatusCounts counts = new StatusCounts();
    private final List<Note> warnings = new ArrayList<>(), failures = new ArrayList<>();
    private long moreWarnings, moreFailures, warned, all;

    /** Of the whole file. */
    void warn(List<Note> notes) {
        warnings.addAll(notes);
    }

    int warningsKept() {
        return warnings.size();
    }

    void add(Group group) {
        all++;
        counts.add(group.isRefused() ? "refused as bad input" : group.status());
        Note problem = group.problem();
        if (problem != null && failures.size() < MOST) failures.add(problem.after(group.label() + ": "));
        else if (problem != null) moreFailures++;
        if (group.unwordedWarnings() || !group.warnings().isEmpty()) warned++;
        if (group.unwordedWarnings()
                || (warnings.size() >= MOST && !group.warnings().isEmpty())) moreWarnings++;
        else for (Note warning : group.warnings()) warnings.add(warning.after(group.label() + ": "));
    }

    List<String> tally() {
        return warned == 0
                ? counts.sentences()
                : Stream.concat(
                                counts.sentences().stream(),
                                Stream.of(Rounding.count(warned) + (warned == 1 ? " has" : " have") + " a warning"
                                        + (10 * warned <= all && warned > 1
                                                ? ", as up to a tenth of sound groups may by chance."
                                                : ".")))
                        .toList();
    }

    private static List<Note> all(List<Note> kept, long more) {
        return more == 0
                ? kept
                : Stream.concat(
                                kept.stream(),
                                Stream.of(Note.of(
                                        "more",
                                        "and more, of " + Rounding.count(more) + " other group"
                                                + (more == 1 ? "" : "s"))))
                        .toList();
    }

    List<Note> warnings() {
        return all(warnings, moreWarnings);
    }

    String failure() {
        return all(failures, moreFailures).stream().map(Note::text).collect(Collectors.joining("\n"));
    }
}
