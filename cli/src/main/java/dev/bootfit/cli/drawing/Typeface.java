package dev.bootfit.cli.drawing;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.jspecify.annotations.Nullable;

/** Liberation Sans, which comes with PDFBox and has the widths of Arial. No font of the system is used, so a figure is the same everywhere. */
final class Typeface {
    /** A piece of text at one size, as a share of the whole's. It is raised by a share of that too. */
    record Run(String text, double scale, double rise) {}

    private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    /** The font lacks some superscripts, so exponents are set as small figures. A plain square or cube stays as it is. */
    private static final Pattern EXPONENT = Pattern.compile("(?<=10)[²³](?![⁰¹²³⁴-⁹])|[⁰¹²³⁴-⁹⁺⁻]{2,}|[⁰¹⁴-⁹⁺⁻]");

    private static @Nullable Typeface loaded;

    private final TrueTypeFont font;
    private final CmapLookup glyphs;
    private final double unitsPerEm;

    private Typeface() throws IOException {
        font = parse();
        glyphs = font.getUnicodeCmapLookup();
        unitsPerEm = font.getUnitsPerEm();
    }

    static TrueTypeFont parse() throws IOException {
        try (InputStream in = Objects.requireNonNull(Typeface.class.getResourceAsStream(FILE), FILE)) {
            TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in));
            // Ligatures would make the widths other than the sum of the letters'.
            font.setEnableGsub(false);
            return font;
        }
    }

    static synchronized Typeface get() {
        try {
            if (loaded == null) loaded = new Typeface();
            return loaded;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Run> runs(String text) {
        List<Run> runs = new ArrayList<>();
        int at = 0;
        for (Matcher exponent = EXPONENT.matcher(text); exponent.find(); at = exponent.end()) {
            runs.add(new Run(text.substring(at, exponent.start()), 1, 0));
            runs.add(new Run(Normalizer.normalize(exponent.group(), Normalizer.Form.NFKC), 0.72, 0.38));
        }
        runs.add(new Run(text.substring(at), 1, 0));
        runs.removeIf(run -> run.text.isEmpty());
        return runs;
    }

    /** The text in letters that the font has: a look-alike where there is one, and else a box. */
    String drawable(String text) {
        return text.codePoints()
                .mapToObj(letter -> has(letter)
                        ? Character.toString(letter)
                        : lookAlike(letter).orElse("□"))
                .collect(Collectors.joining());
    }

    /** The letters that become boxes. */
    IntStream missing(String text) {
        return text.codePoints()
                .filter(letter -> !has(letter) && lookAlike(letter).isEmpty());
    }

    private Optional<String> lookAlike(int letter) {
        return Optional.of(Normalizer.normalize(Character.toString(letter), Normalizer.Form.NFKC))
                .filter(plain -> plain.codePoints().allMatch(this::has));
    }

    private boolean has(int letter) {
        return glyphs.getGlyphId(letter) > 0;
    }

    /** A letter that the font lacks counts as a square, as in Chinese, since a browser will find it elsewhere. */
    double width(String text, double size) {
        return size
                * runs(text).stream()
                        .mapToDouble(run -> run.scale
                                * run.text
                                        .codePoints()
                                        .mapToDouble(letter -> has(letter) ? advance(letter) : 1)
                                        .sum())
                        .sum();
    }

    private double advance(int letter) {
        try {
            return font.getAdvanceWidth(glyphs.getGlyphId(letter)) / unitsPerEm;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Breaks text into lines, at spaces if it can. What does not fit in the last is cut off with an ellipsis. */
    List<String> wrap(String text, double size, double width, int mostLines) {
        List<String> lines = new ArrayList<>();
        String rest = text;
        while (!rest.isEmpty() && lines.size() < mostLines) {
            int end = rest.offsetByCodePoints(0, 1);
            while (end < rest.length() && width(rest.substring(0, rest.offsetByCodePoints(end, 1)), size) <= width)
                end = rest.offsetByCodePoints(end, 1);
            boolean last = lines.size() == mostLines - 1;
            if (end < rest.length() && !last && rest.lastIndexOf(' ', end) > 0) end = rest.lastIndexOf(' ', end);
            lines.add(
                    end < rest.length() && last
                            ? rest.substring(0, rest.offsetByCodePoints(end, -1)) + "…"
                            : rest.substring(0, end));
            rest = rest.substring(end).strip();
        }
        return lines;
    }

    /** The shapes of the letters at a size of 1, from the origin, with y upwards. */
    synchronized Path2D shapes(String text) throws IOException {
        Path2D all = new Path2D.Double();
        double x = 0;
        for (Run run : runs(text)) {
            for (int letter : drawable(run.text).codePoints().toArray()) {
                GlyphData glyph = font.getGlyph().getGlyph(glyphs.getGlyphId(letter));
                double scale = run.scale / unitsPerEm;
                if (glyph != null)
                    all.append(
                            glyph.getPath().getPathIterator(new AffineTransform(scale, 0, 0, scale, x, run.rise)),
                            false);
                x += run.scale * advance(letter);
            }
        }
        return all;
    }
}
