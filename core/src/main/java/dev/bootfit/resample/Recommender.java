package dev.bootfit.resample;

import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Recommendation;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.procedure.Advised;
import dev.bootfit.internal.procedure.CalculatedLimits;
import dev.bootfit.internal.procedure.Quote;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.interval.Discrepancy;
import dev.bootfit.internal.simulate.interval.SecondOpinion;
import dev.bootfit.internal.simulate.interval.SimulatedLimits;
import dev.bootfit.internal.simulate.interval.Tails;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.ResamplingJob;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.simulate.statistic.StatisticLimits;
import dev.bootfit.internal.simulate.statistic.StatisticSubject;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Weighs the checks of a fit together with its replicates, into a verdict and the limits to quote. */
final class Recommender {
    /** Sound data of few points often get limits so much wider in case of other noise. That casts no doubt on their error bar. */
    private static final double SLIGHT_PRECAUTION = 1.5;

    private final Simulation runs;
    private final ResamplingJob job;
    private final Evidence evidence;
    private final IntervalKind usual;

    Recommender(Simulation runs, ResamplingJob job, Evidence evidence, IntervalKind usual) {
        this.runs = runs;
        this.job = job;
        this.evidence = evidence;
        this.usual = usual;
    }

    Verdict verdict(Fit fit, String name, double level) {
        SecondOpinion opinion = opinion(fit, name, level);
        Verdict simulated = simulated(fit, name, opinion.discrepancy());
        Recommendation own = fit.recommended(name, level, job.scheme().clusters());
        // Where there is no scatter the error bar is rounding error, and so is the simulation.
        if (SingleFit.of(fit).fitted.isPerfect()
                || quote(fit, name, level)
                        .filter(limits(fit, level)::isWithheld)
                        .isPresent()) return Verdict.UNDECIDED;
        if (!own.reasons().isEmpty()) {
            Verdict checked = Verdict.ofChecks(fit, name, level, own);
            return !SecondOpinion.isParametric(job.scheme())
                            && checked == Verdict.TOO_WIDE
                            && simulated == Verdict.TOO_NARROW
                    ? simulated
                    : checked;
        }
        // The limits were widened as a precaution, against noise that these replicates do not have.
        double usualWidth =
                2 * fit.coverageFactor(name, level) * fit.estimate(name).standardError();
        if (simulated == Verdict.HOLDS
                && own.allowed().upper() - own.allowed().lower() > SLIGHT_PRECAUTION * usualWidth)
            return Verdict.UNDECIDED;
        if (simulated != Verdict.HOLDS) return simulated;
        if (opinion.bias() != 0) return Verdict.SKEWED;
        // Replicates that are drawn as the fit assumes cannot show that the assumption is right.
        SingleFit data = SingleFit.of(fit);
        return data.checked && data.assessment().hasEvidence() ? simulated : Verdict.UNDECIDED;
    }

    /**
     * Schemes that take each row's noise from its own residual give a spread that differs from the analytic one by chance, as much as a sandwich
     * error does. A difference within that chance is no evidence against the error bar.
     */
    private Verdict simulated(Fit fit, String name, Discrepancy found) {
        Verdict verdict = Verdict.of(found);
        SolvedProblem fitted = SingleFit.of(fit).fitted;
        if (verdict == Verdict.HOLDS
                || !(job.scheme().drawsRows(fitted) || job.scheme().isWild())) return verdict;
        SingleFit data = SingleFit.of(fit);
        int quantity = data.indexOf(name);
        if (!data.isDetermined(quantity) || !data.hasSandwich()) return verdict;
        double dof = data.assessment()
                .sandwich(quantity, data.numbered(job.scheme().clusters()))
                .dof();
        double variance = (1 / dof - (fitted.rescaled ? 1.0 / fitted.dof : 0)) / 2;
        return variance > 0 && Verdict.of(found.withChance(Math.sqrt(variance))) == Verdict.UNDECIDED
                ? Verdict.UNDECIDED
                : verdict;
    }

    /** A fit does not know its scheme, and one that draws rows cannot go with serial noise. */
    private Advised advisedForScheme(Fit fit, Advised own) {
        Note advice = own.advice();
        boolean suggestsSerial = advice != null
                && advice.named("noise-model").stream()
                        .flatMap(terms -> Arrays.stream(terms.split(",", -1)))
                        .map(NoiseTerm::named)
                        .anyMatch(NoiseTerm::correlates);
        if (advice == null || !suggestsSerial || !job.scheme().drawsRows(SingleFit.of(fit).fitted)) return own;
        return new Advised(
                own.limits(),
                own.basis(),
                own.reasons(),
                own.allowed(),
                Note.of(
                        advice.code(),
                        advice,
                        "; with that noise model, use the parametric scheme in place of "
                                + job.scheme().name()));
    }

    SimulatedLimits limits(Fit fit, double level) {
        return new SimulatedLimits(
                SingleFit.of(fit), evidence, new Tails(Distributions.checkedLevel(level), true), usual.rule());
    }

    private SecondOpinion opinion(Fit fit, String name, double level) {
        return limits(fit, level).opinion(runs.names().indexOf(name));
    }

    /** Empty for a quantity that is fixed, or that the data do not fix. */
    private Optional<Quote> quote(Fit fit, String name, double level) {
        Estimate.State state = fit.estimate(name).state();
        if (state == Estimate.State.FIXED || state == Estimate.State.UNDETERMINED) return Optional.empty();
        Scheme scheme = job.scheme();
        return Optional.of(SingleFit.of(fit)
                .quote(
                        runs.names().indexOf(name),
                        level,
                        scheme.clusters().isEmpty()
                                ? null
                                : scheme.units(job.subject().size()).ofRows()));
    }

    Advised recommend(Fit fit, String name, double level) {
        Advised own = advisedForScheme(
                fit,
                new CalculatedLimits(
                                SingleFit.of(fit), name, level, job.scheme().clusters())
                        .recommended());
        SimulatedLimits.Revision revision = quote(fit, name, level)
                .map(quote -> limits(fit, level)
                        .revise(quote, own.limits(), runs.names().indexOf(name)))
                .orElse(null);
        if (revision == null || revision.replaced())
            return new Advised(
                    runs.limits(name, level, usual), usual.toString(), own.reasons(), own.allowed(), own.advice());
        Limits unbiased = revision.unbiased();
        String basis = own.basis()
                + (unbiased == null ? "" : ", widened for bias")
                + (revision.widened() ? ", widened to the " + usual + " limits" : "");
        if (unbiased == null) return new Advised(revision.limits(), basis, own.reasons(), own.allowed(), own.advice());
        return new Advised(
                revision.limits(),
                basis,
                Stream.concat(own.reasons().stream(), Stream.of("bias")).toList(),
                own.reasons().isEmpty() ? unbiased : own.allowed(),
                own.reasons().isEmpty()
                        ? Note.of(
                                "bias",
                                "the estimator is biased here, as half of the replicates lie "
                                        + (opinion(fit, name, level).bias() > 0 ? "well above" : "well below")
                                        + " the fit; run compare to find a better one")
                        : own.advice());
    }

    /** Of a statistic. */
    Advised recommend(StatisticSubject statistics, String name, double level, DoubleSupplier error) {
        return new StatisticLimits(
                        statistics,
                        evidence,
                        new Tails(level, true),
                        runs.names().indexOf(name))
                .recommended(error, kind -> runs.limits(name, level, IntervalKind.named(kind)));
    }
}
