package dev.bootfit.resample;

import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Recommendation;
import dev.bootfit.fit.SandwichLimits;
import dev.bootfit.internal.interval.Discrepancy;
import dev.bootfit.internal.interval.Intervals;
import dev.bootfit.internal.interval.SecondOpinion;
import dev.bootfit.internal.interval.Tails;
import dev.bootfit.internal.noise.NoiseTerm;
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
        SecondOpinion opinion = opinion(fit, name, level);
        Verdict simulated = simulated(fit, name, level, opinion.discrepancy());
        Recommendation own = fit.recommended(name, level, job.scheme().clusters());
        // Where there is no scatter the error bar is rounding error, and so is the simulation.
        if (Backing.of(fit, SolvedProblem.class).isPerfect() || restsOnOneCluster(fit, name, level))
            return Verdict.UNDECIDED;
        if (!own.reasons().isEmpty()) {
            Verdict checked = Verdict.ofChecks(fit, name, level, own);
            return !SecondOpinion.isParametric(job.scheme())
                            && checked == Verdict.TOO_WIDE
                            && simulated == Verdict.TOO_NARROW
                    ? simulated
                    : checked;
        }
        // The limits were widened as a precaution, against noise that these replicates do not have.
        if (simulated == Verdict.HOLDS && Verdict.ofChecks(fit, name, level, own) == Verdict.TOO_NARROW)
            return Verdict.UNDECIDED;
        return simulated == Verdict.HOLDS && opinion.bias() != 0 ? Verdict.SKEWED : simulated;
    }

    /**
     * Schemes that take each row's noise from its own residual give a spread that differs from the analytic one by chance, as much as a sandwich
     * error does. A difference within that chance is no evidence against the error bar.
     */
    private Verdict simulated(Fit fit, String name, double level, Discrepancy found) {
        Verdict verdict = Verdict.of(found);
        SolvedProblem fitted = Backing.of(fit, SolvedProblem.class);
        if (verdict == Verdict.HOLDS
                || !(job.scheme().drawsRows(fitted) || job.scheme().name().equals("wild"))) return verdict;
        double dof = fit.sandwich(name, level, job.scheme().clusters()).degreesOfFreedom();
        double variance = (1 / dof - (fitted.rescaled ? 1.0 / fitted.dof : 0)) / 2;
        return variance > 0 && Verdict.of(found.withChance(Math.sqrt(variance))) == Verdict.UNDECIDED
                ? Verdict.UNDECIDED
                : verdict;
    }

    /** Only replicates that are drawn with a known share of clustered noise can then give limits. */
    private boolean restsOnOneCluster(Fit fit, String name, double level) {
        if (job.scheme().clusters().isEmpty() || SecondOpinion.isParametric(job.scheme())) return false;
        SandwichLimits sandwich = fit.sandwich(name, level, job.scheme().clusters());
        return !Double.isNaN(sandwich.standardError())
                && Double.isNaN(sandwich.limits().lower());
    }

    /** A fit does not know its scheme, and one that draws rows cannot go with serial noise. */
    private Recommendation advisedForScheme(Fit fit, Recommendation own) {
        if (!own.advice().contains(NoiseTerm.AR1.toString())
                || !job.scheme().drawsRows(Backing.of(fit, SolvedProblem.class))) return own;
        return new Recommendation(
                own.limits(),
                own.basis(),
                own.reasons(),
                own.allowed(),
                own.advice() + "; with ar1, use the parametric scheme in place of "
                        + job.scheme().name());
    }

    private SecondOpinion opinion(Fit fit, String name, double level) {
        return new SecondOpinion(
                Backing.of(fit, SolvedProblem.class),
                evidence,
                runs.names().indexOf(name),
                level,
                fit.estimate(name).standardError(),
                fit.coverageFactor(name, level));
    }

    private Interval studentized(String name, double level, DoubleSupplier error) {
        return Intervals.of(
                IntervalKind.STUDENTIZED.rule(),
                new Tails(level, true),
                evidence.withFewPivots(),
                runs.names().indexOf(name),
                error);
    }

    Recommendation recommend(Fit fit, String name, double level) {
        Recommendation own =
                advisedForScheme(fit, fit.recommended(name, level, job.scheme().clusters()));
        if (restsOnOneCluster(fit, name, level)) return own;
        SecondOpinion opinion = opinion(fit, name, level);
        if (Double.isNaN(own.limits().lower()) && Double.isNaN(own.limits().upper()))
            return new Recommendation(
                    runs.interval(name, level, usual), usual.toString(), own.reasons(), own.allowed(), own.advice());
        Interval moved = own.reasons().contains("bias")
                ? null
                : opinion.unbiased(own.limits()).orElse(null);
        if (moved != null) {
            own = new Recommendation(
                    opinion.hull(own.limits(), moved),
                    own.basis() + ", widened for bias",
                    Stream.concat(own.reasons().stream(), Stream.of("bias")).toList(),
                    own.reasons().isEmpty() ? moved : own.allowed(),
                    own.reasons().isEmpty()
                            ? "the estimator is biased here, as half of the replicates lie "
                                    + (opinion.bias() > 0 ? "well above" : "well below")
                                    + " the fit; run compare to find a better one"
                            : own.advice());
        }

        return opinion.findsTooNarrow()
                ? widened(
                        own, opinion.hull(own.limits(), runs.interval(name, level, usual)), "the " + usual + " limits")
                : own;
    }

    private static Recommendation widened(Recommendation own, Interval wider, String to) {
        if (wider.lower() == own.limits().lower()
                && wider.upper() == own.limits().upper()) return own;
        return new Recommendation(
                wider, own.basis() + ", widened to " + to, own.reasons(), own.allowed(), own.advice());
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
