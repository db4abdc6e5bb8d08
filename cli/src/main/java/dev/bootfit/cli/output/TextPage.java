package dev.bootfit.cli.output;

import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.terminal.Wrap;
import java.util.List;
import java.util.function.Consumer;

/** A result as text, which is printed as it comes. */
public final class TextPage extends Page {
    private final Consumer<String> out;
    private boolean begun;
    private boolean parted;

    public TextPage(Rounding rounding, View axes, Consumer<String> out) {
        super(rounding, axes);
        this.out = out;
    }

    @Override
    public boolean showsTables() {
        return true;
    }

    @Override
    public Page heading(String text) {
        return print(text + "\n");
    }

    @Override
    public Page table(TextTable table) {
        return print(table.toString());
    }

    @Override
    public Page foldingTable(TextTable table) {
        return print(table.folded());
    }

    @Override
    public Page sentences(List<String> texts) {
        return print(Wrap.sentences(texts));
    }

    @Override
    public Page gap() {
        parted = begun;
        return this;
    }

    private Page print(String text) {
        if (text.isEmpty()) return this;
        out.accept(parted ? "\n" + text : text);
        begun = true;
        parted = false;
        return this;
    }
}
