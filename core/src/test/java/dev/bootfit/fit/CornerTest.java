package dev.bootfit.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.replicate.FitEngine;
import dev.bootfit.internal.simulate.scheme.Scheme;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Minima on a corner of χ², where a kink lies on a point. With the kink's place c held, each model is a straight line in its shape. */
class CornerTest {
    private static final double SIGMA = 0.3;

    private static DoubleUnaryOperator shape(String formula) {
        if (formula.contains("min")) return u -> Math.min(u, 0);
        if (formula.contains("sqrt")) return u -> Math.sqrt(Math.max(u, 0));
        return Math::abs;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "a*abs(x-c)+b; 0; 1",
                "a*min(x-c,0)+b; 0; 1",
                "a*if(x<c,c-x,x-c)+b; 0; 1",
                "a*abs(x-c)+b; 1e7; 1",
                "a*abs(x-c)+b; 0; 150"
            })
    void aFitThatEndsOnACornerIsTheBestAlongIt(String formula, double origin, int copies) {
        double[] x = IntStream.range(0, 21 * copies)
                .mapToDouble(i -> origin + 0.5 * Math.floorDiv(i, copies))
                .toArray();
        Random random = new Random(1);
        int corners = 0;
        for (int set = 0; set < 100; set++) {
            double[] y = Arrays.stream(x)
                    .map(at -> 2 * shape(formula).applyAsDouble(at - origin - 3) + 1 + SIGMA * random.nextGaussian())
                    .toArray();
            Fit fit = model(formula, origin + 3.2).fit(Data.of(x, y).withSigmaY(Doubles.constant(x.length, SIGMA)));
            if (Math.abs(fit.estimate("c").value() - origin - 3)
                    > 1e-3 * fit.estimate("c").standardError()) continue;
            corners++;
            SimpleRegression line = line(formula, new Sample(x, y, null), origin + 3);
            assertEquals(line.getSlope(), fit.estimate("a").value(), 1e-4 * line.getSlopeStdErr());
            assertEquals(line.getIntercept(), fit.estimate("b").value(), 1e-4 * line.getInterceptStdErr());
        }
        assertTrue(corners >= 3, corners + " fits ended on the corner");
    }

    @Test
    void aCornerIsFollowedAlongABound() {
        String formula = "a*abs(x-c)+b";
        double[] x = IntStream.range(0, 21).mapToDouble(i -> 0.5 * i).toArray();
        double[] shape = Arrays.stream(x).map(at -> Math.abs(at - 3)).toArray();
        double[] y = Arrays.stream(shape).map(u -> 2 * u + 1).toArray();
        // The low point holds the kink at 3 from both sides, and would draw b below its bound.
        y[6] -= 2;
        Fit fit = model(formula, 3.2).withBounds("b", 1, 5).withStart("b", 2).fit(Data.of(x, y));
        assertEquals(3, fit.estimate("c").value(), 1e-7);
        assertEquals(1, fit.estimate("b").value(), 1e-9);
        assertEquals(2, fit.estimate("a").value(), 1e-7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "a*abs(x-c)+b; parametric",
                "a*abs(x-c)+b; cases",
                "a*min(x-c,0)+b; parametric",
                "a*sqrt(max(x-c,0))+b; parametric"
            })
    void replicatesReachTheLeastOfAllPieces(String formula, String scheme) {
        double[] x = IntStream.range(0, 21).mapToDouble(i -> 0.5 * i).toArray();
        Random random = new Random(2);
        double[] y = Arrays.stream(x)
                .map(at -> 2 * shape(formula).applyAsDouble(at - 4) + 1 + SIGMA * random.nextGaussian())
                .toArray();
        Fit fit = model(formula, 4.1).fit(Data.of(x, y).withSigmaY(Doubles.constant(x.length, SIGMA)));
        FitEngine engine = new FitEngine(SingleFit.of(fit).fitted, Scheme.named(scheme), false);
        engine.run(3, 0, 256);
        int missed = 0;
        for (int lane = 0; lane < 256; lane++) {
            double least = least(formula, engine.replicate(lane).sample);
            double loss = engine.refitter.estimates.loss[lane];
            assertTrue(loss > least - 1e-4);
            if (!(loss < least + 1e-5)) missed++;
        }
        // A start in every piece does not prove that the least is found, so one in a hundred may end in another
        // minimum.
        assertTrue(missed <= 2, missed + " replicates missed their least χ²");
    }

    private static Model model(String formula, double c) {
        return Model.parse(formula).withStart("a", 2).withStart("b", 1).withStart("c", c);
    }

    /** Over the corners from 2 to 6 and the pieces between them. */
    private static double least(String formula, Sample sample) {
        DoubleUnaryOperator loss = c -> line(formula, sample, c).getSumSquaredErrors() / (SIGMA * SIGMA);
        double least = Double.POSITIVE_INFINITY;
        for (int k = 4; k < 12; k++) {
            double low = 0.5 * k;
            double high = low + 0.5;
            while (high - low > 1e-9) {
                double third = (high - low) / 3;
                if (loss.applyAsDouble(low + third) < loss.applyAsDouble(high - third)) high -= third;
                else low += third;
            }
            double within = loss.applyAsDouble(low);
            least = Math.min(least, Math.min(within, loss.applyAsDouble(0.5 * k)));
        }
        return least;
    }

    private static SimpleRegression line(String formula, Sample sample, double c) {
        SimpleRegression line = new SimpleRegression();
        DoubleUnaryOperator shape = shape(formula);
        for (int i = 0; i < sample.size(); i++)
            for (int copy = 0; copy < sample.count(i); copy++)
                line.addData(shape.applyAsDouble(sample.x[i] - c), sample.y[i]);
        return line;
    }

    @Test
    void profileLimitsTakeInEveryPiece() {
        Random random = new Random(4);
        for (int set = 0; set < 40; set++) {
            double[] x = random.doubles(30, 0, 10).sorted().toArray();
            double[] y = Arrays.stream(x)
                    .map(at -> 0.8 * Math.min(at - 5, 0) + 1 + 0.6 * random.nextGaussian())
                    .toArray();
            String formula = "a*min(x-c,0)+b";
            Fit fit = Model.parse(formula).fit(Data.of(x, y).withSigmaY(Doubles.constant(x.length, 0.6)));
            double highest = fit.chiSquare() + 3.841459;
            double lower = Double.POSITIVE_INFINITY;
            double upper = Double.NEGATIVE_INFINITY;
            for (double c : DoubleStream.concat(
                            Arrays.stream(x, 2, x.length),
                            IntStream.range(400, 2000).mapToDouble(k -> k / 200.0))
                    .toArray()) {
                SimpleRegression line = line(formula, new Sample(x, y, null), c);
                double room = highest - line.getSumSquaredErrors() / 0.36;
                if (!(room > 0)) continue;
                double half = 0.6 * Math.sqrt(room / line.getXSumSquares());
                lower = Math.min(lower, line.getSlope() - half);
                upper = Math.max(upper, line.getSlope() + half);
            }
            assertEquals(lower, fit.profileInterval("a", 0.95).lower(), 0.003 * (upper - lower), "set " + set);
            assertEquals(upper, fit.profileInterval("a", 0.95).upper(), 0.003 * (upper - lower), "set " + set);
        }
    }

    @ParameterizedTest
    @CsvSource({"huber", "ar1"})
    void roundsOfReweightingSettleOnACorner(String kind) {
        double[] x = IntStream.range(0, 41).mapToDouble(i -> 0.25 * i).toArray();
        Random random = new Random(5);
        double[] y = Arrays.stream(x)
                .map(at -> 2 * Math.abs(at - 4) + 1 + 0.6 * random.nextGaussian())
                .toArray();
        Model model = model("a*abs(x-c)+b", 4.1);
        Fit fit = kind.equals("huber")
                ? model.fit(Data.of(x, y), Estimator.named(kind))
                : model.withNoise(NoiseModel.stated().withEstimated(kind)).fit(Data.of(x, y));
        FitEngine engine = new FitEngine(SingleFit.of(fit).fitted, Scheme.named("parametric"), false);
        double[] places = engine.run(3, 0, 256)[1];
        assertTrue(Arrays.stream(places)
                        .filter(c -> Math.abs(4 * c - Math.rint(4 * c)) < 1e-6)
                        .count()
                > 10);
        assertTrue(Arrays.stream(engine.outcomes())
                        .filter(outcome -> !outcome.usable)
                        .count()
                <= 1);
    }

    @Test
    void aJumpThatMovesIsNamedAndACornerIsNot() {
        double[] x = IntStream.range(0, 41).mapToDouble(i -> 0.25 * i).toArray();
        Random random = new Random(6);
        Data data = Data.of(
                x,
                Arrays.stream(x)
                        .map(at -> (at > 4 ? at - 3 : 0) + 0.6 * random.nextGaussian())
                        .toArray());
        String warning = "jumps at a place that moves with c";
        assertTrue(model("if(x>c,a*(x-c+1),0)+b", 4.1)
                .fit(data)
                .warnings()
                .toString()
                .contains(warning));
        for (String whole : new String[] {"if(x>c,a*(x-c),0)+b", "a*sqrt(max(x-c,0))+b"})
            assertFalse(model(whole, 4.1).fit(data).warnings().toString().contains(warning));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1.7e9, 0", "1.7e12, 0.01"})
    void roundingIsNotTakenForAJump(double origin, double sigma) {
        double[] x = IntStream.range(0, 41).mapToDouble(i -> origin + 0.25 * i).toArray();
        Random random = new Random(7);
        double[] y = Arrays.stream(x)
                .map(at -> 0.7 * Math.max(at - origin - 5, 0) + 1 + sigma * random.nextGaussian())
                .toArray();
        Fit fit = model("if(x<c,b,b+a*(x-c))", origin + 4.9).fit(Data.of(x, y));
        assertEquals(origin + 5, fit.estimate("c").value(), 0.05);
        assertFalse(fit.warnings().toString().contains("jumps at a place"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "if(x/c<1,0,a*(x-c+1))+b",
                "if(0.25*c*x<0.25*c*c,0,a*(x-c+1))+b",
                "a*(abs(x-c)/(x-c)+1)*(x-c+1)/2+b",
                "if(x>c,a*(x-c+1),0)+b+0.01*max(x-c-2.1,0)+0.01*max(c-2.1-x,0)"
            })
    void aJumpIsNamedHoweverItIsWritten(String formula) {
        double[] x = IntStream.range(0, 41).mapToDouble(i -> 0.25 * i).toArray();
        Random random = new Random(8);
        for (double c = 2.125; c < 7; c += 0.25) {
            double place = c;
            double[] y = Arrays.stream(x)
                    .map(at -> (at > place ? 2 * (at - place + 1) : 0) + 1 + 0.01 * random.nextGaussian())
                    .toArray();
            assertTrue(
                    model(formula, c).fit(Data.of(x, y)).warnings().toString().contains("jumps at a place"),
                    "c = " + c);
        }
    }
}
