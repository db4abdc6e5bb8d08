package dev.bootfit.resample;

import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Recommendation;
import dev.bootfit.internal.check.Assessment;
import dev.bootfit.internal.interval.Intervals;
import dev.bootfit.internal.interval.Tails;
import dev.bootfit.internal.random.Distributions;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.replicate.Evidence;
import dev.bootfit.internal.replicate.ResamplingJob;
import dev.bootfit.internal.statistic.StatisticSubject;
import dev.bootfit.internal.support.Backing;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Weighs the checks of a fit together with its replicates, into a verdict and the limits to quote. */
final class Judge {
    /** Up to so many rows or clusters, studentized limits are clearly better than BCa ones, and cheap. */
    private static final int SMALL_SAMPLE = 200;

    private final Simulation runs;
    private final ResamplingJob job;
    private final Evidence evidence;
    private final IntervalKind usual;

    Judge(Simulation runs, ResamplingJob job, Evidence evidence, IntervalKind usual) {
        this.runs = runs;
        this.job = job;
        this.evidence = evidence;
        this.usual = usual;
    }

    Verdict verdict(Fit fit, String name, double level) {
        Verdict simulated = simulated(fit, name, level);
        Recommendation own = fit.recommended(name, level, job.scheme().clusters());
        // Where there is no scatter the error bar is rounding error, and so is the simulation.
        if (Backing.of(fit, SolvedProblem.class).isPerfect()) return Verdict.UNDECIDED;
        if (!own.reasons().isEmpty()) {
            Verdict checked = Verdict.ofChecks(fit, name, level, own);
            return !isParametric() && checked == Verdict.TOO_WIDE && simulated == Verdict.TOO_NARROW
                    ? simulated
                    : checked;
        }
        return simulated == Verdict.HOLDS && bias(fit, name, level) != 0 ? Verdict.SKEWED : simulated;
    }

    private Verdict simulated(Fit fit, String name, double level) {
        SolvedProblem fitted = Backing.of(fit, SolvedProblem.class);
        double error = fit.estimate(name).standardError();
        double half = fit.coverageFactor(name, level) * error;
        if (job.scheme().isJackknife())
            return Verdict.of(
                    runs.estimate(name),
                    Distributions.twoSided(level, (double) runs.replicates() - 1) * error,
                    runs.interval(name, level, usual));
        // An error of ranks or of the jackknife varies much by chance, so each replicate is measured by its own.
        if (isParametric() && fitted.method.errorRule().isPresent() && fitted.noiseIsEstimated() && error > 0)
            return Verdict.of(runs.estimate(name), half, studentized(name, level, () -> error));
        // Only the parametric scheme allows for the uncertainty of an estimated σ, so only it is held to Student's t.
        boolean carriesSigma = isParametric() && fitted.noiseIsEstimated();
        return Verdict.of(
                runs.estimate(name),
                carriesSigma ? half : Distributions.twoSided(level, Double.POSITIVE_INFINITY) * error,
                runs.interval(name, level, IntervalKind.PERCENTILE));
    }

    private Interval studentized(String name, double level, DoubleSupplier error) {
        return Intervals.of(
                IntervalKind.STUDENTIZED.rule(),
                new Tails(level, true),
                evidence.withFewPivots(),
                runs.names().indexOf(name),
                error);
    }

    private boolean isParametric() {
        return job.scheme().name().equals("parametric");
    }

    /** How far the median of parametric replicates lies from the estimate that they were drawn about; 0 unless that is clearly enough to matter. */
    private double bias(Fit fit, String name, double level) {
        Distribution found = runs.distribution(name);
        if (!isParametric() || runs.failed() > runs.replicates() / 20) return 0;
        double bias = found.quantile(0.5) - runs.estimate(name);
        double half = fit.coverageFactor(name, level) * fit.estimate(name).standardError();
        return half > 0
                        && Double.isFinite(bias)
                        && Math.abs(bias) - 2 * found.quantileMcse(0.5) > Assessment.TOLERANCE * half
                ? bias
                : 0;
    }

    Recommendation recommend(Fit fit, String name, double level) {
        Recommendation own = fit.recommended(name, level, job.scheme().clusters());
        SolvedProblem fitted = Backing.of(fit, SolvedProblem.class);
        if (Double.isNaN(own.limits().lower()) && Double.isNaN(own.limits().upper()))
            return new Recommendation(
                    runs.interval(name, level, usual), usual.toString(), own.reasons(), own.allowed(), own.advice());
        // Limits that are open at one end already say more than a shift of the replicates can.
        boolean closed = Double.isFinite(own.limits().upper() - own.limits().lower());
        double bias = closed && !own.reasons().contains("bias") ? bias(fit, name, level) : 0;
        if (bias != 0) {
            Distribution found = runs.distribution(name);
            // No limit is moved beyond every replicate, where the quantity may not exist.
            Interval moved = new Interval(
                    Math.max(found.quantile(0), own.limits().lower() - bias),
                    Math.min(found.quantile(1), own.limits().upper() - bias),
                    Double.NaN,
                    Double.NaN,
                    "");
            own = new Recommendation(
                    hull(fitted, name, own.limits(), moved),
                    own.basis() + ", widened for bias",
                    Stream.concat(own.reasons().stream(), Stream.of("bias")).toList(),
                    own.reasons().isEmpty() ? moved : own.allowed(),
                    own.reasons().isEmpty()
                            ? "the estimator is biased here, as half of the replicates lie "
                                    + (bias > 0 ? "well above" : "well below")
                                    + " the fit; run compare to find a better one"
                            : own.advice());
        }

        boolean otherNoise = !isParametric()
                || job.scheme().noise().phi() != 0
                || (fitted.method.noiseIsStated() && !fitted.method.absolute);
        return otherNoise && simulated(fit, name, level) == Verdict.TOO_NARROW
                ? widened(
                        own,
                        hull(fitted, name, own.limits(), runs.interval(name, level, usual)),
                        "the " + usual + " limits")
                : own;
    }

    private static Recommendation widened(Recommendation own, Interval wider, String to) {
        if (wider.lower() == own.limits().lower()
                && wider.upper() == own.limits().upper()) return own;
        return new Recommendation(
                wider, own.basis() + ", widened to " + to, own.reasons(), own.allowed(), own.advice());
    }

    /** The wider of each limit, within any bounds. A limit that is withheld widens nothing. */
    private Interval hull(SolvedProblem fitted, String name, Interval own, Interval other) {
        int j = fitted.quantities.parameter(runs.names().indexOf(name));
        Interval low = other.lower() < own.lower() ? other : own;
        Interval high = other.upper() > own.upper() ? other : own;
        return new Interval(
                j < 0 ? low.lower() : fitted.curve().clip(j, low.lower()),
                j < 0 ? high.upper() : fitted.curve().clip(j, high.upper()),
                low.lowerMcse(),
                high.upperMcse(),
                own.note());
    }

    /** For a statistic: studentized limits on a small sample, and otherwise the scheme's usual ones. Medians and other quantiles get percentile limits. */
    Recommendation recommend(StatisticSubject statistics, String name, double level, DoubleSupplier error) {
        int quantity = runs.names().indexOf(name);
        boolean smooth = statistics.isSmooth(quantity);
        IntervalKind kind = usual == IntervalKind.BCA && !smooth ? IntervalKind.PERCENTILE : usual;
        boolean small = job.scheme().units(statistics.size()).size() <= SMALL_SAMPLE;
        if (usual == IntervalKind.BCA && smooth && small && !statistics.usesCorrelation(quantity)) {
            Interval limits = studentized(name, level, error);
            if (isWhole(limits)) return plain(limits, IntervalKind.STUDENTIZED);
        }
        Interval limits = runs.interval(name, level, kind);
        return isWhole(limits) || kind != IntervalKind.BCA
                ? plain(limits, kind)
                : plain(runs.interval(name, level, IntervalKind.PERCENTILE), IntervalKind.PERCENTILE);
    }

    private static boolean isWhole(Interval limits) {
        return Double.isFinite(limits.upper() - limits.lower());
    }

    private static Recommendation plain(Interval limits, IntervalKind kind) {
        return new Recommendation(limits, kind.toString(), List.of(), Intervals.withheld(""), "");
    }
}
