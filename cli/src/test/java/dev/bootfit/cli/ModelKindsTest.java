package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bootfit.study.Generator;
import dev.bootfit.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of model that is more than a formula of one point: with every scheme and interval, in groups and studies, on sound data, and as a figure. */
class ModelKindsTest {
    private static final int ROWS = 24;

    /** Each has a parameter k whose true value is 0.5, and its x runs from 0.25 to 6. */
    enum Kind {
        BINOMIAL("--model '1/(1+exp(-a-k*x))' --trials 40", "binomial(40, 1/(1+exp(1.5-k*x)))"),
        BINS("--model 'a*k*exp(-k*x)' --edges lo,hi", "poisson(3000*(exp(-k*lo) - exp(-k*hi)))"),
        PARTS("--model 'z := k*x; a*exp(-z)' --sy 0.2", "9*exp(-k*x) + normal(0, 0.2)"),
        TABLE("--model 'a*g(x)+k' --table g=FOLDER/g.csv --sy 0.2", "0.3*x^2 + k + normal(0, 0.2)"),
        CONVOLUTION(
                "--model 'convolve(a*exp(-k*x), exp(-x))' --sy 0.02",
                " 9*exp(-k*(x-0.25))*(1-exp((k-1)*x))/(1-exp((k-1)/4))*(1-exp(-0.25))/(1-exp(-6)) + normal(0, 0.02)"),
        EQUATIONS("--model 'dA/dx = -k*A^2; A(0) = a' --sy 0.02", "2/(1+2*k*x) + normal(0, 0.02)"),
        UNKNOWN("--model 'a+k*x' --unknown 2.4,2.6", "1 + k*x + normal(0, 0.2)");
        final String options, y;

        Kind(String options, String y) {
            this.options = options;
            this.y = y;
        }

        boolean counts() {
            return this == BINOMIAL || this == BINS;
        }
    }

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeTable() throws IOException {
        Files.writeString(folder.resolve("g.csv"), "x,g\n0,0\n1,1\n3,9\n5,25\n7,49\n");
    }

    private static String options(Kind kind) {
        return kind.options.replace("FOLDER", folder.toString());
    }

    private static Map<String, String> columns(Kind kind) {
        return Map.of("x", "i/4", "lo", "x - 0.125", "hi", "x + 0.125", "y", kind.y);
    }

    private static String rows(Kind kind, int repetition) {
        Generator generator = Generator.ofRows(ROWS).truth("k", "0.5");
        for (Map.Entry<String, String> column : new TreeMap<>(columns(kind)).entrySet())
            generator = generator.column(column.getKey(), column.getValue());
        Map<String, double[]> table = Study.of(generator).repetition(repetition).columns();
        return IntStream.range(0, ROWS)
                .mapToObj(i -> Stream.of("x", "y", "lo", "hi")
                                .map(name -> table.get(name)[i] + ",")
                                .collect(Collectors.joining())
                        + "run" + repetition + "\n")
                .collect(Collectors.joining());
    }

    private static Run fit(Kind kind, String more, int... repetitions) {
        return Run.of(
                "fit - " + options(kind) + " " + more,
                IntStream.of(repetitions)
                        .mapToObj(one -> rows(kind, one))
                        .collect(Collectors.joining("", "x,y,lo,hi,run\n", "")));
    }

    private static JsonNode k(JsonNode fit) {
        return fit.get("parameters")
                .valueStream()
                .filter(one -> one.get("name").asText().equals("k"))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource
    void everySchemeGivesAboutTheSpreadOfTheErrorBar(Kind kind) {
        for (String scheme : List.of("parametric", "cases", "residuals", "wild", "jackknife")) {
            Run run = fit(kind, "--json --replicates 400 --interval normal,profile --resample " + scheme, 1);
            if (kind.counts() && scheme.matches("residuals|wild"))
                assertThat(run.err()).contains("counts");
            else if (kind == Kind.UNKNOWN && scheme.equals("jackknife"))
                assertThat(run.err()).contains("new reading");
            else {
                JsonNode k = k(run.json());
                double error = k.get("standardError").asDouble();
                assertThat(k.get("estimate").asDouble()).isCloseTo(0.5, within(4 * error));
                assertThat((k.at("/intervals/normal/upper").asDouble()
                                        - k.at("/intervals/normal/lower").asDouble())
                                / 4
                                / error)
                        .as(scheme)
                        .isBetween(scheme.equals("parametric") ? 0.85 : 0.4, scheme.equals("parametric") ? 1.2 : 2.5);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void soundGroupsAreLeftAloneAndMatchTheirOwnFits(Kind kind) {
        int count = 70;
        JsonNode groups = fit(
                        kind,
                        "--by run --json --resample none",
                        IntStream.rangeClosed(1, count).toArray())
                .json()
                .get("groups");
        assertThat(groups.valueStream().map(one -> one.get("status").asText()))
                .hasSize(count)
                .containsOnly("converged");
        // A tenth is promised, and three standard deviations are allowed.
        assertThat(groups.valueStream()
                        .filter(one -> !k(one).get("reasons").isEmpty())
                        .count())
                .isLessThanOrEqualTo(14);
        assertThat(groups.valueStream()
                        .map(one -> k(one).at("/intervals/recommended"))
                        .filter(limits -> limits.get("lower").asDouble() > 0.5
                                || limits.get("upper").asDouble() < 0.5)
                        .count())
                .isLessThanOrEqualTo(9);
        assertThat(k(groups.get(40)).get("estimate").asDouble())
                .isCloseTo(
                        k(fit(kind, "--json --resample none", 41).json())
                                .get("estimate")
                                .asDouble(),
                        within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void aStudyFindsTheCoverage(Kind kind) throws IOException {
        StringBuilder file = new StringBuilder(
                "version = 1\nreplicates = 100\n[design]\nn = " + ROWS + "\n[truth]\nk = 0.5\n[generate]\n");
        new TreeMap<>(columns(kind)).forEach((name, formula) -> file.append(name + " = '" + formula + "'\n"));
        file.append("[[method]]\nname = 'it'\nintervals = ['covariance']\n");
        List<String> words = Run.words(options(kind));
        for (int i = 0; i < words.size(); i += 2)
            file.append(words.get(i).substring(2) + " = '" + words.get(i + 1) + "'\n");
        Path study = Files.writeString(folder.resolve(kind + ".toml"), file);
        JsonNode found = Run.of("study --json " + study).json().at("/scenarios/0/estimators/0");
        assertThat(k(found).at("/coverage/covariance/value").asDouble()).isGreaterThan(0.95 - 3.5 * 0.0218);
    }

    @ParameterizedTest
    @EnumSource(names = "UNKNOWN", mode = EnumSource.Mode.EXCLUDE)
    void validationDrawsTheNoiseThatTheFitAssumes(Kind kind) {
        JsonNode found = Run.of(
                        "validate - --json --replicates 600 --interval covariance " + options(kind),
                        "x,y,lo,hi,run\n" + rows(kind, 1))
                .json()
                .at("/scenarios/0/estimators/0");
        assertThat(k(found).at("/coverage/covariance/value").asDouble()).isCloseTo(0.95, within(3.5 * 0.0089));
    }

    @Test
    void theCurveIsWrittenOverTheRangeThatIsAsked() throws IOException {
        Path file = folder.resolve("curve.csv");
        JsonNode fit = fit(Kind.BINOMIAL, "--json --resample none --x-range=-20..30 --curve " + file, 1)
                .json();
        List<String> lines = Files.readAllLines(file);
        assertThat(lines.get(0)).isEqualTo("x,fit,lower,upper");
        double[] last = Stream.of(lines.get(lines.size() - 1).split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(last[0]).isEqualTo(30);
        assertThat(last[1])
                .isCloseTo(
                        1
                                / (1
                                        + Math.exp(-fit.at("/parameters/0/estimate")
                                                        .asDouble()
                                                - 30 * k(fit).get("estimate").asDouble())),
                        within(1e-12));
        assertThat(new double[] {0, last[2], last[1], last[3], 1}).isSorted();
    }

    @ParameterizedTest
    @CsvSource({
        "curve, true, false, false",
        "residuals, false, true, false",
        "checks, false, false, true",
        "'curve,residuals', true, true, false"
    })
    void onlyTheChosenPanelsAreDrawn(String panels, boolean curve, boolean residuals, boolean checks)
            throws IOException {
        Path file = folder.resolve(panels + ".svg");
        assertThat(Run.of("fit examples/assay.csv --model line --resample none --panels " + panels + " --plot " + file)
                        .status())
                .isZero();
        String svg = Files.readString(file);
        assertThat(List.of(svg.contains("% band"), svg.contains("Spread"))).containsExactly(curve, checks);
        if (!checks) assertThat(svg.contains("residual / σ")).isEqualTo(residuals);
    }

    /** The data are on the curve but for a little noise, and the response is largest in the rows that are left out. */
    @ParameterizedTest
    @ValueSource(strings = {"--where x>1.5", "--exclude 3,9"})
    void channelsThatAreNotFittedStayInTheSum(String chosen) {
        JsonNode fit =
                fit(Kind.CONVOLUTION, "--json --resample none " + chosen, 1).json();
        assertThat(fit.at("/parameters/0/estimate").asDouble())
                .isCloseTo(9, within(4 * fit.at("/parameters/0/standardError").asDouble()));
        assertThat(k(fit).get("estimate").asDouble()).isCloseTo(0.5, within(0.01));
        assertThat(fit.get("warnings").toString()).doesNotContain("convolution");
    }

    @Test
    void aSpeciesIsMeasuredInTheColumnOfItsName() {
        Run run = Run.of(
                "fit examples/chain.csv --json --resample none --model 'dA/dt = -k*A; dB/dt = k*A - B/4; A(0) = 10; B(0) = 0; y = B'");
        assertThat(run.text("/columns/y")).isEqualTo("B");
    }
}
