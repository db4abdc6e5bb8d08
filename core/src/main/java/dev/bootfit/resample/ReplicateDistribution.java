package dev.bootfit.resample;

import dev.bootfit.internal.engine.summary.RankDistribution;
import dev.bootfit.internal.engine.summary.Ranks;

/** The distribution of a quantity over the replicates. */
final class ReplicateDistribution extends RankDistribution implements Distribution {
    ReplicateDistribution(Ranks ranks, double estimate, boolean exact) {
        super(ranks, estimate, exact);
    }
}
