package dev.bootfit.cli.output;

import dev.bootfit.cli.drawing.Figure;
import dev.bootfit.cli.drawing.LogAxes;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.terminal.Inert;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** One HTML page that needs nothing else. It runs no script, and all that users wrote enters it escaped. */
public final class Report {

    private final Rounding rounding;
    private final StringBuilder body = new StringBuilder();
    private final LogAxes axes;
    private int plots;

    public Report(Rounding rounding, LogAxes axes) {
        this.axes = axes;
        this.rounding = rounding;
    }

    public Rounding rounding() {
        return rounding;
    }

    public LogAxes axes() {
        return axes;
    }

    public Report heading(String text) {
        return element("h2", text);
    }

    public Report paragraphs(List<String> texts) {
        texts.forEach(text -> element("p", text));
        return this;
    }

    public Report table(TextTable table, boolean headed) {
        body.append("<div class=\"table\"><table>");
        for (int i = 0; i < table.rows().size(); i++) {
            body.append("<tr>");
            for (String cell : table.rows().get(i)) element(headed && i == 0 ? "th" : "td", cell);
            body.append("</tr>");
        }
        body.append("</table></div>\n");
        return this;
    }

    public Report plots(String heading, List<Plot> some) {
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
        result.warningsBeyondText().forEach(warning -> element("mark", "Warning: " + warning));
        result.report(paragraphs(notes));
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
