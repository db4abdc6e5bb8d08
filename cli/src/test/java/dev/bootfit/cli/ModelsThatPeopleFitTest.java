package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Named models, plain solutions, sets and chosen rows. Data lie on curves that are worked out here, so the truth is the answer. */
class ModelsThatPeopleFitTest {
    private static String points(double from, double to, int n, DoubleUnaryOperator curve) {
        return IntStream.range(0, n)
                .mapToDouble(i -> from + (to - from) * i / (n - 1))
                .mapToObj(x -> x + "," + curve.applyAsDouble(x) + ",0.01\n")
                .collect(Collectors.joining("", "x,y,sy\n", ""));
    }

    private static Run fit(String options, String data) {
        return Run.of("fit - --resample none --json --model " + options, data);
    }

    private static void assertEstimates(Run run, String expected) {
        Map<String, Double> found = new HashMap<>();
        for (String group : List.of("parameters", "derived"))
            run.json()
                    .get(group)
                    .forEach(one -> found.put(
                            one.get("name").asText(), one.get("estimate").asDouble()));
        for (String pair : expected.split(" ", -1))
            assertThat(found.get(pair.split("=", -1)[0]))
                    .as("%s in %s", pair, found)
                    .isCloseTo(Double.parseDouble(pair.split("=", -1)[1]), withinPercentage(0.01));
    }

    private static double peak(double x, double height, double centre, double width) {
        return height * Math.exp(-(x - centre) * (x - centre) / (2 * width * width));
    }

    @Test
    void peaksAreNumberedByPlaceAndHaveTheirQuotedQuantities() {
        String data =
                points(0, 10, 120, x -> peak(x, 2, 2, 0.3) + peak(x, 7, 8, 0.5) + peak(x, 4, 5, 0.4) + 1 - 0.1 * x);
        Run run = fit("'gaussian:3 + line' --derive r=area3/area1", data);
        assertEstimates(
                run,
                "centre1=2 centre2=5 centre3=8 width1=0.3 amplitude3=7 slope=-0.1 fwhm2=0.941928 area1=1.503977 r=5.83333");
        assertThat(run.text("/derived/0/name")).isEqualTo("r");
    }

    @Test
    void otherNamedModelsFindTheirPlainSolutions() {
        assertEstimates(fit("decay", points(0, 9, 20, x -> 5 * Math.exp(-0.5 * x) + 1)), "rate=0.5 half_life=1.386294");
        assertEstimates(
                fit("sine", points(0, 9, 50, x -> 1 - 2 * Math.sin(-3 * x - 0.5))),
                "amplitude=2 omega=3 phase=0.5 period=2.094395");
        assertEstimates(
                fit("dose-response", points(0, 30, 16, x -> 2 + 8 / (1 + Math.pow(x / 6, 2)))),
                "bottom=2 top=10 ec50=6 hill=-2");
        assertEstimates(fit("hill", points(0, 30, 16, x -> 8 * x * x / (36 + x * x))), "top=8 ec50=6 hill=2");
        assertEstimates(
                fit(
                        "pseudo-voigt",
                        points(0, 9, 60, x -> 1 + 3 / (1 + (x - 4) * (x - 4)) + Math.pow(2, -(x - 4) * (x - 4)))),
                "fraction=0.75 fwhm=2 amplitude=4");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a*cos((x-t)*pi/180)^2+c|a=5 t=25 c=1",
                "a*cos((x-t)*pi/180)^2+c --start t=200|a=5 t=205",
                "a*cos((x-t)*pi/180)^2+c --bound a=..0|a=-5 t=-65 c=6",
                "'y ~ a*np.cos(w*x+p)+c'|a=2.5 w=0.0349066 p=-0.872665"
            },
            quoteCharacter = '`')
    void aStartOrABoundOverridesThePlainSolution(String options, String expected) {
        assertEstimates(
                fit(options, points(0, 340, 18, x -> 1 + 5 * Math.pow(Math.cos(Math.toRadians(x - 25)), 2))), expected);
    }

    @Test
    void aPoorStartIsHonouredAndTheBetterMinimumNamed() {
        Run run = fit("sin(w*x) --start w=1", points(0, 25, 50, x -> Math.sin(1.3 * x)));
        assertThat(run.number("/parameters/0/estimate")).isBetween(0.9, 1.15);
        assertThat(run.err()).contains("clearly better one lies at w=1.30000");
    }

    @Test
    void anAmplitudeMayBeExtremeAndEMayBeEulers() {
        Run run = fit("exp", points(2015, 2020, 6, x -> 100 * Math.exp(0.25 * (x - 2015))));
        assertEstimates(run, "b=0.25 a=" + 100 * Math.exp(-0.25 * 2015));
        assertThat(run.number("/parameters/0/standardError")).isPositive();
        assertEstimates(fit("a*e^(-k*x)", points(0, 5, 9, x -> 3 * Math.exp(-0.7 * x))), "k=0.7");
        assertEstimates(fit("x^h/(e^h+x^h)", points(1, 9, 9, x -> x * x / (16 + x * x))), "e=4 h=2");
    }

    /** Two constants of four readings with σ = 1 that differ by 2 give a χ² of 8 when they are shared: P = 0.004678. */
    @Test
    void setsAreTestedAgainstTheSharedModel() {
        Run run = Run.of(
                "fit - --model c --sets drug --each c --y a,b --sy 1 --derive ratio=c_B_2/c_A --replicates 10000 --json",
                "drug,a,b\nA,1,3\nB 2,4,5\nA,2,2\nB 2,3,4\n");
        assertEstimates(run, "c_A=2 c_B_2=4 ratio=2");
        assertThat(run.number("/likelihoodRatios/0/pValueByTheory")).isCloseTo(0.004678, within(1e-6));
        assertThat(run.number("/likelihoodRatios/0/pValue")).isCloseTo(0.004678, within(0.003));
    }

    @Test
    void manySetsShareWhatIsNotSeparate() {
        String data = IntStream.range(0, 12)
                .mapToObj(set -> points(0, 40, 9, x -> 2 + 8 / (1 + Math.pow(x / (3 + set), 2)))
                        .lines()
                        .skip(1)
                        .map(line -> line + ",s" + set + "\n")
                        .collect(Collectors.joining()))
                .collect(Collectors.joining("", "x,y,sy,drug\n", ""));
        Run run = fit("dose-response --sets drug --each ec50", data);
        assertEstimates(run, "top=10 hill=-2 ec50_s0=3 ec50_s11=14");
        double half = (run.number("/parameters/2/intervals/profile/upper")
                        - run.number("/parameters/2/intervals/profile/lower"))
                / 2;
        assertThat(half).isCloseTo(1.959964 * run.number("/parameters/2/standardError"), withinPercentage(0.05));
    }

    @Test
    void rowsAreChosenAndCounted() {
        String data = "x,y,run\n1,50,A\n3,7,A\n4,oops,A\n5,11,C\n6,90,B\n7,15,A\n";
        String options = " --where 'x > 2 and run != \"B\"' --exclude 4";
        Run run = fit("line --sy 1" + options, data);
        assertEstimates(run, "intercept=1 slope=2");
        assertThat(run.number("/leftOut")).isEqualTo(3);
        assertThat(Run.of("summary - --y y" + options, data).out())
                .startsWith("3 rows of standard input left out by --where and --exclude: lines 2, 4, 6.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'gausian + line'|did you mean 'gaussian'",
                "gaussian:0|from 1 to",
                "line --each slope|--sets",
                "line --exclude 1|holds no row",
                "line --where x>99|leaves no row",
                "a*Exp[x]|round brackets",
                "k*time+tmp|column temp"
            },
            quoteCharacter = '~')
    void slipsAreNamed(String options, String words) {
        assertThat(fit(options, "x,y,time,temp\n1,2,1,7\n2,3,2,8\n3,5,4,7\n").err())
                .contains(words);
    }

    /**
     * Six lines of one slope, each on x = 0 to 4 with σ = 1. The slope has variance 1/60, and an intercept 1/5 + 4/60. With one intercept
     * fixed its set adds Σx² = 30 in place of 10, so they are 1/80 and 1/5 + 4/80.
     */
    @ParameterizedTest
    @CsvSource({"--level 0.95,60", "--fix c_s0=0,80", "--bound c_s1=-50..50,60"})
    void setsThatAreSummedApartHaveTheSpreadOfTheClosedForm(String option, double information) {
        String data = IntStream.range(0, 30)
                .mapToObj(i -> i / 6 + "," + (i % 6 + 2 * (i / 6)) + ",s" + i % 6 + "\n")
                .collect(Collectors.joining("", "x,y,run\n", ""));
        Run run = Run.of("fit - --model b*x+c --sets run --each c --sy 1 --replicates 20000 --json " + option, data);
        assertEstimates(run, "b=2 c_s5=5");
        assertThat(run.number("/parameters/0/simulation/sd"))
                .isCloseTo(Math.sqrt(1 / information), withinPercentage(2));
        assertThat(run.number("/parameters/6/simulation/sd"))
                .isCloseTo(Math.sqrt(0.2 + 4 / information), withinPercentage(2));
    }

    /** About a slope of 0 ± √0.1, the bounded slope is a normal number cut off at 0, whose mean is σ/√(2π). */
    @Test
    void aLinearReplicateLeavesItsBoundWhenItShould() {
        Run run = Run.of(
                "fit - --model a+b*x --bound b=0.. --sy 1 --replicates 20000 --json",
                "x,y\n10,1.2\n11,1.1\n12,1\n13,0.9\n14,0.8\n");
        assertThat(run.number("/parameters/1/simulation/mean"))
                .isCloseTo(Math.sqrt(0.1 / (2 * Math.PI)), within(4 * run.number("/parameters/1/simulation/meanMcse")));
    }

    /** Two lines through the origin, of slopes 1 and 2 at x = 1, 2, 3. With both at 1 the second misses by χ² = 14, and with both at 1.2 they miss by 14·0.68. */
    @Test
    void theSharedModelKeepsWhatIsSaidOfOneSet() {
        String data = "g,x,y\nA,1,1\nA,2,2\nA,3,3\nB,1,2\nB,2,4\nB,3,6\n";
        String fit = "fit - --resample none --sy 1 --sets g --each k --model ";
        assertThat(Run.of(fit + "k*x", data.replace("A", "+Mg").replace("B", "-Mg"))
                        .out())
                .contains("k_plusMg", "k_minusMg");
        assertThat(Run.of(fit + "k*x --bound k_A=0..1.2", data).out()).contains(" to 9.52 and ν by 1");
        assertThat(Run.of(fit + "k*x+c --fix k_A=1,c=0", data).err()).contains("no test");
        assertThat(Run.of(fit + "k*x+c --fix k_A=1,k_B=2", data).err()).contains("no test");
        // The common offset takes 1 from each point's miss of 0, 0, 0, 1, 2 or 3.
        assertThat(Run.of(fit + "k*x+c --fix k_A=1", data).out()).contains(" to 8 and ν by 1");
    }

    @Test
    void aPlaceInTimeStaysAmongTheDataAndASharedAmplitudeIsPositive() {
        Run run = fit(
                "A*sin(2*pi*(x-t0)/P)",
                points(50_000, 50_010, 90, x -> 3 * Math.sin(2 * Math.PI * (x - 50_004.8) / 1.7)));
        assertThat(run.number("/parameters/1/estimate")).isCloseTo(50_004.8, within(1e-4));
        for (String model : List.of("A*(exp(-x/u)-exp(-x/v))", "A*(exp(-x/v)-exp(-x/u))"))
            assertEstimates(fit(model, points(0, 10, 60, x -> 4 * (Math.exp(-x / 3) - Math.exp(-x / 0.5)))), "A=4");
    }

    @Test
    void theLimitsOfAWidthEndAtZero() {
        Run run = fit("c+x*sqrt(1+w^2)", points(0, 1, 8, x -> 1.005 * x));
        assertThat(run.number("/parameters/1/intervals/profile/lower")).isZero();
        assertThat(run.number("/parameters/1/intervals/profile/upper")).isGreaterThan(0.1);
    }

    @Test
    void aConditionMayUseAReplicateColumn() {
        Run run =
                Run.of("fit - --resample none --model line --y a,b --where b<9", "x,a,b\n1,1,1\n2,2,2\n3,3,4\n4,4,9\n");
        assertThat(run.out()).contains("1 row of", "6 points");
    }
}
