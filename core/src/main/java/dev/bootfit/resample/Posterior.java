package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.NoFitException;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.summary.Moments;
import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.engine.summary.StoredRanks;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.limits.profile.MetropolisChains;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.interval.Tails;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Credible limits from many Markov chains, under flat priors within the bounds. A constraint of the model is a Gaussian prior. Thread-safe. */
public final class Posterior {
    private static final double MOST_R_HAT = 1.02;
    private static final double LEAST_EFFECTIVE = 1000;

    private final Fit fit;
    private final List<Ranks> ranks = new ArrayList<>();
    private final double[] rHats;
    private final double[] effective;

    private Posterior(Fit fit, double[][][] draws) {
        this.fit = fit;
        rHats = new double[draws.length];
        effective = new double[draws.length];
        for (int q = 0; q < draws.length; q++) {
            ranks.add(StoredRanks.withMoments(
                    Arrays.stream(draws[q]).flatMapToDouble(Arrays::stream).toArray()));
            diagnose(q, draws[q]);
        }
    }

    /** From about so many draws; 100,000 is usually enough. */
    public static Posterior of(Fit fit, long draws, long seed, Execution execution) {
        if (fit.status() != Fit.Status.CONVERGED)
            throw new NoFitException("a fit that failed has no posterior: " + fit.failure());
        if (draws > 20_000_000) throw new InputException("a posterior takes at most 2e7 draws");
        return new Posterior(
                fit,
                new MetropolisChains(SingleFit.of(fit).fitted, seed)
                        .run(
                                Runner.checkedCount(draws),
                                Backing.of(execution, Runner.class).progress()));
    }

    /** Split R-hat, on values cut at the 1 % and 99 % quantiles so that heavy tails do not drown it. */
    private void diagnose(int q, double[][] chains) {
        double low = Quantiles.at(ranks.get(q), 0.01);
        double high = Quantiles.at(ranks.get(q), 0.99);
        int half = chains[0].length / 2;
        List<Moments> halves = Arrays.stream(chains)
                .flatMap(chain -> Stream.of(0, half)
                        .map(from -> Moments.of(
                                Arrays.stream(chain, from, from + half)
                                        .map(v -> Math.max(low, Math.min(high, v)))
                                        .toArray(),
                                half)))
                .toList();
        double within =
                halves.stream().mapToDouble(m -> m.sd() * m.sd()).average().orElseThrow();
        double spread = Moments.of(halves.stream().mapToDouble(Moments::mean).toArray(), halves.size())
                .sd();
        double total = within * (half - 1) / half + spread * spread;
        rHats[q] = Math.sqrt(total / within);
        effective[q] = Math.min((double) ranks.get(q).size(), halves.size() * total / (spread * spread));
    }

    /** The split R-hat of a quantity: near 1 if the chains agree. */
    public double rHat(String name) {
        return rHats[indexOf(name)];
    }

    /** How many independent draws the chains are worth, from the spread of their means. */
    public double effectiveSize(String name) {
        return effective[indexOf(name)];
    }

    /** Equal-tailed credible limits. They are withheld if for any quantity R-hat is over 1.02 or the effective size under 1,000. */
    public Interval interval(String name, double level) {
        return Interval.of(limits(name, level));
    }

    /** The same, with their notes as values. */
    public Limits limits(String name, double level) {
        Tails tails = new Tails(Distributions.checkedLevel(level), true);
        int q = indexOf(name);
        for (int other = 0; other < rHats.length; other++) {
            if (rHats[other] > MOST_R_HAT || effective[other] < LEAST_EFFECTIVE) {
                return Limits.withheld(Note.of(
                        "chains-not-mixed",
                        String.format(
                                Locale.ROOT,
                                "withheld: the chains have not mixed (R-hat %.3f, effective size %.0f); run more, or bound the parameters, as the posterior may be improper",
                                rHats[other],
                                effective[other])));
            }
        }
        Limits found = tails.percentile(ranks.get(q));
        double inflation = Math.sqrt(ranks.get(q).size() / effective[q]);
        return new Limits(
                found.lower(),
                found.upper(),
                inflation * found.lowerMcse(),
                inflation * found.upperMcse(),
                found.notes());
    }

    private int indexOf(String name) {
        return fit.estimates().indexOf(fit.estimate(name));
    }

    /** The quantities, and the number of draws. */
    @Override
    public String toString() {
        return "posterior of " + fit.estimates().stream().map(Estimate::name).toList() + " from "
                + ranks.get(0).size() + " draws";
    }
}
