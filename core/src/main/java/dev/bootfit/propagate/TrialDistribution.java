package dev.bootfit.propagate;

import dev.bootfit.internal.engine.summary.RankDistribution;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.resample.Distribution;

/** The distribution of an output over the trials. */
final class TrialDistribution extends RankDistribution implements Distribution {
    TrialDistribution(Ranks ranks, double value) {
        super(ranks, value, false);
    }
}
