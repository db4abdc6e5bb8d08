package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** What {@code --plot} draws, read back from its files. */
class FiguresTest {
    private static final String QUICK = " --resample none";

    @TempDir
    Path folder;

    private Path plot(String name, String command, String input) {
        Path file = folder.resolve(name);
        Run run = Run.of(command + " --plot " + file, input);
        assertThat(run.status()).as(run.err()).isZero();
        return file;
    }

    private static List<Element> elements(Path svg, String tag) throws Exception {
        NodeList all = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getElementsByTagName(tag);
        return IntStream.range(0, all.getLength())
                .mapToObj(i -> (Element) all.item(i))
                .toList();
    }

    private List<String> texts(String command, String input) throws Exception {
        return elements(plot("f.svg", command, input), "text").stream()
                .map(Element::getTextContent)
                .toList();
    }

    private static double[] corners(Path svg, Predicate<Element> which) throws Exception {
        return Pattern.compile("[M ]")
                .splitAsStream(elements(svg, "path").stream()
                        .filter(which)
                        .findFirst()
                        .orElseThrow()
                        .getAttribute("d")
                        .substring(1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The points fix the scale of the page. By hand, the line runs from 0.9 to 5.1, and its band there is ± 4.302653·√(2.1·0.7). */
    @Test
    void theCurveAndItsBandLieWhereTheyShould() throws Exception {
        Path svg = plot("f.svg", "fit - --model line" + QUICK, Run.A);
        double[] dots = corners(
                svg,
                path -> path.getAttribute("stroke-width").equals("4")
                        && path.getParentNode().getNodeName().equals("g"));
        DoubleUnaryOperator y = place -> 1 + 5 * (place - dots[1]) / (dots[13] - dots[1]);
        double[] line = corners(
                svg,
                path -> path.getAttribute("stroke").equals("#0072b2")
                        && path.getParentNode().getNodeName().equals("g"));
        double[] band = corners(
                svg,
                path -> path.hasAttribute("fill-opacity")
                        && path.getParentNode().getNodeName().equals("g"));
        assertThat(new double[] {line[0], line[2]}).containsExactly(dots[0], dots[12]);
        assertThat(DoubleStream.of(dots[5], line[1], line[3], band[1], band[band.length - 1])
                        .map(y)
                        .toArray())
                .containsExactly(new double[] {3, 0.9, 5.1, 0.9 - 5.2167, 0.9 + 5.2167}, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "fit examples/spectrum.csv --model 'gaussian:3 + line' --resample none|wavelength (nm);intensity (counts/s);peak 3;background;residual / σ",
                "fit examples/doses.csv --model dose-response --x dose --y rep1,rep2 --sets drug --each ec50 --resample none --y-label signal|signal;A;B;0;0.1;100",
                "fit examples/resonance.csv --model 're=A/(1+((x-m)/w)^2);im=-A*(x-m)/w/(1+((x-m)/w)^2)' --resample none|re;im;fit",
                "fit examples/peaks.csv --model gaussian --by run --resample none|A;B",
                "fit examples/assay.csv --model line --invert 500 --exclude 9 --resample none|left out;unknown, with 95 % limits;Spread (the check 'unequal' failed)",
                "study examples/variance.toml --replicates 500|nominal;noise.sx;own formula;truth;misses",
                "compare examples/pairs.csv --model line --sx 0.3 --sy 0.3 --estimators york,ols --replicates 500|Estimates of slope;york;ols;nominal",
                "propagate z=a/b --input a=1+-0.1 --input b=2+-0.5|linear;simulated;Budget of z;a;b",
                "boot examples/groups.csv --statistic median(value) --replicates 500|bca limits",
                "summary examples/groups.csv|mean;normal"
            })
    void everyCommandHasItsFigure(String command, String words) throws Exception {
        assertThat(texts(command, "")).contains(words.split(";", -1));
    }

    private static String table(int size, IntToDoubleFunction x, IntToDoubleFunction y) {
        return IntStream.range(0, size)
                .mapToObj(i -> x.applyAsDouble(i) + "," + y.applyAsDouble(i) + "\n")
                .collect(Collectors.joining("", "x,y\n", ""));
    }

    @Test
    void aFailedCheckShowsItsPicture() throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        double[] drift = {0};
        assertThat(texts(
                        "fit - --model line" + QUICK,
                        table(200, i -> i, i -> drift[0] = 0.9 * drift[0] + random.nextGaussian())))
                .contains("Lag (the check 'serial' failed)");
        assertThat(texts(
                        "fit - --model line" + QUICK,
                        table(30, i -> i, i -> random.nextGaussian() + (i == 7 ? 15 : 0))))
                .contains("outlier");
        assertThat(texts("fit examples/decay.csv --model decay" + QUICK, ""))
                .noneMatch(text -> text.matches(".*(failed|outlier).*"));
    }

    @Test
    void axesAreLogarithmicWhereTheDataSpanDecades() throws Exception {
        String decades = table(13, i -> Math.pow(10, i / 4.0), i -> Math.pow(10, i / 8.0) + i % 2 * 0.1);
        String fit = "fit - --model a*x^b" + QUICK;
        assertThat(texts(fit, decades))
                .containsSubsequence("1", "10", "100", "1000")
                .doesNotContain("400");
        assertThat(texts(fit + " --log none", decades)).contains("400");
        assertThat(texts(fit, table(1000, i -> i + 1, i -> Math.sqrt(i) + i % 2)))
                .contains("400");
        assertThat(Run.of("fit - --model line --log y --plot " + folder.resolve("f.svg"), Run.A + "5,-1\n")
                        .err())
                .contains("no place for 1 negative value");
        assertThat(Run.of("fit - --model line --log z", Run.A).err()).contains("x,y or none");
        assertThat(Run.of("fit - --model line --plot f.jpg", Run.A).err()).contains(".svg, .pdf or .png");
    }

    @Test
    void manyPointsGiveASmallFile() throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        assertThat(Files.size(plot(
                        "f.svg",
                        "fit - --model line --interval covariance" + QUICK,
                        table(100_000, i -> random.nextDouble(), i -> random.nextGaussian()))))
                .isLessThan(250_000);
    }

    /** PDFBox's renderer reads the PDF, and its picture is held against the PNG in patches of 20 pixels. */
    @Test
    void theFormatsShowOnePictureAndTextStaysText() throws Exception {
        String input = Run.A.replace("x,y", "</text><a> & (\\,ρ (cm⁻¹)");
        String command = "fit - --model line --sy 1" + QUICK;
        assertThat(texts(command, input)).contains("</text><a> & (\\", "ρ (cm−1)");
        BufferedImage png = ImageIO.read(plot("f.png", command, input).toFile());
        try (PDDocument pdf = Loader.loadPDF(plot("f.pdf", command, input).toFile())) {
            assertThat(new PDFTextStripper().getText(pdf)).contains("</text><a> & (\\");
            BufferedImage page = new PDFRenderer(pdf).renderImageWithDPI(0, 300);
            assertThat(png.getWidth()).isEqualTo(1950);
            double darkest = 0;
            for (int x = 0; x + 20 < png.getWidth(); x += 20) {
                for (int y = 0; y + 20 < png.getHeight(); y += 20) {
                    assertThat(ink(page, x, y)).as("at %d, %d", x, y).isCloseTo(ink(png, x, y), within(0.12));
                    darkest = Math.max(darkest, ink(png, x, y));
                }
            }
            assertThat(darkest).isGreaterThan(0.3);
        }
        assertThat(Run.of(command + " --plot " + folder.resolve("f.pdf"), Run.A.replace("x,y", "温,y"))
                        .err())
                .contains("lacks 温");
    }

    private static double ink(BufferedImage image, int x, int y) {
        return Arrays.stream(image.getRGB(x, y, 20, 20, null, 0, 20))
                .mapToDouble(pixel -> 1 - ((pixel >> 8) & 0xff) / 255.0)
                .average()
                .orElseThrow();
    }

    @Test
    void anyScaleGivesAFigure() throws Exception {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 25; trial++) {
            double scale = Math.pow(10, random.nextInt(-100, 100));
            double offset = trial % 2 * Math.pow(10, random.nextInt(14));
            List<String> texts = texts(
                    "summary - --log " + (trial % 3 == 0 ? "y" : "none"),
                    table(6, i -> i, i -> scale * (offset + random.nextDouble())));
            assertThat(Files.readString(folder.resolve("f.svg"))).doesNotContain("NaN", "Infinity");
            assertThat(texts.indexOf("y")).isNotNegative();
            assertThat(texts).hasSizeBetween(15, 70);
        }
    }

    @Test
    void otherCommandsLoadNothingOfFigures() throws Exception {
        assertThat(Run.forked("-Xlog:class+load", "fit examples/decay.csv --model decay" + QUICK)
                        .out())
                .contains("FitResult")
                .doesNotContain("pdfbox", "fontbox", "java.awt");
    }
}
