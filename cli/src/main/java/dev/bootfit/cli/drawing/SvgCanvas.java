package dev.bootfit.cli.drawing;

import java.io.IOException;
import java.util.stream.Collectors;

/** A page as an SVG element, with its text as text. It can stand alone or inside HTML. */
final class SvgCanvas implements Canvas {
    private final StringBuilder svg = new StringBuilder();
    private final String name;
    private int clips;

    /** The name keeps its identifiers apart from those of other figures on a page. */
    SvgCanvas(double width, double height, String name, String title) {
        this.name = name;
        svg.append(
                        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"%1$spt\" height=\"%2$spt\" viewBox=\"0 0 %1$s %2$s\""
                                .formatted(number(width), number(height)))
                .append(
                        " font-family=\"'Liberation Sans', Arial, Helvetica, sans-serif\" stroke-linejoin=\"round\">\n<desc>")
                .append(escape(title))
                .append("</desc>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    }

    @Override
    public void stroke(Outline outline, Pen pen) throws IOException {
        path(outline);
        svg.append(" fill=\"none\" stroke=\"#%06x\" stroke-width=\"%s\"".formatted(pen.colour(), number(pen.width())));
        if (pen.round()) svg.append(" stroke-linecap=\"round\"");
        if (!pen.dashes().isEmpty())
            svg.append(pen.dashes().stream()
                    .map(SvgCanvas::number)
                    .collect(Collectors.joining(" ", " stroke-dasharray=\"", "\"")));
        svg.append("/>\n");
    }

    @Override
    public void fill(Outline outline, int colour, double opacity) throws IOException {
        path(outline);
        svg.append(" fill=\"#%06x\"".formatted(colour))
                .append(opacity < 1 ? " fill-opacity=\"" + number(opacity) + "\"" : "")
                .append("/>\n");
    }

    private void path(Outline outline) throws IOException {
        svg.append("<path d=\"");
        outline.trace((x, y, starts) ->
                svg.append(starts ? 'M' : ' ').append(number(x)).append(' ').append(number(y)));
        svg.append('"');
    }

    @Override
    public void text(String text, double x, double y, double size, boolean turned) {
        svg.append((turned ? "<text transform=\"translate(%s %s) rotate(-90)\"" : "<text x=\"%s\" y=\"%s\"")
                        .formatted(number(x), number(y)))
                .append(" font-size=\"")
                .append(number(size))
                .append("\">");
        double rise = 0;
        for (Typeface.Run run : Typeface.runs(text)) {
            svg.append(
                    run.rise() == rise
                            ? escape(run.text())
                            : "<tspan dy=\"%s\" font-size=\"%s\">%s</tspan>"
                                    .formatted(
                                            number(size * (rise - run.rise())),
                                            number(size * run.scale()),
                                            escape(run.text())));
            rise = run.rise();
        }
        svg.append("</text>\n");
    }

    @Override
    public void clip(Box box) throws IOException {
        String id = name + "-" + ++clips;
        svg.append("<clipPath id=\"").append(id).append("\">");
        path(box.outline());
        svg.append("/></clipPath><g clip-path=\"url(#").append(id).append(")\">\n");
    }

    @Override
    public void unclip() {
        svg.append("</g>\n");
    }

    String finish() {
        return svg + "</svg>\n";
    }

    private static String number(double value) {
        double rounded = Math.rint(100 * value) / 100;
        return rounded == Math.rint(rounded) ? Long.toString((long) rounded) : Double.toString(rounded);
    }

    /** XML cannot hold lone surrogates and the two non-characters, even escaped. */
    private static String escape(String text) {
        return text.replaceAll("[\\p{Cs}\\x{fffe}\\x{ffff}]", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
