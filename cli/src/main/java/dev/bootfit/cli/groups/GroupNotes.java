package dev.bootfit.cli.groups;

import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.result.QuantityText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The notes on the limits in a table of groups. Each stands once below it, with the first few limits that it applies to. */
final class GroupNotes {
    private static final int MOST_NAMED = 6;

    /** Notes that hold a figure can differ in every group. */
    private static final int MOST_NOTES = 12;

    private final Map<String, List<String>> named = new LinkedHashMap<>();
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private long others;

    void add(String group, String quantity, String note) {
        if (note.isEmpty()) return;
        if (named.size() == MOST_NOTES && !named.containsKey(note)) others++;
        else if (counts.merge(note, 1L, Long::sum) <= MOST_NAMED)
            named.computeIfAbsent(note, unused -> new ArrayList<>()).add(quantity + " in " + group);
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        named.forEach((note, some) -> {
            List<String> all = new ArrayList<>(some);
            long more = counts.getOrDefault(note, 0L) - some.size();
            if (more > 0) all.add(Rounding.count(more) + " more");
            sentences.add("* The limits of " + QuantityText.list(all) + ": " + note + ".");
        });
        if (others > 0)
            sentences.add(
                    "* " + Rounding.count(others) + " more limits have other notes, which --csv and --json give.");
        return sentences;
    }
}
