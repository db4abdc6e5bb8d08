package dev.bootfit.cli.groups;

import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.cli.result.QuantityLine;
import dev.bootfit.cli.result.QuantityText;
import dev.bootfit.result.Limits;

/** The table of the groups, with each quantity's recommended limits or else its last kind. It goes to its page a part at a time. */
final class GroupTable {
    /** Text is aligned over so many groups. */
    private static final int PART = 1024;

    private final Page page;
    private final String column, level;
    private final GroupNotes notes = new GroupNotes();
    private TextTable part = new TextTable();
    private int inPart;

    GroupTable(Page page, String column, double level) {
        this.page = page;
        this.column = column;
        this.level = Rounding.percent(level) + " ";
    }

    void add(Group group) {
        if (inPart == PART) flush();
        if (inPart++ == 0) part.add(column, "points", "χ²/ν", "", "value", "limits", "kind", "error bar");
        if (group.lines().isEmpty()) part.add(group.label(), "", "", "", "no fit");
        boolean top = true;
        for (QuantityLine line : group.lines()) {
            String kind = "";
            for (String offered : line.intervals().keySet()) if (!kind.equals("recommended")) kind = offered;
            Limits shown = line.intervals().get(kind);
            boolean noted = shown != null && !shown.notes().isEmpty();
            if (shown != null && noted) notes.add(group.label(), line.name(), shown.note());
            part.add(
                    top ? group.label() : "",
                    top ? Rounding.count(group.points()) : "",
                    top ? Rounding.significant(group.reducedChiSquare(), 3) : "",
                    line.name(),
                    page.rounding.measured(line.value(), line.standardError()),
                    shown == null ? "" : QuantityText.marked(page.rounding, shown, line.standardError(), noted),
                    shown == null ? "" : level + kind,
                    line.verdict().isEmpty()
                            ? line.remark()
                            : line.verdict() + (line.reasons().isEmpty() ? "" : " (" + line.reasons() + ")"));
            top = false;
        }
    }

    private void flush() {
        page.gap().table(part);
        part = new TextTable();
        inPart = 0;
    }

    void end() {
        flush();
        page.gap().sentences(notes.sentences());
    }
}
