package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.limits.residual.Linearised;
import dev.bootfit.internal.limits.residual.SetScatter;
import dev.bootfit.internal.limits.residual.Student;
import dev.bootfit.internal.model.noise.Minimum;
import dev.bootfit.internal.model.noise.NoisePosterior;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.problem.Cures;
import dev.bootfit.internal.solve.estimator.DemingMethod;
import dev.bootfit.internal.solve.estimator.Estimators;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.result.Note;
import dev.bootfit.result.Note.Term;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether the spread of the residuals changes with the fitted value, along x, or between sets. The first two are tests of the restricted
 * likelihood ratio for a σ that is a power of something. Each alternative has a share of the chance of a false alarm.
 */
final class UnequalCheck {
    static final String NAME = "unequal";
    private static final double ALARM = 0.026, ALARM_IF_LEVEL = 0.01;

    /** Noise that grows with the value is by far the commonest. */
    private static final double RISING = 0.74, FALLING = 0.14, ALONG_X = 0.12, BETWEEN_SETS = 0.4, ALONG_OTHERS = 1;

    /** Each test of a likelihood ratio refits the model several times, which for every one of many predictors would cost their cube. */
    static final int MOST_TESTED = 8;

    final Finding finding;

    /** The logarithm of what σ is a power of, if it failed so. */
    double @Nullable [] failedOn;

    /** Whether it failed because a set lies exactly on its curve. */
    boolean flatSet;

    /** Each point's σ, up to a common factor, if it failed. */
    private @Nullable Supplier<double[]> spread;

    private final Inspection seen;
    private final Linearised tested;

    /* The alternative with the most evidence so far. */
    private double least = Double.POSITIVE_INFINITY;
    private double shares;
    private double power;
    private double @Nullable [] covariate;
    private boolean ofLevel;

    UnequalCheck(Inspection seen, Linearised tested) {
        this.seen = seen;
        this.tested = tested;
        boolean byLevel = seen.levelVaries() && !seen.estimates(NoiseTerm.POWER);
        if (byLevel) test(seen.logLevels, RISING, FALLING, true);
        double length = Doubles.dot(seen.places, seen.places);
        double overlap = Doubles.dot(seen.places, seen.logLevels);
        boolean likeLevel =
                seen.levelVaries() && overlap * overlap > 0.7 * length * Doubles.dot(seen.logLevels, seen.logLevels);
        if (length > 0 && !likeLevel) test(seen.places, ALONG_X / 2, ALONG_X / 2, false);
        testOtherPredictors();
        if (seen.setCount() > 1 && !seen.estimates(NoiseTerm.PER_SET))
            offer(new SetScatter(tested, seen.sets).pValue() / BETWEEN_SETS, BETWEEN_SETS, null, false, 0);
        finding = conclude(Math.min(1, least * shares), byLevel || seen.setCount() > 1 ? ALARM : ALARM_IF_LEVEL);
    }

    /** All have their share of the chance of a false alarm, but only those with the largest scores can have the most evidence. */
    private void testOtherPredictors() {
        List<double[]> all = new ArrayList<>();
        for (double[] other : seen.otherPlaces) {
            all.add(other);
            all.add(Doubles.centred(Arrays.stream(other).map(Math::abs).toArray()));
        }
        double share = ALONG_OTHERS / 2 / all.size();
        all.removeIf(z -> !(Doubles.dot(z, z) > 1e-9));
        if (all.size() > MOST_TESTED) {
            double[] excess = new double[tested.size];
            Arrays.setAll(
                    excess,
                    i -> tested.residuals[i] * tested.residuals[i] / tested.variance() - (1 - tested.leverages[i]));
            all.sort(Comparator.comparingDouble(z -> -Math.abs(Doubles.dot(z, excess)) / Doubles.norm(z)));
            shares += 2 * share * (all.size() - MOST_TESTED);
        }
        for (double[] z : all.subList(0, Math.min(all.size(), MOST_TESTED))) test(z, share, share, false);
    }

    private void test(double[] z, double rising, double falling, boolean level) {
        if (!(Doubles.dot(z, z) > 1e-9)) return;
        double[][] columns = tested.columns();
        Minimum best = NoisePosterior.bestPower(columns, z, null, 0);
        double root = Math.copySign(
                Math.sqrt(Math.max(0, tested.dof * StrictMath.log(tested.sumOfSquares) - best.value())), best.place());
        double tail = Distributions.normalCdf(-root);
        offer(
                Math.min(tail / rising, Distributions.normalCdf(root) / falling),
                rising + falling,
                z,
                level,
                best.place());
    }

    private void offer(double weighted, double share, double @Nullable [] z, boolean level, double q) {
        shares += share;
        if (!(weighted < least)) return;
        least = weighted;
        covariate = z;
        ofLevel = level;
        power = q;
    }

    private Finding conclude(double p, double alarm) {
        if (shares == 0)
            return Finding.notMade(
                    NAME, "there is nothing for the spread to change with, beyond what the fit allows for");
        double[] z = covariate;
        if (p >= alarm) return Finding.passed(NAME, p, () -> "the spread of the residuals shows no clear change");
        if (z == null) return betweenSets(p);
        failedOn = z;
        spread = () -> Arrays.stream(z).map(one -> StrictMath.exp(power * one)).toArray();

        String change = ofLevel
                ? (power > 0 ? "grows" : "falls") + " with the fitted value"
                : seen.otherPlaces.isEmpty() ? "changes along x" : "changes with a predictor";
        // The spread may be of no kind that is weighed, and the sandwich holds for any.
        return Finding.ofNoise(
                NAME,
                p,
                () -> Note.of("unequal", "the spread of the residuals " + change + byHowMuch(z)),
                options -> cure(seen.looksLikeCounts(), options),
                (influence, level) -> Reach.even(seen.sandwichHalfWidth(influence, level)));
    }

    /** From the residuals themselves, since the fitted power can be carried far beyond them at an end. */
    private String byHowMuch(double[] z) {
        int[] order = IntStream.range(0, z.length).toArray();
        DoubleArrays.quickSortIndirect(order, z);
        int third = (z.length + 1) / 3;
        double ratio = Math.sqrt(variance(Arrays.copyOfRange(order, z.length - third, z.length))
                / variance(Arrays.copyOf(order, third)));
        double factor = power > 0 ? ratio : 1 / ratio;
        return factor >= 1.5 && factor <= 1e6
                ? ", by a factor of about " + Finding.figure(factor) + " between the outer thirds of the points"
                : "";
    }

    private double variance(int[] points) {
        return IntStream.of(points)
                        .mapToDouble(i -> tested.residuals[i] * tested.residuals[i])
                        .sum()
                / IntStream.of(points).mapToDouble(i -> 1 - tested.leverages[i]).sum();
    }

    private Finding betweenSets(double p) {
        SetScatter scatter = new SetScatter(seen.model, seen.sets);
        int[] ends = Doubles.extremes(scatter.variances);
        double ratio = Math.sqrt(scatter.variances[ends[1]] / scatter.variances[ends[0]]);
        flatSet = !(ratio < 1e6);
        spread = () -> Arrays.stream(seen.sets)
                .mapToDouble(set -> Math.sqrt(scatter.variances[set]))
                .toArray();
        return Finding.failed(
                NAME,
                p,
                () -> flatSet
                        ? Note.of(
                                "flat-set",
                                Term.set(ends[0]),
                                " has no scatter at all, which makes the noise of the others seem too small")
                        : Note.of(
                                "unequal-sets",
                                Term.set(ends[1]),
                                " scatters " + Finding.figure(ratio) + " times as much as ",
                                Term.set(ends[0])),
                options -> flatSet ? "leave it out" : refitWith(options.noiseModel(NoiseTerm.PER_SET), options),
                (influence, level) -> {
                    double[] own = scatter.varianceAndDof(influence);
                    return Reach.even(Student.factor(level, own[1]) * Math.sqrt(own[0]));
                });
    }

    private Object cure(boolean counts, Options options) {
        if (counts && options.estimator(Estimators.POISSON).isPresent())
            return List.of(
                    "if y are counts, refit with ",
                    Cures.estimator(Estimators.POISSON.name()),
                    "; otherwise ",
                    cure(false, options));
        Optional<Term> option = Optional.empty();
        if (ofLevel && power > 0 && options.method() instanceof DemingMethod)
            option = options.estimator(Estimators.weightedDeming(Double.NaN));
        else if (ofLevel) {
            int[] ends = Doubles.extremes(seen.centre.sample.y);
            option = options.noiseModel(NoiseTerm.POWER);
            // A power of the fit leaves no noise where that is 0.
            if (option.isPresent() && seen.centre.sample.y[ends[0]] <= 0 && seen.centre.sample.y[ends[1]] >= 0)
                return power > 0 && !options.design().noise.usesFit()
                        ? List.of(
                                Cures.STATE_A_FLOOR, " ", new Term(Cures.SCALE_ERRORS.kind(), "", "with scaled errors"))
                        : otherCure(options);
        }
        return refitWith(option, options);
    }

    private static Object refitWith(Optional<Term> option, Options options) {
        return option.isPresent() ? List.of("refit with ", option.get()) : otherCure(options);
    }

    private static Object otherCure(Options options) {
        if (options.method().likelihood().isDiscrete()) return "look for noise beyond that of counting";
        if (options.method().noiseIsStated()) return "check how the uncertainties were found";
        return options.method().weights() != Method.Weights.OTHER
                ? List.of("give each point its own uncertainty with ", Cures.SIGMA_Y)
                : "quote the recommended limits";
    }

    /** A fit with each residual in units of the spread that this check found; the fit itself if it found none. */
    Linearised evened(Linearised model) {
        if (spread == null) return model;
        double[][] columns = NoisePosterior.over(model.columns(), spread.get());
        int p = columns.length - 1;
        return Linearised.of(Arrays.asList(columns).subList(0, p), columns[p]);
    }
}
