package dev.bootfit.cli.output;

import dev.bootfit.cli.drawing.Figure;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.terminal.Flags;
import dev.bootfit.cli.terminal.Inert;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** One HTML page that needs nothing else. It runs no script, and all that users wrote enters it escaped. */
public final class Report extends Page {
    private final StringBuilder body = new StringBuilder();
    private int plots;

    public Report(Rounding rounding, View axes) {
        super(rounding, axes);
    }

    @Override
    public boolean isFull() {
        return true;
    }

    @Override
    public Report heading(String text) {
        return element("h2", text);
    }

    @Override
    public Page sentences(List<String> texts) {
        texts.forEach(text -> element("p", text));
        return this;
    }

    @Override
    public Page facts(TextTable table) {
        return table(table, false);
    }

    @Override
    public Page table(TextTable table) {
        return table(table, true);
    }

    private Page table(TextTable table, boolean headed) {
        body.append("<div class=\"table\"><table>");
        for (int i = 0; i < table.rows().size(); i++) {
            body.append("<tr>");
            for (String cell : table.rows().get(i)) element(headed && i == 0 ? "th" : "td", cell);
            body.append("</tr>");
        }
        body.append("</table></div>\n");
        return this;
    }

    @Override
    public Page plots(String heading, Supplier<List<Plot>> drawn) {
        List<Plot> some = drawn.get();
        if (some.isEmpty()) return this;
        heading(heading).body.append("<div class=\"plots\">");
        for (Plot plot : some) body.append(Figure.element(plot, ++plots));
        body.append("</div>\n");
        return this;
    }

    public void write(Writer out, Result result, List<String> notes, String title, String command, String provenance)
            throws IOException {
        element("h1", title);
        if (!result.failure().isEmpty()) element("mark", "No trustworthy fit: " + result.failure());
        result.warningsBeyondText().forEach(warning -> element("mark", "Warning: " + Flags.in(warning)));
        result.describe(sentences(notes));
        heading("To reproduce").element("pre", command).element("p", provenance);
        out.write(
                "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">"
                        + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">"
                        + "<title>" + escape(title) + "</title><style>" + resource("report.css")
                        + "</style></head><body>\n" + body
                        + "</body></html>\n");
    }

    private Report element(String tag, String text) {
        body.append('<')
                .append(tag)
                .append('>')
                .append(escape(text))
                .append("</")
                .append(tag)
                .append('>');
        return this;
    }

    private static String escape(String text) {
        return Inert.lines(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
