package dev.bootfit.cli.drawing;

import dev.bootfit.data.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Plots on one page of 6.5 inches in width. Wide ones take a row each, and the others go in pairs. */
public final class Figure {
    /** The kinds of file. */
    public enum Format {
        SVG,
        PDF,
        PNG;

        /** By the ending of a file's name. */
        public static Format of(Path file) {
            return Arrays.stream(values())
                    .filter(format -> file.toString().toUpperCase(Locale.ROOT).endsWith("." + format))
                    .findFirst()
                    .orElseThrow(() -> new InputException("--plot " + file
                            + " does not say which format to write; end the name in .svg, .pdf or .png"));
        }
    }

    private static final double PAGE = 468;

    private final List<Plot> plots;
    private final double width;
    private final List<List<Panel>> rows = new ArrayList<>();

    private Figure(List<Plot> plots, boolean page) {
        this.plots = plots;
        boolean alone = plots.size() == 1 && (page || plots.get(0).wide);
        width = page || alone ? PAGE : PAGE / 2;
        int next = 0;
        while (next < plots.size()) {
            Plot plot = plots.get(next++);
            if (!plot.wide && next < plots.size() && !plots.get(next).wide)
                rows.add(List.of(new Panel(plot, PAGE / 2, false), new Panel(plots.get(next++), PAGE / 2, false)));
            else rows.add(List.of(new Panel(plot, width, alone)));
        }
    }

    public static Figure of(List<Plot> plots) {
        return new Figure(plots, true);
    }

    /** A plot as an element of an HTML page, at its own width. Each on a page needs its own number. */
    public static String element(Plot plot, int number) {
        try {
            return (plot.wide ? "<figure class=\"wide\">" : "<figure>")
                    + new Figure(List.of(plot), false).svg("plot" + number) + "</figure>";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void write(Format format, OutputStream out) throws IOException {
        switch (format) {
            case SVG ->
                out.write(("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + svg("plot"))
                        .getBytes(StandardCharsets.UTF_8));
            case PDF -> {
                try (PdfCanvas pdf = new PdfCanvas(width, height())) {
                    draw(pdf);
                    pdf.save(out);
                }
            }
            case PNG -> {
                PngCanvas png = new PngCanvas(width, height());
                draw(png);
                png.save(out);
            }
        }
    }

    /** What the figure cannot show in this format. */
    public List<String> warnings(Format format) {
        List<String> warnings = new ArrayList<>();
        String letters = plots.stream()
                .flatMap(Plot::texts)
                .flatMapToInt(Typeface.get()::missing)
                .distinct()
                .limit(20)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        if (format != Format.SVG && !letters.isEmpty())
            warnings.add("the figure's font lacks " + letters
                    + ", so boxes stand in their place; an .svg keeps all letters");
        long hidden = plots.stream()
                .mapToLong(plot -> Math.max(plot.logX ? negatives(plot, 'x') : 0, plot.logY ? negatives(plot, 'y') : 0))
                .sum();
        if (hidden > 0)
            warnings.add("a logarithmic axis has no place for " + hidden + " negative "
                    + (hidden == 1 ? "value" : "values") + "; --log none shows all");
        return warnings;
    }

    private static long negatives(Plot plot, char axis) {
        return plot.values(axis, mark -> Axis.isPoints(mark) || mark == Mark.HISTOGRAM)
                .filter(value -> value < 0)
                .count();
    }

    private String svg(String name) throws IOException {
        SvgCanvas svg = new SvgCanvas(
                width,
                height(),
                name,
                plots.stream()
                        .map(plot -> plot.title.isEmpty() ? plot.yLabel + " against " + plot.xLabel : plot.title)
                        .collect(Collectors.joining("; ")));
        draw(svg);
        return svg.finish();
    }

    private double height() {
        return Math.ceil(rows.stream()
                .mapToDouble(row -> most(row, Panel::head) + most(row, Panel::body))
                .sum());
    }

    private static double most(List<Panel> row, ToDoubleFunction<Panel> size) {
        return row.stream().mapToDouble(size).max().orElse(0);
    }

    private void draw(Canvas canvas) throws IOException {
        double top = 0;
        for (List<Panel> row : rows) {
            top += most(row, Panel::head);
            for (int k = 0; k < row.size(); k++) row.get(k).draw(canvas, k * PAGE / 2, top);
            top += most(row, Panel::body);
        }
    }
}
